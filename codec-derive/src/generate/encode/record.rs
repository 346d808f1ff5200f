//! Writing the steps of a struct or variant in order, then filling in what was left blank.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::Echoes;
use crate::expr::{Expression, Mention, Path, Scope};
use crate::generate::measures::Measures;
use crate::generate::site::Site;
use crate::generate::{checksums, local, shape};
use crate::model::Direction::Encode;
use crate::model::{Coding, Filler, Layout, Record, Step};

pub struct RecordWriter<'a> {
    pub(super) layout: &'a Layout,
    pub(super) record: &'a Record,
    pub(super) variant: usize,
    /// Whether the function is generic over `__M`, and gives the record's echo.
    pub(super) echoes: bool,
    /// By field, the parts of it that expressions look at, and that may be stale.
    pub(super) observed: Vec<Vec<Path>>,
    /// For an element, the earlier fields that its holder has read back.
    pub(super) read_by_holder: Vec<usize>,
    /// A field whose name, for now, means `__own`: the value inside its `Option`.
    pub(super) own: Cell<Option<usize>>,
    pub(super) later: RefCell<Later>,
}

/// Conditions that name a value which was not known where they stand.
#[derive(Default)]
pub struct Later {
    count: usize,
    declarations: TokenStream,
    /// For when every length is known.
    after_solves: TokenStream,
    after_sums: TokenStream,
}

impl Scope for RecordWriter<'_> {
    fn place(&self, mention: &Mention) -> TokenStream {
        let (field, access) = (&self.record.fields[mention.field], mention.access());
        let (ty, seen) = (&field.ty, local("seen", mention.field));
        match &field.coding {
            _ if field.conversion.rounds() => {
                let rounded = self.rounded(mention.field);
                code!((#rounded) #access)
            }
            _ if self.own.get() == Some(mention.field) => code!((*__own) #access),
            Coding::Skip(_) if self.record.is_source(mention.field) => self.held(mention),
            // Decoding will not see what it holds now.
            Coding::Skip(Some(value)) => {
                let state = self.keeps_context(field).then(|| local("context", mention.field)).into_iter();
                let (source, value) = (value.source(), self.value(value).optional());
                // The closure keeps this expression's label apart from that of the one it is in.
                code!((match (|| -> __rt::Option<#ty> { #(let __context = &#state;)* #value })() {
                    __rt::Some(__skipped) => __skipped,
                    __rt::None => return __rt::Err(__rt::invalid(#source)),
                }) #access)
            }
            Coding::Skip(None) => code!(<#ty as __rt::Skipped>::value() #access),
            _ if self.is_observed(mention.field) => {
                let held = self.held_or_read_back(mention.field);
                code!((*__rt::seen(&#seen, &#held)) #access)
            }
            _ => {
                let held = self.held_or_read_back(mention.field);
                code!(#held #access)
            }
        }
    }
}

impl<'a> RecordWriter<'a> {
    /// For writing single fields, as they are.
    pub fn new(layout: &'a Layout, record: &'a Record, variant: usize) -> Self {
        Self {
            layout,
            record,
            variant,
            echoes: false,
            observed: Vec::new(),
            read_by_holder: Vec::new(),
            own: Cell::new(None),
            later: RefCell::default(),
        }
    }

    /// For writing the whole record.
    pub fn whole(layout: &'a Layout, record: &'a Record, variant: usize) -> Self {
        let writer = Self::new(layout, record, variant);
        Self { echoes: layout.echoes() == Echoes::WhileWriting, observed: writer.find_observed(), ..writer }
    }

    /// Where the value that a field is written from is kept.
    pub(super) fn held(&self, mention: &Mention) -> TokenStream {
        let (stored, computed, access) =
            (local("field", mention.field), local("computed", mention.field), mention.access());
        if self.record.plan.computes(mention.field) {
            code!(#computed #access)
        } else {
            code!((*#stored) #access)
        }
    }

    /// Generates code in which the name of the field `index` means `__own`.
    pub(super) fn with_own<T>(&self, index: usize, generate: impl FnOnce() -> T) -> T {
        let outer = self.own.replace((!self.record.fields[index].is_always_present()).then_some(index));
        let code = generate();
        self.own.set(outer);
        code
    }

    /// A block that writes the record, whose fields are bound, and gives its echo if it has one.
    pub fn write(&self) -> TokenStream {
        let mut steps = self.begin_pass();
        steps.extend(self.reserve_bits());
        for (position, group) in self.record.groups().into_iter().enumerate() {
            if self.first_computed_step().is_some_and(|step| group.contains(&step)) {
                steps.extend(self.compute_early(group.start));
            }
            if let Some(size) = shape::chunk(self.record, Encode, self.variant, position) {
                let overflow = self.overflow(group.start);
                steps.extend(code!(if !__rt::has_room(__writer, #size) { #overflow; }));
            }
            steps.extend(match self.record.inline_size(&self.record.steps[group.start]) {
                Some(_) => self.inline_group(group),
                None => self.step(group.start),
            });
        }
        let (copies, sums, targets) = (
            self.prepare(&|field| self.start_of(field, 0)),
            self.sums().map(|sum| sum.declare()),
            checksums::declare_targets(self.record),
        );
        let (echoes, blanks, compute_sums, count) =
            (self.declare_echoes(), self.fill_blanks(), self.compute_sums(), self.count_corrections());
        let (open_end, check_end) = (0..self.record.fields.len())
            .any(|field| self.may_end_unseen(field))
            .then(|| {
                let check = Site::unnamed().attempt(code!(__open_end.check(__writer)));
                (code!(let mut __open_end = __rt::OpenEnd::NONE;), code!(#check;))
            })
            .unzip();
        let (before, echo) = self
            .echoes
            .then(|| {
                let copy = self.copy();
                (
                    code!(let __corrections = __rt::Corrections::of(__writer);),
                    code!(__M::build(__writer, __corrections, || #copy)),
                )
            })
            .unzip();
        let Later { declarations, after_solves, after_sums, .. } = self.later.take();
        let write = code!(#echoes #(#sums)* #targets #open_end #declarations #steps);
        let tag = self.finish_tag();
        let finish = code!(#tag #after_solves #check_end #blanks #compute_sums #after_sums #count #echo);
        let passes = self.in_passes(&write, &finish);
        let (measures, late) = (self.measures().declare(&Site::unnamed()), self.declare_calcs());
        let (read_backs, cleared, tables) =
            (self.declare_read_backs(), self.clear_sums(), self.declare_tables());
        code!({ #before #measures #copies #read_backs #cleared #tables #late #passes })
    }

    /// Returns the error for an output that ends in the chunk from `step` on.
    pub(super) fn overflow(&self, step: usize) -> TokenStream {
        let variant = self.variant;
        Site::unnamed().fail(code!(__rt::overflow(__writer, &<Self as __rt::Encode>::SHAPE, #variant, #step)))
    }

    pub(super) fn site(&self, field: Option<usize>, start: impl ToTokens) -> Site<'a> {
        let label = field.map_or(&self.record.label, |field| &self.record.fields[field].label);
        Site::within(self.layout, Some(label), start.into_token_stream()).at_level(self.record)
    }

    fn step(&self, index: usize) -> TokenStream {
        let body = match &self.record.steps[index] {
            Step::Filler(filler, owner) => self.filler(filler, *owner),
            Step::Field(field) if self.is_blank(&self.record.steps[index]) => self.leave_slot(*field),
            Step::Field(field) => self.field(*field),
            Step::Run(_) => unreachable!("a run is inline"),
        };
        let here = code!(__writer.offset());
        let body = self.with_calcs(index, &here..&here, &body);
        let offset = self
            .record
            .boundary(Encode, &self.site(self.record.steps[index].owner(), code!(__writer.offset())));
        self.with_sums(index, &offset..&offset, &body)
    }

    pub(super) fn filler(&self, filler: &Filler, owner: Option<usize>) -> TokenStream {
        let site = self.site(owner, code!(__start));
        let write = match filler {
            Filler::Magic(magic) => write_magic(self.layout, &magic.bytes(Encode)),
            Filler::Pad(size) | Filler::Align(size) if self.record.is_bitstream => {
                filler.in_stream(Encode, &self.filler_size(size, &site))
            }
            Filler::Pad(size) => {
                let size = self.filler_size(size, &site);
                code!(__writer.write_repeated(0, #size))
            }
            Filler::Align(alignment) => {
                let alignment = site.length(self, alignment);
                let size =
                    site.attempt(code!(__rt::padding_to(__start.wrapping_sub(__first_byte), #alignment)));
                code!(__writer.write_repeated(0, #size))
            }
        };
        let write = site.attempt(write);
        code!({ let __start = __writer.offset(); #write; })
    }

    /// Runs `test` now, or once what `expression` names is known. `unsolved` is the first field
    /// whose solves are still to come. The test sees `start` as `__start`, and `actual` as `__actual`.
    pub(super) fn verify(
        &self,
        expression: &Expression,
        unsolved: usize,
        start: &TokenStream,
        actual: &TokenStream,
        test: &TokenStream,
    ) -> TokenStream {
        let (plan, record) = (&self.record.plan, self.record);
        let names_sum = plan.names_checksum(record, expression);
        if !names_sum && !plan.is_pending(record, expression, unsolved) && !self.awaits_calc(expression) {
            return code!({ let (__start, __actual) = (#start, #actual); #test });
        }
        let mut later = self.later.borrow_mut();
        let seen = local("later", later.count);
        later.count += 1;
        later.declarations.extend(code!(let mut #seen = __rt::None;));
        let test = code!(if let __rt::Some((__start, __actual)) = #seen { #test });
        match names_sum {
            true => later.after_sums.extend(code!(if __rt::knows_checksums(__writer) { #test })),
            false => later.after_solves.extend(test),
        }
        code!(#seen = __rt::Some((#start, #actual));)
    }

    /// A present field's `check` and `update`, once it has been written at `start`.
    pub(super) fn after_value(&self, index: usize, start: &TokenStream) -> TokenStream {
        let field = &self.record.fields[index];
        let (site, whole) = (self.site(Some(index), code!(__start)), self.place(&Mention::whole(index)));
        let check = field.check.as_ref().map(|check| {
            let test = self.with_own(index, || {
                site.check(
                    self,
                    check,
                    self.place(&Mention::whole(index)),
                    Some(code!(__rt::is_excused(__writer))),
                )
            });
            let test = if field.is_always_present() {
                test
            } else {
                code!(if let __rt::Some(__own) = &#whole { #test })
            };
            self.verify(check, index + 1, start, &code!(()), &test)
        });
        let update = field.update.as_ref().filter(|_| self.layout.context.encode.is_some());
        let update = update
            .map(|update| self.with_own(index, || self.site(Some(index), start).value(self, update)))
            .into_iter();
        let own = checksums::mark_own(self.layout, self.record, index, Encode, start);
        code!(#check #(*__context = #update;)* #own)
    }

    /// The checks of a bit field, which has no writer.
    pub fn checks_alone(&self) -> TokenStream {
        let check = |(index, field): (usize, &crate::model::Field)| {
            Some(Site::unnamed().check(self, field.check.as_ref()?, self.place(&Mention::whole(index)), None))
        };
        self.record.fields.iter().enumerate().filter_map(check).collect()
    }

    pub(super) fn measures(&self) -> Measures<'a> {
        Measures { layout: self.layout, record: self.record, direction: Encode }
    }

    pub(super) fn sums(&self) -> impl Iterator<Item = checksums::Sum<'a>> + use<'a> {
        checksums::of(self.layout, self.record)
    }

    /// The statements of a step that lies at `offsets`, with the ends of checksums that it holds.
    pub(super) fn with_sums(
        &self,
        step: usize,
        offsets: Range<&TokenStream>,
        body: &TokenStream,
    ) -> TokenStream {
        let starts = self.sums().filter_map(|sum| sum.mark_start(step, offsets.start, Encode));
        let ends = self.sums().filter_map(|sum| sum.mark_end(step, offsets.end));
        code!(#(#starts)* #body #(#ends)*)
    }

    fn compute_sums(&self) -> TokenStream {
        let compute = |sum: checksums::Sum<'_>| {
            let (field, site) = (&self.record.fields[sum.field], self.site(Some(sum.field), code!(__start)));
            let (own, computed, size, ty) = (
                local("sum_at", sum.field),
                local("computed", sum.field),
                sum.size(Encode),
                &field.value_type,
            );
            let held = local("field", sum.field);
            let arguments = sum.arguments(Encode, self, &site);
            let (room, patch) = match self.patch_sum(&sum, &site) {
                Some(patch) => (code!(::core::mem::size_of::<#ty>()), patch),
                None => (
                    size.clone(),
                    code!(__rt::patch(__writer, __start, &__rt::store::<#size>(__sum, __endian));),
                ),
            };
            let value = site.attempt(code!(__rt::compute_checksum(__writer, #arguments, #room)));
            let kept =
                if field.is_always_present() { code!(__sum as #ty) } else { code!(__rt::Some(__sum as #ty)) };
            let applies = sum.applies(&code!(__writer.computes_checksums()), self, &site);
            code! {
                if let __rt::Some((__start, __endian)) = #own {
                    if #applies {
                        let __sum = #value;
                        #patch
                        #computed = #kept;
                        __rt::note_checksum(__writer, #computed == *#held);
                    }
                }
            }
        };
        self.sums().map(compute).collect()
    }
}

/// The call that writes the magic `bytes`.
pub(super) fn write_magic(layout: &Layout, bytes: &TokenStream) -> TokenStream {
    let write = if layout.is_bitstream { code!(magic) } else { code!(write_bytes) };
    code!(match #bytes { __magic => __writer.#write(__magic) })
}
