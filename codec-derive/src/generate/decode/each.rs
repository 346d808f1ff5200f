//! Reading a list with `each`: a loop of the library around the code of one element.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::field::changes_context;
use super::{Mode, RecordReader, state};
use crate::generate::each::{self, closure};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Decode;
use crate::model::{Count, Field, Record};
use crate::syntax::types::TypeSyntax;

impl RecordReader<'_> {
    /// Statements that read the element of `record`, and bind it if it `keeps` that.
    fn element(&self, record: &Record, index: usize, keeps: bool) -> TokenStream {
        let mut reader = RecordReader::new(self.layout, record, self.variant, self.mode);
        reader.needed[index] = keeps;
        reader.kept = self.kept[..index].to_vec();
        reader.field(index)
    }

    /// The context of all the elements of `list`.
    fn shared_context(&self, list: &Field, site: &Site<'_>) -> TokenStream {
        match list.context.decode {
            Some(_) => list.context_argument(Decode, list.context_taker(), self, site),
            None => code!(&mut *__context),
        }
    }

    /// Statements that bind `__wire` to the list, or move past it unless they `keep` it.
    pub(super) fn elements(&self, index: usize, keeps: bool, site: &Site<'_>) -> Option<TokenStream> {
        let (list, record) = (&self.record.fields[index], self.record.of_element(index)?);
        let (element, own, ty) = (&record.fields[index], local("field", index), list.wire_type());
        let (item, stride) = (&element.ty, each::stride(self.layout, Decode, list, element));
        let extent = if list.is_array() {
            let len = list.array_len();
            code!(__rt::Len(#len))
        } else {
            site.extent(self, list, &code!(#item), &code!(false), || {
                list.len().map(|len| self.amount(list, len, site)).unwrap_or_default()
            })
        };
        let context = self.shared_context(list, site);
        let read = |more: TokenStream| {
            let read = self.element(&record, index, true);
            closure(&code!(__reader, __context, __index #more), &code!(#read __rt::Ok(#own)))
        };
        let call = match self.mode {
            _ if !keeps => return Some(self.skim_elements(&record, index, &extent, site)),
            Mode::Explain if list.is_seq() => {
                let (framing, read) = (self.framing(index)?, read(code!(, __tree)));
                code!(__rt::explain_seq::<#item, _>(__reader, &mut __extent, #stride, #framing, __tree, #read))
            }
            _ if list.is_seq() => {
                let framing = self.framing(index)?;
                code!(__rt::each::read_seq::<#item, _>(__reader, &mut __extent, #stride, #framing))
            }
            Mode::Explain => {
                let read = read(code!(, __tree));
                code!(__rt::explain_elements::<#ty, _, _>(__reader, #context, &mut __extent, #stride, __tree, #read))
            }
            _ => {
                let read = read(code!());
                code!(__rt::each::read_list::<#ty, _, _>(__reader, #context, &mut __extent, #stride, #read))
            }
        };
        let missing = list.is_partial_len().then(|| code!(let __missing = __extent.0;));
        let wire = self.wire(list, &site.attempt(call));
        Some(code!(let mut __extent = #extent; #wire #missing))
    }

    fn skim_elements(
        &self,
        record: &Record,
        index: usize,
        extent: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let (list, element, own) = (&self.record.fields[index], &record.fields[index], local("field", index));
        let mut padding = element.after.iter().filter_map(|filler| filler.expression());
        let keeps = matches!(list.count, Some(Count::Terminator(_) | Count::Until(_)))
            || element.update.is_some()
            || padding.any(|size| !size.paths_into(index).is_empty());
        let (read, value) = (
            self.element(record, index, keeps),
            if keeps { code!(__rt::Some(#own)) } else { code!(__rt::None) },
        );
        let (item, stride) = (&element.ty, each::stride(self.layout, Decode, list, element));
        let (context, changes) = (self.shared_context(list, site), changes_context(self.layout, list));
        let state = match (&list.context.decode, list.context_taker()) {
            (Some(_), Some(taker)) => code!(<#taker as __rt::Decode<'__de>>::state(__context)),
            (Some(_), None) => code!(__rt::None),
            (None, _) => {
                let whole = state::whole(self.layout);
                code!(if #changes { #whole } else { __rt::no_state() })
            }
        };
        let skim = site.attempt(code! {
            __rt::each::skim_list::<#item, _, _>(__reader, #context, &mut __extent, #stride, __progress, |__context| #state,
                |__reader, __context, __index, __progress| { #read __rt::Ok(#value) })
        });
        let skim = code!(let mut __extent = #extent; #skim;);
        if element.at.is_none() && element.element().is_none() && !element.is_nested() {
            return skim;
        }
        // Only a stream's skim follows offsets. To any other, such elements would look empty.
        let mut instead = self.elements(index, true, site);
        if element.at.is_some() && list.len().is_some() {
            instead = Some(code!(if #changes { #instead } else { let _ = #extent; }));
        }
        code!(if const { #stride.has_only_targets() } && !__rt::is_arriving(__progress) { #instead } else { #skim })
    }

    /// Whether a skim must enter the region of `list`.
    pub(super) fn enters_elements(&self, list: &Field) -> TokenStream {
        let (changes, facts) = (changes_context(self.layout, list), facts::of_type(Decode, list));
        code!(#changes || __rt::seeks_targets_in(const { #facts }, __progress))
    }

    /// How a `Seq` finds its elements: by reading each as bytes.
    fn framing(&self, index: usize) -> Option<TokenStream> {
        let mut record = self.record.of_element(index)?;
        let bytes: syn::Type = syn::parse_quote!(&[::core::primitive::u8]);
        (record.fields[index].ty, record.fields[index].value_type) = (bytes.clone(), bytes);
        let read =
            any_input(RecordReader::new(self.layout, &record, self.variant, Mode::Decode).field(index));
        let (label, own) = (&self.record.fields[index].label, local("field", index));
        Some(code!(const {
            &__rt::each::Framing(#label, |__reader, __index| { let __context = &mut __rt::NoContext; #read __rt::Ok(#own) })
        }))
    }

    /// The value of a list with `each` in a bit stream.
    pub(super) fn elements_in_stream(&self, index: usize, site: &Site<'_>) -> Option<TokenStream> {
        let (list, record) = (&self.record.fields[index], self.record.of_element(index)?);
        let (element, own, ty) = (&record.fields[index], local("field", index), list.wire_type());
        let (wrap, read) = (Decode.wrap_bits(), self.element(&record, index, true));
        let read = code!(#wrap #read __rt::Ok(#own));
        let explained = self.mode.note(code!(__tree.framed_element(__bits, |__bits, __tree| { #read })));
        let read = closure(&code!(__bits, __index), &explained.unwrap_or(read));
        let (stride, context) =
            (each::stride(self.layout, Decode, list, element), self.shared_context(list, site));
        let call = site
            .attempt(code!(__rt::each::bits::read_list::<#ty, _>(__reader.0, &mut __extent, #stride, #read)));
        let item = &element.ty;
        Some(self.under_extent(list, &code!(#item), &code!(match #context { __context => #call }), site))
    }

    /// Statements that bind a table which a stream keeps between skims, if the field `index` is one.
    pub(super) fn kept_table(&self, index: usize) -> Option<TokenStream> {
        let (field, own) = (&self.record.fields[index], local("field", index));
        self.is_kept(index).then(|| {
            let (ty, changes) = (&field.ty, changes_context(self.layout, field));
            let read = self.field(index);
            let keep = Site::unnamed().attempt(code! {
                __rt::each::Keeper(__rt::PhantomData::<#ty>).keep(__reader, __progress, !#changes, |__reader, __progress| { #read __rt::Ok(#own) })
            });
            code!(let #own = #keep;)
        })
    }

    pub(super) fn is_kept(&self, index: usize) -> bool {
        self.kept.get(index).is_some_and(|is_kept| *is_kept)
    }

    /// By field, whether it is such a table.
    pub(super) fn find_kept(&self) -> Vec<bool> {
        let is_kept = |(index, field): (usize, &Field)| {
            let ty = &field.ty;
            self.mode == Mode::Skim
                && self.needed[index]
                && self.record.is_indexed(index)
                && matches!(TypeSyntax::of(ty), TypeSyntax::List(..) | TypeSyntax::Other)
                && field.is_always_present()
                && field.after.is_empty()
                && field.update.is_none()
                && self.record.run_of(index).is_none()
                && self.record.inline_size(&self.record.steps[self.record.step_of(index)]).is_none()
                && !state::may_borrow(self.layout, code!(#ty))
        };
        self.record.fields.iter().enumerate().map(is_kept).collect()
    }
}

/// `code` for an input of any lifetime, rather than that of the impl.
fn any_input(code: TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == "__de" => Ident::new("_", name.span()).into(),
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), any_input(group.stream()));
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other,
    };
    code.into_iter().map::<TokenTree, _>(replace).collect()
}
