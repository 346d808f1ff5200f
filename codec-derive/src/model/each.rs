//! Lists with `each`.
//!
//! An element is a field of a record of its own, in which it has the list's place after the same earlier
//! fields. So it is checked and generated as any field is, and its expressions name what the list's could.

use super::{Amount, Coding, Count, Direction, Field, Filler, Plan, Quantity, Record, Solve, Step, Timing};
use crate::expr::{Expression, Mention};
use crate::syntax::types::{ListKind, TypeSyntax};

/// What the record of an element is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// Reading or writing the field at that index, in a loop that says where its errors are.
    Element(usize),
    /// Solving for its entry of a table, ahead of that loop.
    Entry(usize),
}

/// An earlier list that encoding computes, as `sizes` in `each(size(sizes[index]))`.
pub struct Table {
    /// The field that has `each`.
    pub list: usize,
    pub quantity: Quantity,
    pub table: Mention,
    /// The way to the unknown in each entry, if those are structs.
    pub members: Vec<String>,
}

impl Field {
    /// The element that its `each` declares.
    pub fn element(&self) -> Option<&Self> {
        match &self.coding {
            Coding::Each(element) if element.is_declared_element => Some(element),
            _ => None,
        }
    }

    /// The field itself, its element, and so on.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |field| field.element())
    }

    /// Whether a field with `each` is an array. An alias is taken for one if nothing says where it ends.
    pub fn is_array(&self) -> bool {
        match self.type_syntax() {
            TypeSyntax::Array(..) => true,
            syntax => !syntax.is_list() && self.count.is_none() && self.region.is_none(),
        }
    }

    pub fn is_seq(&self) -> bool {
        matches!(self.type_syntax(), TypeSyntax::List(ListKind::Seq, _))
    }

    /// Whether a constant may ask about its element, which then cannot hold this very type.
    pub fn shows_element(&self) -> bool {
        let is_standard = |element: &Self| {
            element.type_syntax().is_standard() || !element.is_nested() && element.element().is_none()
        };
        self.is_array() || self.element().is_some_and(is_standard)
    }

    /// Whether it has `each`, and no bytes but the targets of its elements.
    pub fn has_only_targets(&self) -> bool {
        let is_counted = matches!(self.count, Some(Count::Len(Amount::Expression(_))));
        is_counted && self.element().is_some_and(|element| element.at.is_some())
    }

    /// The expressions inside its `each`.
    pub fn element_expressions(&self, direction: Direction) -> Vec<&Expression> {
        self.element().map_or_else(Vec::new, |element| element.expressions(direction).collect())
    }

    pub fn aligns_elements(&self) -> bool {
        let mut fillers =
            self.levels().skip(1).flat_map(|element| element.before.iter().chain(&element.after));
        fillers.any(|filler| matches!(filler, Filler::Align(_)))
    }

    fn announced_mut(&mut self, quantity: Quantity) -> Option<&mut Expression> {
        match (quantity, &mut self.region, &mut self.count, &mut self.coding) {
            (Quantity::Offset, ..) => self.at.as_mut(),
            (Quantity::Size, Some(super::Region { size: Amount::Expression(amount), .. }), ..)
            | (Quantity::Len, _, Some(Count::Len(Amount::Expression(amount))), _) => Some(amount),
            (Quantity::Tag, .., Coding::TagFrom(tag)) => Some(tag),
            _ => None,
        }
    }
}

impl Record {
    /// The record of the elements of the field `index`, if that has `each`.
    pub fn of_element(&self, index: usize) -> Option<Self> {
        let element = self.fields[index].element()?.clone();
        let earlier = self.fields[..index].iter().map(|field| Field {
            checksum: None,
            calc: None,
            flag: None,
            follows_condition: false,
            ..field.clone()
        });
        let inherited = (0..index).filter(|&field| self.plan.computes(field)).collect();
        Some(Self {
            label: self.label.clone(),
            constructor: self.constructor.clone(),
            fields: earlier.chain([element]).collect(),
            steps: (0..=index).map(Step::Field).collect(),
            is_bitstream: self.is_bitstream,
            measures: Default::default(),
            plan: Plan { inherited, ..Plan::default() },
            level: Some(Level::Element(index)),
        })
    }

    /// Adds a last field to the record of an element: its entry of `table`, which it then solves for.
    pub fn add_cell(&mut self, table: &Table, timing: Timing) -> usize {
        let (cell, holder) = (self.fields.len(), &self.fields[table.table.field]);
        let mut entry = Field { via: None, coding: Coding::Tag, ..holder.clone() };
        if let Some(element) = holder.element().filter(|_| table.table.members.is_empty()) {
            entry = element.clone();
        } else if let Some(ty) = holder.entry_type().filter(|_| table.table.members.is_empty()) {
            // Only its type can tell which of its members are `stored`.
            entry = Field { value_type: ty.clone(), partial: None, coding: Coding::Plain, ..entry };
        }
        self.fields.push(Field { check: None, flag: None, follows_condition: false, ..entry });
        self.steps.push(Step::Field(cell));
        if let Some(expression) = self.fields[table.list].announced_mut(table.quantity) {
            *expression = expression.with_cell(&table.table, cell).expect("the plan has tried it");
        }
        let unknown = Mention { field: cell, members: table.members.clone() };
        self.plan.solves.push(Solve { field: table.list, quantity: table.quantity, unknown, timing });
        cell
    }

    /// Whether its code binds the field `index`. That of an element finds the others bound.
    pub fn binds(&self, index: usize) -> bool {
        self.level.is_none_or(|(Level::Element(own) | Level::Entry(own))| own == index)
    }

    /// Whether a later list's elements index the field, or a list in it.
    pub fn is_indexed(&self, index: usize) -> bool {
        let mut expressions =
            self.fields.iter().flat_map(|field| field.element_expressions(Direction::Decode));
        expressions.any(|expression| expression.names_index() && !expression.paths_into(index).is_empty())
    }
}

impl Field {
    /// The type of the entries of what is spelled as a list or array, and is on the wire as it is.
    pub fn entry_type(&self) -> Option<&syn::Type> {
        match TypeSyntax::of(&self.ty) {
            TypeSyntax::Array(entry, _) | TypeSyntax::List(_, entry) if self.via.is_none() => Some(entry),
            _ => None,
        }
    }
}

/// The tables of a record. Where two expressions could compute one, the first does, and the other checks it.
pub(super) fn tables(record: &Record) -> Vec<Table> {
    let mut tables: Vec<Table> = Vec::new();
    for (list, field) in record.fields.iter().enumerate() {
        for quantity in [Quantity::Offset, Quantity::Size, Quantity::Len, Quantity::Tag] {
            let Some(expression) = field.element().and_then(|element| element.announced(quantity)) else {
                continue;
            };
            let mut named = expression.indexed_fields();
            named.dedup();
            let is_new = |new: &Table| !tables.iter().any(|old| old.table == new.table && overlap(old, new));
            let free =
                named.into_iter().filter_map(|table| solvable(record, list, quantity, expression, table));
            let mut free: Vec<Table> = free.filter(is_new).collect();
            tables.extend(free.pop().filter(|_| free.is_empty()));
        }
    }
    tables
}

fn overlap(one: &Table, other: &Table) -> bool {
    one.members.iter().zip(&other.members).all(|(left, right)| left == right)
}

fn solvable(
    record: &Record,
    list: usize,
    quantity: Quantity,
    expression: &Expression,
    table: Mention,
) -> Option<Table> {
    let (holder, cell) = (&record.fields[table.field], list + 1);
    let is_borrowed =
        matches!(TypeSyntax::of(&holder.ty), TypeSyntax::Reference | TypeSyntax::List(ListKind::Borrowed, _));
    if holder.is_stored
        || holder.calc.is_some()
        || is_borrowed
        || matches!(holder.coding, Coding::Skip(_) | Coding::Tag)
    {
        return None;
    }
    let expression = expression.with_cell(&table, cell)?;
    let unknowns: Vec<&Mention> =
        expression.mentions.iter().filter(|mention| mention.field == cell).collect();
    let [unknown] = unknowns[..] else { return None };
    let can_solve = match quantity {
        Quantity::Tag => expression.as_mention().is_some(),
        _ => expression.is_linear_in(unknown),
    };
    // Without the type of an entry, nothing says whether its member is `stored`.
    let is_known = unknown.members.is_empty() || table.members.is_empty() && holder.entry_type().is_some();
    (can_solve && is_known).then(|| Table { list, quantity, table, members: unknown.members.clone() })
}
