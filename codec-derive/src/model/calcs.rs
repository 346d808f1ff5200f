//! When each `calc` is evaluated.

use super::{Coding, Direction, Field, Plan, Record, Shortfall};
use crate::expr::{Expression, Measure};

pub struct Calc {
    pub field: usize,
    pub moment: Moment,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    /// Before anything is written, since it names only what the value holds.
    First,
    /// Just before its field.
    InPlace,
    /// After the last field. Its own is left blank until then.
    Blank,
    /// After the last field. The record is written again until it no longer changes.
    Guess,
}

impl Calc {
    pub fn is_late(&self) -> bool {
        matches!(self.moment, Moment::Blank | Moment::Guess)
    }
}

/// All that some expressions take their values from, where a skipped field stands for its own expression.
#[derive(Default)]
pub struct Inputs {
    pub fields: Vec<usize>,
    pub measures: Vec<Measure>,
    pub names_context: bool,
}

impl Record {
    pub fn inputs<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Inputs {
        let mut inputs = Inputs::default();
        expressions.into_iter().for_each(|expression| self.add_inputs(expression, &mut inputs));
        inputs
    }

    fn add_inputs(&self, expression: &Expression, inputs: &mut Inputs) {
        inputs.measures.extend(&expression.measures);
        inputs.names_context |= expression.names_context;
        for mention in &expression.mentions {
            match &self.fields[mention.field].coding {
                Coding::Skip(value) if !self.is_source(mention.field) => {
                    value.iter().for_each(|value| self.add_inputs(value, inputs))
                }
                _ => inputs.fields.push(mention.field),
            }
        }
    }

    /// Whether a skipped field is made from fields that are calculated from it. Encoding then starts from
    /// what it holds, and checks that this reads back.
    pub fn is_source(&self, field: usize) -> bool {
        let own = &self.fields[field];
        own.skip_value().is_some_and(|value| !own.is_hidden() && self.leads_to(value, field))
    }

    /// Whether an expression names `field`, itself or through any `calc` or `skip`.
    pub fn leads_to(&self, expression: &Expression, field: usize) -> bool {
        let (mut waiting, mut reached) = (vec![expression], Vec::new());
        while let Some(expression) = waiting.pop() {
            for mention in &expression.mentions {
                if !reached.contains(&mention.field) {
                    let other = &self.fields[mention.field];
                    reached.push(mention.field);
                    waiting.extend(other.calc.iter().chain(other.skip_value()));
                }
            }
        }
        reached.contains(&field)
    }

    /// Lets each field that encoding makes be there if its `when` holds. If that in turn rests on whether
    /// the field is there, what the value holds decides.
    pub(super) fn follow_conditions(&mut self) {
        for index in 0..self.fields.len() {
            let field = &self.fields[index];
            let is_made = field.calc.as_ref().map_or(field.is_hidden(), |calc| !calc.is_option());
            let is_free = field
                .condition()
                .is_some_and(|condition| field.is_hidden() || !self.leads_to(condition, index));
            self.fields[index].follows_condition = is_made && is_free && field.flag.is_none();
        }
    }

    /// The inputs of a field's `calc`, and of the condition that says whether it is there.
    pub fn calc_inputs(&self, field: usize) -> Inputs {
        let field = &self.fields[field];
        self.inputs(field.calc.iter().chain(field.deciding_condition()))
    }

    /// The `calc` of its tag, if that is known only once the variant is written.
    pub fn late_tag(&self) -> Option<&Calc> {
        self.plan.calc(self.tag_field()?).filter(|calc| calc.is_late())
    }

    /// For a tag that cannot be patched in.
    pub(super) fn guess_tag(&mut self) {
        let tag = self.tag_field();
        for calc in self.plan.calcs.iter_mut().filter(|calc| Some(calc.field) == tag && calc.is_late()) {
            calc.moment = Moment::Guess;
        }
    }

    /// Whether encoding gives a field its value without looking at the one that it holds.
    pub fn starts_empty(&self, field: usize) -> bool {
        let own = &self.fields[field];
        let first_solve = self.plan.solves.iter().find(|solve| solve.unknown.field == field);
        let is_tag = first_solve.is_some_and(|solve| solve.is_outright_tag(self));
        self.plan.calc(field).is_some_and(|calc| calc.moment == Moment::First)
            || own.is_hidden()
                && (is_tag && !self.plan.flags.contains(&field) || matches!(own.coding, Coding::Skip(_)))
    }

    /// The expressions whose values must be right while fields are written, rather than only checked afterwards.
    fn urgent_expressions(&self) -> impl Iterator<Item = &Expression> {
        let of_field = |field| {
            let field: &Field = field;
            let decides_end = field.partial == Some(Shortfall::Hidden)
                || field.region.as_ref().is_some_and(|region| region.padding.is_some());
            let checked = field.constraints().into_iter().chain(&field.check);
            let urgent = checked.filter(move |expression| decides_end || expression.names_context);
            field.parameters(Direction::Encode).into_iter().chain(urgent)
        };
        let solved = self.plan.solves.iter().map(|solve| self.plan.expression(self, solve));
        let fillers = self.fillers().filter_map(|(filler, _)| filler.expression());
        self.fields.iter().flat_map(of_field).chain(solved).chain(fillers)
    }
}

impl Plan {
    pub fn calc(&self, field: usize) -> Option<&Calc> {
        self.calcs.iter().find(|calc| calc.field == field)
    }
}

/// Each after those that it names. Any that name one another are left out, since no order can serve them.
pub(super) fn plan(record: &Record) -> Vec<Calc> {
    let mut waiting: Vec<usize> =
        (0..record.fields.len()).filter(|&field| record.fields[field].calc.is_some()).collect();
    let (mut planned, urgent) = (Vec::new(), record.inputs(record.urgent_expressions()).fields);
    let is_ready = |field: usize, waiting: &[usize]| {
        !record.calc_inputs(field).fields.iter().any(|input| waiting.contains(input))
    };
    while let Some(next) = waiting.iter().position(|&field| is_ready(field, &waiting)) {
        let field = waiting.remove(next);
        let is_needed_sooner = urgent.contains(&field);
        planned.push(Calc { field, moment: moment(record, field, &planned, is_needed_sooner) });
    }
    planned
}

fn moment(record: &Record, field: usize, planned: &[Calc], is_needed_sooner: bool) -> Moment {
    let (own, inputs, plan) = (&record.fields[field], record.calc_inputs(field), &record.plan);
    let is_first =
        |input: usize| planned.iter().any(|calc| calc.field == input && calc.moment == Moment::First);
    let is_held = |input: usize| {
        let other = &record.fields[input];
        let is_solved = plan.solves.iter().any(|solve| solve.unknown.field == input) || plan.has_table(input);
        other.calc.is_none() && other.checksum.is_none() && other.deciding_condition().is_none() && !is_solved
    };
    let is_known = |input: &usize| is_first(*input) || is_held(*input);
    let is_solved_with = plan
        .solves
        .iter()
        .any(|solve| record.inputs([plan.expression(record, solve)]).fields.contains(&field));
    // A table is solved from the expressions of elements, ahead of their turn.
    let is_solved_with = is_solved_with || is_needed_sooner && !plan.tables.is_empty();
    let is_tag = matches!(own.coding, Coding::Tag);
    let is_in_place =
        inputs.fields.iter().all(|input| is_known(input) && (*input < field || is_first(*input)))
            && inputs.measures.iter().all(|measure| measure.precedes(field))
            && own
                .calc
                .iter()
                .flat_map(|calc| &calc.mentions)
                .all(|mention| mention.field < field || is_first(mention.field));
    let is_patched =
        is_tag && !record.is_bitstream || record.inline_size(&record.steps[record.step_of(field)]).is_some();
    if inputs.fields.iter().all(is_known) && inputs.measures.is_empty() && !inputs.names_context {
        Moment::First
    } else if is_in_place && !is_tag && !is_solved_with {
        Moment::InPlace
    } else if is_patched && !is_needed_sooner {
        Moment::Blank
    } else {
        Moment::Guess
    }
}
