#[cfg(feature = "alloc")]
use alloc::collections::BTreeMap;
#[cfg(feature = "alloc")]
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::{Error, Reader};

/// How far earlier calls of [`skim`](crate::Decode::skim) got through the lists and boxes of a value
/// that is still arriving.
///
/// With it, a stream looks at each byte about once, in however many pieces it comes. A
/// hand-written `skim` only passes it on.
#[derive(Debug)]
pub struct Progress {
    /// Absent when off, so that an idle one is free to make and drop.
    #[cfg(feature = "alloc")]
    marks: Option<alloc::boxed::Box<dyn Memory>>,
    #[cfg(not(feature = "alloc"))]
    _private: (),
}

/// Hides [`Marks`], so that only a program with streams links the map and its panics.
#[cfg(feature = "alloc")]
trait Memory: core::fmt::Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn get(&self, list: ListId) -> Option<Known>;
    fn set(&mut self, list: ListId, known: Known);
}

#[cfg(feature = "alloc")]
#[derive(Debug)]
struct Marks {
    /// The value's offset. Lists are filed by their distance from it, which cannot wrap.
    start: usize,
    lists: BTreeMap<ListId, Known>,
}

/// What is remembered of one list or box.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
enum Known {
    Begun(Mark),
    Whole { size: usize },
}

/// The offset and depth of a list or box. Two that take bytes never share both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ListId(usize, u32);

/// The elements known to be whole, and the bytes that they take.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(crate) count: usize,
    pub(crate) size: usize,
}

impl ListId {
    #[inline]
    pub(crate) fn at(reader: &Reader<'_>) -> Self {
        Self(reader.offset(), reader.nesting.depth)
    }
}

impl Progress {
    /// One that remembers nothing, for input that is all there.
    #[must_use]
    #[inline]
    pub const fn off() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            marks: None,
            #[cfg(not(feature = "alloc"))]
            _private: (),
        }
    }

    /// One for a value that is arriving at the offset `start`.
    #[cfg(feature = "alloc")]
    pub(crate) fn on(start: usize) -> Self {
        Self { marks: Some(alloc::boxed::Box::new(Marks { start, lists: BTreeMap::new() })) }
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.marks.is_some();
        #[cfg(not(feature = "alloc"))]
        false
    }

    #[inline]
    pub(crate) fn resume(&self, list: ListId) -> Mark {
        match self.get(list) {
            Some(Known::Begun(mark)) => mark,
            _ => Mark::default(),
        }
    }

    #[inline]
    pub(crate) fn record(&mut self, list: ListId, mark: Mark) {
        self.set(list, Known::Begun(mark));
    }

    /// Runs `skim` over a list or box until it succeeds, and after that steps over the same bytes.
    ///
    /// It must take at least one byte, and leave nothing in a context.
    #[inline]
    pub(crate) fn once<'de>(
        &mut self,
        reader: &mut Reader<'de>,
        skim: impl FnOnce(&mut Reader<'de>, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let list = ListId::at(reader);
        if let Some(Known::Whole { size }) = self.get(list) {
            return reader.skip(size);
        }
        skim(reader, self)?;
        self.set(list, Known::Whole { size: reader.offset().wrapping_sub(list.0) });
        Ok(())
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn get(&self, list: ListId) -> Option<Known> {
        #[cfg(feature = "alloc")]
        if let Some(marks) = &self.marks {
            return marks.get(list);
        }
        None
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn set(&mut self, list: ListId, known: Known) {
        #[cfg(feature = "alloc")]
        if let Some(marks) = &mut self.marks {
            marks.set(list, known);
        }
    }
}

#[cfg(feature = "alloc")]
impl Marks {
    fn key(&self, list: ListId) -> ListId {
        ListId(list.0.wrapping_sub(self.start), list.1)
    }
}

#[cfg(feature = "alloc")]
impl Memory for Marks {
    fn get(&self, list: ListId) -> Option<Known> {
        self.lists.get(&self.key(list)).copied()
    }

    fn set(&mut self, list: ListId, known: Known) {
        /// A shorter list is cheaper to walk again than to remember.
        const WORTH_A_MARK: usize = 256;

        let (Known::Begun(Mark { size, .. }) | Known::Whole { size }) = known;
        if size < WORTH_A_MARK {
            return;
        }
        let list = self.key(list);
        if list.0.checked_add(size).is_none() {
            return;
        }
        // The lists inside whole elements will not be entered again.
        let inside = ListId(list.0, list.1.saturating_add(1))..ListId(list.0.saturating_add(size), 0);
        while let Some((&inner, _)) = self.lists.range(inside.clone()).next() {
            self.lists.remove(&inner);
        }
        self.lists.insert(list, known);
    }
}
