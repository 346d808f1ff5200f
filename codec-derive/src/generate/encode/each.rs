//! Writing a list with `each`: a loop of the library around the code of one element.

use proc_macro2::TokenStream;

use super::RecordWriter;
use super::bitstream::joined_may_be_stale;
use super::echo::{as_field, path_list};
use crate::generate::each::{self, closure};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Encode;
use crate::model::{Count, Field, Record};

/// Whether elements build their echoes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Echoing {
    /// If the record builds its own.
    AsHolder,
    /// Yes, since an expression looks at them.
    Forced,
}

impl RecordWriter<'_> {
    /// The writer of the element `index` of `record`. Earlier fields are where this one has them.
    pub(super) fn of_element<'r>(&'r self, record: &'r Record, index: usize) -> RecordWriter<'r> {
        let mut writer = RecordWriter::new(self.layout, record, self.variant);
        let own = writer.find_observed().swap_remove(index);
        writer.observed = self.observed.iter().take(index).cloned().collect();
        writer.observed.resize(index, Vec::new());
        writer.observed.push(own);
        writer.read_by_holder = (0..index).filter(|field| self.is_read_back(*field)).collect();
        writer
    }

    /// Gives the elements of `list` their shared context, if it has one.
    pub(super) fn share_context(&self, list: &Field, site: &Site<'_>) -> Option<TokenStream> {
        list.context.encode.as_ref()?;
        let context = list.context_argument(Encode, list.context_taker(), self, site);
        Some(code!(let __context = #context;))
    }

    /// Statements that write `__wire`, a list with `each`, and keep its echo if that is wanted.
    pub(super) fn write_elements(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let list = &self.record.fields[index];
        let whole = as_field(list, &code!(__echo)).unwrap_or_else(|| code!(__echo));
        let (mode, echo) = (self.mode(), self.echoes.then(|| local("echo", index)));
        let keep = echo.as_ref().map(|echo| code!(#echo = __M::wrap(|| #whole);));
        let echoes = code!(<#mode as __rt::Mode>::ECHOES);
        let write = self.write_list(index, Echoing::AsHolder, &echoes, site);
        let mut statements = code!({ let __echo = #write; #keep });
        let forced = |echoes: &TokenStream| {
            let write = self.write_list(index, Echoing::Forced, echoes, site);
            code!(let __watch = __rt::Watch::start(__writer, true); let __echo = #write; __watch.end(__writer);)
        };
        if let Some(may_be_stale) = marks_may_be_stale(list) {
            let write = forced(&echoes);
            statements = code!(if const { #may_be_stale } { #write #keep } else { #statements });
        }
        if self.is_observed(index) {
            let (seen, may_look_stale, write) =
                (local("seen", index), self.may_look_stale(index), forced(&code!(true)));
            let (require, echo) = (site.attempt(code!(__echo.require(__writer))), echo.into_iter());
            statements = code! {
                if const { #may_look_stale } {
                    #write
                    let __echo = #require;
                    #seen = #whole.into_copy();
                    #(#echo = __M::wrap(|| __rt::Echo::Same);)*
                } else {
                    #statements
                }
            };
        }
        statements
    }

    /// A block that writes the list and gives an `Echo`, which is a copy only if it `echoes`.
    fn write_list(
        &self,
        index: usize,
        echoing: Echoing,
        echoes: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let list = &self.record.fields[index];
        let Some(mut record) = self.record.of_element(index) else { return TokenStream::new() };
        let stride = each::stride(self.layout, Encode, list, &record.fields[index]);
        let (before, after) = self.around_element(&mut record, index);
        let mut writer = self.of_element(&record, index);
        writer.echoes = self.echoes || echoing == Echoing::Forced;
        let (own, write) = (local("field", index), writer.write_element(index, echoing));
        let body = code!(#before let __copy = #write; #after __rt::Ok(__copy));
        let (ty, item) = (list.wire_type(), &record.fields[index].ty);
        let (function, cursor, write) = if self.record.is_bitstream {
            let wrap = Encode.wrap_bits();
            let write = closure(&code!(#own, __bits, __index), &code!(#wrap #body));
            (code!(bits::write_list::<#ty, _, _>), code!(__writer.0), write)
        } else {
            let function =
                if list.is_seq() { code!(write_seq::<#item, _, _>) } else { code!(write_list::<#ty, _, _>) };
            (function, code!(__writer), closure(&code!(#own, __writer, __index), &body))
        };
        let extent = if list.is_array() { code!(__rt::Len(0)) } else { self.extent(list, site) };
        let call = site
            .attempt(code!(__rt::each::#function(__wire, #cursor, &mut __extent, #stride, #echoes, #write)));
        let (context, (enter, leave)) =
            (self.share_context(list, site), self.as_rewrite(index, site).unzip());
        code!({ let mut __extent = #extent; #context #enter let __echo = #call; #leave __echo })
    }

    /// A block that writes this record's element, and gives an `Option` of its echo.
    fn write_element(&self, index: usize, echoing: Echoing) -> TokenStream {
        let element = &self.record.fields[index];
        let (declare, joined, write) = (self.declare_echoes(), self.correct_joined(), self.field(index));
        let tests = joined_may_be_stale(element).into_iter().chain(self.conversions_differ());
        let count = code!(#({ let __is_stale = #tests; __rt::Corrections::count(__writer, __is_stale); })*);
        let read_back = self.declare_read_backs();
        let write = code!(#read_back #joined #declare #write #count);
        if !self.echoes {
            return code!({ #write __rt::None });
        }
        let copy = self.copy_field(index, element);
        let copy = code!((|| __rt::Some(#copy))());
        if echoing == Echoing::AsHolder {
            return code!({ #write if <__M as __rt::Mode>::ECHOES { #copy } else { __rt::None } });
        }
        let require = Site::unnamed().attempt(code!(__before.echo(__writer, #copy).require(__writer)));
        code!({
            use __rt::Mode as _;
            type __M = __rt::WithEcho;
            let __before = __rt::Corrections::of(__writer);
            #write
            #require.into_copy()
        })
    }
}

/// A constant: whether what ends a list may be a part of an element that encoding corrects.
fn marks_may_be_stale(list: &Field) -> Option<TokenStream> {
    let paths = match &list.count {
        Some(Count::Until(is_last)) => is_last.paths_into_parameter(),
        Some(Count::Terminator(_)) => vec![Vec::new()],
        _ => return None,
    };
    let (facts, paths) = (facts::of_field(Encode, list.element()?), path_list(&paths));
    Some(code!(#facts.may_differ(#paths)))
}
