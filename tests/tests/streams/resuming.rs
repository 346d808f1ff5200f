//! Contexts, offsets and tags from elsewhere keep the work linear too.

#![expect(dead_code, reason = "the layouts are decoded only to count the work")]
#![expect(clippy::vec_box, reason = "a box keeps progress of its own")]

use codec_core::io::PushDecoder;
use codec_core::{Decode, Error, Reader, State};

use crate::linear::{Element, LOOKS, PIECE, Terminated, assert_linear, elements, look, prefixed, terminated};

/// An element, and as many more bytes as the context says.
#[derive(Decode)]
#[context(width: u8)]
struct Wide(Element, #[len(width)] Vec<u8>);

/// Each has another width than the one before, so a wrong state loses the way.
#[derive(Decode)]
#[context(seen: usize)]
struct Cycling(
    Element,
    #[len(seen % 5)]
    #[update(seen + 1)]
    Vec<u8>,
);

fn cycling(numbers: std::ops::Range<usize>) -> Vec<u8> {
    numbers.flat_map(|seen| [elements(1), vec![0; seen % 5]].concat()).collect()
}

fn words(words: impl IntoIterator<Item = usize>) -> Vec<u8> {
    words.into_iter().flat_map(|word| (word as u32).to_le_bytes()).collect()
}

#[test]
fn elements_that_take_a_parameter() {
    #[derive(Decode)]
    struct Counted(
        #[len_prefix(u32)]
        #[context(20)]
        Vec<Wide>,
    );
    #[derive(Decode)]
    struct Marked(
        #[until(|wide| wide.0.0 == 0)]
        #[context(4)]
        Vec<Wide>,
    );
    assert_linear::<Counted>(|count| prefixed(count, &elements(6 * count)));
    assert_linear::<Marked>(|count| [elements(2 * count), vec![0; 8]].concat());
}

#[test]
fn elements_that_take_a_borrowed_parameter() {
    #[derive(Decode)]
    #[context(widths: &'a [u8])]
    struct Row<'a>(Element, #[len(widths[0])] &'a [u8]);
    #[derive(Decode)]
    struct Table<'a> {
        #[len(1)]
        widths: &'a [u8],
        #[until(|row| row.0.0 == 0)]
        #[context(widths)]
        rows: Vec<Row<'a>>,
    }
    let (bytes, mut decoder) = ([vec![4], elements(60_000), vec![0; 8]].concat(), PushDecoder::new());
    let taken = bytes.chunks(PIECE).filter(|piece| {
        decoder.feed(piece);
        decoder.read::<Table>().unwrap().is_some()
    });
    assert_eq!(taken.count(), 1);
    assert!(LOOKS.get() < 6 * 30_000, "{}", LOOKS.get());
}

#[test]
fn elements_that_change_the_context() {
    #[derive(Decode)]
    #[context(seen: usize)]
    struct Group(#[len_prefix(u32)] Vec<Cycling>);
    #[derive(Decode)]
    #[context(seen: usize = 0)]
    struct Groups(#[len_prefix(u32)] Vec<Box<Group>>, #[until(|last| last.0.0 == 0)] Vec<Cycling>);

    let message = |groups: usize, each: usize, last: usize| {
        let group = |index| prefixed(each, &cycling(index * each..(index + 1) * each));
        let (first, end) = (groups * each, groups * each + last);
        let body: Vec<u8> = (0..groups).flat_map(group).collect();
        [prefixed(groups, &body), cycling(first..end), vec![0; 4 + end % 5]].concat()
    };
    assert_linear::<Groups>(|count| message(0, 0, count));
    assert_linear::<Groups>(|count| message(3, count + 1, count));
    assert_linear::<Groups>(|count| message(count / 7, 7, count));
    assert_linear::<Groups>(|count| message(1, 3, count));
}

#[test]
fn a_large_context_is_not_copied_for_each_element() {
    struct Costly(usize);
    impl Clone for Costly {
        fn clone(&self) -> Self {
            look(Self(self.0))
        }
    }
    #[derive(Decode)]
    #[context(state: Costly)]
    struct Name(
        #[terminator(0)]
        #[update(Costly(1))]
        Vec<u8>,
    );
    #[derive(Decode)]
    struct Names(
        #[until(|name| name.0.is_empty())]
        #[context(Costly(0))]
        Vec<Box<Name>>,
    );

    let (bytes, mut decoder) = ([b"a\0".repeat(73_000), vec![0]].concat(), PushDecoder::new());
    let taken = bytes.chunks(PIECE).filter_map(|piece| {
        decoder.feed(piece);
        decoder.read::<Names>().unwrap()
    });
    assert_eq!(taken.count(), 1);
    assert!(LOOKS.get() < 8 * 100, "{}", LOOKS.get());
}

#[test]
fn hand_written_elements_that_name_their_state() {
    struct Own(Element);
    impl<'de> Decode<'de> for Own {
        type Context = usize;

        fn decode_from(reader: &mut Reader<'de>, seen: &mut usize) -> Result<Self, Error> {
            reader.read_with::<Cycling>(seen).map(|cycling| Self(cycling.0))
        }

        fn state(seen: &mut usize) -> Option<&mut dyn State> {
            Some(seen)
        }
    }
    #[derive(Decode)]
    struct List(
        #[len_prefix(u32)]
        #[context(0)]
        Vec<Own>,
    );
    assert_linear::<List>(|count| prefixed(count, &cycling(0..count)));
}

#[derive(Decode)]
#[origin]
struct Pointer {
    place: u32,
    #[at(place)]
    list: Terminated,
}

#[test]
fn a_large_target() {
    #[derive(Decode)]
    struct Plain(u32, #[at(self.0)] Terminated);
    #[derive(Decode)]
    #[origin]
    struct Outer(u32, #[at(self.0)] Pointer);
    assert_linear::<Plain>(|count| prefixed(4, &terminated(count)));
    assert_linear::<Pointer>(|count| prefixed(4, &terminated(count)));
    assert_linear::<Outer>(|count| prefixed(4, &prefixed(4, &terminated(count))));
}

#[test]
fn origins_in_a_row() {
    #[derive(Decode)]
    struct Pointers(#[len_prefix(u32)] Vec<Pointer>, Pointer, Terminated);
    let message = |pointers: usize, each: usize, last: usize| {
        let pointer = |count| prefixed(4, &terminated(count));
        [prefixed(pointers, &pointer(each).repeat(pointers)), pointer(last), terminated(last)].concat()
    };
    assert_linear::<Pointers>(|count| message(2, count, count));
    assert_linear::<Pointers>(|count| message(count / 10, 10, 1));
}

#[test]
fn a_table_of_targets() {
    #[derive(Decode)]
    struct Entry(u32, #[at(self.0)] Element);
    #[derive(Decode)]
    #[origin]
    struct Counted(#[len_prefix(u32)] Vec<Entry>);
    #[derive(Decode)]
    #[origin]
    struct Sized(#[size_prefix(u32)] Vec<Entry>);
    #[derive(Decode)]
    #[origin]
    struct Pairs(#[len_prefix(u32)] Vec<[Entry; 2]>);

    let table = |count| [words((0..count).map(|index| 4 + 4 * (count + index))), elements(count)].concat();
    assert_linear::<Counted>(|count| prefixed(count, &table(count)));
    assert_linear::<Sized>(|count| prefixed(4 * count, &table(count)));
    assert_linear::<Pairs>(|count| prefixed(count / 2, &table(count)));
}

#[test]
fn targets_that_change_the_context() {
    #[derive(Decode)]
    #[context(seen: usize)]
    struct Entry(u32, #[at(self.0)] Cycling);
    #[derive(Decode)]
    #[origin]
    struct Table(
        #[len_prefix(u32)]
        #[context(0)]
        Vec<Entry>,
    );
    assert_linear::<Table>(|count| {
        let places = (0..count)
            .scan(4 + 4 * count, |place, seen| Some(std::mem::replace(place, *place + 4 + seen % 5)));
        prefixed(count, &[words(places), cycling(0..count)].concat())
    });
}

#[test]
fn a_tree_of_offsets() {
    #[derive(Decode)]
    struct Node {
        element: Element,
        left_at: u32,
        right_at: u32,
        #[when(left_at > 0)]
        #[at(left_at)]
        left: Option<Box<Node>>,
        #[when(right_at > 0)]
        #[at(right_at)]
        right: Option<Box<Node>>,
    }
    fn depth_first(start: usize, nodes: usize) -> Vec<u8> {
        let Some(below) = nodes.checked_sub(1) else { return Vec::new() };
        let sides = [(start + 12, below / 2), (start + 12 + below / 2 * 12, below - below / 2)];
        let places = sides.map(|(start, nodes)| if nodes > 0 { start } else { 0 });
        [elements(1), words(places), sides.map(|(start, nodes)| depth_first(start, nodes)).concat()].concat()
    }
    assert_linear::<Node>(|count| depth_first(0, count));
    // Level by level, as in a heap.
    assert_linear::<Node>(|count| {
        let place = |index| if index < count { 12 * index } else { 0 };
        (0..count).flat_map(|index| words([1, place(2 * index + 1), place(2 * index + 2)])).collect()
    });
}

#[test]
fn a_tree_of_boxes_with_tags_from_their_holders() {
    #[derive(Decode)]
    #[tag_type(u8)]
    enum Tree {
        #[tag(0)]
        Leaf(Element),
        #[tag(1)]
        Fork(
            u8,
            u8,
            u8,
            #[tag_from(self.0)] Box<Tree>,
            #[tag_from(self.1)] Box<Tree>,
            #[tag_from(self.2)] Box<Tree>,
        ),
        #[tag(2)]
        Empty,
    }
    fn tree(leaves: usize) -> Vec<u8> {
        let tag = |leaves| u8::from(leaves > 1);
        let (left, right) = (leaves / 2, leaves - leaves / 2);
        // The empty box starts where its neighbour does.
        if leaves == 1 {
            elements(1)
        } else {
            [vec![2, tag(left), tag(right)], tree(left), tree(right)].concat()
        }
    }
    assert_linear::<Tree>(|count| [vec![1], tree(count)].concat());
}
