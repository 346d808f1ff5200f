//! Laying the fields of a struct or variant out as steps.

use proc_macro2::TokenStream;
use syn::{Fields, Ident, Member};

use super::field;
use crate::expr::Names;
use crate::model::{Coding, Direction, Field, Filler, Magic, Order, PerDirection, Plan, Record, Run, Step};
use crate::syntax::mistakes::Mistakes;

/// What a record takes from the type that it is in.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub namespaced: bool,
    pub order: Order,
    pub is_bitstream: bool,
    pub contexts: &'a [Ident],
    pub in_variant: bool,
    /// The width of a tag whose run the fields continue.
    pub tag_bits: usize,
}

pub fn build(
    fields: &Fields,
    label: String,
    constructor: TokenStream,
    magic: Option<Magic>,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Record {
    let members: Vec<Member> = fields.members().collect();
    let names = Names { fields: &members, contexts: around.contexts, has_index: false };
    let mut fields: Vec<Field> = fields
        .iter()
        .enumerate()
        .map(|(index, syntax)| field::build(syntax, index, &label, &names, around, mistakes))
        .collect();
    // The fields of a tuple close up behind a hidden one.
    for (index, member) in fields.iter_mut().filter_map(|field| field.visible.as_mut()).enumerate() {
        if let Member::Unnamed(number) = member {
            number.index = index as u32;
        }
    }
    let steps = lay_out(&mut fields, magic, around);
    let (measures, plan) = Default::default();
    let mut record = Record {
        label,
        constructor,
        fields,
        steps,
        is_bitstream: around.is_bitstream,
        measures,
        plan,
        level: None,
    };
    record.follow_conditions();
    record.measures = PerDirection {
        decode: record.find_measures(Direction::Decode),
        encode: record.find_measures(Direction::Encode),
    };
    record.plan = Plan::of(&record);
    record.plan.calcs = crate::model::calcs::plan(&record);
    record
}

fn lay_out(fields: &mut [Field], magic: Option<Magic>, around: Surroundings<'_>) -> Vec<Step> {
    let (mut steps, tag_bits) = (Steps::default(), around.tag_bits);
    if tag_bits > 0 {
        steps.run = Some(Run { tag_bits, members: Vec::new(), bits: tag_bits });
    }
    steps.fillers(magic.map(Filler::Magic), None);
    for (index, field) in fields.iter_mut().enumerate() {
        if !field.is_unconditional() {
            steps.push(Step::Field(index));
            continue;
        }
        steps.fillers(field.before.drain(..), Some(index));
        if field.starts_run {
            steps.end_run();
        }
        match field.coding {
            Coding::Bits { width, elements } if !around.is_bitstream => {
                steps.run.get_or_insert_default().push(index, width, elements)
            }
            // Later fields may name the tag, and it is known from the start.
            Coding::Tag => steps.done.push(Step::Field(index)),
            Coding::Skip(_) if steps.run.is_some() => steps.waiting.push(Step::Field(index)),
            _ => steps.push(Step::Field(index)),
        }
        steps.fillers(field.after.drain(..), Some(index));
    }
    steps.end_run();
    steps.done
}

#[derive(Default)]
struct Steps {
    done: Vec<Step>,
    run: Option<Run>,
    /// Skipped fields among bit fields, which do not end their run.
    waiting: Vec<Step>,
}

impl Steps {
    fn push(&mut self, step: Step) {
        self.end_run();
        self.done.push(step);
    }

    fn fillers(&mut self, fillers: impl IntoIterator<Item = Filler>, owner: Option<usize>) {
        fillers.into_iter().for_each(|filler| self.push(Step::Filler(filler, owner)));
    }

    fn end_run(&mut self) {
        self.done.extend(self.run.take().map(Step::Run));
        self.done.append(&mut self.waiting);
    }
}
