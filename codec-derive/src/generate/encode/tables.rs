//! Computing tables, such as `sizes` in `each(size(sizes[index]))`.
//!
//! Each entry is solved as a field is, in a copy that then goes back to the table. All are solved before the
//! table is written. A size comes from a dry run, so it is solved again once its element is written, and the
//! record is repeated if that changed it.

use proc_macro2::TokenStream;

use super::RecordWriter;
use super::computed::number;
use crate::expr::{Mention, Scope};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Encode;
use crate::model::{Level, Quantity, Record, Solve, Table, Timing};

impl RecordWriter<'_> {
    fn table_of(&self, list: usize, quantity: Quantity) -> Option<&Table> {
        self.record.plan.tables.iter().find(|table| table.list == list && table.quantity == quantity)
    }

    pub(super) fn declare_tables(&self) -> Option<TokenStream> {
        let tables = &self.record.plan.tables;
        let offsets = tables.iter().filter(|table| table.quantity == Quantity::Offset);
        let tickets = offsets.map(|table| local("tickets", table.list));
        (!tables.is_empty()).then(|| {
            code! {
                let (mut __table_was_stale, mut __table_changed) = (false, false);
                #(let mut #tickets = __rt::needs_alloc!(__rt::each::Tickets::new());)*
            }
        })
    }

    /// Whether the last pass changed a table, if any is guessed.
    pub(super) fn table_changed(&self) -> Option<TokenStream> {
        let is_guessed = self.record.plan.tables.iter().any(|table| table.quantity == Quantity::Size);
        is_guessed.then(|| code!(::core::mem::take(&mut __table_changed)))
    }

    /// What comes before the record's other solves, and what after them, since it names their solutions.
    pub(super) fn solve_tables(&self, start_of: &dyn Fn(usize) -> TokenStream) -> (TokenStream, TokenStream) {
        // A table may itself be a list that an earlier one describes. A dry run may need any other table.
        let mut tables: Vec<&Table> = self.record.plan.tables.iter().rev().collect();
        let mut first: TokenStream = tables.iter().map(|table| self.resize(table, start_of)).collect();
        tables.sort_by_key(|table| (std::cmp::Reverse(table.list), table.quantity == Quantity::Size));
        let mut last = TokenStream::new();
        for table in tables {
            let expression = self.record.fields[table.list]
                .element()
                .and_then(|element| element.announced(table.quantity));
            let named = expression.map(|expression| self.record.dependencies(expression)).unwrap_or_default();
            let waits = self
                .record
                .plan
                .solves
                .iter()
                .any(|solve| named.iter().any(|one| one.overlaps(&solve.unknown)));
            if waits { &mut last } else { &mut first }.extend(self.solve_table(table, start_of));
        }
        (first, last)
    }

    /// Runs `statements` with `__elements` bound, if the table's list is present.
    fn with_elements(&self, table: &Table, site: &Site<'_>, statements: &TokenStream) -> TokenStream {
        let list = &self.record.fields[table.list];
        let (whole, unwrap) = (self.held(&Mention::whole(table.list)), self.unwrap(list, site));
        let statements = code!(#unwrap let __elements = __rt::each::List::elements(__wire); #statements);
        match list.is_always_present() {
            true => code!({ let __own = &#whole; #statements }),
            false => code!(if let __rt::Some(__own) = &#whole { #statements }),
        }
    }

    /// `statements`, unless the table lies in a type that declares it `stored`.
    fn unless_table_is_stored(&self, table: &Table, statements: TokenStream) -> TokenStream {
        self.unless_stored(&table.table, statements)
    }

    /// Gives a table an entry for each element. One of structs holds more than encoding can work out.
    fn resize(&self, table: &Table, start_of: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let Some(element) = self.record.fields[table.list].element().filter(|_| table.members.is_empty())
        else {
            return TokenStream::new();
        };
        let (held, ty) = (self.held(&table.table), element.wire_type());
        let fill = match table.quantity {
            Quantity::Tag
                if element.is_always_present() && element.via.is_none() && element.partial.is_none() =>
            {
                code!(|__index| __rt::take_tag(&<#ty as __rt::EncodeTagged>::tag(__elements.get(__index)?).ok()?).ok().or_else(|| (&__probe).__default()))
            }
            _ => {
                code!(|_| (&__probe).__solver().and_then(|__fit| __fit(0)).or_else(|| (&__probe).__default()))
            }
        };
        let resize = self
            .site(Some(table.table.field), start_of(table.table.field))
            .attempt(code!(__rt::each::Table::resize(&mut #held, __elements.len(), #fill)));
        let resize = code!(let __probe = __rt::each::probe_entry(&#held); __table_was_stale |= #resize;);
        let site = self.site(Some(table.list), start_of(table.list));
        self.with_elements(table, &site, &self.unless_table_is_stored(table, resize))
    }

    fn solve_table(&self, table: &Table, start_of: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let (index, start) = (table.list, start_of(table.list));
        let Some(mut record) = self.record.of_element(index) else { return TokenStream::new() };
        let cell = record.add_cell(table, Timing::Early);
        record.level = Some(Level::Entry(index));
        let writer = RecordWriter::new(self.layout, &record, self.variant);
        let site = writer.site(Some(index), &start);
        let solve = writer.solve_early(&record.plan.solves[0], &site, &start_of(table.table.field));
        let (bind, put_back) =
            (bind_cell(&self.held(&table.table), cell, &site), self.put_back(table, cell, &code!(), &site));
        let (own, measured, ticket, tickets) = (
            local("field", index),
            local("measured", index),
            local("ticket", index),
            local("tickets", index),
        );
        let measured = (table.quantity == Quantity::Size)
            .then(|| code!(let mut #measured = <__rt::Measured as __rt::Default>::default();));
        let solve = self.unless_table_is_stored(table, code!(#bind #measured #solve #put_back));
        let each = |first: TokenStream| code!(for (__index, #own) in __elements.iter().enumerate() { #first #solve });
        let site = self.site(Some(index), &start);
        let statements = match table.quantity {
            Quantity::Offset => {
                let take = writer.take_ticket(index);
                let each = each(code!(#take #tickets.push(#ticket);));
                code!(#tickets.clear(); #tickets.reserve(__elements.len()); #each)
            }
            Quantity::Size => {
                let (context, each) = (self.share_context(&self.record.fields[index], &site), each(code!()));
                let (enter, leave) = self.as_rewrite(index, &site).unzip();
                code!(if __passes.is_first() { #context #enter #each #leave })
            }
            Quantity::Len | Quantity::Tag => each(code!()),
        };
        self.with_elements(table, &site, &statements)
    }

    /// Stores an entry that solving has changed, and then runs `then`.
    fn put_back(&self, table: &Table, cell: usize, then: &TokenStream, site: &Site<'_>) -> TokenStream {
        let access = Mention { field: cell, members: table.members.clone() }.access();
        let (old, entry) = (local("field", cell), local("computed", cell));
        let (old, new) = (code!((*#old) #access), code!(#entry #access));
        let differs = if table.quantity == Quantity::Tag {
            let probe = code!((&__rt::Probe::of(&#new)));
            code!((#probe.__tag_comparer()(&#new, &#old) && !#probe.__comparer()(&#new, &#old)))
        } else {
            let (new, old) = (number(&new), number(&old));
            code!(#new != #old)
        };
        let held = self.held(&table.table);
        let set = site.attempt(code!(__rt::each::Table::set(&mut #held, __index, #entry)));
        code!(if #differs { #set; __table_was_stale = true; #then })
    }

    /// Lets the `record` of an element know its tables, and gives the statements before and after it is written.
    pub(super) fn around_element(&self, record: &mut Record, index: usize) -> (TokenStream, TokenStream) {
        let (mut before, mut after, site) = (TokenStream::new(), TokenStream::new(), Site::unnamed());
        if let Some(table) = self.table_of(index, Quantity::Offset) {
            // A part of the table is the unknown, so the offset is still checked.
            let mut unknown = table.table.clone();
            unknown.members.push("[index]".to_owned());
            record.plan.solves.push(Solve {
                field: index,
                quantity: Quantity::Offset,
                unknown,
                timing: Timing::Early,
            });
            let (ticket, tickets, take) =
                (local("ticket", index), local("tickets", index), self.take_ticket(index));
            // A terminator has none yet, nor has a dry run that comes first.
            before.extend(code! {
                let #ticket = match #tickets.get(__index) { __rt::Some(__ticket) => __rt::Clone::clone(__ticket), __rt::None => { #take #ticket } };
            });
        }
        if let Some(table) = self.table_of(index, Quantity::Size) {
            let cell = record.add_cell(table, Timing::Late);
            let (bind, blank) = (bind_cell(&self.place(&table.table), cell, &site), local("blank", cell));
            before.extend(code!(#bind let #blank = __writer.offset();));
            let (allow, refuse) = (
                self.unless_table_is_stored(table, code!(__is_free = true;)),
                site.fail(code!(__rt::each::is_stored())),
            );
            let then =
                code!(let mut __is_free = false; #allow if !__is_free { #refuse; } __table_changed = true;);
            after.extend(self.put_back(table, cell, &then, &site));
        }
        (before, after)
    }

    /// The statements around a list whose elements are measured and then written. Nested, that doubles the
    /// work at each level.
    pub(super) fn as_rewrite(&self, index: usize, site: &Site<'_>) -> Option<(TokenStream, TokenStream)> {
        self.table_of(index, Quantity::Size)?;
        let facts = facts::of_field(Encode, self.record.fields[index].element()?);
        let enter = site.attempt(
            code!(__rt::Rewrite::enter(__writer, const { #facts.may_nest() } && !__wire.is_empty())),
        );
        Some((code!(let __rewrite = #enter;), code!(__rewrite.leave(__writer);)))
    }
}

/// Binds the field `cell` to the element's entry of `table`, with a copy to solve for.
fn bind_cell(table: &TokenStream, cell: usize, site: &Site<'_>) -> TokenStream {
    let (old, new) = (local("field", cell), local("computed", cell));
    let entry = site.attempt(code!(__rt::each::cell(&#table, __index)));
    code!(let #old = #entry; let mut #new = __rt::Copied::copy(#old);)
}
