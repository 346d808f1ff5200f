//! Reading one field, from the outside in: presence, offset, byte order, fillers, region, value.

use proc_macro2::TokenStream;

use super::{Mode, RecordReader};
use crate::generate::site::Site;
use crate::generate::{checksums, facts, local};
use crate::model::Direction::Decode;
use crate::model::{Amount, Coding, Count, Field, Layout, Presence, Run};
use crate::syntax::spans::UserSpan;

impl RecordReader<'_> {
    /// Statements that read a field, and bind it if it is needed.
    pub fn field(&self, index: usize) -> TokenStream {
        let (field, name) = (&self.record.fields[index], local("field", index));
        let site = self.site(Some(index), code!(__start));
        let start = (self.mode != Mode::Unplaced).then(|| code!(let __start = __reader.offset();));
        let about = self.about(index);
        if let Some(value) = self.without_bytes(field, &site) {
            let bind = self.needed[index].then(|| self.bind(index, &value, &site));
            let computed = self.computed(index);
            return code!(#start #about #bind #computed);
        }
        let present = match &field.at {
            Some(offset) => {
                self.layout.lent(Decode, &site, &self.at_offset(index, &site.length(self, offset), &site))
            }
            None => self.framed(index, self.needed[index], &site),
        };
        let value = match &field.presence {
            Presence::Always => present,
            Presence::When(condition) => {
                let condition = site.condition(self, condition);
                code!(if #condition { __rt::Some(#present) } else { __rt::None })
            }
            Presence::Optional => {
                let has_ended = site.attempt(code!(__reader.at_end()));
                code!(if #has_ended { __rt::None } else { __rt::Some(#present) })
            }
        };
        if field.at.is_some() && !self.needed[index] {
            // It does not move the cursor, but a stream must wait for it.
            let changes_context = changes_context(self.layout, field);
            return code!(if #changes_context || __rt::is_arriving(__progress) { #start #value; });
        }
        let place =
            self.mode.is_thorough().then(|| checksums::mark_target(self.record, index, &code!(__start)));
        code!(#start #place #about let #name = #value;)
    }

    fn without_bytes(&self, field: &Field, site: &Site<'_>) -> Option<TokenStream> {
        let ty = &field.ty;
        match &field.coding {
            Coding::Skip(Some(value)) => Some(site.value(self, value)),
            Coding::Skip(None) => Some(code!(<#ty as __rt::Skipped>::value())),
            Coding::Tag => Some(site.attempt(code!(__rt::read_tag::<_, #ty>(&__tag)))),
            _ => None,
        }
    }

    fn at_offset(&self, index: usize, position: &TokenStream, site: &Site<'_>) -> TokenStream {
        let (jump, read) = (
            site.attempt(code!(__rt::jump(__reader, __position))),
            self.own_stream(
                &self.record.fields[index],
                site,
                &self.framed(index, self.needed[index], &Site::unnamed()),
            ),
        );
        let land = site.attempt(code!(__rt::land(__reader, &__target, __position, __result)));
        let covered = checksums::covered(self.record, index).filter(|_| self.mode.is_thorough());
        let covered = covered.map(|bytes| code!(#bytes = __rt::target_bytes(&__target, __position);));
        let (leave, come_back) = (
            self.mode.note(code!(let __depth = __tree.jump();)),
            self.mode.note(code!(__tree.land(__depth, &__target, &__result);)),
        );
        code!({
            let __position = #position;
            let mut __target = #jump;
            let __start = __target.offset();
            #leave
            let __result = (|__reader: &mut __rt::Reader<'__de>| -> __rt::Result<_, __rt::Error> { __rt::Ok(#read) })(&mut __target);
            #come_back
            #covered
            #land
        })
    }

    /// A block that reads a present field with its fillers, and gives its value if it `keeps` that.
    fn framed(&self, index: usize, keeps: bool, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let filler = |filler: &_| self.filler(filler, Some(index), site);
        let (before, after) = (
            self.measures().with_fillers(index, filler),
            field.after.iter().map(filler).collect::<TokenStream>(),
        );
        let restart = (!field.before.is_empty()).then(|| code!(let __start = __reader.offset();));
        let read = self.in_region(index, keeps, site);
        let (bind, value) = match keeps {
            true => (self.bind(index, &code!(__wire), site), Some(local("field", index))),
            false => (TokenStream::new(), None),
        };
        let statements =
            Decode.in_order(field.own_endian(self, site), code!(#before #restart #read #bind #after));
        let statements = self.measures().with_target(index, statements);
        code!({ #statements #value })
    }

    /// Statements that bind `__wire`, and `__missing` for a `partial` field.
    fn in_region(&self, index: usize, keeps: bool, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let Some(region) = &field.region else {
            return self.record.leaving(index, Decode, self, site, self.counted(index, keeps, site));
        };
        let (mut size, padding) = (self.amount(field, &region.size, site), site.padding(self, field));
        if let Some(condition) = &region.rest_if {
            let (condition, rest) =
                (site.condition(self, condition), site.attempt(code!(__rt::rest_size(__reader))));
            size = code!(if #condition { #rest } else { #size });
        }
        let open = site.attempt(match field.partial {
            Some(_) => code!(__rt::Region::open_partial(__reader, __size)),
            None => code!(__rt::Region::open(__reader, __size, #padding)),
        });
        let wire = code!(__wire);
        let (mut contents, close) =
            (self.counted(index, keeps, site), site.attempt(code!(__region.close(__reader))));
        if self.record.is_bitstream {
            let value = self.own_stream(field, site, &code!(#contents #wire));
            contents = code!(let #wire = #value;);
        }
        let close = self.mode.filling(code!(Padding), field.name(), code!(#close;));
        let inside = match field.coding {
            _ if keeps => code!(let __missing = __region.missing; #contents #close),
            Coding::With(_) if takes_context(self.layout, field) => code!(#contents #close),
            _ if field.element().is_some() => {
                let enters = self.enters_elements(field);
                code!(if #enters { #contents } __region.leave(__reader);)
            }
            _ if field.is_nested() => {
                let (ty, changes_context) = (field.wire_type(), changes_context(self.layout, field));
                code! {
                    if #changes_context || __rt::seeks_targets::<#ty>(__progress) { #contents }
                    __region.leave(__reader);
                }
            }
            _ => code!(__region.leave(__reader);),
        };
        self.layout.lent_for(Decode, site, &wire, code!(let __size = #size; let __region = #open; #inside))
    }

    pub(super) fn amount(&self, field: &Field, amount: &Amount, site: &Site<'_>) -> TokenStream {
        match amount {
            Amount::Prefix(prefix) => {
                let to_length = Decode.length_conversion(prefix);
                self.prefix(
                    field,
                    prefix,
                    site.attempt(code!(__rt::read_prefix::<#prefix>(__reader, #to_length))),
                )
            }
            Amount::Expression(expression) => site.length(self, expression),
        }
    }

    /// The same as `contents`. Where a skim must decode, a stream counts that work.
    fn counted(&self, index: usize, keeps: bool, site: &Site<'_>) -> TokenStream {
        if self.record.is_bitstream {
            return self.contents_in_stream(index, site);
        }
        let contents = self.contents(index, keeps, site);
        let decodes = keeps || matches!(self.record.fields[index].coding, Coding::With(_));
        if self.mode != Mode::Skim || !decodes {
            return contents;
        }
        code!(__rt::begin_decoding(__progress, __reader); #contents __rt::end_decoding(__progress, __reader);)
    }

    /// Statements that read the value itself.
    pub(super) fn contents(&self, index: usize, keeps: bool, site: &Site<'_>) -> TokenStream {
        if let Some(elements) = self.elements(index, keeps, site) {
            return elements;
        }
        let field = &self.record.fields[index];
        let ty = field.wire_type();
        let counts = field.count.as_ref().is_some_and(|count| !matches!(count, Count::Rest));
        if matches!(field.coding, Coding::Packed(_) | Coding::Text(_))
            || matches!(field.coding, Coding::Plain) && counts
        {
            return self.list(field, keeps, site);
        }
        let context = field.context_argument(
            Decode,
            (!matches!(field.coding, Coding::With(_))).then_some(ty),
            self,
            site,
        );
        let (label, owns_context, cursor) = (&field.label, field.context.decode.is_some(), code!(__reader));
        let (facts, fills) = (facts::of_type(Decode, field), field.region.is_some() || field.count.is_some());
        let is_opaque = code!(const { #facts.is_opaque });
        let way = UserSpan::of(ty).alias(code!(_));
        let filling = UserSpan::of(ty).around(code!(__rt::Probe::<#ty>::FILLING));
        // Where no constant may ask the type, the level is counted here.
        let nested = |read: TokenStream| {
            if field.may_recur() { site.call(&cursor, &is_opaque, &read) } else { site.attempt(read) }
        };
        let read = match &field.coding {
            &Coding::Bits { width, elements } => {
                let run = Run::single(index, width, elements);
                let size = run.size();
                let bytes = site.attempt(code!(__reader.read_bytes(#size)));
                let (load, value) = (
                    self.load_run(&run, &code!(__rt::copy_at::<0, #size>(#bytes))),
                    self.bit_field(&run, &run.members[0], &code!(__start), site),
                );
                code!({ let __start = __reader.offset(); #load let __value: #ty = #value; __value })
            }
            Coding::With(module) => site.call(
                &cursor,
                &is_opaque,
                &UserSpan::of(module).around(code!(#module::decode(__reader, #context))),
            ),
            Coding::TagFrom(tag) => {
                let (tag, tagged) = (site.given_tag(self, tag), code!(<#ty as __rt::DecodeTagged<'__de>>));
                let tag = UserSpan::of(ty).copy(&tag);
                site.call(&cursor, &is_opaque, &match keeps {
                    true if self.mode == Mode::Explain => {
                        code!(<#ty as __rt::InspectTagged<'__de>>::explain_variant(#tag, __reader, #context, __tree))
                    }
                    true => code!(#tagged::decode_variant(#tag, __reader, #context)),
                    false => code!(#tagged::skim_variant(#tag, __reader, #context, __progress)),
                })
            }
            _ if self.mode == Mode::Explain && fills => nested(
                code!(#filling.explain::<#ty>(__reader, #context, __rt::ListField(#label, #owns_context), __tree)),
            ),
            _ if self.mode == Mode::Explain => site.call(
                &cursor,
                &is_opaque,
                &code!(<#ty as __rt::Inspect<'__de>>::explain(__reader, #context, __tree)),
            ),
            _ if keeps => nested(UserSpan::of(ty).around(match fills {
                true => code!(__rt::decode_filling::<#ty, #way>(#filling, __reader, #context, #label, #owns_context)),
                false => code!(__rt::decode_nested::<#ty>(__reader, #context)),
            })),
            _ => {
                let skim = nested(
                    UserSpan::of(ty).around(code!(__rt::skim_nested::<#ty>(__reader, #context, __progress))),
                );
                let pass = site.attempt(code!(__reader.read_rest()));
                match owns_context && fills {
                    // Nothing after the field sees its state.
                    true => code!(if __rt::seeks_targets::<#ty>(__progress) { #skim; } else { #pass; }),
                    false => skim,
                }
            }
        };
        let end = matches!(field.count, Some(Count::Rest)).then(|| {
            let end = site.attempt(code!(__rt::expect_end(__reader)));
            self.mode.filling(code!(Padding), field.name(), code!(#end;))
        });
        let wire = self.wire(field, &read);
        code!(#wire #end)
    }

    fn list(&self, field: &Field, keeps: bool, site: &Site<'_>) -> TokenStream {
        let ty = field.wire_type();
        let list = code!(<#ty as __rt::DecodeList<'__de>>);
        let item = if matches!(field.coding, Coding::Text(_)) {
            code!(__rt::u32)
        } else {
            UserSpan::of(ty).around(code!(#list::Item))
        };
        let extent = site.extent(self, field, &item, &code!(false), || {
            field.len().map(|len| self.amount(field, len, site)).unwrap_or_default()
        });
        let context = field.context_argument(Decode, Some(ty), self, site);
        let (label, owns_context) = (&field.label, field.context.decode.is_some());
        let (high_first, explains) = (self.layout.order.high_first(), self.mode == Mode::Explain);
        let read = site.attempt(match &field.coding {
            Coding::Packed(width) if explains => {
                code!(__rt::explain_packed::<#ty, _>(__reader, &mut __extent, #width, #high_first, __tree))
            }
            Coding::Packed(width) if keeps => {
                code!(__rt::decode_packed::<#ty, _>(__reader, &mut __extent, #width, #high_first))
            }
            Coding::Packed(width) => code!(__rt::skim_packed(__reader, &mut __extent, #width)),
            Coding::Text(encoding) => {
                let of_encoding = UserSpan::of(&encoding.written).alias(code!(_));
                let encoding = site.gated(self, &code!(encoding), encoding);
                match self.mode {
                    Mode::Explain => code!(__rt::explain_text::<#ty, #of_encoding, _>(__reader, #encoding, &mut __extent, __tree)),
                    _ if keeps => code!(__rt::decode_text::<#ty, #of_encoding, _>(__reader, #encoding, &mut __extent)),
                    _ => code!(__rt::skim_text(__reader, #encoding, &mut __extent, __progress)),
                }
            }
            _ if explains => {
                let field = code!(__rt::ListField(#label, #owns_context));
                code!(<#ty as __rt::InspectList<'__de>>::explain_list(__reader, #context, &mut __extent, #field, __tree))
            }
            _ if !keeps => code!(#list::skim_list(__reader, #context, &mut __extent, __progress)),
            _ => code!(#list::decode_field(__reader, #context, &mut __extent, #label, #owns_context)),
        });
        let missing = field.is_partial_len().then(|| code!(let __missing = __extent.0;));
        let wire = self.wire(field, &read);
        code!(let mut __extent = #extent; #wire #missing)
    }
}

/// Whether the field is given the record's context.
fn takes_context(layout: &Layout, field: &Field) -> bool {
    let could_take = matches!(field.coding, Coding::With(_)) || field.is_nested();
    layout.context.decode.is_some() && field.context.decode.is_none() && could_take
}

/// An expression for whether reading the field's value can change the record's context.
pub(super) fn changes_context(layout: &Layout, field: &Field) -> TokenStream {
    if let Some(element) = field.element().filter(|_| field.context.decode.is_none()) {
        return if element.update.is_some() { code!(true) } else { changes_context(layout, element) };
    }
    let of = Decode.of(field.wire_type());
    match field.coding {
        _ if !takes_context(layout, field) => code!(false),
        Coding::With(_) => code!(true),
        _ => code!(<#of::Context as __rt::Context>::STATEFUL),
    }
}
