//! What the views of `#[derive(View)]` are built on.

use core::fmt;

use crate::base::impossible;
use crate::codec::writer::{Counter, Window};
use crate::varint::Leb128;
use crate::{Endian, Error, NoContext, Reader, Shape, Writer};

/// A constant as a type, so that it can choose a getter's result or bound a method.
#[derive(Debug)]
pub struct Flag<const VALUE: bool>;

impl<const VALUE: bool> Flag<VALUE> {
    /// The constant.
    #[must_use]
    pub const fn get(self) -> bool {
        VALUE
    }
}

/// Chooses what a getter returns, by whether every bit pattern is a value.
pub trait Outcome {
    /// `T`, or `Result<T, Error>`.
    type Of<T>;

    /// `T`, or a type whose size varies.
    type OrVarying<T>;

    /// Unwraps a result that cannot be an error.
    fn settle<T>(result: Result<T, Error>) -> Self::Of<T>;
}

impl Outcome for Flag<true> {
    type Of<T> = T;
    type OrVarying<T> = T;

    #[inline]
    fn settle<T>(result: Result<T, Error>) -> T {
        result.unwrap_or_else(|_| impossible())
    }
}

impl Outcome for Flag<false> {
    type Of<T> = Result<T, Error>;
    type OrVarying<T> = Leb128<u32>;

    #[inline]
    fn settle<T>(result: Result<T, Error>) -> Result<T, Error> {
        result
    }
}

/// Holds for a field that lies at a fixed offset and has a fixed size.
#[diagnostic::on_unimplemented(
    message = "this field is not in the view",
    label = "its size varies, or that of an earlier field",
    note = "a view ends at the first field whose size varies: use `decode` for this one"
)]
pub trait InView {}

#[diagnostic::do_not_recommend]
impl InView for Flag<true> {}

/// `view`, without the fillers from the part `first` on if it ends before the field at the part `field`.
#[must_use]
pub const fn without_fillers(view: Shape, first: usize, field: usize) -> Shape {
    let parts = view.parts(0, 0);
    if parts.len() == field { Shape::of(parts.split_at(first).0) } else { view }
}

/// A reader at the field that starts `start` bytes into a view.
#[inline]
#[must_use]
pub fn reader(bytes: &[u8], start: usize, endian: Endian) -> Reader<'_> {
    let mut reader = Reader::new(bytes).with_endian(endian).in_value();
    reader.rest = bytes.get(start..).unwrap_or_default();
    reader
}

/// The `size` bytes of a view from `start` on, and those before them.
#[inline]
pub fn split(bytes: &mut [u8], start: usize, size: usize) -> (&[u8], &mut [u8]) {
    let (before, rest) = bytes.split_at_mut_checked(start).unwrap_or_default();
    (before, rest.get_mut(..size).unwrap_or_default())
}

/// Overwrites `place`, which lies at `start`. The value is tried first, so an error changes nothing.
#[inline]
pub fn replace(
    (place, start, endian): (&mut [u8], usize, Endian),
    label: &'static str,
    mut rehearse: impl FnMut(&mut Writer<Counter>) -> Result<(), Error>,
    mut write: impl FnMut(&mut Writer<Window<'_>>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut counter = Writer { base: start, ..Writer::over(Counter::new()).with_endian(endian) };
    counter.outermost(&mut NoContext, |writer, _| rehearse(writer))?;
    if counter.offset().wrapping_sub(start) != place.len() {
        return Err(
            Error::mismatch("the value does not fill exactly its place in the view").in_field(label, start)
        );
    }
    let mut write = |place: &mut [u8]| {
        let mut writer = Writer { base: start, ..Writer::over(Window::new(place)).with_endian(endian) };
        writer.outermost(&mut NoContext, |writer, _| write(writer))
    };
    if counter.pass.is_unproved { write_apart(place, &mut write) } else { write(place) }
}

/// Writes a value that only its bytes can prove elsewhere first, if there is room.
#[inline(never)]
fn write_apart(place: &mut [u8], write: &mut dyn FnMut(&mut [u8]) -> Result<(), Error>) -> Result<(), Error> {
    const MOST_ON_STACK: usize = 256;

    match [0; MOST_ON_STACK].get_mut(..place.len()) {
        Some(scratch) => write(scratch)?,
        #[cfg(feature = "alloc")]
        None => write(&mut place.to_vec())?,
        #[cfg(not(feature = "alloc"))]
        None => {}
    }
    write(place)
}

/// Shows a view as its name and bytes.
pub fn debug(name: &str, bytes: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_tuple(name).field(&format_args!("{bytes:02x?}")).finish()
}
