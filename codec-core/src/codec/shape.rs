//! What is known of a type's bytes at compile time.
//!
//! A chunk of fixed-size fields is bounds-checked once. When that check fails, the shape says
//! which field was cut, so no second, slower decoder has to be generated.

use crate::Error;

/// How many bytes a type takes, as far as that is known at compile time.
///
/// A hand-written impl may state one to share a length check with its neighbours, and to work with
/// [`fixed_size`](crate::fixed_size). It says nothing but sizes, so it may be copied from another type.
/// A wrong shape gives wrong errors, never undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    min: usize,
    fixed: bool,
    /// Fixed, and `inner` can name the field at any offset.
    flat: bool,
    open_ended: bool,
    needs_extent: bool,
    inner: Inner,
}

#[derive(Clone, Copy, Debug)]
enum Inner {
    Leaf,
    /// An integer or float. An array of them is read in one piece, so an error names no element.
    Number,
    /// A list whose elements all take this many bytes.
    Units(usize),
    Magic(&'static [u8]),
    Parts(&'static [Part]),
    Run(&'static [BitPart]),
    Repeat(&'static Shape),
    Variants(&'static [Shape]),
}

/// A field, bit run, padding or magic, and its name in a path.
#[derive(Debug)]
pub struct Part(pub &'static str, pub Shape);

/// A bit field's name, and the bytes of its run that it touches.
#[derive(Debug)]
pub struct BitPart(pub &'static str, pub usize, pub usize);

impl Shape {
    /// Any number of bytes.
    pub const VARIABLE: Self = Self::at_least(0);

    /// Always `size` bytes.
    #[must_use]
    pub const fn fixed(size: usize) -> Self {
        // A constant expression that has no value gives this size, and fails when it is run.
        if size == usize::MAX {
            Self::VARIABLE
        } else {
            Self { fixed: true, flat: true, ..Self::at_least(size) }
        }
    }

    /// `size` bytes or more.
    #[must_use]
    pub const fn at_least(size: usize) -> Self {
        Self {
            min: size,
            fixed: false,
            flat: false,
            open_ended: false,
            needs_extent: false,
            inner: Inner::Leaf,
        }
    }

    /// The same, for a type that reads to the end of its region, so that nothing may follow it.
    #[must_use]
    pub const fn open_ended(self) -> Self {
        Self { open_ended: true, fixed: false, flat: false, ..self }
    }

    /// The size, if it never varies.
    #[must_use]
    #[inline]
    pub const fn size(&self) -> Option<usize> {
        if self.fixed { Some(self.min) } else { None }
    }

    /// The fewest bytes that a value takes.
    #[must_use]
    #[inline]
    pub const fn min_size(&self) -> usize {
        self.min
    }
}

/// What the derives and the library's own types build shapes with.
#[doc(hidden)]
#[allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
impl Shape {
    /// A list or string: on its own it takes all that is left.
    pub const LIST: Self = Self { needs_extent: true, ..Self::VARIABLE.open_ended() };

    /// A list or string whose elements take `size` bytes each, if that is known.
    pub(crate) const fn list_of(size: Option<usize>) -> Self {
        Self { inner: if let Some(size) = size { Inner::Units(size) } else { Inner::Leaf }, ..Self::LIST }
    }

    /// Always `size` bytes, whose own decoder must say which field a cut is in.
    pub(crate) const fn opaque(size: usize) -> Self {
        Self { flat: size == 0, ..Self::fixed(size) }
    }

    /// Whether it is a list whose length is its size.
    pub const fn is_bytes(&self) -> bool {
        matches!(self.inner, Inner::Units(1))
    }

    /// This list with `count` elements.
    pub const fn with_len(&self, count: usize) -> Self {
        match self.inner {
            Inner::Units(size) => Self::fixed(size.saturating_mul(count)),
            _ => Self::VARIABLE,
        }
    }

    pub const fn number(size: usize) -> Self {
        Self { inner: Inner::Number, ..Self::fixed(size) }
    }

    pub const fn magic(bytes: &'static [u8]) -> Self {
        Self { inner: Inner::Magic(bytes), ..Self::fixed(bytes.len()) }
    }

    pub const fn run(size: usize, fields: &'static [BitPart]) -> Self {
        Self { inner: Inner::Run(fields), ..Self::fixed(size) }
    }

    /// `count` elements of `bits` bits, padded to a whole byte.
    pub const fn elements(count: usize, bits: u32) -> Self {
        let size = (count as u128 * bits as u128).div_ceil(8);
        Self::fixed(if count == usize::MAX || size > usize::MAX as u128 { usize::MAX } else { size as usize })
    }

    /// The same parts, in a value that may take more than they do.
    pub const fn varying(self) -> Self {
        Self { fixed: false, flat: false, ..self }
    }

    /// The shape of a field that may be absent, or of an enum without its tag.
    pub const fn or_absent(self) -> Self {
        Self { open_ended: self.open_ended, ..Self::VARIABLE }
    }

    /// Padding up to a multiple of `alignment`, after `before`.
    pub const fn alignment(before: &[Part], alignment: usize) -> Self {
        let mut shape = Self::fixed(0);
        let mut index = 0;
        while index < before.len() {
            shape = shape.then(&before[index].1);
            index += 1;
        }
        assert!(alignment != 0, "an alignment must be at least 1");
        match shape.size() {
            Some(size) if alignment != usize::MAX => Self::fixed(size.next_multiple_of(alignment) - size),
            _ => Self::VARIABLE,
        }
    }

    const fn then(self, next: &Self) -> Self {
        let takes_nothing = next.fixed && next.min == 0;
        Self {
            min: self.min.saturating_add(next.min),
            fixed: self.fixed && next.fixed,
            flat: self.flat && next.flat,
            open_ended: next.open_ended || (self.open_ended && takes_nothing),
            needs_extent: false,
            inner: Inner::Leaf,
        }
    }

    /// One part after another.
    pub const fn of(parts: &'static [Part]) -> Self {
        let mut shape = Self::fixed(0);
        let mut index = 0;
        while index < parts.len() {
            shape = shape.then(&parts[index].1);
            index += 1;
        }
        Self { inner: Inner::Parts(parts), ..shape }
    }

    pub const fn repeat(element: &'static Self, count: usize) -> Self {
        if count == 0 {
            return Self::fixed(0);
        }
        let inner = if matches!(element.inner, Inner::Number) { Inner::Leaf } else { Inner::Repeat(element) };
        Self { min: element.min.saturating_mul(count), inner, ..*element }
    }

    /// `head` (magic and tag), then one of `variants`.
    pub const fn one_of(head: Self, variants: &'static [Self]) -> Self {
        let mut body = if variants.is_empty() { Self::fixed(0) } else { variants[0] };
        let mut index = 1;
        while index < variants.len() {
            let variant = &variants[index];
            body.fixed &= variant.fixed && variant.min == body.min;
            body.open_ended |= variant.open_ended;
            if variant.min < body.min {
                body.min = variant.min;
            }
            index += 1;
        }
        // Which field lies at an offset depends on the tag, unless there are no fields.
        body.flat = body.fixed && body.min == 0;
        Self { inner: Inner::Variants(variants), ..head.then(&body) }
    }

    pub const fn is_open_ended(&self) -> bool {
        self.open_ended
    }

    pub const fn needs_extent(&self) -> bool {
        self.needs_extent
    }

    /// The parts of a struct, or of an enum's `variant`, from `first` on.
    pub const fn parts(&self, variant: usize, first: usize) -> &'static [Part] {
        match self.inner {
            Inner::Parts(parts) if first <= parts.len() => parts.split_at(first).1,
            Inner::Variants(variants) if variant < variants.len() => variants[variant].parts(0, first),
            _ => &[],
        }
    }

    /// The parts before the first whose size varies.
    pub const fn fixed_start(&self) -> Self {
        let (parts, mut count) = (self.parts(0, 0), 0);
        while count < parts.len() && parts[count].1.fixed {
            count += 1;
        }
        Self::of(parts.split_at(count).0)
    }

    /// The size of one part, or zero if there is none.
    pub const fn part_size(&self, index: usize) -> usize {
        self.distance(0, index, index + 1)
    }

    /// The fewest bytes that the parts `first..end` take.
    pub const fn distance(&self, variant: usize, first: usize, end: usize) -> usize {
        let parts = self.parts(variant, first);
        let (mut size, mut index) = (0_usize, 0);
        while first + index < end && index < parts.len() {
            size = size.saturating_add(parts[index].1.min);
            index += 1;
        }
        size
    }

    /// The size of the chunk that starts at the part `first`, or zero if none starts there.
    pub const fn chunk(&self, variant: usize, first: usize) -> usize {
        let parts = self.parts(variant, 0);
        if first > 0 && parts[first - 1].1.flat {
            return 0;
        }
        let mut end = first;
        while end < parts.len() && parts[end].1.flat {
            end += 1;
        }
        self.distance(variant, first, end)
    }
}

/// A cursor that has too few bytes for a chunk.
pub(crate) struct Cut<'a> {
    /// The offset of the chunk.
    pub(crate) offset: usize,
    pub(crate) available: usize,
    /// The bytes that are there, when decoding.
    pub(crate) input: &'a [u8],
    /// Makes the error from the bytes that a field wants and has.
    pub(crate) error: &'a dyn Fn(usize, usize) -> Error,
}

impl Cut<'_> {
    /// The error of the first of `parts` that does not fit, where they start `at` bytes in.
    pub(crate) fn in_parts(&self, parts: &[Part], mut at: usize) -> Error {
        for Part(name, shape) in parts {
            let start = self.offset.wrapping_add(at);
            let may_hold_magic = matches!(shape.inner, Inner::Magic(_) | Inner::Parts(_) | Inner::Repeat(_));
            if let Some(error) = may_hold_magic.then(|| self.wrong_magic(shape, at)).flatten() {
                return error.in_field(name, start);
            }
            let end = at.saturating_add(shape.min);
            if end > self.available {
                return match shape.inner {
                    Inner::Run(fields) => self.in_run(fields, at, name),
                    _ => self.in_shape(shape, at).in_field(name, start),
                };
            }
            at = end;
        }
        self.in_leaf(1, at)
    }

    /// The error of the first magic in `shape`, at any depth, that the input contradicts.
    fn wrong_magic(&self, shape: &Shape, mut at: usize) -> Option<Error> {
        let found = self.input.get(at..).filter(|_| shape.fixed)?;
        match shape.inner {
            Inner::Magic(magic) => (magic.iter().zip(found).any(|(expected, found)| expected != found))
                .then(|| Error::bad_magic(magic, found.get(..magic.len()).unwrap_or(found))),
            Inner::Parts(parts) => parts.iter().find_map(|Part(name, part)| {
                let start = at;
                at = at.saturating_add(part.min);
                Some(self.wrong_magic(part, start)?.in_field(name, self.offset.wrapping_add(start)))
            }),
            Inner::Repeat(element) if matches!(element.inner, Inner::Parts(_) | Inner::Repeat(_)) => {
                let count = shape.min.min(found.len()).checked_div(element.min)?;
                (0..count).find_map(|index| {
                    let start = at + index * element.min;
                    Some(self.wrong_magic(element, start)?.in_element(index, self.offset.wrapping_add(start)))
                })
            }
            _ => None,
        }
    }

    fn in_run(&self, fields: &[BitPart], at: usize, run: &'static str) -> Error {
        let cut = fields.iter().find(|BitPart(_, _, end)| at + end > self.available);
        let &BitPart(name, start, end) = cut.unwrap_or(&BitPart("", 0, 1));
        let name = if name.is_empty() { run } else { name };
        self.in_leaf(end - start, at + start).in_field(name, self.offset.wrapping_add(at + start))
    }

    fn in_shape(&self, shape: &Shape, at: usize) -> Error {
        match shape.inner {
            Inner::Parts(parts) => self.in_parts(parts, at),
            Inner::Repeat(element) => {
                let index = self.available.saturating_sub(at).checked_div(element.min).unwrap_or(0);
                let at = at + index * element.min;
                self.in_shape(element, at).in_element(index, self.offset.wrapping_add(at))
            }
            _ => self.in_leaf(shape.min, at),
        }
    }

    fn in_leaf(&self, size: usize, at: usize) -> Error {
        (self.error)(size, self.available.saturating_sub(at))
    }
}
