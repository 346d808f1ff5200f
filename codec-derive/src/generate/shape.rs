//! A type's `SHAPE`: one part for each step, so that a step's index is its part's.

use proc_macro2::TokenStream;

use crate::model::{
    Amount, Body, Coding, Count, Direction, Enum, Field, Filler, Layout, Magic, Presence, Primitive, Record,
    Run, Step, TagPlace,
};

pub fn of(layout: &Layout, direction: Direction) -> TokenStream {
    let shapes = Shapes { layout, direction };
    match &layout.body {
        _ if layout.is_bitstream => super::bitstream::shape::padded(layout, direction),
        Body::Struct(record) if layout.is_origin => {
            // It ends where its last `at` field does.
            let shape = shapes.record(record);
            code!(#shape.varying())
        }
        Body::Struct(record) => shapes.record(record),
        Body::Enum(choice) => shapes.choice(choice),
    }
}

/// The size of the chunk that starts with the group of steps at `position`, where that is more
/// than the group. Checking it first makes the checks of its fields redundant.
pub fn chunk(record: &Record, direction: Direction, variant: usize, position: usize) -> Option<TokenStream> {
    let groups = record.groups();
    let step = |position: usize| groups.get(position).map(|group| &record.steps[group.start]);
    let follows_inline =
        position.checked_sub(1).and_then(step).is_some_and(|step| record.inline_size(step).is_some());
    let later = (position + 1..).map_while(step).take_while(|step| record.may_be_fixed(step));
    let goes_on = later.filter(|step| !record.takes_no_bytes(step)).count() > 0;
    let (this, first) = (direction.of(code!(Self)), groups[position].start);
    (record.may_be_fixed(step(position)?) && goes_on && !follows_inline)
        .then(|| code!((const { #this::SHAPE.chunk(#variant, #first) })))
}

/// The shape of a field's value among bytes.
pub fn of_value(layout: &Layout, direction: Direction, field: &Field) -> TokenStream {
    Shapes { layout, direction }.value(field)
}

/// The same with its fillers, whether it is present or not.
pub fn of_field(layout: &Layout, direction: Direction, field: &Field) -> TokenStream {
    Shapes { layout, direction }.field(field)
}

struct Shapes<'a> {
    layout: &'a Layout,
    direction: Direction,
}

impl Shapes<'_> {
    fn choice(&self, choice: &Enum) -> TokenStream {
        let tag = match (&choice.tag_bits, choice.tag_place) {
            (Some(bits), TagPlace::Apart) => {
                let size = bits.value as usize / 8;
                code!(__rt::Shape::fixed(#size))
            }
            (Some(_), _) | (_, TagPlace::Nowhere) => code!(__rt::Shape::fixed(0)),
            (None, _) => {
                let tag = self.direction.of(&choice.tag_type);
                code!(#tag::SHAPE)
            }
        };
        let head = match &choice.magic {
            Some(magic) => {
                let magic = self.filler(&Filler::Magic(magic.clone()), None);
                code!(__rt::Shape::of(&[__rt::Part("", #magic), __rt::Part("", #tag)]))
            }
            None => tag,
        };
        let variants = choice.variants.iter().map(|variant| self.record(&variant.record));
        code!(__rt::Shape::one_of(#head, &[#(#variants),*]))
    }

    fn record(&self, record: &Record) -> TokenStream {
        let mut parts = Vec::new();
        for step in &record.steps {
            let (label, shape) = match step {
                Step::Filler(filler, owner) => {
                    // A variant's offset depends on where its tag lies.
                    let before = matches!(self.layout.body, Body::Struct(_)).then_some(&parts[..]);
                    (
                        owner.map_or(&record.label, |owner| &record.fields[owner].label),
                        self.filler(filler, before),
                    )
                }
                Step::Run(run) => (&record.label, self.run(record, run)),
                Step::Field(index) => (&record.fields[*index].label, self.field(&record.fields[*index])),
            };
            parts.push(code!(__rt::Part(#label, #shape)));
        }
        code!(__rt::Shape::of(&[#(#parts),*]))
    }

    /// `before` is the parts since the start of the struct, if they are known.
    fn filler(&self, filler: &Filler, before: Option<&[TokenStream]>) -> TokenStream {
        match (filler, filler.expression().and_then(|size| size.as_constant()), before) {
            (Filler::Magic(Magic::Bytes(bytes)), ..) => {
                let bytes = proc_macro2::Literal::byte_string(bytes);
                code!(__rt::Shape::magic(#bytes))
            }
            (Filler::Magic(Magic::Constant(value, _)), ..) => {
                code!(__rt::Shape::fixed(__rt::Magic(#value).size()))
            }
            (Filler::Pad(_), Some(size), _) => code!(__rt::Shape::fixed(#size)),
            (Filler::Align(_), Some(alignment), Some(before)) => {
                code!(__rt::Shape::alignment(&[#(#before),*], #alignment))
            }
            _ => code!(__rt::Shape::VARIABLE),
        }
    }

    fn run(&self, record: &Record, run: &Run) -> TokenStream {
        let size = run.size();
        let members = run.members.iter().map(|member| {
            let (label, bytes) = (
                &record.fields[member.field].label,
                self.layout.order.bytes_of(size, member.first_bit, member.bits()),
            );
            let (start, end) = (bytes.start, bytes.end);
            code!(__rt::BitPart(#label, #start, #end))
        });
        code!(__rt::Shape::run(#size, &[#(#members),*]))
    }

    fn field(&self, field: &Field) -> TokenStream {
        if field.at.is_some() {
            return code!(__rt::Shape::fixed(0));
        }
        let mut shape = self.value(field);
        if !field.before.is_empty() || !field.after.is_empty() {
            let fillers = |fillers: &[Filler]| {
                fillers.iter().map(|filler| self.filler(filler, None)).collect::<Vec<_>>()
            };
            let shapes = fillers(&field.before).into_iter().chain([shape]).chain(fillers(&field.after));
            // The shape of an element stands in a function, where nothing else would make this `'static`.
            shape = code!(__rt::Shape::of(const { &[#(__rt::Part("", #shapes)),*] }));
        }
        match field.presence {
            Presence::Always => shape,
            _ => code!(#shape.or_absent()),
        }
    }

    fn value(&self, field: &Field) -> TokenStream {
        let announced = |amount: &Amount, constant: &dyn Fn(TokenStream) -> TokenStream| match amount {
            Amount::Prefix(prefix) => {
                let prefix = self.direction.of(prefix);
                code!(__rt::Shape::at_least(#prefix::SHAPE.min_size()))
            }
            Amount::Expression(amount) => amount
                .as_constant()
                .filter(|_| field.partial.is_none())
                .map_or_else(|| code!(__rt::Shape::VARIABLE), constant),
        };
        let own = self.direction.of(field.wire_type());
        match (&field.region, &field.count, &field.coding, field.primitive()) {
            (None, None, Coding::Each(element), _) if element.is_declared_element => {
                let (element, len) = (self.field(element), field.array_len());
                code!(__rt::Shape::repeat(const { &#element }, #len))
            }
            (None, ..) if field.has_only_targets() => code!(__rt::Shape::fixed(0)),
            // Even the element that ends it may be empty.
            (None, Some(Count::Terminator(_) | Count::Until(_)), ..) if field.element().is_some() => {
                code!(__rt::Shape::VARIABLE)
            }
            (.., Some(Primitive::Number(number))) => {
                let size = number.size();
                code!(__rt::Shape::number(#size))
            }
            (Some(region), ..) => announced(&region.size, &|size| code!(__rt::Shape::fixed(#size))),
            (_, Some(Count::Len(len)), ..) => announced(len, &|len| match field.coding {
                Coding::Packed(width) => code!(__rt::Shape::elements(#len, #width)),
                Coding::Plain => code!(#own::SHAPE.with_len(#len)),
                _ => code!(__rt::Shape::VARIABLE),
            }),
            _ if field.leave.is_some() => code!(__rt::Shape::VARIABLE),
            (_, Some(Count::Rest), ..) => code!(__rt::Shape::VARIABLE.open_ended()),
            (_, Some(Count::Terminator(_) | Count::Until(_)), ..) => code!(__rt::Shape::at_least(1)),
            (_, _, Coding::Skip(_) | Coding::Tag, _) => code!(__rt::Shape::fixed(0)),
            (_, _, &Coding::Bits { width, elements }, _) => {
                let size = Run::single(0, width, elements).size();
                code!(__rt::Shape::fixed(#size))
            }
            (_, _, Coding::TagFrom(_), _) => code!(#own::SHAPE.or_absent()),
            (_, _, Coding::Plain, _) => code!(#own::SHAPE),
            _ => code!(__rt::Shape::VARIABLE),
        }
    }
}
