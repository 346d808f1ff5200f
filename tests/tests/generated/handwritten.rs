//! The hand-written impls and `with` modules that generated types use.

use std::marker::PhantomData;
use std::ops::Not;
use std::rc::Rc;

use codec_core::{Decode, Encode, Error, ErrorKind, Inspect, NoContext, Output, Reader, Shape, Writer};

use crate::generator::layout::Module;

/// Has the bytes and the `SHAPE` of the type inside.
#[derive(Clone, Debug)]
pub struct Manual<T>(pub T);

impl<'de, T: Decode<'de>> Decode<'de> for Manual<T> {
    type Context = T::Context;
    const SHAPE: Shape = T::SHAPE;

    fn decode_from(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<Self, Error> {
        T::decode_from(reader, context).map(Self)
    }
}

impl<T: Encode> Encode for Manual<T> {
    type Context = T::Context;
    const SHAPE: Shape = T::SHAPE;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut T::Context) -> Result<(), Error> {
        self.0.encode_to(writer, context)
    }
}

impl<'de, T: Decode<'de>> Inspect<'de> for Manual<T> {}

/// Has an integer's `SHAPE`, but a short cut for integers gets it wrong: each bit is flipped, and zero is invalid.
#[derive(Clone, Debug)]
pub struct Flipped<T>(pub T);

pub trait Word: Copy + Default + PartialEq + Not<Output = Self> {
    fn unless_zero(self) -> Result<Self, Error> {
        if self == Self::default() {
            Err(Error::new(ErrorKind::InvalidValue, "expected a bit that is set"))
        } else {
            Ok(self)
        }
    }
}

impl<T: Copy + Default + PartialEq + Not<Output = T>> Word for T {}

impl<'de, T: Word + Decode<'de, Context = NoContext>> Decode<'de> for Flipped<T> {
    type Context = NoContext;
    const SHAPE: Shape = T::SHAPE;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        Ok(Self(!reader.read::<T>()?.unless_zero()?))
    }
}

impl<T: Word + Encode<Context = NoContext>> Encode for Flipped<T> {
    type Context = NoContext;
    const SHAPE: Shape = T::SHAPE;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write(&(!self.0).unless_zero()?)
    }
}

impl<'de, T: Word + Decode<'de, Context = NoContext>> Inspect<'de> for Flipped<T> {}

/// For `with`: a constant byte, and then the value.
pub struct Marked<T>(PhantomData<T>);

impl<T> Marked<T> {
    pub fn decode<'de>(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<T, Error>
    where
        T: Decode<'de, Context = NoContext>,
    {
        match reader.read()? {
            Module::MARK => reader.read(),
            _ => Err(Error::new(ErrorKind::BadMagic, "expected the mark")),
        }
    }

    pub fn encode<O: Output>(value: &T, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error>
    where
        T: Encode<Context = NoContext>,
    {
        writer.write(&Module::MARK)?;
        writer.write(value)
    }
}

/// For `with`: a value in an `Rc`, which lets a type hold itself with no box or list between.
pub struct Shared<T>(PhantomData<T>);

impl<T> Shared<T> {
    pub fn decode<'de>(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Rc<T>, Error>
    where
        T: Decode<'de, Context = NoContext>,
    {
        reader.read().map(Rc::new)
    }

    pub fn encode<O: Output>(value: &Rc<T>, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error>
    where
        T: Encode<Context = NoContext>,
    {
        writer.write(&**value)
    }
}
