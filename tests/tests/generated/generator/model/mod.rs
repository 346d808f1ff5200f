//! What the design says a value's bytes are.
//!
//! A pass writes every field as it stands, and corrects the computed ones as it learns what they should
//! be. Passes are repeated until one corrects nothing. That is slow, and leaves little to get wrong.

mod field;
mod record;
mod wire;

use std::cell::Cell;
use std::collections::{BTreeSet, VecDeque};
use std::mem;

use super::layout::{BitOrder, Condition, Expression, Field, Int, Layout, Name, Order};
use super::value::Value;

/// Named as the library's `ErrorKind`s are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    InvalidLength,
    InvalidText,
    InvalidValue,
    Mismatch,
    OutOfRange,
}

/// The bytes, or all that is wrong with the value.
pub type Outcome = Result<Vec<u8>, BTreeSet<Fault>>;

pub struct Verdict {
    /// There is none if computed fields depend on themselves, and settle in no way or in several. A varint
    /// offset can be 127 in one byte or 128 in two, and the design does not choose.
    pub outcome: Option<Outcome>,
    /// Whether a stale field lay inside hand-written code or a `Seq`, where no expression can be shown its true value.
    pub hides_stale_field: bool,
    /// How many times over a recursive type holds itself.
    pub recursion: u32,
}

/// A field whose value encoding must ignore.
pub struct Computed<'v> {
    pub cell: &'v Cell<i128>,
    /// Whether it is computed inside hand-written code or a `Seq`.
    pub is_hidden: bool,
    held: i128,
}

/// Encodes `value`, and leaves its computed and skipped fields as decoding would give them.
pub fn encode(layout: &Layout, value: &Value) -> Verdict {
    /// One for each width of a small varint, and for each remainder that padding takes.
    const GUESSES: [i128; 3] = [16_384, 200, 0];

    let task = Task { layout, value, context: 0, repairs: false };
    let Pass { computed, recursion, .. } = task.pass().0;
    let [first, others @ ..] = GUESSES.map(|guess| {
        computed.iter().for_each(|field| field.cell.set(guess));
        task.settle()
    });
    Verdict {
        outcome: first.filter(|first| others.iter().all(|other| other.as_ref() == Some(first))),
        hides_stale_field: computed.iter().any(|field| field.is_hidden && field.held != field.cell.get()),
        recursion,
    }
}

/// Computes `#[stored]` fields too, and says whether the value is then sound. They may settle in other ways too.
pub fn repair(layout: &Layout, value: &Value, context: i128) -> bool {
    matches!(Task { layout, value, context, repairs: true }.settle(), Some(Ok(_)))
}

/// The computed and skipped fields. It may change what they hold.
pub fn computed<'v>(layout: &'v Layout, value: &'v Value) -> Vec<Computed<'v>> {
    Task { layout, value, context: 0, repairs: false }.pass().0.computed
}

#[derive(Clone, Copy)]
struct Task<'v> {
    layout: &'v Layout,
    value: &'v Value,
    context: i128,
    repairs: bool,
}

impl<'v> Task<'v> {
    fn pass(mut self) -> (Pass<'v>, Vec<u8>) {
        let mut pass = Pass { repairs: self.repairs, ..Pass::default() };
        let mut bytes = pass.named(self.layout, self.value, Order::Little, &mut self.context, None);
        pass.place_targets(&mut bytes);
        (pass, bytes)
    }

    fn settle(self) -> Option<Outcome> {
        let (pass, bytes) = (0..40).map(|_| self.pass()).find(|(pass, _)| !pass.has_corrected)?;
        Some(if pass.faults.is_empty() { Ok(bytes) } else { Err(pass.faults) })
    }
}

#[derive(Default)]
struct Pass<'v> {
    repairs: bool,
    has_corrected: bool,
    faults: BTreeSet<Fault>,
    computed: Vec<Computed<'v>>,
    /// The `at` fields that have no place yet.
    targets: VecDeque<Target<'v>>,
    /// The layouts that the pass is inside, outermost first.
    enclosing: Vec<&'v Layout>,
    is_hidden: bool,
    recursion: u32,
}

struct Target<'v> {
    scope: Scope<'v>,
    offset: &'v Name,
    bytes: Vec<u8>,
    /// The `at` fields inside it.
    inner: VecDeque<Target<'v>>,
}

impl<'v> Pass<'v> {
    fn require(&mut self, holds: bool, fault: Fault) {
        if !holds {
            self.faults.insert(fault);
        }
    }

    fn fit(&mut self, number: i128, int: Int) -> i128 {
        self.require(int.wrap(number) == number, Fault::OutOfRange);
        int.wrap(number)
    }

    fn compute(&mut self, scope: Scope<'v>, cell: &'v Cell<i128>, number: i128) {
        let held = cell.replace(number);
        self.has_corrected |= held != number;
        self.computed.push(Computed { cell, is_hidden: scope.is_hidden, held });
    }

    fn solve(&mut self, scope: Scope<'v>, name: &Name, number: i128) {
        if name.is_stored && !self.repairs {
            self.require(scope.get(name) == number, Fault::Mismatch);
        } else {
            self.compute(scope, scope.cell(name), number);
        }
    }

    /// Targets that these targets hold join the back of the queue, which makes it breadth-first.
    fn place_targets(&mut self, bytes: &mut Vec<u8>) {
        while let Some(target) = self.targets.pop_front() {
            self.solve(target.scope, target.offset, bytes.len() as i128);
            bytes.extend(target.bytes);
            self.targets.extend(target.inner);
        }
    }

    /// Queues an `at` field, and gives its bytes.
    fn target(&mut self, scope: Scope<'v>, field: &'v Field, offset: &'v Name, value: &'v Value) -> Vec<u8> {
        let (outer, mut bytes) = (mem::take(&mut self.targets), Vec::new());
        record::fill(scope, &field.before, &mut bytes);
        bytes.extend(self.region(scope, field, value));
        record::fill(scope, &field.after, &mut bytes);
        let inner = mem::replace(&mut self.targets, outer);
        self.targets.push_back(Target { scope, offset, bytes: bytes.clone(), inner });
        bytes
    }
}

/// What a field can see of the struct or variant that it is in.
#[derive(Clone, Copy)]
pub struct Scope<'v> {
    values: &'v [Value],
    context: i128,
    order: Order,
    bit_order: Option<BitOrder>,
    is_hidden: bool,
}

impl<'v> Scope<'v> {
    pub fn new(values: &'v [Value], context: i128) -> Self {
        Self { values, context, order: Order::Little, bit_order: None, is_hidden: false }
    }

    fn cell(self, name: &Name) -> &'v Cell<i128> {
        name.path[1..].iter().fold(&self.values[name.path[0]], |value, &index| &value.parts()[index]).cell()
    }

    fn get(self, name: &Name) -> i128 {
        match name.path.split_first() {
            Some((&field, inside)) => self.values[field].number_at(inside).into(),
            None => self.context,
        }
    }

    pub fn evaluate(self, expression: &Expression) -> i128 {
        match expression {
            Expression::Constant(number) => (*number).into(),
            Expression::Name(name) => self.get(name),
            Expression::Remainder(name, divisor) => self.get(name).rem_euclid((*divisor).into()),
            Expression::Quotient(dividend, divisor) => {
                i128::from(*dividend).checked_div(self.evaluate(divisor)).unwrap_or(0)
            }
        }
    }

    fn can_evaluate(self, expression: &Expression) -> bool {
        !matches!(expression, Expression::Quotient(_, divisor) if self.evaluate(divisor) == 0)
    }

    /// The context after `field`.
    pub fn updated(self, field: &Field) -> i128 {
        field.update.as_ref().map_or(self.context, |update| self.evaluate(update))
    }

    pub fn holds(self, condition: &Condition) -> bool {
        match condition {
            Condition::Flag(name) => self.get(name) == 1,
            Condition::Differs(expression, number) => self.evaluate(expression) != (*number).into(),
        }
    }
}
