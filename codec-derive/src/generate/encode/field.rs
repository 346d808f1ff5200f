//! Writing one field, from the outside in: presence, offset, byte order, fillers, region, value.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::RecordWriter;
use super::echo::path_list;
use crate::expr::{Mention, Scope};
use crate::generate::site::Site;
use crate::generate::{checksums, facts, local};
use crate::model::Direction::Encode;
use crate::model::{Amount, Coding, Count, Field, Presence, Quantity, Run, Shortfall, Timing};
use crate::syntax::spans::UserSpan;

impl RecordWriter<'_> {
    pub fn field(&self, index: usize) -> TokenStream {
        let (field, site) = (&self.record.fields[index], self.site(Some(index), code!(__start)));
        if matches!(field.coding, Coding::Skip(_) | Coding::Tag) {
            return self.without_bytes(index, &site);
        }
        let (whole, mut present) = (self.held(&Mention::whole(index)), self.framed(index, &site));
        if field.at.is_some() {
            present = self.at_offset(index, &present, &site);
        }
        let write = match &field.presence {
            Presence::Always => code!(let __own = &#whole; #present),
            Presence::When(condition) => {
                let (holds, source) = (site.condition(self, condition), condition.source());
                let mismatch = site.fail(code!(__rt::presence_mismatch(#source, __actual)));
                let test = code!(if #holds != __actual && !__rt::is_provisional(__writer) { #mismatch; });
                let verify = self.verify(condition, index, &code!(__start), &code!(#whole.is_some()), &test);
                let decide = field.deciding_condition().filter(|_| field.calc.is_none());
                let decide = decide.map(|_| code!(#whole = if #holds { __rt::Some(__rt::Placeholder::value()) } else { __rt::None };));
                code!(#decide #verify if let __rt::Some(__own) = &#whole { #present })
            }
            Presence::Optional if self.record.is_bitstream => {
                let [check, end] = [code!(check_present(__start)), code!(end_here())]
                    .map(|call| site.attempt(code!(__writer.#call)));
                // One that is followed by another need not reach past the padding itself.
                let next = self
                    .record
                    .fields
                    .get(index + 1)
                    .filter(|next| matches!(next.presence, Presence::Optional));
                let next = next.map(|_| self.held(&Mention::whole(index + 1))).into_iter();
                let check = code!(if !__rt::is_provisional(__writer) #(&& #next.is_none())* { #check; });
                code!(if let __rt::Some(__own) = &#whole { { #present } #check } else { #end; })
            }
            Presence::Optional => {
                let check = site.attempt(code!(__rt::check_present(__writer, __start)));
                code!(if let __rt::Some(__own) = &#whole { { #present } #check; } else { __rt::end_region(__writer); })
            }
        };
        let place = checksums::mark_target(self.record, index, &code!(__writer.offset()));
        let open_end = self.may_end_unseen(index).then(|| {
            let (facts, label) = (facts::of_type(Encode, field), &field.label);
            code!(if const { #facts.may_nest() } { __open_end.note(__writer, #label, __start); })
        });
        code!(#place { let __start = __writer.offset(); #write #open_end })
    }

    /// Whether hand-written code in a field may read to the end, though more of the record follows.
    pub(super) fn may_end_unseen(&self, index: usize) -> bool {
        let field = &self.record.fields[index];
        let has_no_extent = field.region.is_none() && field.count.is_none() && field.at.is_none();
        let is_followed = self.record.successor(index).is_some() || self.record.has_filler_after(index);
        let is_whole_record = !self.observed.is_empty() && self.record.level.is_none();
        (field.is_nested() || matches!(field.coding, Coding::With(_)))
            && has_no_extent
            && is_followed
            && is_whole_record
            && !self.record.is_bitstream
    }

    /// A skipped or `tag` field: its value must be one that decoding can give it.
    fn without_bytes(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let (field, here) = (&self.record.fields[index], code!(__writer.offset()));
        let state = self.keeps_context(field).then(|| local("context", index)).into_iter();
        let evaluate = self.fallible_skip(field).filter(|_| !self.record.is_source(index)).map(|value| {
            let (ty, source, state) = (&field.ty, value.source(), state.clone());
            let (result, invalid) = (self.value(value).optional(), site.fail(code!(__rt::invalid(#source))));
            let test = code! {
                #(let __context = &#state;)*
                let __value: __rt::Option<#ty> = #result;
                if __value.is_none() && !__rt::is_provisional(__writer) { #invalid; }
            };
            self.verify(value, index, &here, &code!(()), &test)
        });
        let reads_back = field.skip_value().filter(|_| self.record.is_source(index)).map(|value| {
            let (ty, held, state) = (&field.ty, local("field", index), state.clone());
            let (result, mismatch) = (self.value(value).optional(), site.fail(code!(__rt::source_differs())));
            let is_held = UserSpan::of(ty).around(code!(::core::cmp::PartialEq::eq(&__value, #held)));
            let test = code! {
                #(let __context = &#state;)*
                let __value: __rt::Option<#ty> = #result;
                if !__value.is_some_and(|__value| #is_held) && !__rt::is_provisional(__writer) { #mismatch; }
            };
            self.verify(value, index, &here, &code!(()), &test)
        });
        let (evaluate, after_value) = (reads_back.or(evaluate), self.after_value(index, &here));
        code!(#(#state = __rt::Context::snapshot(&*__context);)* #evaluate #after_value)
    }

    /// Runs `write` on a writer of its own, whose bytes follow the outermost value.
    fn at_offset(&self, index: usize, write: &TokenStream, site: &Site<'_>) -> TokenStream {
        let ticket = local("ticket", index);
        let is_taken = self
            .record
            .plan
            .solve(index, Quantity::Offset)
            .is_some_and(|solve| solve.timing == Timing::Early);
        let take = (!is_taken).then(|| self.take_ticket(index));
        let check_end = site.attempt(code!(__rt::check_end(__writer)));
        let write = self.layout.padded_for(Encode, site, &code!(()), write.clone());
        let write = code!(#ticket.write(__writer, |__writer| { { let __start = __writer.offset(); #write } #check_end; __rt::Ok(()) }));
        let (write, covered) =
            (Site::unnamed().attempt(write), checksums::covered(self.record, index).into_iter());
        self.layout.lent_for(
            Encode,
            site,
            &code!(()),
            code!(#take #write; #(#covered = __rt::Ticket::last_bytes(__writer);)*),
        )
    }

    /// Statements that write the present field `__own` with its fillers.
    fn framed(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let before = self.measures().with_fillers(index, |filler| self.filler(filler, Some(index)));
        let after: TokenStream = self
            .with_own(index, || field.after.iter().map(|filler| self.filler(filler, Some(index))).collect());
        let restart = (!field.before.is_empty()).then(|| code!(let __start = __writer.offset();));
        let (unwrap, write) = (self.unwrap(field, site), self.in_region(index, site));
        let announced = [Quantity::Offset, Quantity::Size, Quantity::Len, Quantity::Tag]
            .map(|quantity| self.settle(index, quantity, site));
        let cut = field.shows_shortfall().then(|| {
            code!(if __missing > 0 {
                __rt::end_region(__writer);
            })
        });
        let seen = (self.is_observed(index) && !field.is_always_present()).then(|| {
            let seen = local("seen", index);
            code!(let __own = if let __rt::Some(__rt::Some(__seen)) = &#seen { __seen } else { __own };)
        });
        let read_back = (self.is_read_back(index) && !field.is_always_present()).then(|| {
            let back = local("read_back", index);
            code!(let __own = if let __rt::Some(__rt::Some(__back)) = &#back { __back } else { __own };)
        });
        let after_value = self.after_value(index, &code!(__start));
        // Decoding obeys what is announced before the field can change the context.
        let names_context = field.constraints().iter().any(|expression| expression.names_context);
        let keep = names_context.then(|| code!(let __earlier = __rt::Context::snapshot(&*__context);));
        let recall = names_context.then(|| code!(let __context = &__earlier;));
        let statements = code!(#before #restart #keep #unwrap #write { #recall #(#announced)* } #cut #read_back #seen #after_value #after);
        self.measures().with_target(index, Encode.in_order(field.own_endian(self, site), statements))
    }

    /// Binds `__wire` to what is written of `__own`, `__len` to its announced length, and `__missing`.
    pub(super) fn unwrap(&self, field: &Field, site: &Site<'_>) -> TokenStream {
        let mut statements = match field.shows_shortfall() {
            true => code!(let (__wire, __missing) = (&__own.value, __own.missing);),
            false => code!(let __wire = __own;),
        };
        if field.via.is_some() {
            let varying =
                field.width().filter(|_| field.conversion.rounds()).map(|width| site.length(self, width));
            statements.extend(varying.iter().map(|width| code!(let __width = #width;)));
            let width = varying.map(|_| code!(__width)).or_else(|| field.literal_width());
            let wire = site.attempt(field.encoded(&code!(__wire), width));
            statements.extend(code!(let __wire = &#wire;));
        }
        if field.len().is_some() {
            let ty = field.wire_type();
            let len = match &field.coding {
                Coding::Text(encoding) => {
                    let encoding = site.gated(self, &code!(encoding), encoding);
                    site.attempt(code!(__rt::text_len(__wire, #encoding)))
                }
                Coding::Packed(_) | Coding::Each(_) => code!(__wire.len()),
                _ => code!(<#ty as __rt::EncodeList>::list_len(__wire)),
            };
            let len = announced(len, field.shows_shortfall() && field.is_partial_len(), site);
            statements.extend(code!(let __len = #len;));
        }
        statements
    }

    /// Statements that write `__wire`, and bind `__size` to the announced size of its region.
    fn in_region(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let Some(region) = &field.region else {
            return self.record.leaving(index, Encode, self, site, self.contents(index, site));
        };
        let mut contents = self.region_contents(index, site);
        let solve = self.record.plan.solve(index, Quantity::Size);
        if solve.is_some_and(|solve| solve.timing == Timing::Early) {
            let measured = local("measured", index);
            let enter = site.attempt(code!(__rt::Rewrite::enter(__writer, #measured.is_rewritten())));
            contents = code!(if !#measured.skip(__writer, &*__context) { let __rewrite = #enter; #contents __rewrite.leave(__writer); });
        }
        let write = match &region.size {
            Amount::Prefix(prefix) => {
                let (reserve, write) = (
                    site.attempt(code!(__rt::reserve_prefix::<#prefix, _>(__writer))),
                    self.sized(field, &contents, None, site),
                );
                let from_length = Encode.length_conversion(prefix);
                let fill = site.attempt(
                    code!(__rt::fill_prefix::<#prefix, _>(__writer, __prefix, __size, #from_length)),
                );
                code!(let __prefix = #reserve; #write #fill;)
            }
            Amount::Expression(size) => {
                let padded_to =
                    (region.padding.is_some() && solve.is_none()).then(|| site.length(self, size));
                self.sized(field, &contents, padded_to, site)
            }
        };
        self.layout.lent_for(Encode, site, &code!(__size), write)
    }

    /// `contents`, for the byte cursor of a region.
    pub(super) fn region_contents(&self, index: usize, site: &Site<'_>) -> TokenStream {
        self.layout.padded_for(Encode, site, &code!(()), self.contents(index, site))
    }

    /// Runs `contents` in a region, and binds `__size`.
    pub(super) fn sized(
        &self,
        field: &Field,
        contents: &TokenStream,
        padded_to: Option<TokenStream>,
        site: &Site<'_>,
    ) -> TokenStream {
        let padding = site.padding(self, field);
        let close = site.attempt(if padded_to.is_some() {
            code!(__region.close_padded(__writer, __full))
        } else {
            code!(__region.close(__writer))
        });
        let (size, padded_to) = (announced(close, field.shows_shortfall(), site), padded_to.into_iter());
        code! {
            #(let __full = #padded_to;)*
            let __region = __rt::OutputRegion::open(__writer, #padding);
            #contents
            let __size = #size;
        }
    }

    /// Statements that write `__wire` itself, after any length prefix.
    fn contents(&self, index: usize, site: &Site<'_>) -> TokenStream {
        match self.record.is_bitstream {
            true => self.contents_in_stream(index, site),
            false => self.contents_in_bytes(index, site),
        }
    }

    /// The `Form` in which a field's own type writes it.
    pub(super) fn form(&self, field: &Field, site: &Site<'_>) -> TokenStream {
        match field.coding {
            Coding::TagFrom(_) => code!(__rt::Variant),
            _ if matches!(field.count, None | Some(Count::Rest)) => code!(__rt::Whole),
            _ => {
                let extent = self.extent(field, site);
                code!(__rt::Listed(#extent))
            }
        }
    }

    pub(super) fn extent(&self, field: &Field, site: &Site<'_>) -> TokenStream {
        let ty = field.wire_type();
        let list = code!(<#ty as __rt::EncodeList>);
        let item = match &field.coding {
            Coding::Text(_) => code!(__rt::u32),
            Coding::Each(element) => element.ty.to_token_stream(),
            _ => UserSpan::of(ty).around(code!(#list::Item)),
        };
        let sees_computed = match &field.count {
            Some(Count::Until(is_last)) if matches!(field.coding, Coding::Plain) && !field.may_recur() => {
                let paths = path_list(&is_last.paths_into_parameter());
                let facts = UserSpan::of(ty).around(code!(__rt::Probe::<#item>::FACTS));
                code!(const { #facts.may_differ(#paths) })
            }
            _ => code!(true),
        };
        site.extent(self, field, &item, &sees_computed, || code!(__len))
    }

    pub(super) fn contents_in_bytes(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let (ty, extent) = (field.wire_type(), self.extent(field, site));
        let context = field.context_argument(
            Encode,
            (!matches!(field.coding, Coding::With(_))).then_some(ty),
            self,
            site,
        );
        let attempt = |write: TokenStream| {
            let write = site.attempt(write);
            code!(#write;)
        };
        let write = match &field.coding {
            &Coding::Bits { width, elements } => {
                let bytes = self.run_bytes(&Run::single(index, width, elements), &code!(__start), |_, _| {
                    code!((*__wire))
                });
                attempt(code!(match #bytes { __run => __writer.write_bytes(&__run) }))
            }
            Coding::Packed(width) => {
                let high_first = self.layout.order.high_first();
                // A length that is written as it is may announce more elements than there are.
                let stated =
                    field.announced(Quantity::Len).filter(|_| field.partial == Some(Shortfall::Hidden));
                let stated = stated.filter(|_| self.record.plan.solve(index, Quantity::Len).is_none());
                let stated = stated.map(|len| site.length(self, len)).into_iter();
                attempt(
                    code!({ #(let __len = #stated;)* __rt::encode_packed(__wire, __writer, &mut #extent, #width, #high_first) }),
                )
            }
            Coding::Text(encoding) => {
                let encoding = site.gated(self, &code!(encoding), encoding);
                attempt(code!(__rt::encode_text(__wire, __writer, #encoding, &mut #extent)))
            }
            Coding::With(module) => self.write_opaque(
                index,
                &UserSpan::of(module).around(code!(#module::encode(__wire, __writer, #context))),
                site,
            ),
            Coding::Each(_) => self.write_elements(index, site),
            _ => self.write_nested(index, &self.form(field, site), &context, site),
        };
        let prefix = match field.len() {
            Some(Amount::Prefix(prefix)) => {
                let from_length = Encode.length_conversion(prefix);
                Some(site.attempt(code!(__rt::write_prefix::<#prefix, _>(__writer, __len, #from_length))))
            }
            _ => None,
        };
        let (prefix, end) = (
            prefix.into_iter(),
            matches!(field.count, Some(Count::Rest)).then(|| code!(__rt::end_rest(__writer);)),
        );
        code!(#(#prefix;)* #write #end)
    }
}

/// The length or size to announce for `present`, which includes `__missing` if that is shown.
fn announced(present: TokenStream, shows_shortfall: bool, site: &Site<'_>) -> TokenStream {
    if !shows_shortfall {
        return present;
    }
    let sum = code!((#present) as __rt::i128 + __missing as __rt::i128);
    site.attempt(code!(__rt::fit_solution::<__rt::usize>(#sum, "missing")))
}
