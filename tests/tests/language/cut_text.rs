//! A `partial` string drops the start of a character that the cut split, and nothing else.

use codec_core::Endian::{Big, Little};
use codec_core::text::{Encoding, Latin1, ModifiedUtf8, Utf8, Utf16};
use encoding_rs::{EUC_JP, GB18030, ISO_2022_JP, SHIFT_JIS, UTF_8};

use crate::prelude::*;

/// A user's encoding, which has only the required methods.
#[derive(Clone, Copy)]
struct Own<E>(E);

impl<E: Encoding> Encoding for Own<E> {
    const UNIT_SIZE: usize = E::UNIT_SIZE;

    fn decode(
        &self,
        bytes: &[u8],
        endian: Endian,
        push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        assert_eq!(bytes.len() % E::UNIT_SIZE, 0, "whole code units");
        self.0.decode(bytes, endian, push)
    }

    fn encode(&self, _: &str, _: Endian, _: impl FnMut(&[u8]) -> Result<(), Error>) -> Result<(), Error> {
        unreachable!("decoding does not encode")
    }
}

const ANNOUNCED: usize = 100;

/// The text, and how many code units it has.
fn read<E: Encoding + Copy>(encoding: E, endian: Endian, bytes: &[u8]) -> Result<(String, usize), ErrorKind> {
    #[derive(Decode)]
    #[context(encoding: E)]
    struct Cut<E: Encoding + Copy>(
        #[len(ANNOUNCED)]
        #[partial]
        #[text(encoding)]
        Partial<String>,
        #[skip] core::marker::PhantomData<E>,
    );
    let read = Reader::new(bytes).with_endian(endian).read_with::<Cut<E>>(&mut { encoding });
    read.map(|Cut(text, _)| (text.value, ANNOUNCED - text.missing)).map_err(|error| error.kind())
}

#[track_caller]
fn assert_cuts(encoding: impl Encoding + Copy, endian: Endian, characters: &[(&str, &str)]) {
    fn unit_size<E: Encoding>(_: &E) -> usize {
        E::UNIT_SIZE
    }
    let (mut text, mut bytes) = (String::new(), Vec::new());
    for (character, form) in characters {
        let units = bytes.len() / unit_size(&encoding);
        for &byte in hex(form) {
            assert_eq!(read(encoding, endian, &bytes), Ok((text.clone(), units)), "{bytes:02x?}");
            bytes.push(byte);
        }
        text.push_str(character);
    }
    assert_eq!(read(encoding, endian, &bytes), Ok((text, bytes.len() / unit_size(&encoding))));
}

#[track_caller]
fn assert_invalid(encoding: impl Encoding + Copy, endian: Endian, forms: &[&str]) {
    for form in forms {
        assert_eq!(read(encoding, endian, hex(form)), Err(InvalidText), "{form}");
    }
}

const UTF8: &[(&str, &str)] = &[("a", "61"), ("é", "c3a9"), ("€", "e282ac"), ("😀", "f09f9880")];
const UTF16: &[(&str, &str)] = &[("a", "0061"), ("😀", "d83dde00"), ("わ", "308f")];

#[test]
fn a_bad_byte_near_the_cut_is_not_dropped() {
    #[derive(Debug, Decode)]
    struct Text(
        #[len_prefix(u8)]
        #[partial]
        #[text(Utf8)]
        String,
    );
    #[derive(Debug, Decode)]
    struct InRegion(
        #[size_prefix(u8)]
        #[partial]
        #[text(Utf8)]
        String,
    );
    assert_error(Text::decode(hex("09 6162 ff 63646566")), InvalidText, "Text.0", 0);
    assert_eq!(kind(InRegion::decode(hex("09 6162 ff 63"))), Some(InvalidText));
    assert_eq!(Text::decode(hex("09 6162 e282")).unwrap().0, "ab");
    assert_eq!(InRegion::decode(hex("09 6162 e282")).unwrap().0, "ab");
}

#[test]
fn utf8_and_latin1() {
    assert_cuts(Utf8, Big, UTF8);
    assert_invalid(
        Utf8,
        Big,
        &["61 ff", "61 80", "61 c0", "61 e080", "61 eda0", "61 f490", "ff c3", "e2 c3"],
    );
    assert_cuts(Latin1, Big, &[("a", "61"), ("é", "e9")]);
}

#[test]
fn utf16() {
    assert_cuts(Utf16, Big, UTF16);
    assert_cuts(Utf16, Little, &[("Ü", "dc00"), ("😀", "3dd800de"), ("Ø", "d800")]);
    assert_invalid(Utf16, Big, &["0061 de00", "d83d 0061", "d83d d83d", "0061 dc", "d83d 00", "d83d d8"]);
    assert_invalid(Utf16, Little, &["6100 00de", "3dd8 6100", "3dd8 3dd8", "00de 61"]);
}

#[test]
fn modified_utf8() {
    let characters = [
        ("\0", "c080"),
        ("é", "c3a9"),
        ("ࠀ", "e0a080"),
        ("𝄞", "eda0b4edb49e"),
        ("한", "ed959c"),
        ("a", "61"),
    ];
    assert_cuts(ModifiedUtf8, Big, &characters);
    let bad =
        ["61 00", "61 c1", "61 f0", "61 e080", "61 edb4", "eda0b4 61", "eda0b4 eda0", "eda0b4 e2", "80"];
    assert_invalid(ModifiedUtf8, Big, &bad);
}

#[test]
fn charsets() {
    assert_cuts(UTF_8, Big, UTF8);
    assert_cuts(SHIFT_JIS, Big, &[("a", "61"), ("日", "93fa"), ("本", "967b")]);
    assert_cuts(GB18030, Big, &[("a", "61"), ("😀", "9439fc36")]);
    assert_cuts(ISO_2022_JP, Big, &[("a", "61"), ("", "1b2442"), ("日", "467c"), ("", "1b2842")]);
    assert_invalid(SHIFT_JIS, Big, &["61 ff", "61 ff 62", "61 93 20", "ff 93"]);
    assert_invalid(EUC_JP, Big, &["61 80", "61 8f 20"]);
}

#[test]
fn an_encoding_that_does_not_know_of_cuts() {
    assert_cuts(Own(Utf8), Big, UTF8);
    assert_cuts(Own(Utf16), Big, UTF16);
    assert_cuts(Own(SHIFT_JIS), Big, &[("日", "93fa")]);
    assert_invalid(Own(Utf8), Big, &["61 ff", "6162 ff 63646566", "61 e080"]);
    assert_invalid(Own(Utf16), Big, &["0061 de00", "d83d 00"]);
}
