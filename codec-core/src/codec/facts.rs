//! What the library knows of a type besides its size.
//!
//! A type answers through one hidden constant, which wrappers pass on. Only the derives and this
//! crate's own impls set it, so a hand-written impl has the cautious answers whatever shape it states.

use super::bits::shape::BitShape;
use crate::Endian;

/// Whether a value holds `at` fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Offsets {
    /// It holds none.
    No,
    /// It holds a box, a list or hand-written code, which a constant cannot look into.
    Maybe,
    /// It holds some.
    Yes,
}

impl Offsets {
    /// The answer for two parts together.
    #[inline(always)]
    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        if other as u8 > self as u8 { other } else { self }
    }
}

/// The facts about a type or a field.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    name: &'static str,
    /// About how much code decoding it is, in fields.
    pub(crate) weight: u32,
    /// Whether every bit pattern is a value.
    pub is_total: bool,
    /// Whether it is hand-written code, which may recurse with no box or list on the way.
    pub is_opaque: bool,
    /// Whether decoding may see another value than was encoded, as a computed or skipped field does.
    may_differ: bool,
    /// Whether its struct works out some of it, so that the same goes for any of its members.
    is_computed: bool,
    /// Whether the holder of its struct must leave it as it is.
    is_stored: bool,
    /// Whether a bad value may write more than its shape says before it is refused.
    pub(crate) may_overrun: bool,
    /// Whether it is an `#[origin]` type itself, with nothing around it.
    pub(crate) is_origin: bool,
    pub(crate) offsets: Offsets,
    /// Settles a `Maybe` by looking through that many boxes and lists. A function may name the facts of
    /// a recursive type, where a constant would define itself.
    search: fn(u8) -> Offsets,
    members: Members,
    /// Its bits, as a field of a bit stream.
    pub bits: BitShape,
    /// For a `bitstream` type, the steps of its struct or of each variant.
    records: &'static [&'static [BitShape]],
}

/// A field, under the name that an expression has for it.
#[derive(Debug)]
pub struct Member(pub &'static str, pub Facts);

#[derive(Clone, Copy, Debug)]
enum Members {
    Listed(&'static [Member]),
    /// Those of the value in a box.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    Boxed(fn() -> Facts),
}

/// How many boxes and lists to look through for `at` fields.
pub(crate) const LOOKAHEAD: u8 = 4;

/// The most fields that are read by their holder's own code. It is enough for an IP packet with its transport.
pub(crate) const MOST_INLINED_FIELDS: u32 = 64;

#[allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
impl Facts {
    /// Hand-written code.
    pub const UNKNOWN: Self = Self {
        name: "",
        weight: 1,
        is_total: false,
        is_opaque: true,
        may_differ: true,
        is_computed: false,
        is_stored: false,
        may_overrun: true,
        is_origin: false,
        offsets: Offsets::Maybe,
        search: |_| Offsets::Maybe,
        members: Members::Listed(&[]),
        bits: BitShape::UNKNOWN,
        records: &[],
    };

    /// A value with no other inside it, and for which any bytes will do.
    pub const PLAIN: Self = Self {
        weight: 0,
        is_total: true,
        is_opaque: false,
        may_differ: false,
        may_overrun: false,
        offsets: Offsets::No,
        bits: BitShape::BYTES,
        ..Self::UNKNOWN
    };

    /// The same, where some bytes are refused.
    pub const CHECKED: Self = Self::PLAIN.total_if(false);

    /// A list whose elements are not plain. `search` looks into one.
    pub const fn list(search: fn(u8) -> Offsets) -> Self {
        const OWN: &[Member] = &[Member("len()", Facts::PLAIN), Member("is_empty()", Facts::PLAIN)];
        Self { is_opaque: false, search, members: Members::Listed(OWN), ..Self::UNKNOWN }
    }

    /// A box, around a type with the facts `inner`.
    #[cfg(feature = "alloc")]
    pub(crate) const fn boxed(search: fn(u8) -> Offsets, inner: fn() -> Self) -> Self {
        Self { members: Members::Boxed(inner), ..Self::list(search) }
    }

    /// An array of `count`, whose own members are not those of its elements.
    pub(crate) const fn repeated(self, count: usize) -> Self {
        let bits = if self.bits.is_bytes && count > 0 { self.bits } else { self.bits.times(count) };
        Self { name: "", is_origin: false, members: Self::list(self.search).members, bits, ..self }
    }

    /// A list with `each`, whose elements have these facts.
    pub const fn each(self) -> Self {
        Self {
            is_total: false,
            is_computed: false,
            may_overrun: true,
            bits: BitShape::UNKNOWN,
            ..self.repeated(1)
        }
    }

    /// A tuple of `members`.
    pub(crate) const fn tuple(members: &'static [Member]) -> Self {
        let mut all = Self { members: Members::Listed(members), ..Self::PLAIN };
        let mut index = 0;
        while index < members.len() {
            all = all.and(&members[index].1);
            index += 1;
        }
        all
    }

    /// A derived type with that many `fields`. Only plain ones may be missing from `members`.
    pub const fn derived(name: &'static str, fields: u32, members: &'static [Member]) -> Self {
        let all = Self::tuple(members);
        Self { name, weight: all.weight.saturating_add(fields), is_opaque: false, ..all }
    }

    const fn and(self, other: &Self) -> Self {
        Self {
            weight: self.weight.saturating_add(other.weight),
            is_total: self.is_total && other.is_total,
            is_opaque: self.is_opaque || other.is_opaque,
            may_differ: self.may_differ || other.may_differ,
            may_overrun: self.may_overrun || other.may_overrun,
            offsets: self.offsets.or(other.offsets),
            ..self
        }
    }

    /// Gives a type of several parts the function that searches them all.
    pub const fn searched_by(self, search: fn(u8) -> Offsets) -> Self {
        Self { search, ..self }
    }

    /// A field that is read by a call if it is heavy.
    pub const fn nested(self) -> Self {
        Self { weight: if self.weight <= MOST_INLINED_FIELDS { self.weight } else { 1 }, ..self }
    }

    /// The same, where some bytes are refused unless `is_total`.
    pub const fn total_if(self, is_total: bool) -> Self {
        Self { is_total: self.is_total && is_total, ..self }
    }

    /// A type that has the shape `bits` in a bit stream.
    pub const fn in_bits(self, bits: BitShape) -> Self {
        Self { bits, ..self }
    }

    /// A `bitstream` type: `head`, and then one of `records`. `is_tagged` if the head may lie elsewhere.
    pub const fn bitstream(
        self,
        endian: Endian,
        head: BitShape,
        is_tagged: bool,
        records: &'static [&'static [BitShape]],
    ) -> Self {
        Self { bits: BitShape::derived(endian, head, is_tagged, records), records, ..self }
    }

    /// The bits of an enum whose tag lies elsewhere.
    pub const fn variant_bits(&self) -> BitShape {
        match self.bits.order {
            Some(order) => BitShape::derived(order.endian(), BitShape::fixed(0), false, self.records),
            None => self.bits,
        }
    }

    /// The steps of a `bitstream` struct, or of one variant.
    pub const fn steps(&self, variant: usize) -> &'static [BitShape] {
        self.records[variant]
    }

    /// Whether decoding may see anything else than was encoded.
    pub const fn may_be_stale(&self) -> bool {
        self.may_differ
    }

    /// A type with `origin`.
    pub const fn origin(self) -> Self {
        Self { is_origin: true, ..self }
    }

    /// A field with `at`, or a type that asks for the size of the output.
    pub const fn at_offset(self) -> Self {
        Self { offsets: Offsets::Yes, is_total: false, may_overrun: true, ..self }
    }

    /// A field whose length or size is stated, and may be less than it holds.
    pub const fn with_extent(self) -> Self {
        Self { may_overrun: true, ..self }
    }

    /// A field that encoding works out, wholly or in part, or skips.
    pub const fn computed(self) -> Self {
        Self { may_differ: true, is_computed: true, ..self }
    }

    /// A field with `stored`.
    pub const fn stored(self) -> Self {
        Self { is_stored: true, ..self }
    }

    /// A field whose type is not the one that these facts are about.
    pub const fn wrapped(self) -> Self {
        Self { members: Members::Listed(&[]), ..self }
    }

    /// The root of an error's path where no field is at fault.
    pub(crate) fn name(&self) -> &'static str {
        if let Members::Boxed(inner) = self.members { inner().name() } else { self.name }
    }

    /// Whether it may hold a list, a box or hand-written code, or follow an offset.
    pub const fn may_nest(&self) -> bool {
        !matches!(self.offsets, Offsets::No)
    }

    /// Whether it has `at` fields, looking through `levels` boxes and lists.
    #[inline(always)]
    pub fn offsets_within(self, levels: u8) -> Offsets {
        if self.offsets == Offsets::Maybe { (self.search)(levels) } else { self.offsets }
    }

    /// The `search` of a box or list that holds a type with these facts.
    #[inline(always)]
    pub fn offsets_behind(self, levels: u8) -> Offsets {
        match levels.checked_sub(1) {
            Some(levels) => self.offsets_within(levels),
            None => self.offsets.min(Offsets::Maybe),
        }
    }

    /// Whether decoding may see another value at any of `paths`. An empty path is the whole value.
    pub const fn may_differ(&self, paths: &[&[&str]]) -> bool {
        let [path, others @ ..] = paths else { return false };
        self.follow(path).0.may_differ || self.may_differ(others)
    }

    /// Whether the field at `path`, or one on the way to it, is `stored`. Those in a box are looked up
    /// when the program runs, so a `const` asks this first, and gets `None` for them.
    pub const fn is_stored(&self, path: &[&str]) -> Option<bool> {
        match self.follow(path) {
            (Self { is_stored: false, members: Members::Boxed(_), .. }, [_, ..]) => None,
            (member, _) => Some(member.is_stored),
        }
    }

    /// The same, through boxes.
    pub fn is_stored_in_box(&self, path: &[&str]) -> bool {
        match self.follow(path) {
            (Self { is_stored: false, members: Members::Boxed(inner), .. }, rest @ [_, ..]) => {
                inner().is_stored_in_box(rest)
            }
            (member, _) => member.is_stored,
        }
    }

    /// The last member on `path` that is known, and what is left of the path.
    const fn follow<'p>(&self, path: &'p [&'p str]) -> (Self, &'p [&'p str]) {
        if let (Members::Listed(mut members), [name, rest @ ..]) = (self.members, path) {
            while let [Member(own, facts), others @ ..] = members {
                if are_equal(own.as_bytes(), name.as_bytes()) {
                    let (member, rest) = facts.follow(rest);
                    let (is_stored, may_differ) =
                        (member.is_stored || facts.is_stored, member.may_differ || facts.is_computed);
                    return (Self { is_stored, may_differ, ..member }, rest);
                }
                members = others;
            }
        }
        (*self, path)
    }
}

const fn are_equal(mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if *a != *b {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}
