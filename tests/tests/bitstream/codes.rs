//! Exp-Golomb codes, and codes of a user's own.

use codec_core::varint::ExpGolomb;
use codec_core::{
    BitOrder, BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Writer,
    bitstream,
};

use crate::{assert_codec, assert_error, msb};

#[track_caller]
fn assert_code<T>(bits: &str, value: T)
where
    ExpGolomb<T>:
        for<'de> Decode<'de, Context = NoContext> + Encode<Context = NoContext> + PartialEq + std::fmt::Debug,
{
    let (value, len) = (ExpGolomb(value), bits.len() as u64);
    assert_eq!(bitstream::encode(&value), Ok((msb(bits), len)));
    assert_eq!(bitstream::decode(&msb(bits), len), Ok(value));
}

/// Tables 9-2 and 9-3 of H.264.
#[test]
fn the_codes_are_those_of_the_standard() {
    let codes = ["1", "010", "011", "00100", "00101", "00110", "00111", "0001000", "0001001"];
    for ((bits, unsigned), signed) in codes.into_iter().zip(0_u32..).zip([0_i32, 1, -1, 2, -2, 3, -3, 4, -4])
    {
        assert_code(bits, unsigned);
        assert_code(bits, signed);
    }
}

#[test]
fn every_value_of_the_type_has_a_code() {
    let code = |zeros, tail: &str| format!("{}1{tail:0>zeros$}", "0".repeat(zeros));
    assert_code(&code(8, ""), u8::MAX);
    assert_code(&code(8, "1"), i8::MIN);
    assert_code(&code(32, ""), u32::MAX);
    assert_code(&code(64, ""), u64::MAX);
    assert_code(&code(64, "1"), i64::MIN);
    for too_large in [code(8, "1"), code(9, ""), "0".repeat(200)] {
        let result = bitstream::decode::<ExpGolomb<u8>>(&msb(&too_large), too_large.len() as u64);
        assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidValue);
    }
}

#[test]
fn varints_of_bytes_and_long_floats_start_at_any_bit() {
    use codec_core::F80;
    use codec_core::varint::Leb128;

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Shifted(#[bits(4)] u8, Leb128<u16>, F80);

    let one = F80::from_be_bytes([0x3f, 0xff, 0x80, 0, 0, 0, 0, 0, 0, 0]);
    assert_codec(codec_tests::hex("f ac02 3fff8000000000000000 0"), &Shifted(15, Leb128(300), one));
    assert_error(Shifted::decode(&[0xff; 40]), ErrorKind::InvalidValue, "Shifted.1", 4);
    assert_error(Shifted::decode(&[0xff; 2]), ErrorKind::Incomplete, "Shifted.1", 4);
}

/// That many ones, and a zero.
#[derive(Debug, PartialEq)]
struct Unary(u8);

impl<'de> Decode<'de> for Unary {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        BitReader::new(reader, BitOrder::Msb).read()
    }

    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
        let mut count = 0_u8;
        while bits.read_bit()? {
            count =
                count.checked_add(1).ok_or_else(|| Error::new(ErrorKind::InvalidValue, "too many ones"))?;
        }
        Ok(Self(count))
    }
}

impl Encode for Unary {
    type Context = NoContext;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        BitWriter::new(writer, BitOrder::Msb).write(self)
    }

    fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
        (0..self.0).try_for_each(|_| bits.write_bit(true))?;
        bits.write_bit(false)
    }
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Rice(Unary, #[bits(2)] u8);

#[test]
fn a_code_of_ones_own_is_a_field() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Two([Rice; 2]);

    assert_codec(&msb("110 01  0 11"), &Two([Rice(Unary(2), 1), Rice(Unary(0), 3)]));
    assert_codec(&msb("1110"), &Unary(3));
    assert_error(Two::decode(&[0x1f]), ErrorKind::Incomplete, "Two.0[1].0", 3);
}

#[test]
fn hand_written_code_reads_and_writes_derived_types() {
    let mut writer = Writer::new();
    let mut bits = BitWriter::new(&mut writer, BitOrder::Msb);
    bits.write_bit(true).unwrap();
    assert_eq!(bits.write(&Rice(Unary(9), 4)).unwrap_err().kind(), ErrorKind::OutOfRange);
    bits.write(&Rice(Unary(1), 2)).unwrap();
    bits.write(&0x8001_u16).unwrap();
    let bytes = writer.into_vec();
    assert_eq!(bytes, msb("1 10 10 1000000000000001"));

    let mut reader = Reader::new(&bytes);
    let mut bits = BitReader::new(&mut reader, BitOrder::Msb);
    assert_eq!(bits.read(), Ok(true));
    assert!(bits.read::<(Rice, u32)>().is_err());
    assert_eq!(bits.read(), Ok((Rice(Unary(1), 2), 0x8001_u16)));
    assert!(reader.remaining().is_empty());
}
