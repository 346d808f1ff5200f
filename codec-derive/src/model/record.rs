//! A struct or variant, as the steps that its bytes are read and written in.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::{Coding, Direction, Field, Level, Magic, PerDirection, Plan, Primitive, Run, RunMember};
use crate::expr::{Expression, Measure};
use crate::syntax::types::TypeSyntax;

/// The fields of a struct or variant.
pub struct Record {
    /// `Type` or `Type.Variant`, for the paths of errors.
    pub label: String,
    /// `Self` or `Self::Variant`.
    pub constructor: TokenStream,
    pub fields: Vec<Field>,
    /// What lies in the bytes, in order.
    pub steps: Vec<Step>,
    /// In a bit stream there are no runs, and no step is inline.
    pub is_bitstream: bool,
    /// What its expressions measure.
    pub measures: PerDirection<Vec<Measure>>,
    /// How encoding computes fields.
    pub plan: Plan,
    /// `None` unless it stands for the element of a list with `each`.
    pub level: Option<Level>,
}

pub enum Step {
    /// Bytes that hold no value, and the field that they belong to.
    Filler(Filler, Option<usize>),
    Run(Run),
    Field(usize),
}

#[derive(Clone)]
pub enum Filler {
    Magic(Magic),
    Pad(Box<Expression>),
    Align(Box<Expression>),
}

impl Record {
    pub fn tag_field(&self) -> Option<usize> {
        self.fields.iter().position(|field| matches!(field.coding, Coding::Tag))
    }

    /// The run that starts with the enum's tag.
    pub fn tag_run(&self) -> Option<&Run> {
        self.steps.iter().find_map(|step| match step {
            Step::Run(run) if run.tag_bits > 0 => Some(run),
            _ => None,
        })
    }

    /// The next field that takes bytes at the cursor.
    pub fn successor(&self, field: usize) -> Option<&Field> {
        let takes_bytes = |field: &&Field| match field.coding {
            Coding::Skip(_) | Coding::Tag => false,
            Coding::Plain if field.is_bare() => !matches!(field.type_syntax(), TypeSyntax::Empty),
            _ => field.at.is_none(),
        };
        self.fields[field + 1..].iter().find(takes_bytes)
    }

    pub fn has_filler_after(&self, field: usize) -> bool {
        self.steps_of(field).end > self.step_of(field) + 1 || !self.fields[field].after.is_empty()
    }

    /// The step that holds a field's value.
    pub fn step_of(&self, field: usize) -> usize {
        self.steps
            .iter()
            .position(|step| !matches!(step, Step::Filler(..)) && step.belongs_to(field))
            .unwrap_or(0)
    }

    /// The run that holds a field, and its place there.
    pub fn run_of(&self, field: usize) -> Option<(&Run, &RunMember)> {
        let Step::Run(run) = self.steps.get(self.step_of(field))? else { return None };
        Some((run, run.members.iter().find(|member| member.field == field)?))
    }

    /// The steps that hold a field's value and fillers.
    pub fn steps_of(&self, field: usize) -> Range<usize> {
        let first = self.steps.iter().position(|step| step.belongs_to(field)).unwrap_or(0);
        first..self.steps.iter().rposition(|step| step.belongs_to(field)).map_or(first, |last| last + 1)
    }

    /// The size of a step whose bytes the derive converts itself.
    pub fn inline_size(&self, step: &Step) -> Option<usize> {
        /// Longer arrays and padding are not worth a copy on the stack.
        const LONGEST: usize = 64;

        match step {
            _ if self.is_bitstream => None,
            Step::Run(run) => Some(run.size()),
            Step::Filler(Filler::Magic(Magic::Bytes(bytes)), _) => Some(bytes.len()),
            Step::Filler(Filler::Pad(size), _) => {
                usize::try_from(size.as_literal()?).ok().filter(|size| *size <= LONGEST)
            }
            Step::Filler(..) => None,
            Step::Field(index) => match self.fields[*index].primitive()? {
                Primitive::Number(number) => Some(number.size()),
                Primitive::Bytes(size) => (size <= LONGEST).then_some(size),
            },
        }
    }

    /// The steps in groups: each is either inline steps, which share a bounds check, or one other.
    pub fn groups(&self) -> Vec<Range<usize>> {
        let is_inline = |index: usize| self.inline_size(&self.steps[index]).is_some();
        let mut groups: Vec<Range<usize>> = Vec::new();
        for index in 0..self.steps.len() {
            match groups.last_mut() {
                Some(group) if is_inline(group.start) && is_inline(index) => group.end += 1,
                _ => groups.push(index..index + 1),
            }
        }
        groups
    }

    pub fn is_all_inline(&self) -> bool {
        self.steps.iter().all(|step| self.inline_size(step).is_some() || self.takes_no_bytes(step))
    }

    /// Whether the tokens show that a step leaves the cursor alone, and needs none.
    pub fn takes_no_bytes(&self, step: &Step) -> bool {
        matches!(step, Step::Field(index) if matches!(self.fields[*index].coding, Coding::Skip(_) | Coding::Tag))
    }

    /// Whether a step may be of fixed size, and so part of a chunk.
    pub fn may_be_fixed(&self, step: &Step) -> bool {
        match step {
            _ if self.is_bitstream => false,
            Step::Run(_) | Step::Filler(Filler::Magic(_), _) => true,
            Step::Filler(Filler::Pad(size) | Filler::Align(size), _) => size.as_constant().is_some(),
            Step::Field(index) => self.fields[*index].may_be_fixed(),
        }
    }

    /// Every filler, with the field that it belongs to.
    pub fn fillers(&self) -> impl Iterator<Item = (&Filler, Option<usize>)> {
        let own_steps = self.steps.iter().filter_map(|step| match step {
            Step::Filler(filler, owner) => Some((filler, *owner)),
            _ => None,
        });
        let fields = self.fields.iter().enumerate();
        own_steps.chain(fields.flat_map(|(index, field)| {
            field.before.iter().chain(&field.after).map(move |filler| (filler, Some(index)))
        }))
    }

    /// The sizes of a field's padding, and its alignments.
    pub fn padding_of(&self, field: usize) -> impl Iterator<Item = &Expression> {
        self.fillers()
            .filter(move |(_, owner)| *owner == Some(field))
            .filter_map(|(filler, _)| filler.expression())
    }

    pub fn aligns(&self) -> bool {
        self.fillers().any(|(filler, _)| matches!(filler, Filler::Align(_)))
            || self.fields.iter().any(Field::aligns_elements)
    }

    /// Whether a checksum starts at the value's first byte.
    pub fn sums_from_start(&self) -> bool {
        self.fields.iter().flat_map(|field| &field.checksum).any(|sum| sum.is_from_start)
    }

    /// Every expression that is evaluated in `direction`.
    pub fn expressions(&self, direction: Direction) -> impl Iterator<Item = &Expression> {
        let fillers = self.fillers().filter_map(|(filler, _)| filler.expression());
        let of_fields = self.fields.iter().flat_map(move |field| {
            let sums = field
                .checksum
                .iter()
                .flat_map(|sum| sum.seed.iter().chain(&sum.suffix).chain(&sum.when).chain([&sum.algorithm]));
            field
                .parameters(direction)
                .into_iter()
                .chain(field.constraints())
                .chain(&field.check)
                .chain(sums)
                .chain(field.skip_value())
                .chain(field.calc.iter().filter(move |_| direction == Direction::Encode))
        });
        fillers.chain(of_fields)
    }

    pub(super) fn find_measures(&self, direction: Direction) -> Vec<Measure> {
        let mut found = Vec::new();
        for measure in self.expressions(direction).flat_map(|expression| &expression.measures) {
            if !found.contains(measure) {
                found.push(*measure);
            }
        }
        found
    }

    /// Whether it can be read and written only through a cursor, and so not as a bit field.
    pub fn needs_cursor(&self) -> bool {
        !self.measures.encode.is_empty()
            || self.fields.iter().any(|field| field.calc.is_some() || field.is_hidden())
    }

    /// The members of the Rust type, each with its field's index.
    pub fn visible(&self) -> impl Iterator<Item = (usize, &syn::Member)> {
        self.fields.iter().enumerate().filter_map(|(index, field)| Some((index, field.visible.as_ref()?)))
    }
}

impl Step {
    /// The field that it is, or is a filler of.
    pub fn owner(&self) -> Option<usize> {
        match self {
            Self::Filler(_, owner) => *owner,
            Self::Run(_) => None,
            Self::Field(index) => Some(*index),
        }
    }

    pub fn belongs_to(&self, field: usize) -> bool {
        match self {
            Self::Filler(_, owner) => *owner == Some(field),
            Self::Run(run) => run.members.iter().any(|member| member.field == field),
            Self::Field(index) => *index == field,
        }
    }
}

impl Filler {
    pub fn expression(&self) -> Option<&Expression> {
        match self {
            Self::Magic(_) => None,
            Self::Pad(size) | Self::Align(size) => Some(size),
        }
    }
}
