//! Bit streams as the elements of an ordinary type's lists.

use codec_core::varint::ExpGolomb;
use codec_core::{BitOrder, BitWriter, Decode, Encode, ErrorKind, Partial, Seq, Writer};

use crate::{assert_codec, msb};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Fixed(#[bits(11)] u16);

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Varying(ExpGolomb<u16>, bool);

#[test]
fn a_lazy_list_pads_each_element() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Lazy<'a>(#[len(2)] Seq<'a, Fixed>, #[len(2)] Seq<'a, Varying>, u8);

    let (fixed, varying) =
        ([Fixed(1), Fixed(2)], [Varying(ExpGolomb(0), true), Varying(ExpGolomb(15), true)]);
    let bytes = msb("00000000001 00000  00000000010 00000  1 1 000000  000010000 1 000000  00000111");
    assert_codec(&bytes, &Lazy(Seq::from(&fixed[..]), Seq::from(&varying[..]), 7));
}

#[test]
fn a_partial_list_keeps_its_whole_elements() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Cut<T>(
        #[len_prefix(u8)]
        #[partial]
        Partial<Vec<T>>,
    );

    let Cut(fixed) = Cut::<Fixed>::decode(&msb("00000011  00000000001 00000  00000000")).unwrap();
    assert_eq!((&fixed.value[..], fixed.missing), (&[Fixed(1)][..], 2));
    let Cut(varying) = Cut::<Varying>::decode(&msb("00000011  1 1 000000  00001000")).unwrap();
    assert_eq!((&varying.value[..], varying.missing), (&[Varying(ExpGolomb(0), true)][..], 2));
}

#[test]
fn nothing_follows_a_stream_that_reads_to_the_end() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Open(bool, #[optional] Option<u8>);

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Row(#[len(2)] Vec<Open>);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Bits(#[len(2)] Vec<Open>);

    let opens = || vec![Open(true, None), Open(true, Some(1))];
    assert_eq!(Row(opens()).encode().unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!(Bits(opens()).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn bits_do_not_follow_an_ordinary_type_that_reads_to_the_end() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Open(u8, #[optional] Option<u8>);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct After(Open, bool);

    assert_codec(&[1, 2, 0x80], &After(Open(1, Some(2)), true));
    assert_eq!(After(Open(1, None), true).encode().unwrap_err().kind(), ErrorKind::Mismatch);
    let refused = BitWriter::new(&mut Writer::new(), BitOrder::Msb).write(&After(Open(1, None), true));
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Mismatch);
}
