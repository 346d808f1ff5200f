use codec_core::{Decode, Encode};

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
pub struct Span {
    pub address: u16,
    #[check(quantity >= 1)]
    pub quantity: u16,
}

#[test]
fn a_span_is_four_bytes() {
    let span = Span { address: 107, quantity: 3 };
    assert_eq!(span.encode().unwrap(), [0x00, 0x6b, 0x00, 0x03]);
    assert_eq!(Span::decode(&[0x00, 0x6b, 0x00, 0x03]), Ok(span));
}

#[codec_core::layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[tag_type(u8)]
pub enum Request {
    #[tag(1)]
    ReadCoils(#[check(self.0.quantity <= 2000)] Span),
    #[tag(3)]
    ReadRegisters(#[check(self.0.quantity <= 125)] Span),
    #[tag(16)]
    WriteRegisters {
        address: u16,
        #[codec(hidden)]
        #[check((1..=123).contains(&quantity))]
        quantity: u16,
        #[len(quantity)]
        #[size_prefix(u8)]
        values: Vec<u16>,
    },
}

#[test]
fn encoding_fills_in_both_counts() {
    let request = Request::WriteRegisters { address: 1, values: vec![10, 258] };
    assert_eq!(request.encode().unwrap(), [0x10, 0x00, 0x01, 0x00, 0x02, 0x04, 0x00, 0x0a, 0x01, 0x02]);
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[tag_type(u8)]
pub enum Response {
    #[tag(1)]
    Coils(Coils),
    #[tag(3)]
    Registers(#[size_prefix(u8)] Vec<u16>),
    #[tag(16)]
    Written(Span),
    #[tag(0x81..=0xff)]
    Exception {
        #[tag]
        code: u8,
        reason: Reason,
    },
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(little)]
pub struct Coils {
    #[size_prefix(u8)]
    #[bits(1)]
    pub states: Vec<bool>,
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[repr(u8)]
pub enum Reason {
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    #[other]
    Unknown(#[tag] u8),
}

#[test]
fn responses_decode() {
    let Ok(Response::Coils(coils)) = Response::decode(&[0x01, 0x02, 0x0d, 0x02]) else { panic!() };
    let on: Vec<usize> = (0..16).filter(|&coil| coils.states[coil]).collect();
    assert_eq!(on, [0, 2, 3, 9]);

    let refusal = Response::Exception { code: 0x83, reason: Reason::IllegalAddress };
    assert_eq!(Response::decode(&[0x83, 0x02]), Ok(refusal));
}

#[codec_core::layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
pub struct Tcp<M> {
    pub transaction: u16,
    #[magic(0_u16)]
    #[codec(hidden)]
    length: u16,
    pub unit: u8,
    #[size(length - 1)]
    pub message: M,
}

#[test]
fn a_stream_holds_many_frames() -> std::io::Result<()> {
    let message = Response::Registers(vec![555, 0, 100]);
    let bytes = Tcp { transaction: 1, unit: 17, message }.encode()?;
    assert_eq!(bytes, b"\x00\x01\x00\x00\x00\x09\x11\x03\x06\x02\x2b\x00\x00\x00\x64");

    // Any `std::io::Read` will do, such as a `TcpStream`.
    let mut stream = codec_core::io::StreamReader::new(std::io::Cursor::new(bytes.repeat(2)));
    let mut frames = 0;
    while let Some(frame) = stream.read::<Tcp<Response>>()? {
        assert_eq!(frame.message, Response::Registers(vec![555, 0, 100]));
        frames += 1;
    }
    assert_eq!(frames, 2);
    Ok(())
}

#[codec_core::layout]
#[derive(Debug, PartialEq, Decode, Encode)]
pub struct Rtu<M> {
    pub unit: u8,
    pub message: M,
    #[endian(little)]
    #[checksum(codec_core::checksum::crc::CRC_16_MODBUS, unit..=message)]
    #[codec(hidden)]
    crc: u16,
}

#[test]
fn the_crc_is_computed_and_verified() {
    let message = Request::ReadRegisters(Span { address: 107, quantity: 3 });
    let mut bytes = Rtu { unit: 17, message }.encode().unwrap();
    assert_eq!(bytes, [0x11, 0x03, 0x00, 0x6b, 0x00, 0x03, 0x76, 0x87]);

    bytes[3] ^= 1;
    assert_eq!(Rtu::<Request>::decode(&bytes).unwrap_err().kind(), codec_core::ErrorKind::BadChecksum);
}

#[test]
fn bad_frames_are_explained() {
    let mut bytes = *b"\x00\x01\x00\x00\x00\x0b\x11\x10\x00\x01\x00\x02\x04\x00\x0a\x01\x02";
    assert_eq!(Tcp::<Request>::decode(&bytes).unwrap().encode().unwrap(), bytes);

    for end in 0..bytes.len() {
        let error = Tcp::<Request>::decode(&bytes[..end]).unwrap_err();
        assert_eq!(error.kind(), codec_core::ErrorKind::Incomplete);
    }

    bytes[11] = 200;
    let error = Tcp::<Request>::decode(&bytes).unwrap_err();
    assert_eq!(error.path(), "Tcp.message.WriteRegisters.quantity");
    assert_eq!(error.offset(), 10);
}
