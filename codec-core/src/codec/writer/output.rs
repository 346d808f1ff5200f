//! Where a writer's bytes go.

use crate::base::swap;

/// Where a [`Writer`](crate::Writer) puts its bytes: a `Vec<u8>`, a slice, or nowhere, to count them.
///
/// Encoding is generic over it, so that each gets code of its own. It is sealed.
pub trait Output: Sink {}

impl<S: Sink> Output for S {}

/// The private side of [`Output`]. Methods that return `bool` say whether there was room.
pub trait Sink {
    /// Whether it only counts.
    const COUNTS: bool = false;
    /// Whether it allocates as it needs.
    const GROWS: bool = false;
    /// Whether its first byte always has the offset 0, so that no field need load the writer's `base`.
    const STARTS_AT_ZERO: bool = false;

    fn len(&self) -> usize;

    /// How many more bytes fit for certain.
    #[inline]
    fn room(&self) -> usize {
        usize::MAX
    }

    fn put(&mut self, bytes: &[u8]) -> bool;

    /// Puts `bytes` with each `width` of them reversed.
    fn put_swapped(&mut self, bytes: &[u8], width: usize) -> bool;

    fn fill(&mut self, count: usize, byte: u8) -> bool;

    fn truncate(&mut self, len: usize);

    /// All bytes so far, or none if they are not kept.
    fn written(&mut self) -> &mut [u8];

    /// Overwrites bytes that were put earlier.
    #[inline]
    fn patch(&mut self, at: usize, bytes: &[u8]) {
        if let Some(place) = self.written().get_mut(at..).and_then(|place| place.get_mut(..bytes.len())) {
            place.copy_from_slice(bytes);
        }
    }
}

#[cfg(feature = "alloc")]
impl Sink for alloc::vec::Vec<u8> {
    const GROWS: bool = true;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn put(&mut self, bytes: &[u8]) -> bool {
        self.extend_from_slice(bytes);
        true
    }

    #[inline]
    fn put_swapped(&mut self, bytes: &[u8], width: usize) -> bool {
        swap::extend_swapped(self, bytes, width);
        true
    }

    #[inline]
    fn fill(&mut self, count: usize, byte: u8) -> bool {
        // The count can come from a field's value, and so be beyond any memory.
        let fits = self.try_reserve(count).is_ok();
        if fits {
            self.resize(self.len() + count, byte);
        }
        fits
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    #[inline]
    fn written(&mut self) -> &mut [u8] {
        self
    }
}

/// The [`Output`] of [`Writer::from_slice`](crate::Writer::from_slice).
#[derive(Debug)]
pub struct SliceOutput<'a> {
    pub(super) buffer: &'a mut [u8],
    pub(super) len: usize,
}

impl SliceOutput<'_> {
    #[inline]
    fn claim(&mut self, count: usize) -> Option<&mut [u8]> {
        let place = self.buffer.get_mut(self.len..)?.get_mut(..count)?;
        self.len += count;
        Some(place)
    }
}

impl Sink for SliceOutput<'_> {
    const STARTS_AT_ZERO: bool = true;

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.buffer.len().wrapping_sub(self.len)
    }

    #[inline]
    fn put(&mut self, bytes: &[u8]) -> bool {
        let end = self.len.wrapping_add(bytes.len());
        let Some(place) = self.buffer.get_mut(self.len..end) else { return false };
        place.copy_from_slice(bytes);
        // Stored after the bytes, which might alias it, so that the next write need not load it again.
        self.len = end;
        true
    }

    #[inline]
    fn put_swapped(&mut self, bytes: &[u8], width: usize) -> bool {
        self.claim(bytes.len()).map(|place| swap::copy_swapped(place, bytes, width)).is_some()
    }

    #[inline]
    fn fill(&mut self, count: usize, byte: u8) -> bool {
        self.claim(count).map(|place| place.fill(byte)).is_some()
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline]
    fn written(&mut self) -> &mut [u8] {
        self.buffer.get_mut(..self.len).unwrap_or_default()
    }
}

/// A slice that stands for some bytes in the middle of an output.
#[derive(Debug)]
pub struct Window<'a>(SliceOutput<'a>);

impl<'a> Window<'a> {
    #[inline]
    pub(crate) const fn new(buffer: &'a mut [u8]) -> Self {
        Self(SliceOutput { buffer, len: 0 })
    }
}

impl Sink for Window<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.0.room()
    }

    #[inline]
    fn put(&mut self, bytes: &[u8]) -> bool {
        self.0.put(bytes)
    }

    #[inline]
    fn put_swapped(&mut self, bytes: &[u8], width: usize) -> bool {
        self.0.put_swapped(bytes, width)
    }

    #[inline]
    fn fill(&mut self, count: usize, byte: u8) -> bool {
        self.0.fill(count, byte)
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline]
    fn written(&mut self) -> &mut [u8] {
        self.0.written()
    }
}

/// Keeps no bytes, and counts them.
#[derive(Debug)]
pub struct Counter {
    len: usize,
}

impl Counter {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self { len: 0 }
    }

    #[inline]
    fn advance(&mut self, count: usize) -> bool {
        self.len.checked_add(count).map(|len| self.len = len).is_some()
    }
}

impl Sink for Counter {
    const COUNTS: bool = true;

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn put(&mut self, bytes: &[u8]) -> bool {
        self.advance(bytes.len())
    }

    #[inline]
    fn put_swapped(&mut self, bytes: &[u8], _: usize) -> bool {
        self.put(bytes)
    }

    #[inline]
    fn fill(&mut self, count: usize, _: u8) -> bool {
        self.advance(count)
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline]
    fn written(&mut self) -> &mut [u8] {
        &mut []
    }
}
