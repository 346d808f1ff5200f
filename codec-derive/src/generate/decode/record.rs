//! Reading the steps of a struct or variant in order.

use std::ops::Range;

use proc_macro2::TokenStream;

use crate::expr::{Expression, Mention, Scope};
use crate::generate::measures::Measures;
use crate::generate::site::Site;
use crate::generate::{checksums, local, shape};
use crate::model::Direction::Decode;
use crate::model::{Coding, Filler, Layout, Record, Step};

/// What reading is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Decode,
    /// Finding the end. Only the fields that decide it are decoded, and errors have no path.
    Skim,
    /// Decoding a bit field, which has no reader. Its holder says where errors are.
    Unplaced,
    /// Decoding one step at a time, while recording a tree of what was read.
    Explain,
}

impl Mode {
    /// Whether magic and checksums are verified, and errors say where they are.
    pub(super) fn is_thorough(self) -> bool {
        matches!(self, Self::Decode | Self::Explain)
    }
}

pub struct RecordReader<'a> {
    pub(super) layout: &'a Layout,
    pub(super) record: &'a Record,
    pub(super) variant: usize,
    pub(super) mode: Mode,
    /// Which fields' values are needed.
    pub(super) needed: Vec<bool>,
    /// Which are tables that a stream keeps between skims, behind a pointer.
    pub(super) kept: Vec<bool>,
}

impl Scope for RecordReader<'_> {
    fn place(&self, mention: &Mention) -> TokenStream {
        let (field, access) = (local("field", mention.field), mention.access());
        if self.is_kept(mention.field) { code!((*#field) #access) } else { code!(#field #access) }
    }
}

impl<'a> RecordReader<'a> {
    pub fn new(layout: &'a Layout, record: &'a Record, variant: usize, mode: Mode) -> Self {
        let needed =
            if mode == Mode::Skim { needed_to_skim(record) } else { vec![true; record.fields.len()] };
        let reader = Self { layout, record, variant, mode, needed, kept: Vec::new() };
        Self { kept: reader.find_kept(), ..reader }
    }

    /// A block that reads the record, and gives its value unless it is skimming.
    pub fn read(&self) -> TokenStream {
        let mut statements: TokenStream = self.sums().map(|sum| sum.declare()).collect();
        statements.extend(self.mode.is_thorough().then(|| checksums::declare_targets(self.record)));
        statements.extend(self.measures().declare(&self.site(None, code!(__reader.offset()))));
        for (position, group) in self.record.groups().into_iter().enumerate() {
            if let Some(size) = shape::chunk(self.record, Decode, self.variant, position)
                .filter(|_| self.mode == Mode::Decode && !self.layout.is_untagged())
            {
                let cut = self.cut(group.start);
                statements.extend(code!(if __reader.remaining().len() < #size { #cut; }));
            }
            statements.extend(match self.record.inline_size(&self.record.steps[group.start]) {
                // A variant that its first field refutes must not wait for the bytes of the others.
                Some(_) if self.mode != Mode::Explain && self.layout.is_untagged() => {
                    group.map(|step| self.inline_group(step..step + 1)).collect()
                }
                Some(_) if self.mode != Mode::Explain => self.inline_group(group),
                _ => group.map(|step| self.step(step)).collect(),
            });
        }
        if self.mode == Mode::Skim {
            return code!({ #statements });
        }
        let constructor = &self.record.constructor;
        let (values, members): (Vec<_>, Vec<_>) =
            self.record.visible().map(|(index, member)| (local("field", index), member)).unzip();
        self.after_one_check(code!({ #statements #constructor { #(#members: #values),* } }))
    }

    /// Returns the error for input that ends in the chunk from `step` on.
    pub(super) fn cut(&self, step: usize) -> TokenStream {
        let variant = self.variant;
        let cut = if self.mode == Mode::Skim { code!(cut_unseen) } else { code!(cut) };
        Site::unnamed()
            .fail(code!(__rt::#cut(__reader, &<Self as __rt::Decode<'__de>>::SHAPE, #variant, #step)))
    }

    pub(super) fn site(&self, field: Option<usize>, start: TokenStream) -> Site<'a> {
        let label = field.map_or(&self.record.label, |field| &self.record.fields[field].label);
        Site::within(self.layout, self.mode.is_thorough().then_some(label), start).at_level(self.record)
    }

    fn step(&self, index: usize) -> TokenStream {
        let body = match &self.record.steps[index] {
            Step::Filler(filler, owner) => self.filler(filler, *owner, &self.site(*owner, code!(__start))),
            Step::Field(field) => self.kept_table(*field).unwrap_or_else(|| self.field(*field)),
            // In any other mode a run is inline.
            Step::Run(run) => return self.explained_run(index, run),
        };
        let here = code!(__reader.offset());
        let body = self.measures().around(index, &here..&here, body);
        let offset = self
            .record
            .boundary(Decode, &self.site(self.record.steps[index].owner(), code!(__reader.offset())));
        self.with_sums(index, &offset..&offset, &body)
    }

    pub(super) fn filler(&self, filler: &Filler, owner: Option<usize>, site: &Site<'_>) -> TokenStream {
        let read = match filler {
            Filler::Magic(magic) => read_magic(self.layout, &magic.bytes(Decode)),
            Filler::Pad(size) | Filler::Align(size) if self.record.is_bitstream => {
                filler.in_stream(Decode, &site.length(self, size))
            }
            Filler::Pad(size) => {
                let size = site.length(self, size);
                code!(__reader.skip(#size))
            }
            Filler::Align(alignment) => {
                let alignment = site.length(self, alignment);
                let size =
                    site.attempt(code!(__rt::padding_to(__start.wrapping_sub(__first_byte), #alignment)));
                code!(__reader.skip(#size))
            }
        };
        let read = site.attempt(read);
        let role = if matches!(filler, Filler::Magic(_)) { code!(Magic) } else { code!(Padding) };
        let name = owner.map_or("", |owner| self.record.fields[owner].name());
        let read = self.mode.filling(role, name, code!(#read;));
        code!({ let __start = __reader.offset(); #read })
    }

    /// Binds a field to the `wire` value that was read, and applies its `via`, `check` and `update`.
    pub fn bind(&self, index: usize, wire: &TokenStream, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let (name, ty) = (local("field", index), &field.value_type);
        let value = match &field.via {
            Some(_) => site.attempt(field.decoded(wire)),
            None => wire.clone(),
        };
        let shortfall = field
            .shows_shortfall()
            .then(|| code!(let #name = __rt::Partial { value: #name, missing: __missing };));
        let check = field
            .check
            .as_ref()
            .filter(|_| self.mode != Mode::Skim)
            .map(|check| site.check(self, check, &name, None));
        let update = field
            .update
            .as_ref()
            .filter(|_| self.layout.context.decode.is_some())
            .map(|update| site.value(self, update))
            .into_iter();
        let converted = self.converted(index);
        let missing = field.partial.and(self.mode.note(code!(__tree.set_missing(__missing);)));
        let own = self
            .mode
            .is_thorough()
            .then(|| checksums::mark_own(self.layout, self.record, index, Decode, &site.start));
        code! {
            let #name: #ty = #value;
            #converted
            #missing
            #shortfall
            #check
            #(*__context = #update;)*
            #own
        }
    }

    pub(super) fn measures(&self) -> Measures<'a> {
        Measures { layout: self.layout, record: self.record, direction: Decode }
    }

    fn sums(&self) -> impl Iterator<Item = checksums::Sum<'a>> {
        let verifies = self.mode.is_thorough();
        checksums::of(self.layout, self.record).filter(move |_| verifies)
    }

    /// The statements of a step that lies at `offsets`, with the checksums that it starts or completes.
    pub(super) fn with_sums(
        &self,
        step: usize,
        offsets: Range<&TokenStream>,
        body: &TokenStream,
    ) -> TokenStream {
        let starts = self.sums().filter_map(|sum| sum.mark_start(step, offsets.start, Decode));
        let ends = self.sums().filter_map(|sum| sum.mark_end(step, offsets.end));
        let verifications = self
            .sums()
            .filter(|sum| step == sum.last_step().max(self.record.step_of(sum.field)))
            .map(|sum| {
                let (own, stored, site) = (
                    local("sum_at", sum.field),
                    local("field", sum.field),
                    self.site(Some(sum.field), code!(__start)),
                );
                let present =
                    (!self.record.fields[sum.field].is_always_present()).then(|| code!(.unwrap_or(0)));
                let arguments = sum.arguments(Decode, self, &site);
                let verify = site.attempt(
                    code!(__rt::verify_checksum(__reader, #arguments, #stored #present as __rt::u128)),
                );
                let applies = sum.applies(&code!(__reader.verifies_checksums()), self, &site);
                let about = self.about(sum.field);
                code!(if let __rt::Some((__start, __endian)) = #own { #about if #applies { #verify; } })
            });
        code!(#(#starts)* #body #(#ends)* #(#verifications)*)
    }
}

/// The call that reads the magic `bytes`.
pub(super) fn read_magic(layout: &Layout, bytes: &TokenStream) -> TokenStream {
    let read = if layout.is_bitstream {
        code!(__reader.magic(__magic))
    } else {
        code!(__rt::read_magic(__reader, __magic))
    };
    code!(match #bytes { __magic => #read })
}

/// The fields that decide where the record ends, or what its context becomes.
fn needed_to_skim(record: &Record) -> Vec<bool> {
    let mut needed = vec![false; record.fields.len()];
    let need = |needed: &mut Vec<bool>, expression: &Expression| {
        expression.mentions.iter().for_each(|mention| needed[mention.field] = true);
        // Skimming moves past any other field, and so measures it.
        let measured = expression
            .measures
            .iter()
            .filter_map(|measure| measure.ends())
            .flat_map(|[first, last]| first..=last);
        measured.for_each(|field| needed[field] |= record.fields[field].at.is_some());
    };
    record.fillers().filter_map(|(filler, _)| filler.expression()).for_each(|size| need(&mut needed, size));
    // An expression names only earlier fields, so one pass backwards finds them all.
    for (index, field) in record.fields.iter().enumerate().rev() {
        needed[index] |= field.update.is_some();
        if needed[index] || !matches!(field.coding, Coding::Skip(_)) {
            let expressions =
                field.parameters(Decode).into_iter().chain(field.constraints()).chain(field.skip_value());
            let is_needed = needed[index];
            expressions.for_each(|expression| need(&mut needed, expression));
            // Inside `each`, a list's own name is that of one element.
            needed[index] = is_needed;
        }
    }
    needed
}
