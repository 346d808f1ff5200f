//! Sums from the first byte, in bit fields, behind `via`, and with a suffix.

use codec_core::checksum::{Fletcher8, Sum8, Xor8, crc};
use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind, Inspect, Writer};

use crate::{assert_codec, assert_error, hex};

#[test]
fn an_open_range_covers_magic_and_tag_wherever_the_value_lies() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[magic(b"\x10")]
    struct Frame(u8, #[checksum(Sum8, ..=self.0)] u8);

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[magic(b"\x20")]
    #[tag_type(u8)]
    enum Message {
        #[tag(3)]
        #[magic(b"\x40")]
        Data {
            value: u8,
            #[checksum(Sum8, ..=value)]
            sum: u8,
        },
        #[tag(4)]
        Empty {
            #[checksum(Sum8, ..=sum)]
            sum: u8,
        },
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Three(Frame, Message, Message);

    let bytes = hex("10 01 11  20 03 40 05 68  20 04 24");
    assert_codec(
        &bytes,
        &Three(Frame(1, 0x11), Message::Data { value: 5, sum: 0x68 }, Message::Empty { sum: 0x24 }),
    );
    assert_eq!(Three::inspect(&bytes).error(), None);
    assert_eq!(Message::inspect(&hex("20 04 04")).error().unwrap().kind(), ErrorKind::BadChecksum);
}

#[test]
fn an_open_range_covers_a_tag_of_whole_bytes_and_a_size_that_grows() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Record {
        #[tag(7)]
        Words {
            size: Leb128<u32>,
            #[size(size)]
            words: Vec<u16>,
            #[checksum(Xor8, ..=words)]
            sum: u8,
        },
    }

    let bytes = [&[7, 0x80, 1][..], &[0; 128], &[0x86]].concat();
    assert_codec(&bytes, &Record::Words { size: Leb128(128), words: vec![0; 64], sum: 0x86 });
}

/// The CRC-7 of `12 a0 15 34` is 51, and that of `12 05 a8 34` is 5a, by crccheck.
macro_rules! among_other_bits {
    ($test:ident, $order:ident, $sum:literal, $bytes:literal $(, #[$stream:meta])?) => {
        #[test]
        fn $test() {
            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($order)]
            $(#[$stream])?
            struct Word {
                first: u8,
                #[bits(4)] before: u8,
                #[bits(7)] #[checksum(crc::CRC_7_MMC, ..=last)] sum: u8,
                #[bits(5)] after: u8,
                last: u8,
            }

            let before = if stringify!($order) == "big" { 0xa } else { 5 };
            let word = Word { first: 0x12, before, sum: $sum, after: 0x15, last: 0x34 };
            assert_codec(&hex($bytes), &word);
            assert_eq!(Word { sum: 0xff, ..word }.encode().unwrap(), hex($bytes));
            for bit in 0..32 {
                let mut bytes = hex($bytes);
                bytes[bit / 8] ^= 1 << (bit % 8);
                assert_error(Word::decode(&bytes), ErrorKind::BadChecksum, "Word.sum", 1);
            }
        }
    };
}

among_other_bits!(own_bits_count_as_zeros_in_a_big_run, big, 0x51, "12 aa 35 34");
among_other_bits!(own_bits_count_as_zeros_in_a_little_run, little, 0x5a, "12 a5 ad 34");
among_other_bits!(own_bits_count_as_zeros_in_a_big_stream, big, 0x51, "12 aa 35 34", #[codec(bitstream)]);
among_other_bits!(own_bits_count_as_zeros_in_a_little_stream, little, 0x5a, "12 a5 ad 34", #[codec(bitstream)]);

#[test]
fn a_bit_field_follows_an_inherited_byte_order_and_a_bit_order() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[bit_order(msb)]
    struct Word(
        u8,
        #[bits(12)]
        #[checksum(Xor8, self.0)]
        u16,
        #[bits(4)] u8,
    );

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Both(#[endian(big)] Word, #[endian(little)] Word);

    assert_codec(&hex("ab 0a b5  ab b5 0a"), &Both(Word(0xab, 0xab, 5), Word(0xab, 0xab, 5)));
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Token(
    u8,
    #[bits(5)]
    #[checksum(crc::CRC_5_USB, ..=self.0)]
    u8,
);

#[test]
fn a_sum_may_end_inside_a_byte_that_its_holder_goes_on_with() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Holder(Token, #[bits(3)] u8);

    assert_codec(&[0x12, 0b0101_1000], &Token(0x12, 0x0b));
    assert_codec(&[0x12, 0b0101_1101], &Holder(Token(0x12, 0x0b), 5));
    assert_eq!(Holder(Token(0x12, 0), 5).encode().unwrap(), [0x12, 0b0101_1101]);
}

#[test]
fn a_value_that_is_summed_from_its_start_must_start_on_a_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Shifted {
        width: u8,
        #[bits(width)]
        skipped: u8,
        token: Token,
    }

    assert_codec(&[8, 1, 0x12, 0x58], &Shifted { width: 8, skipped: 1, token: Token(0x12, 0x0b) });
    assert_eq!(Shifted::decode(&[3, 0, 0, 0]).unwrap_err().kind(), ErrorKind::InvalidLength);
    let shifted = Shifted { width: 3, skipped: 0, token: Token(0, 0) };
    assert_eq!(shifted.encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_sum_that_does_not_fit_its_bits_is_refused() {
    #[derive(Debug, Decode, Encode)]
    #[endian(big)]
    struct Narrow(
        u8,
        #[bits(4)]
        #[checksum(Sum8, self.0)]
        u8,
        #[bits(4)] u8,
    );

    assert_eq!(Narrow(15, 0, 1).encode().unwrap(), [15, 0xf1]);
    assert_error(Narrow(16, 0, 1).encode(), ErrorKind::OutOfRange, "Narrow.1", 1);
}

/// A byte as two hexadecimal digits.
#[derive(Debug, Decode, Encode, Inspect)]
struct Digits([u8; 2]);

impl From<u8> for Digits {
    fn from(byte: u8) -> Self {
        Self([byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)]))
    }
}

impl TryFrom<Digits> for u8 {
    type Error = std::num::ParseIntError;

    fn try_from(digits: Digits) -> Result<Self, Self::Error> {
        Self::from_str_radix(&String::from_utf8_lossy(&digits.0), 16)
    }
}

#[test]
fn a_sum_is_stored_through_via() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Sentence {
        body: [u8; 9],
        #[magic(b"*")]
        #[via(Digits)]
        #[checksum(Xor8, body)]
        sum: u8,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Around {
        has_sum: u8,
        #[when(has_sum == 1)]
        #[via(Digits)]
        #[checksum(Sum8, ..=last)]
        sum: Option<u8>,
        last: u8,
    }

    assert_codec(b"123456789*31", &Sentence { body: *b"123456789", sum: 0x31 });
    assert_eq!(Sentence { body: *b"123456780", sum: 0x31 }.encode().unwrap(), b"123456780*38");
    assert_error(Sentence::decode(b"123456789*32"), ErrorKind::BadChecksum, "Sentence.sum", 10);
    assert_error(Sentence::decode(b"123456789*3?"), ErrorKind::InvalidValue, "Sentence.sum", 10);
    assert_eq!(Sentence::inspect(b"123456789*31").error(), None);
    assert_codec(b"\x010A\x09", &Around { has_sum: 1, sum: Some(10), last: 9 });
    assert_codec(&[0, 9], &Around { has_sum: 0, sum: None, last: 9 });

    let mut writer = Writer::new();
    writer.set_compute_checksums(false);
    writer.write(&Sentence { body: *b"123456789", sum: 0xab }).unwrap();
    assert_eq!(writer.into_vec(), b"123456789*AB");
}

#[test]
fn via_goes_with_numbers_and_bit_fields() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Sums {
        data: u8,
        #[via(u16)]
        #[checksum(Sum8, data)]
        wide: u64,
        #[bits(7)]
        #[via(u8)]
        #[checksum(Sum8, data)]
        narrow: u32,
        #[bits(1)]
        flag: bool,
    }

    assert_codec(&[5, 0, 5, 11], &Sums { data: 5, wide: 5, narrow: 5, flag: true });
    assert_eq!(
        Sums { data: 6, wide: u64::MAX, narrow: u32::MAX, flag: false }.encode().unwrap(),
        [6, 0, 6, 12]
    );
}

#[test]
fn a_suffix_is_summed_after_the_seed_the_range_and_its_targets() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Bytes(u8, #[checksum(Fletcher8, self.0, seed = [1_u8], suffix = b"\x03\x04")] u16);

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Target {
        offset: u8,
        #[at(offset)]
        data: u8,
        #[checksum(Fletcher8, data, suffix = offset)]
        sum: u16,
    }

    assert_codec(&[2, 10, 20], &Bytes(2, 0x140a));
    assert_eq!(Target { offset: 0, data: 1, sum: 0 }.encode().unwrap(), [3, 4, 5, 1]);
    assert_eq!(Target::decode(&[3, 4, 5, 1]), Ok(Target { offset: 3, data: 1, sum: 0x0504 }));
}
