//! Noticing that a buffer which someone else owns was cleared or replaced.

use alloc::vec::Vec;

/// Comparing all of a large frame after each piece would be quadratic, so only its ends are kept.
const HEAD: usize = 64 << 10;
const TAIL: usize = 1 << 10;

/// What a buffer held when its frame was last found to be unfinished.
#[derive(Debug, Default)]
pub(super) struct Seen {
    len: usize,
    head: Vec<u8>,
    /// The last bytes after `head`.
    tail: Vec<u8>,
}

impl Seen {
    /// Whether `bytes` can be taken for the same ones, with more appended.
    #[inline]
    pub(super) fn is_start_of(&self, bytes: &[u8]) -> bool {
        let Some((old, new)) = bytes.split_at_checked(self.len) else { return false };
        // After this much growth, starting again costs no more than a few times the new bytes.
        let is_doubtful = self.len > HEAD + TAIL && new.len() > self.len / 4;
        self.len == 0 || (!is_doubtful && old.starts_with(&self.head) && old.ends_with(&self.tail))
    }

    /// Takes note of `bytes`, which start with those seen so far.
    pub(super) fn extend_to(&mut self, bytes: &[u8]) {
        let (head, rest) = bytes.split_at_checked(HEAD).unwrap_or((bytes, &[]));
        self.head.extend_from_slice(head.get(self.head.len()..).unwrap_or_default());
        self.tail.clear();
        self.tail.extend_from_slice(rest.last_chunk::<TAIL>().map_or(rest, |tail| tail));
        self.len = bytes.len();
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        if self.len > 0 {
            *self = Self::default();
        }
    }
}
