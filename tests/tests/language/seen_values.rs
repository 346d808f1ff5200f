//! Whatever looks at a value while it is encoded sees what decoding will see.

use std::rc::Rc;

use codec_core::checksum::Crc32;

use crate::prelude::*;

/// Not `Clone`, which must make no difference.
#[derive(Debug, PartialEq, Encode, Decode)]
struct Name {
    len: u8,
    #[len(len)]
    text: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Encode, Decode)]
struct Word {
    len: u8,
    #[len(len)]
    text: Vec<u8>,
}

fn name(len: u8, text: &[u8]) -> Name {
    Name { len, text: text.into() }
}

fn word(len: u8, text: &[u8]) -> Word {
    Word { len, text: text.into() }
}

fn is_root(name: &Name) -> bool {
    name.len == 0
}

#[test]
fn until_sees_computed_lengths() {
    #[derive(Debug, Encode, Decode)]
    struct ByField(#[until(|name| name.len == 0)] Vec<Name>);
    #[derive(Debug, Encode, Decode)]
    struct ByFunction(#[until(is_root)] Vec<Name>);

    let mut edited = ByField::decode(hex("01 07 01 08 00")).unwrap();
    edited.0[0].text.clear();
    assert_refused(&edited, Mismatch, "ByField.0[0]");
    assert_refused(&ByFunction(edited.0), Mismatch, "ByFunction.0[0]");

    assert_encodes(&ByField(vec![name(0, &[7]), name(9, &[])]), "01 07 00");
    assert_encodes(&ByFunction(vec![name(0, &[7]), name(9, &[])]), "01 07 00");
}

#[test]
fn a_terminator_is_compared_with_what_reads_back() {
    #[derive(Debug, Encode, Decode)]
    struct Names(#[terminator(name(0, &[]))] Vec<Name>);
    #[derive(Debug, Encode, Decode)]
    struct Endless(#[terminator(name(5, &[]))] Vec<Name>);

    assert_encodes(&Names(vec![name(0, &[7])]), "01 07 00");
    assert_refused(&Names(vec![name(1, &[])]), Mismatch, "Names.0[0]");
    assert_refused(&Endless(vec![]), Mismatch, "Endless.0");
}

#[test]
fn a_length_inside_a_box_or_under_a_context() {
    #[derive(Debug, Encode, Decode)]
    struct Boxed {
        name: Box<Word>,
        #[len(name.len)]
        mask: Vec<u8>,
    }
    #[derive(Clone, Debug, Encode, Decode)]
    #[context(version: u8)]
    struct Versioned {
        len: u8,
        #[len(len)]
        text: Vec<u8>,
    }
    #[derive(Debug, Encode, Decode)]
    struct Given {
        #[context(1)]
        name: Versioned,
        #[len(name.len)]
        mask: Vec<u8>,
    }

    assert_refused(&Boxed { name: word(1, &[1, 2]).into(), mask: vec![3] }, Mismatch, "Boxed.mask");
    assert_encodes(&Boxed { name: word(0, &[1, 2]).into(), mask: vec![3, 4] }, "02 01 02 03 04");
    let given = |mask: &[u8]| Given { name: Versioned { len: 1, text: vec![1, 2] }, mask: mask.into() };
    assert_refused(&given(&[3]), Mismatch, "Given.mask");
    assert_encodes(&given(&[3, 4]), "02 01 02 03 04");
}

#[test]
fn every_wrapper_passes_the_value_on() {
    #[derive(Debug, Encode, Decode)]
    struct Pair<T>(u8, T);
    #[derive(Debug, Encode, Decode)]
    #[tag_type(u8)]
    enum Either {
        Named(Name),
    }
    #[derive(Debug, Encode, Decode)]
    struct Holder {
        array: [Name; 1],
        tuple: (u8, Box<Name>),
        generic: Pair<Name>,
        #[len_prefix(u8)]
        list: Vec<Name>,
        #[when(array[0].len > 0)]
        #[check(some.len == 1)]
        some: Option<Name>,
        kind: u8,
        #[tag_from(kind)]
        #[check(matches!(&either, Either::Named(name) if name.len == 1))]
        either: Either,
        #[pad_before(array[0].len + tuple.1.len + generic.1.len + list[0].len)]
        end: (),
    }
    let stale = || name(0, &[7]);
    let holder = Holder {
        array: [stale()],
        tuple: (1, stale().into()),
        generic: Pair(2, stale()),
        list: vec![stale()],
        some: Some(stale()),
        kind: 9,
        either: Either::Named(stale()),
        end: (),
    };
    assert_encodes(&holder, "0107 01 0107 02 0107 01 0107 0107 00 0107 00000000");
}

#[test]
fn a_solved_field_may_rest_on_a_computed_one() {
    #[derive(Debug, Encode, Decode)]
    struct Extra {
        more: u8,
        #[stored]
        name: Name,
        #[len(name.len + more)]
        mask: Vec<u8>,
    }
    assert_encodes(&Extra { more: 0, name: name(0, &[7]), mask: vec![1, 2, 3] }, "02 01 07 01 02 03");
}

#[test]
fn a_context_and_a_skipped_field_see_it() {
    #[derive(Debug, Encode, Decode)]
    #[context(len: u8)]
    struct Mask(#[len(len)] Vec<u8>);
    #[derive(Debug, Encode, Decode)]
    struct Masked {
        name: Name,
        #[skip(name.len * 2)]
        twice: u8,
        #[context(twice)]
        mask: Mask,
    }
    let masked = |mask: &[u8]| Masked { name: name(0, &[7]), twice: 0, mask: Mask(mask.into()) };
    assert_encodes(&masked(&[1, 2]), "01 07 01 02");
    assert_refused(&masked(&[]), Mismatch, "Masked.mask.0");
}

#[test]
fn a_seed_is_the_sum_that_was_written() {
    #[derive(Debug, Encode, Decode)]
    struct Head {
        data: [u8; 2],
        #[checksum(Crc32, data)]
        crc: u32,
    }
    #[derive(Debug, Encode, Decode)]
    struct Chained {
        head: Head,
        body: [u8; 2],
        #[checksum(Crc32, body, seed = head.crc)]
        crc: u32,
    }
    // zlib's sums of "ab" and of "abcd".
    let chained = Chained { head: Head { data: *b"ab", crc: 0 }, body: *b"cd", crc: 0 };
    assert_encodes(&chained, "6162 6d48839e 6364 11cd82ed");
}

#[test]
fn a_holder_cannot_set_a_skipped_or_stored_field() {
    #[derive(Clone, Debug, Encode, Decode)]
    struct Head {
        side: u8,
        #[skip(side * side)]
        area: u8,
        #[stored]
        n: u8,
    }
    #[derive(Debug, Encode, Decode)]
    struct Image(Head, #[len(self.0.area)] Vec<u8>);
    #[derive(Debug, Encode, Decode)]
    struct Counted(Head, #[len(self.0.n)] Vec<u8>);
    #[derive(Debug, Encode, Decode)]
    struct Sized(Box<Head>, #[size(self.0.n)] Vec<u16>);

    let head = |n| Head { side: 2, area: 0, n };
    assert_refused(&Image(head(0), vec![1; 3]), Mismatch, "Image.1");
    assert_encodes(&Image(head(0), vec![1; 4]), "02 00 01010101");
    assert_refused(&Counted(head(9), vec![1]), Mismatch, "Counted.1");
    assert_encodes(&Counted(head(1), vec![1]), "02 01 01");
    assert_refused(&Sized(head(9).into(), vec![1]), Mismatch, "Sized.1");
    assert_encodes(&Sized(head(2).into(), vec![1]), "02 02 0100");
}

#[test]
fn a_skipped_field_must_have_a_value() {
    #[derive(Debug, Encode, Decode)]
    struct Summary {
        total: u8,
        count: u8,
        #[len(count)]
        items: Vec<u8>,
        #[skip(total / count)]
        mean: u8,
    }
    assert_refused(&Summary { total: 6, count: 2, items: vec![], mean: 0 }, InvalidValue, "Summary.mean");
    assert_encodes(&Summary { total: 6, count: 0, items: vec![1], mean: 0 }, "06 01 01");
}

#[test]
fn a_late_size_in_a_header_updates_the_context_with_its_true_value() {
    #[derive(Clone, Debug, Encode, Decode)]
    #[context(last: u8)]
    struct Head(#[update(self.0)] u8);
    #[derive(Debug, Encode, Decode)]
    #[context(last: u8 = 0)]
    struct Block {
        head: Head,
        #[size(head.0)]
        body: Vec<u16>,
        #[pad_before(last)]
        end: (),
    }
    assert_encodes(&Block { head: Head(0), body: vec![7], end: () }, "02 0700 0000");
}

mod shared {
    use super::*;

    pub fn decode(reader: &mut Reader<'_>, _: &mut NoContext) -> Result<Rc<Name>, Error> {
        reader.read().map(Rc::new)
    }

    pub fn encode<O: Output>(name: &Name, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write(name)
    }
}

#[test]
fn a_stale_value_that_cannot_be_shown_is_refused() {
    #[derive(Debug, Encode, Decode)]
    struct Shared(#[with(shared)] Rc<Name>, #[pad_before(self.0.len)] ());
    #[derive(Debug, Encode, Decode)]
    struct Lazy<'a>(#[len_prefix(u8)] Seq<'a, Word>, #[pad_before(self.0.len())] ());
    assert_encodes(&Shared(name(1, &[7]).into(), ()), "01 07 00");
    assert_refused(&Shared(name(0, &[7]).into(), ()), Mismatch, "Shared.0");
    assert_encodes(&Lazy(Seq::from(&[word(0, &[7])]), ()), "01 0107 00");
}

#[test]
fn a_skipped_field_that_holds_its_value_is_not_stale() {
    #[derive(Clone, Debug, PartialEq, Encode, Decode)]
    struct Square(u8, #[skip(self.0 * self.0)] u8, #[skip] u8);
    #[derive(Debug, Encode, Decode)]
    struct Lazy<'a>(#[len_prefix(u8)] Seq<'a, Square>, #[pad_before(self.0.iter().flatten().count())] ());
    assert_encodes(&Lazy(Seq::from(&[Square(2, 4, 0)]), ()), "01 02 00");
    assert_encodes(&Lazy::decode(hex("01 02 00")).unwrap(), "01 02 00");
    assert_refused(&Lazy(Seq::from(&[Square(2, 5, 0)]), ()), Mismatch, "Lazy.0");
    assert_refused(&Lazy(Seq::from(&[Square(2, 4, 1)]), ()), Mismatch, "Lazy.0");
}

#[test]
fn asking_whether_a_value_is_cut_does_not_look_inside_it() {
    #[derive(Debug, Encode, Decode)]
    struct Lazy<'a>(
        #[size_prefix(u8)]
        #[partial]
        #[check(self.0.is_whole())]
        Partial<Seq<'a, Word>>,
    );
    assert_encodes(&Lazy(Seq::from(&[word(0, &[7])]).into()), "02 0107");
}

#[test]
fn counting_sees_the_checksum_that_writing_does() {
    #[derive(Clone, Debug, PartialEq, Encode, Decode)]
    #[endian(big)]
    struct Summed {
        data: [u8; 9],
        #[checksum(Crc32, data)]
        crc: u32,
    }
    #[derive(Debug, Encode, Decode)]
    struct Padded(#[pad_after(self.0.crc % 4)] Summed, #[when(self.0.crc > 0)] Option<u8>);
    #[derive(Debug, Encode, Decode)]
    struct Lazy<'a>(
        #[len_prefix(u8)]
        #[check(self.0.iter().count() == 1)]
        Seq<'a, Summed>,
    );

    // The check value of CRC-32, which leaves 2 when divided by 4.
    let (summed, bytes) = (Summed { data: *b"123456789", crc: 0xcbf4_3926 }, "313233343536373839 cbf43926");
    let stale = Summed { crc: 0, ..summed };
    assert_encodes(&Padded(stale.clone(), Some(7)), &format!("{bytes} 0000 07"));
    assert_refused(&Padded(stale, None), Mismatch, "Padded.1");
    assert_encodes(&Lazy(Seq::from(&[summed])), &format!("01 {bytes}"));
}

#[test]
fn a_measured_size_counts_the_varint_offsets_inside() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Body {
        offset: Leb128<u32>,
        #[at(offset)]
        target: u8,
        more: [u8; 200],
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct File {
        size: u8,
        #[pad_before(size % 2)]
        #[size(size)]
        body: Body,
    }
    let file = File { size: 0, body: Body { offset: Leb128(0), target: 7, more: [0; 200] } };
    assert_encodes(&file, &format!("ca cb01 {} 07", "00".repeat(200)));
}

#[test]
fn fill_bits_may_not_pass_for_missing_elements() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[endian(big)]
    struct Shown(
        #[len_prefix(u8)]
        #[bits(2)]
        #[partial]
        Partial<Vec<u8>>,
    );
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[endian(big)]
    struct Stored(
        #[stored] u8,
        #[len(self.0)]
        #[bits(2)]
        #[partial]
        Vec<u8>,
    );
    assert_refused(&Shown(Partial { value: vec![3], missing: 2 }), Mismatch, "Shown.0");
    assert_codec("06 ff", &Shown(Partial { value: vec![3; 4], missing: 2 }));
    assert_refused(&Stored(3, vec![3]), Mismatch, "Stored.1");
    assert_codec("06 ff", &Stored(6, vec![3; 4]));
}

#[test]
fn a_list_in_hand_written_code_that_others_follow_is_blamed() {
    mod unbounded {
        use super::*;

        #[allow(clippy::ptr_arg)]
        pub fn encode<O: Output>(
            list: &Vec<u8>,
            writer: &mut Writer<O>,
            _: &mut NoContext,
        ) -> Result<(), Error> {
            writer.write(list)
        }
    }
    #[derive(Encode)]
    struct Followed(#[with(unbounded)] Vec<u8>, u8);
    #[derive(Encode)]
    struct Outer(Followed);

    let outer = Outer(Followed(vec![1], 2));
    assert_refused(&outer, Mismatch, "Outer.0.0");
    assert!(outer.encode().unwrap_err().to_string().contains("`write_slice`"));
}
