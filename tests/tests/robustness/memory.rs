//! What input claims never reserves more than it could fill, and empty elements cannot loop.

use std::marker::PhantomData;

use codec_core::io::StreamReader;
use codec_core::text::Utf16;
use codec_core::{Decode, Encode, Error, ErrorKind, Limits, Partial, Seq};
use codec_tests::hex;

/// What an error and its path may take.
const SLACK: u64 = 8 << 10;

/// What `work` gives, and the most bytes that it held at once.
pub fn peak_memory<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let mut result = None;
    let peak = allocation_counter::measure(|| result = Some(work())).bytes_max;
    (result.unwrap(), peak)
}

/// Decodes a struct with one field of this kind, and gives the error's kind and the peak of memory.
macro_rules! decode_field {
    ($bytes:expr, $(#[$attribute:meta])* $type:ty) => {{
        #[derive(Decode)]
        #[endian(little)]
        #[allow(dead_code)]
        struct Layout<'a>(PhantomData<&'a ()>, $(#[$attribute])* $type);
        let bytes: &[u8] = $bytes;
        peak_memory(|| Layout::decode(bytes).err().map(|error| error.kind()))
    }};
}

#[derive(Clone, Decode)]
#[allow(dead_code)]
struct Name(#[len_prefix(u8)] String);

#[test]
fn a_huge_count_reserves_nothing() {
    let claim = hex("ffffff7f 05");
    let outcomes = [
        decode_field!(claim, #[len_prefix(u32)] Vec<u8>),
        decode_field!(claim, #[len_prefix(u32)] Vec<u64>),
        decode_field!(claim, #[len_prefix(u32)] Vec<(u8, u32)>),
        decode_field!(claim, #[len_prefix(u32)] Vec<Name>),
        decode_field!(claim, #[len_prefix(u32)] Vec<Box<[u8; 512]>>),
        decode_field!(claim, #[len_prefix(u32)] Box<[u16]>),
        decode_field!(claim, #[len_prefix(u32)] Seq<'a, Name>),
        decode_field!(
            claim,
            #[len_prefix(u32)]
            String
        ),
        decode_field!(
            claim,
            #[len_prefix(u32)]
            #[text(Utf16)]
            String
        ),
        decode_field!(claim, #[len_prefix(u32)] #[bits(3)] Vec<u64>),
        decode_field!(claim, #[size_prefix(u32)] Vec<Name>),
    ];
    for (case, (kind, peak)) in outcomes.into_iter().enumerate() {
        assert_eq!(kind, Some(ErrorKind::Incomplete), "case {case}");
        assert!(peak < SLACK, "case {case} held {peak} bytes");
    }
}

#[test]
fn a_huge_partial_count_reserves_what_is_there() {
    let claim = hex("ffffff7f 0000");
    let outcomes = [
        decode_field!(claim, #[len_prefix(u32)] #[partial] Partial<Vec<u16>>),
        decode_field!(claim, #[len_prefix(u32)] #[partial] Vec<Name>),
        decode_field!(claim, #[size_prefix(u32)] #[partial] Vec<Name>),
        decode_field!(claim, #[len_prefix(u32)] #[partial] #[bits(1)] Vec<bool>),
    ];
    for (case, (kind, peak)) in outcomes.into_iter().enumerate() {
        assert_eq!(kind, None, "case {case}");
        assert!(peak < SLACK, "case {case} held {peak} bytes");
    }
}

#[test]
fn nested_counts_do_not_multiply() {
    #[derive(Decode)]
    #[allow(dead_code)]
    struct Tree(#[len_prefix(u16)] Vec<Tree>);

    let bytes = vec![0xff; 1 << 20];
    let (kind, peak) = decode_field!(&bytes, Tree);
    assert_eq!(kind, Some(ErrorKind::LimitExceeded));
    assert!(peak < 2 * bytes.len() as u64 + SLACK, "{peak} bytes");
}

#[test]
fn nested_counts_behind_offsets_do_not_multiply() {
    #[derive(Decode)]
    #[allow(dead_code)]
    struct Tree {
        offset: u8,
        #[at(offset)]
        #[len(60_000)]
        children: Vec<Tree>,
    }
    let bytes = vec![0; 1 << 16];
    let (kind, peak) = decode_field!(&bytes, Tree);
    assert_eq!(kind, Some(ErrorKind::LimitExceeded));
    assert!(peak < 2 * bytes.len() as u64 + SLACK, "{peak} bytes");
}

#[test]
fn elements_that_are_large_in_memory_are_not_reserved_on_trust() {
    #[derive(Decode)]
    #[repr(u8)]
    #[allow(dead_code, clippy::large_enum_variant)]
    enum Slot {
        Empty,
        Full([u8; 4096]),
    }
    let bytes = vec![0x7f; 1 << 16];
    let (kind, peak) = decode_field!(&bytes, #[len_prefix(u16)] Vec<Slot>);
    assert_eq!(kind, Some(ErrorKind::UnknownTag));
    assert!(peak < bytes.len() as u64 + SLACK, "{peak} bytes");
}

#[test]
fn a_stream_buffers_what_arrives_rather_than_what_is_claimed() {
    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct Blob<'a>(#[len_prefix(u32)] &'a [u8]);

    let kind_of = |bytes: &'static [u8], limits| {
        let error = StreamReader::new(bytes).with_limits(limits).read::<Blob>().unwrap_err();
        error.downcast::<Error>().unwrap().kind()
    };
    let (kind, peak) = peak_memory(|| kind_of(hex("00000003 aa"), Limits::new()));
    assert_eq!(kind, ErrorKind::Incomplete);
    assert!(peak < 256 << 10, "{peak} bytes");
    assert_eq!(kind_of(hex("00000004 aa"), Limits::new()), ErrorKind::LimitExceeded);
    assert_eq!(kind_of(hex("10000000 aa"), Limits::new().with_max_value_size(16)), ErrorKind::LimitExceeded);
}

#[derive(Clone, Debug, PartialEq, Encode, Decode)]
struct SometimesEmpty(#[when(false)] Option<u8>);

#[derive(Clone, Debug, PartialEq, Encode, Decode)]
struct Elsewhere(#[at(0)] u8);

#[test]
fn elements_that_take_no_bytes_do_not_loop() {
    let claim = hex("ffffff7f 05");
    let outcomes = [
        decode_field!(claim, #[len_prefix(u32)] Vec<()>),
        decode_field!(claim, #[len_prefix(u32)] Vec<[u16; 0]>),
        decode_field!(claim, #[len_prefix(u32)] Vec<Box<()>>),
        decode_field!(claim, #[len_prefix(u32)] Vec<SometimesEmpty>),
        decode_field!(claim, #[len_prefix(u32)] Seq<'a, ()>),
        decode_field!(claim, #[len_prefix(u32)] Seq<'a, SometimesEmpty>),
        decode_field!(claim, #[len_prefix(u32)] #[partial] Vec<()>),
        decode_field!(claim, #[rest] Vec<()>),
        decode_field!(claim, #[rest] Seq<'a, ()>),
        decode_field!(claim, #[size(2)] Vec<SometimesEmpty>),
        decode_field!(claim, #[until(|_| false)] Vec<SometimesEmpty>),
        decode_field!(claim, #[terminator(SometimesEmpty(Some(1)))] Vec<SometimesEmpty>),
    ];
    for (case, (kind, peak)) in outcomes.into_iter().enumerate() {
        assert_eq!(kind, Some(ErrorKind::InvalidLength), "case {case}");
        assert!(peak < SLACK, "case {case} held {peak} bytes");
    }
}

#[test]
fn elements_that_have_only_targets_stop_at_a_limit() {
    let (kind, peak) = decode_field!(hex("ffffff7f 05"), #[len_prefix(u32)] Vec<Elsewhere>);
    assert_eq!(kind, Some(ErrorKind::LimitExceeded));
    // Each of the 64 × (5 + 256) reads that offsets may make gives one byte, in a vector that doubles.
    assert!(peak < SLACK + 4 * 64 * (5 + 256), "held {peak} bytes");
}

#[test]
fn a_lazy_list_of_empty_elements_ends_with_one_error() {
    let list = Seq::<SometimesEmpty>::decode(&[1, 2, 3]).unwrap();
    let kinds: Vec<_> = list.iter().take(5).map(|element| element.map_err(|error| error.kind())).collect();
    assert_eq!(kinds, [Err(ErrorKind::InvalidLength)]);
}

#[test]
fn elements_that_take_no_bytes_are_not_written() {
    let kind = |result: Result<usize, Error>| result.unwrap_err().kind();
    assert_eq!(kind(vec![(); 1 << 20].encoded_len()), ErrorKind::InvalidLength);
    assert_eq!(kind(vec![SometimesEmpty(None)].encoded_len()), ErrorKind::InvalidLength);
}
