//! Lists with `each` in a bit stream.

use super::{Built, List};
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::{Corrections, Echo};
use crate::field::bitstream::list;
use crate::field::list::{Extent, Grow};
use crate::{BitReader, BitWriter, Error, Output};

/// Reads a list whose elements `read` gives, by their numbers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_list<'de, L: List, E: Extent<L::Item>>(
    bits: &mut BitReader<'_, 'de>,
    extent: &mut E,
    (shape, may_nest): (BitShape, bool),
    mut read: impl FnMut(&mut BitReader<'_, 'de>, usize) -> Result<L::Item, Error>,
) -> Result<L, Error> {
    // The type of an array bounds its empty elements, so they are not counted.
    if let Some(len) = L::LEN {
        let mut array = L::start(len);
        for index in 0..len {
            let start = bits.offset();
            L::push(&mut array, read(bits, index).map_err(|error| start.locate_element(error, index))?)?;
        }
        return Ok(L::finish(array));
    }
    let mut count = 0;
    let built = list::read_list::<Built<L>, E>(
        bits,
        extent,
        shape,
        may_nest,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| {
            count += 1;
            read(bits, count - 1)
        },
    );
    built.map(|built| built.0)
}

/// Writes a list, and gives its echo if it `echoes`. `write` then gives that of each element.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_list<L: List, E: Extent<L::Item>, O: Output>(
    elements: &L,
    bits: &mut BitWriter<'_, O>,
    extent: &mut E,
    (shape, may_nest): (BitShape, bool),
    echoes: bool,
    mut write: impl FnMut(&L::Item, &mut BitWriter<'_, O>, usize) -> Result<Option<L::Item>, Error>,
) -> Result<Echo<L>, Error> {
    let (elements, before) = (elements.elements(), Corrections::of(bits.writer));
    let (mut copies, mut count) = (echoes.then(|| L::start(elements.len())), 0);
    let mut keep = |copy| Built::<L>::push_copy(&mut copies, copy);
    let mut write = |element: &L::Item, bits: &mut BitWriter<'_, O>, _: bool| {
        count += 1;
        write(element, bits, count - 1)
    };
    match L::LEN {
        Some(_) => {
            list::write_array(elements, bits, |element, bits| write(element, bits, false).map(&mut keep))
        }
        None => list::write_and_keep(elements, bits, extent, shape, may_nest, write, keep),
    }?;
    Ok(if echoes { before.echo(bits.writer, copies.map(L::finish)) } else { Echo::Same })
}
