//! The `BitShape` of each step of a bit stream. Its `SHAPE` follows from those.

use proc_macro2::TokenStream;

use crate::generate::{checksums, facts, shape};
use crate::model::{Amount, Body, Coding, Count, Direction, Field, Filler, Layout, Magic, Record, Step};
use crate::syntax::types::TypeSyntax;

/// The call that adds them to the type's facts.
pub fn facts(layout: &Layout, direction: Direction) -> TokenStream {
    let shapes = Shapes { layout, direction };
    let (head, is_tagged) = match &layout.body {
        Body::Struct(_) => (fixed(0), false),
        Body::Enum(choice) if choice.is_untagged() => (fixed(0), false),
        Body::Enum(choice) => {
            let tag = choice
                .tag_bits
                .as_ref()
                .map_or_else(|| shapes.of_type(&choice.tag_type), |bits| fixed(bits.value));
            let magic = choice.magic.iter().map(|magic| filler(&Filler::Magic(magic.clone())));
            (in_a_row(magic.chain([tag])), choice.is_tagged())
        }
    };
    let is_summed = layout.records().iter().all(|record| record.sums_from_start());
    let head = if is_summed && !layout.records().is_empty() {
        code!(__rt::bits::BitShape::BOUNDARY.then(#head))
    } else {
        head
    };
    let records = layout.records().into_iter().map(|record| {
        let steps = (0..record.steps.len()).map(|step| shapes.step(record, step));
        code!(&[#(#steps),*])
    });
    let endian = layout.stream_endian();
    code!(.bitstream(#endian, #head, #is_tagged, &[#(#records),*]))
}

/// The type's `SHAPE`.
pub fn padded(layout: &Layout, direction: Direction) -> TokenStream {
    let open_ends =
        layout.fields().filter(|field| field.region.is_none() && field.at.is_none()).filter_map(|field| {
            let own = direction.of(field.wire_type());
            match field.count {
                Some(Count::Rest) if field.takes_all() => Some(code!(true)),
                None if field.is_nested() => Some(code!(#own::SHAPE.is_open_ended())),
                _ => None,
            }
        });
    let facts = direction.facts(code!(Self));
    code!(#facts.bits.padded(false #(|| #open_ends)*))
}

/// The constant shape of a record, if one check of its width could stand for several.
pub fn worth_one_check(record: &Record, direction: Direction, variant: usize) -> Option<TokenStream> {
    let may_be_fixed = |field: &Field| {
        let is_constant =
            |amount: &Amount| amount.expression().is_some_and(|len| len.as_constant().is_some());
        field.is_unconditional()
            && field.region.is_none()
            && (field.count.is_none() || field.len().is_some_and(is_constant))
            && field.width().is_none_or(|width| width.as_constant().is_some())
    };
    let is_worth_it = record.is_bitstream
        && record.fields.iter().all(may_be_fixed)
        && record.steps.iter().any(|step| !record.takes_no_bytes(step));
    let facts = direction.facts(code!(Self));
    is_worth_it.then(|| code!((const { __rt::bits::BitShape::of(#facts.steps(#variant)) })))
}

/// The shape of a field with its fillers.
pub fn of_field(layout: &Layout, direction: Direction, field: &Field) -> TokenStream {
    Shapes { layout, direction }.field(field)
}

/// The shape of an element of a list with `bits`, where `__width` holds a width that is an expression.
pub fn of_element(element: &Field) -> TokenStream {
    bit_fields(element, &code!(__rt::bits::BitShape::fixed(__width)))
}

/// The shape of one step.
pub fn of_step(layout: &Layout, record: &Record, step: usize) -> TokenStream {
    Shapes { layout, direction: Direction::Decode }.step(record, step)
}

/// Whether a field is a `bool` or an array of them with no `bits`, which here take one bit each.
pub fn is_flags(field: &Field) -> bool {
    let mut syntax = field.type_syntax();
    while let TypeSyntax::Array(element, _) = syntax {
        syntax = TypeSyntax::of(element);
    }
    matches!((&field.coding, syntax), (Coding::Plain, TypeSyntax::Bool)) && field.is_bare()
}

/// Whether a field is an array of bit fields whose width is a literal.
pub fn is_bit_array(field: &Field) -> bool {
    matches!(field.coding, Coding::Each(_)) && field.is_bare() && field.bit_type().is_some()
}

/// The shape of a field's value, where it has `bits` or `tag_from`.
pub fn of_contents(layout: &Layout, field: &Field) -> TokenStream {
    Shapes { layout, direction: Direction::Decode }.contents(field)
}

/// The shape of a bit field or an array of them. `varying` is that of one whose width is an expression.
fn bit_fields(field: &Field, varying: &TokenStream) -> TokenStream {
    match (&field.coding, field.type_syntax()) {
        (Coding::Bits { width, .. }, _) => fixed(*width),
        (Coding::Each(element), TypeSyntax::Array(_, len)) => {
            let element = bit_fields(element, varying);
            code!(#element.times(#len))
        }
        _ => varying.clone(),
    }
}

fn fixed(width: u32) -> TokenStream {
    let width = width as usize;
    code!(__rt::bits::BitShape::fixed(#width))
}

fn in_a_row(shapes: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let shapes = shapes.into_iter();
    code!(__rt::bits::BitShape::of(&[#(#shapes),*]))
}

fn filler(filler: &Filler) -> TokenStream {
    let byte = fixed(8);
    match filler {
        Filler::Magic(Magic::Bytes(bytes)) => {
            let size = bytes.len();
            code!(#byte.times(#size))
        }
        Filler::Magic(Magic::Constant(value, _)) => code!(#byte.times(__rt::Magic(#value).size())),
        Filler::Pad(size) => {
            size.as_constant().map_or_else(|| code!(#byte.listed()), |size| code!(#byte.times(#size)))
        }
        Filler::Align(_) => code!(__rt::bits::BitShape::ALIGNMENT),
    }
}

struct Shapes<'a> {
    layout: &'a Layout,
    direction: Direction,
}

impl Shapes<'_> {
    fn step(&self, record: &Record, step: usize) -> TokenStream {
        let shape = match &record.steps[step] {
            Step::Filler(own, _) => filler(own),
            Step::Field(index) => self.field(&record.fields[*index]),
            Step::Run(_) => unreachable!("a bit stream has no runs"),
        };
        match checksums::of(self.layout, record).any(|sum| sum.starts_at(step)) {
            true => code!(__rt::bits::BitShape::BOUNDARY.then(#shape)),
            false => shape,
        }
    }

    fn field(&self, field: &Field) -> TokenStream {
        let (bytes, contents) = (code!(__rt::bits::BitShape::BYTES), self.contents(field));
        let mut shape = match field.coding {
            _ if field.at.is_some() => return code!(#bytes.around(#contents)),
            Coding::With(_) | Coding::Text(_) => self.sized(&bytes, field),
            _ if field.region.is_some() => self.sized(&code!(#bytes.around(#contents)), field),
            _ if field.is_sum_of_bytes() => code!(__rt::bits::BitShape::BOUNDARY.then(#contents)),
            _ => contents,
        };
        if !field.before.is_empty() || !field.after.is_empty() {
            shape = in_a_row(
                field.before.iter().map(filler).chain([shape]).chain(field.after.iter().map(filler)),
            );
        }
        if field.is_always_present() { shape } else { code!(#shape.or_absent()) }
    }

    fn sized(&self, shape: &TokenStream, field: &Field) -> TokenStream {
        let size = shape::of_value(self.layout, self.direction, field);
        code!(#shape.sized(&#size))
    }

    /// The value itself, with any length prefix.
    fn contents(&self, field: &Field) -> TokenStream {
        let unknown = code!(__rt::bits::BitShape::UNKNOWN);
        let width = field.width().and_then(|width| width.as_constant());
        let varying = width.map_or(unknown.clone(), |width| code!(__rt::bits::BitShape::fixed(#width)));
        let facts = if field.may_recur() {
            facts::of_type(self.direction, field)
        } else {
            self.direction.facts(field.wire_type())
        };
        let len = field.len().and_then(Amount::expression).and_then(|len| len.as_constant());
        let prefix =
            if let Some(Amount::Prefix(prefix)) = field.len() { Some(self.of_type(prefix)) } else { None };
        let value = match &field.coding {
            Coding::Skip(_) | Coding::Tag => fixed(0),
            Coding::Each(element) if element.is_declared_element => {
                let element = if field.shows_element() { self.field(element) } else { unknown };
                let len = if field.is_array() { Some(field.array_len()) } else { len };
                len.map_or_else(|| code!(#element.listed()), |len| code!(#element.times(#len)))
            }
            Coding::Each(element) if !matches!(field.type_syntax(), TypeSyntax::Array(..)) => {
                let element = bit_fields(element, &varying);
                len.map_or_else(|| code!(#element.listed()), |len| code!(#element.times(#len)))
            }
            Coding::Bits { .. } | Coding::Width(_) | Coding::Each(_) => bit_fields(field, &varying),
            Coding::TagFrom(_) => code!(#facts.variant_bits()),
            Coding::Plain if prefix.is_some() || field.region.is_some() || field.at.is_some() => {
                code!(#facts.bits)
            }
            Coding::Plain => self.sized(&code!(#facts.bits), field),
            Coding::With(_) | Coding::Text(_) | Coding::Packed(_) => unknown,
        };
        prefix.map_or(value.clone(), |prefix| code!(#prefix.then(#value)))
    }

    fn of_type(&self, ty: &syn::Type) -> TokenStream {
        let of = self.direction.of(ty);
        code!(#of::__FACTS.bits.sized(&#of::SHAPE))
    }
}
