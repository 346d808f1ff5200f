//! A long list in small pieces costs work in proportion to its size.

use std::cell::Cell;

use codec_core::io::PushDecoder;
use codec_core::{Decode, NoContext};

thread_local! {
    static LOOKS: Cell<usize> = const { Cell::new(0) };
}

fn look<T>(seen: T) -> T {
    LOOKS.set(LOOKS.get() + 1);
    seen
}

const COUNT: u16 = 10_000;

/// Feeds `bytes` three at a time, and checks that each element was looked at only a few times.
#[track_caller]
fn assert_linear<T: for<'de> Decode<'de, Context = NoContext>>(bytes: &[u8]) -> T {
    LOOKS.set(0);
    let mut decoder = PushDecoder::new();
    let mut values = bytes.chunks(3).filter_map(|piece| {
        decoder.feed(piece);
        decoder.read::<T>().unwrap()
    });
    let value = values.next().unwrap();
    let looks = LOOKS.get() / usize::from(COUNT);
    assert!((1..20).contains(&looks), "{looks} looks at each element");
    value
}

#[test]
fn a_list_goes_on_where_it_ran_out() {
    #[derive(Decode)]
    struct Names(
        #[len_prefix(u16)]
        #[codec(each(pad_before(look(0)), len_prefix(u8)))]
        Vec<String>,
    );

    let bytes = [&COUNT.to_le_bytes()[..], &b"\x04name".repeat(COUNT.into())].concat();
    assert_eq!(assert_linear::<Names>(&bytes).0, vec!["name"; COUNT.into()]);
}

#[test]
fn a_table_is_not_decoded_for_each_piece() {
    #[derive(Decode)]
    struct Files {
        #[len_prefix(u16)]
        #[codec(each(pad_before(look(0)), via(u8)))]
        #[size(COUNT + 2)]
        sizes: Vec<u16>,
        #[codec(each(size(look(sizes[index]))))]
        files: Vec<String>,
    }

    let bytes = [&COUNT.to_le_bytes()[..], &[4; COUNT as usize], &b"file".repeat(COUNT.into())].concat();
    let files = assert_linear::<Files>(&bytes);
    assert_eq!((files.sizes.len(), files.files.len()), (usize::from(COUNT), usize::from(COUNT)));
}

#[test]
fn targets_are_waited_for_one_after_another() {
    #[derive(Decode)]
    struct Far {
        #[len_prefix(u16)]
        offsets: Vec<u16>,
        #[codec(each(at(look(offsets[index]))))]
        values: Vec<u32>,
    }

    let offsets = (0..COUNT).flat_map(|index| (2 + 2 * COUNT + 4 * index).to_le_bytes());
    let bytes: Vec<u8> =
        COUNT.to_le_bytes().into_iter().chain(offsets).chain([7, 0, 0, 0].repeat(COUNT.into())).collect();
    let far = assert_linear::<Far>(&bytes);
    assert_eq!((far.offsets.len(), far.values), (usize::from(COUNT), vec![7; COUNT.into()]));
}

#[test]
fn a_context_is_kept_with_the_place() {
    #[derive(Decode)]
    #[context(len: u8 = 1)]
    struct Chained(
        #[len_prefix(u16)]
        #[codec(each(len(look(len)), update(self.0[0])))]
        Vec<Vec<u8>>,
    );

    let bytes = [&COUNT.to_le_bytes()[..], &[4], &vec![4; 4 * (COUNT as usize - 1)]].concat();
    assert_eq!(assert_linear::<Chained>(&bytes).0.len(), usize::from(COUNT));
}
