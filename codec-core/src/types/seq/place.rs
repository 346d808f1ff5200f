//! A compact snapshot of a `Reader`.

use crate::base::limits::Nesting;
use crate::codec::reader::offsets::{Allowance, Eager, Following, Origin};
use crate::codec::reader::region::{Bounds, Tail};
use crate::{Endian, Limits, Reader};

/// What a [`Seq`](super::Seq) keeps of the reader that found it.
///
/// Every move of a value that holds a `Seq` pays for each field here, so the small ones share words.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) rest: &'a [u8],
    end: usize,
    input: &'a [u8],
    origin: usize,
    /// The greatest depth in the high half, and the depth in the low.
    depths: u64,
    /// From the top: `max_rereads`, `regions`, the padding byte, and the flags below.
    settings: u64,
}

const BIG_ENDIAN: u64 = 1;
const INPUT_IS_SIZED: u64 = 1 << 1;
const VERIFIES_CHECKSUMS: u64 = 1 << 2;
const UNFINISHED: u64 = 1 << 3;
const IN_VALUE: u64 = 1 << 4;
const DISPLACED: u64 = 1 << 5;
const CUT: u64 = 1 << 6;
const PADDED: u64 = 1 << 7;
const OFFSETS_FOLLOWED: u64 = 1 << 8;

const PADDING_AT: u32 = 9;
const REGIONS_AT: u32 = 17;
/// Regions are counted to tell their ends apart, and no list lies in so many.
const MOST_REGIONS: u32 = (1 << (32 - REGIONS_AT)) - 1;

impl<'a> Place<'a> {
    /// `offsets_followed` says that those ahead have been counted against the limit already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(reader: &Reader<'a>, offsets_followed: bool) -> Self {
        let flag = |flag: u64, is_set: bool| flag * u64::from(is_set);
        let tail = match reader.region.tail {
            Tail::Exact => 0,
            Tail::Cut => CUT,
            Tail::Padded(byte) => PADDED | (u64::from(byte) << PADDING_AT),
        };
        let settings = (u64::from(reader.offsets.max_rereads) << 32)
            | (u64::from(reader.region.depth.min(MOST_REGIONS)) << REGIONS_AT)
            | tail
            | flag(BIG_ENDIAN, reader.endian == Endian::Big)
            | flag(INPUT_IS_SIZED, reader.origin.is_sized)
            | flag(VERIFIES_CHECKSUMS, reader.verifies_checksums)
            | flag(UNFINISHED, reader.region.is_unfinished)
            | flag(IN_VALUE, reader.origin.in_value)
            | flag(DISPLACED, reader.offsets.eager == Eager::All)
            | flag(OFFSETS_FOLLOWED, offsets_followed);
        let depths = (u64::from(reader.nesting.max_depth) << 32) | u64::from(reader.nesting.depth);
        Self {
            rest: reader.rest,
            end: reader.region.end,
            input: reader.origin.input,
            origin: reader.origin.offset,
            depths,
            settings,
        }
    }

    /// The reader again. It measures the stack afresh, since it goes on from another place there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reader(&self, allowance: Allowance) -> Reader<'a> {
        let mut nesting = Nesting::new(Limits::new());
        (nesting.depth, nesting.max_depth) = (self.depths as u32, (self.depths >> 32) as u32);
        let tail = match (self.has(CUT), self.has(PADDED)) {
            (true, _) => Tail::Cut,
            (_, true) => Tail::Padded((self.settings >> PADDING_AT) as u8),
            _ => Tail::Exact,
        };
        let eager = if self.has(DISPLACED) { Eager::All } else { Eager::Known };
        Reader {
            rest: self.rest,
            region: Bounds {
                end: self.end,
                depth: self.settings as u32 >> REGIONS_AT,
                tail,
                is_unfinished: self.has(UNFINISHED),
            },
            origin: Origin {
                input: self.input,
                offset: self.origin,
                is_sized: self.has(INPUT_IS_SIZED),
                reach: 0,
                in_value: self.has(IN_VALUE),
            },
            offsets: Following { allowance, max_rereads: (self.settings >> 32) as u32, eager },
            nesting,
            endian: self.endian(),
            verifies_checksums: self.has(VERIFIES_CHECKSUMS),
            is_skimming: false,
        }
    }

    /// What the offsets in one pass over the list may read.
    #[inline]
    pub(super) fn allowance(&self) -> Allowance {
        Allowance::again(self.origin, self.has(OFFSETS_FOLLOWED))
    }

    #[inline]
    pub(super) fn offset(&self) -> usize {
        self.end.wrapping_sub(self.rest.len())
    }

    #[inline]
    pub(super) fn endian(&self) -> Endian {
        if self.has(BIG_ENDIAN) { Endian::Big } else { Endian::Little }
    }

    #[inline]
    fn has(&self, flag: u64) -> bool {
        self.settings & flag != 0
    }
}
