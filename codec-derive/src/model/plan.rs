//! Which fields encoding computes, from what, and when.

use super::{Amount, Calc, Coding, Direction, Field, Moment, Record, Shortfall, Step, Table};
use crate::expr::{Expression, Mention};
use crate::syntax::types::TypeSyntax;

#[derive(Default)]
pub struct Plan {
    /// In the order that they are solved in.
    pub solves: Vec<Solve>,
    /// The checksum fields, each after those that it covers.
    pub checksums: Vec<usize>,
    /// In the order that they are evaluated in.
    pub calcs: Vec<Calc>,
    /// The fields that hold the flag of a `when(.., computed)`.
    pub flags: Vec<usize>,
    /// The hidden fields that are there if their `when` says so.
    pub(super) conditional: Vec<usize>,
    pub tables: Vec<Table>,
    /// For an element, the earlier fields that its holder computes.
    pub inherited: Vec<usize>,
}

/// What an expression announces about a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Offset,
    Size,
    Len,
    Tag,
}

/// One expression, solved for the field that it names.
pub struct Solve {
    /// The field that has the attribute.
    pub field: usize,
    pub quantity: Quantity,
    pub unknown: Mention,
    pub timing: Timing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    /// Before the unknown is written. For a size, that is a guess from a dry run.
    Early,
    /// Once the field is written. The unknown is left blank, and filled in at the end.
    Late,
}

impl Solve {
    /// Whether it always gives a whole field a tag, before anything looks at that.
    pub(super) fn is_outright_tag(&self, record: &Record) -> bool {
        self.quantity == Quantity::Tag
            && self.timing == Timing::Early
            && self.unknown.members.is_empty()
            && record.fields[self.field].is_always_present()
    }
}

impl Field {
    pub fn announced(&self, quantity: Quantity) -> Option<&Expression> {
        match (quantity, &self.coding) {
            (Quantity::Offset, _) => self.at.as_ref(),
            (Quantity::Size, _) => self.region.as_ref()?.size.expression(),
            (Quantity::Len, _) => self.len().and_then(Amount::expression),
            (Quantity::Tag, Coding::TagFrom(tag)) => Some(tag),
            (Quantity::Tag, _) => None,
        }
    }
}

impl Record {
    /// What an expression depends on when encoding, where a skipped field stands for its own expression.
    pub fn dependencies(&self, expression: &Expression) -> Vec<Mention> {
        let expand = |mention: &Mention| match &self.fields[mention.field].coding {
            Coding::Skip(value) => value.iter().flat_map(|value| self.dependencies(value)).collect(),
            _ => vec![mention.clone()],
        };
        expression.mentions.iter().flat_map(expand).collect()
    }

    fn depends_on(&self, expression: &Expression, unknown: &Mention) -> bool {
        self.dependencies(expression).iter().any(|mention| mention.overlaps(unknown))
    }
}

impl Plan {
    pub(super) fn of(record: &Record) -> Self {
        let mut plan = Self::default();
        for (index, field) in record.fields.iter().enumerate() {
            for quantity in [Quantity::Offset, Quantity::Size, Quantity::Len, Quantity::Tag] {
                let Some(expression) = field.announced(quantity) else { continue };
                let Some(unknown) = plan.unknown(record, expression, quantity) else { continue };
                let waits = plan.solves.iter().any(|earlier| {
                    earlier.timing == Timing::Late && record.depends_on(expression, &earlier.unknown)
                });
                let measures = !record.inputs([expression]).measures.is_empty();
                let timing = if quantity == Quantity::Size || waits || measures {
                    Timing::Late
                } else {
                    Timing::Early
                };
                plan.solves.push(Solve { field: index, quantity, unknown, timing });
            }
        }
        // One that must be early takes those that it depends on with it, so go from last to first.
        for index in (0..plan.solves.len()).rev() {
            // A bit stream leaves no blanks.
            if record.is_bitstream || !plan.can_wait(record, index) {
                plan.solves[index].timing = Timing::Early;
            }
        }
        plan.checksums = order_checksums(record);
        plan.flags =
            record.fields.iter().filter_map(|field| Some(field.flag.as_ref()?.target.field)).collect();
        plan.conditional = (0..record.fields.len())
            .filter(|&field| record.fields[field].deciding_condition().is_some())
            .collect();
        plan.tables = super::each::tables(record);
        plan
    }

    /// The one field that `expression` should be solved for.
    fn unknown(&self, record: &Record, expression: &Expression, quantity: Quantity) -> Option<Mention> {
        let is_free = |mention: &&Mention| {
            let field = &record.fields[mention.field];
            !field.is_stored
                && field.checksum.is_none()
                && field.calc.is_none()
                // What lies in the input cannot be assigned to.
                && !matches!(TypeSyntax::of(&field.ty), TypeSyntax::Reference)
                && !matches!(field.coding, Coding::Skip(_) | Coding::Tag)
        };
        let solvers = |mention: &Mention| -> Vec<&Solve> {
            self.solves.iter().filter(|solve| solve.unknown.overlaps(mention)).collect()
        };
        let free: Vec<&Mention> = expression.mentions.iter().filter(is_free).collect();
        let mut unknown: Vec<&Mention> =
            free.iter().copied().filter(|mention| solvers(mention).is_empty()).collect();
        if unknown.is_empty() {
            // A field that may be absent may solve nothing, which leaves the work to the next.
            let may_be_unsolved = |mention: &&Mention| {
                solvers(mention).iter().all(|solve| !record.fields[solve.field].is_always_present())
            };
            unknown = free.into_iter().filter(may_be_unsolved).collect();
        }
        let [unknown] = unknown[..] else { return None };
        let syntax = TypeSyntax::of(&record.fields[unknown.field].ty);
        let can_solve = match quantity {
            Quantity::Tag => expression.as_mention().is_some(),
            _ => {
                expression.is_linear_in(unknown)
                    && (syntax.integer().is_some()
                        || !matches!(syntax, TypeSyntax::Bool | TypeSyntax::Number(_)))
            }
        };
        can_solve.then(|| unknown.clone())
    }

    /// Whether an unknown can be left blank until the field that it describes has been written.
    fn can_wait(&self, record: &Record, index: usize) -> bool {
        let solve = &self.solves[index];
        let holder = &record.fields[solve.unknown.field];
        let is_inline = record.inline_size(&record.steps[record.step_of(solve.unknown.field)]).is_some();
        // Any other type may turn out wider than its slot, which would undo an alignment or a measure.
        let has_slot = holder.is_bare() && matches!(holder.coding, Coding::Plain) && !record.aligns() && record.measures.encode.is_empty()
            // Either way is right for any type, but bytes are measured for nothing, and a slot may have to move them.
            && !record.fields[solve.field].type_syntax().is_bytes();
        let needs = |expression: &Expression| record.depends_on(expression, &solve.unknown);

        let shapes_bytes = record.fields.iter().enumerate().take(solve.field + 1).any(|(position, field)| {
            // What is announced is only checked, which can wait, unless it decides how the field ends.
            let decides_end = field.partial == Some(Shortfall::Hidden)
                || field.region.as_ref().is_some_and(|region| region.padding.is_some());
            let is_own = |expression: &&Expression| {
                position == solve.field && std::ptr::eq(*expression, self.expression(record, solve))
            };
            let checked =
                field.constraints().into_iter().chain(&field.check).filter(|expression| !is_own(expression));
            let urgent = checked.filter(|expression| decides_end || expression.names_context);
            field
                .parameters(Direction::Encode)
                .into_iter()
                .chain(urgent)
                .chain(field.before.iter().filter_map(|filler| filler.expression()))
                .any(needs)
                || (position < solve.field
                    && field.after.iter().filter_map(|filler| filler.expression()).any(needs))
        });
        let sizes_filler = record.steps[..record.step_of(solve.field)]
            .iter()
            .any(|step| matches!(step, Step::Filler(filler, _) if filler.expression().is_some_and(needs)));
        let feeds_early_solve = self.solves[index + 1..]
            .iter()
            .any(|later| later.timing == Timing::Early && needs(self.expression(record, later)));
        let shares_target = self.solves.iter().enumerate().any(|(other, solve_too)| {
            other != index && solve_too.unknown == solve.unknown && solve_too.timing == Timing::Early
        });
        (is_inline || has_slot) && !shapes_bytes && !sizes_filler && !feeds_early_solve && !shares_target
    }

    pub fn expression<'a>(&self, record: &'a Record, solve: &Solve) -> &'a Expression {
        record.fields[solve.field].announced(solve.quantity).expect("a solve comes from an expression")
    }

    pub fn solve(&self, field: usize, quantity: Quantity) -> Option<&Solve> {
        self.solves.iter().find(|solve| solve.field == field && solve.quantity == quantity)
    }

    /// Whether encoding changes the field, or a field inside it.
    pub fn computes(&self, field: usize) -> bool {
        self.solves.iter().any(|solve| solve.unknown.field == field)
            || [&self.checksums, &self.flags, &self.conditional, &self.inherited]
                .iter()
                .any(|fields| fields.contains(&field))
            || self.calc(field).is_some()
            || self.has_table(field)
    }

    /// Whether the field is a table that encoding computes, or holds one.
    pub fn has_table(&self, field: usize) -> bool {
        self.tables.iter().any(|table| table.table.field == field)
    }

    /// Whether the field is left blank at first for a solution.
    pub fn is_late(&self, field: usize) -> bool {
        self.solves.iter().any(|solve| solve.unknown.field == field && solve.timing == Timing::Late)
            || self.calc(field).is_some_and(|calc| calc.moment == Moment::Blank)
    }

    /// Whether `expression` names a value that is still unknown while the field `at` is written.
    pub fn is_pending(&self, record: &Record, expression: &Expression, at: usize) -> bool {
        self.solves.iter().any(|solve| {
            solve.timing == Timing::Late && solve.field >= at && record.depends_on(expression, &solve.unknown)
        })
    }

    pub fn names_checksum(&self, record: &Record, expression: &Expression) -> bool {
        record.dependencies(expression).iter().any(|mention| record.fields[mention.field].checksum.is_some())
    }

    pub fn is_only_solver(&self, solve: &Solve) -> bool {
        self.solves.iter().filter(|other| other.unknown == solve.unknown).count() == 1
    }

    /// Whether a solution is right by construction, and needs no check.
    pub fn is_exact(&self, record: &Record, solve: &Solve) -> bool {
        let expression = self.expression(record, solve);
        // The type of a nested field may compute or keep it in its own way.
        self.is_only_solver(solve)
            && solve.unknown.members.is_empty()
            && expression.mentions.len() == 1
            && !expression.names_context
            && !expression.has_cast()
    }
}

/// Leaves out any that cover one another, which no order can serve.
fn order_checksums(record: &Record) -> Vec<usize> {
    let mut waiting: Vec<usize> =
        (0..record.fields.len()).filter(|&index| record.fields[index].checksum.is_some()).collect();
    let covers = |outer: usize, inner: usize| {
        record.fields[outer]
            .checksum
            .as_ref()
            .is_some_and(|sum| outer != inner && (sum.first..=sum.last).contains(&inner))
    };
    let mut ordered = Vec::new();
    while let Some(ready) =
        waiting.iter().position(|&outer| !waiting.iter().any(|&inner| covers(outer, inner)))
    {
        ordered.push(waiting.remove(ready));
    }
    ordered
}
