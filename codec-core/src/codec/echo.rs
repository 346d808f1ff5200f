//! Echoes: values as decoding will see them.
//!
//! Encoding ignores what a computed or skipped field holds, so the holder's expressions must too. Each
//! such field counts a correction in the writer. If writing a value that an expression names made any,
//! the value is written again for its echo, a copy with the corrections in it, and the expression sees that.

use super::nested::{Call, encode_nested, encode_nested_bits};
use super::writer::passes::{Passes, WriteCursor};
use crate::{Encode, EncodeTagged, Error, Output, Writer};

/// What decoding will see of a value that was just written.
#[derive(Debug)]
pub enum Echo<T> {
    /// This.
    Copy(T),
    /// The value itself, which could not be copied.
    Same,
    /// Something else, which could not be built.
    Lost,
}

impl<T> Echo<T> {
    /// The copy, if there is one.
    #[inline]
    pub fn into_copy(self) -> Option<T> {
        if let Self::Copy(copy) = self { Some(copy) } else { None }
    }

    /// The echo of what `convert` makes of the value. Where it gives nothing, the original stands.
    #[inline]
    pub fn map<U>(self, convert: impl FnOnce(T) -> Option<U>) -> Echo<U> {
        match self {
            Self::Copy(copy) => convert(copy).map_or(Echo::Same, Echo::Copy),
            Self::Same => Echo::Same,
            Self::Lost => Echo::Lost,
        }
    }

    /// Fails if an expression could not be shown the value.
    #[inline]
    pub fn require<O: Output>(self, writer: &Writer<O>) -> Result<Self, Error> {
        const LOST: &str = "an expression names this field, which holds a stale computed or skipped value inside \
            a `Seq`, hand-written code, or a type that cannot be copied: store the value that decoding gives";
        if matches!(self, Self::Lost) && !writer.pass.is_provisional {
            Err(Error::mismatch(LOST))
        } else {
            Ok(self)
        }
    }
}

/// How many corrections a writer had counted before a value.
#[derive(Clone, Copy, Debug)]
pub struct Corrections(usize);

impl Corrections {
    /// The count so far.
    #[inline]
    pub fn of<O: Output>(writer: &Writer<O>) -> Self {
        Self(writer.pass.corrections)
    }

    /// Counts one if a field `was_stale`.
    #[inline]
    pub fn count<O: Output>(writer: &mut Writer<O>, was_stale: bool) {
        writer.pass.corrections = writer.pass.corrections.wrapping_add(was_stale.into());
    }

    /// Whether there were any since.
    #[inline]
    pub(crate) fn grew<O: Output>(self, writer: &Writer<O>) -> bool {
        writer.pass.corrections != self.0
    }

    /// The echo of the value that was written since: `copy`, if it could be built.
    #[inline]
    pub fn echo<T, O: Output>(self, writer: &Writer<O>, copy: Option<T>) -> Echo<T> {
        match copy {
            Some(copy) => Echo::Copy(copy),
            None if self.grew(writer) => Echo::Lost,
            None => Echo::Same,
        }
    }
}

/// Marks what is written between this and [`Watch::end`] as looked at by an expression.
#[derive(Debug)]
pub struct Watch(bool);

impl Watch {
    /// Does so if it `applies`.
    #[inline]
    pub fn start<O: Output>(writer: &mut Writer<O>, applies: bool) -> Self {
        let outer = Self(writer.pass.is_watched);
        writer.pass.is_watched |= applies;
        outer
    }

    /// Ends it.
    #[inline]
    pub fn end<O: Output>(self, writer: &mut Writer<O>) {
        writer.pass.is_watched = self.0;
    }

    /// Whether skipped fields are worth evaluating. Otherwise each counts as a correction.
    #[inline]
    pub fn is_on<O: Output>(writer: &Writer<O>) -> bool {
        writer.pass.is_watched
    }
}

/// A way to write a `T` to the cursor `W`: by itself, as a list under an extent, or as a variant without its tag.
pub trait Form<T: Encode + ?Sized, W> {
    /// Writes it.
    fn write(&mut self, value: &T, cursor: &mut W, context: &mut T::Context) -> Result<(), Error>;

    /// Writes it, and gives its echo.
    fn echo(&mut self, value: &T, cursor: &mut W, context: &mut T::Context) -> Result<Echo<T>, Error>
    where
        T: Sized;
}

/// Implements [`Form`] for each cursor, from the expressions that write and that echo.
macro_rules! form {
    (
        [$($generics:tt)*] $form:ty, |$this:pat_param, $value:ident: $type:ident, $cursor:ident, $context:ident|
        bytes: $bytes:tt,
        bits: $bits:tt,
    ) => {
        $crate::codec::echo::form!(@cursor $crate::Writer<O>, [$($generics)*] $form, $this, $value, $type, $cursor, $context, $bytes);
        $crate::codec::echo::form!(@cursor $crate::BitWriter<'_, O>, [$($generics)*] $form, $this, $value, $type, $cursor, $context, $bits);
    };
    (
        @cursor $writer:ty, [$($generics:tt)*] $form:ty, $this:pat_param, $value:ident, $type:ident, $cursor:ident,
        $context:ident, ($write:expr, $echo:expr $(,)?)
    ) => {
        impl<$($generics)*, O: $crate::Output> $crate::codec::echo::Form<$type, $writer> for $form {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&mut self, $value: &$type, $cursor: &mut $writer, $context: &mut $type::Context) -> Result<(), $crate::Error> {
                let $this = self;
                $write
            }

            fn echo(
                &mut self,
                $value: &$type,
                $cursor: &mut $writer,
                $context: &mut $type::Context,
            ) -> Result<$crate::codec::echo::Echo<$type>, $crate::Error>
            where
                $type: Sized,
            {
                let $this = self;
                $echo
            }
        }
    };
}

/// Makes `$call`, as a level if `T` is hand-written.
macro_rules! counted {
    ($cursor:ident, $call:expr) => {{
        let call = Call::enter($cursor, const { T::__FACTS.is_opaque })?;
        let result = $call;
        call.leave($cursor);
        result
    }};
}

/// The [`Form`] of a value by itself.
#[derive(Debug)]
pub struct Whole;

form! {
    [T: Encode + ?Sized] Whole, |_, value: T, cursor, context|
    bytes: (encode_nested(value, cursor, context), counted!(cursor, value.__echo(cursor, context))),
    bits: (encode_nested_bits(value, cursor, context), counted!(cursor, value.__echo_bits(cursor, context))),
}

/// The [`Form`] of an enum under `tag_from`.
#[derive(Debug)]
pub struct Variant;

form! {
    [T: EncodeTagged + ?Sized] Variant, |_, value: T, cursor, context|
    bytes: (
        counted!(cursor, value.encode_variant(cursor, context)),
        counted!(cursor, value.__echo_variant(cursor, context)),
    ),
    bits: (
        counted!(cursor, value.encode_variant_to_bits(cursor, context)),
        counted!(cursor, value.__echo_variant_bits(cursor, context)),
    ),
}

/// Whether a derived encoder builds an echo. It is generated once, and [`NoEcho`] costs nothing.
pub trait Mode {
    /// Whether it does.
    const ECHOES: bool;
    /// An `Echo<T>`, or nothing.
    type Of<T>;

    /// What `build` gives, if that is wanted.
    fn wrap<T>(build: impl FnOnce() -> Echo<T>) -> Self::Of<T>;

    /// The echo, or `Same` if there is none.
    fn open<T>(echo: Self::Of<T>) -> Echo<T>;

    /// Writes a field.
    fn write<T: Encode, F: Form<T, W>, W>(
        form: F,
        value: &T,
        cursor: &mut W,
        context: &mut T::Context,
    ) -> Result<Self::Of<T>, Error>;

    /// The echo of a record that was written since `before`, and that `copy` builds from its fields.
    #[inline(always)]
    fn build<T, O: Output>(
        writer: &Writer<O>,
        before: Corrections,
        copy: impl FnOnce() -> Option<T>,
    ) -> Self::Of<T> {
        Self::wrap(|| before.echo(writer, copy()))
    }

    /// A field's value for its holder's echo. `copy` clones the one that is held, where its type allows.
    fn take<T>(echo: Self::Of<T>, held: &T, copy: fn(&T) -> Option<T>) -> Option<T> {
        match Self::open(echo) {
            Echo::Copy(copy) => Some(copy),
            Echo::Same => copy(held),
            Echo::Lost => None,
        }
    }
}

/// The [`Mode`] of ordinary encoding.
#[derive(Debug)]
pub struct NoEcho;

impl Mode for NoEcho {
    const ECHOES: bool = false;
    type Of<T> = ();

    #[inline(always)]
    fn wrap<T>(_: impl FnOnce() -> Echo<T>) {}

    #[inline(always)]
    fn open<T>((): ()) -> Echo<T> {
        Echo::Same
    }

    // The default would have one more function compiled for each derived type.
    #[inline(always)]
    fn build<T, O: Output>(_: &Writer<O>, _: Corrections, _: impl FnOnce() -> Option<T>) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Encode, F: Form<T, W>, W>(
        mut form: F,
        value: &T,
        cursor: &mut W,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        form.write(value, cursor, context)
    }
}

/// The [`Mode`] that builds an echo.
#[derive(Debug)]
pub struct WithEcho;

impl Mode for WithEcho {
    const ECHOES: bool = true;
    type Of<T> = Echo<T>;

    fn wrap<T>(build: impl FnOnce() -> Echo<T>) -> Echo<T> {
        build()
    }

    fn open<T>(echo: Echo<T>) -> Echo<T> {
        echo
    }

    fn write<T: Encode, F: Form<T, W>, W>(
        mut form: F,
        value: &T,
        cursor: &mut W,
        context: &mut T::Context,
    ) -> Result<Echo<T>, Error> {
        form.echo(value, cursor, context)
    }
}

/// Writes a value that an expression looks at, and gives its echo unless that is the value itself.
#[inline]
pub fn observe<M: Mode, T: Encode, F: Form<T, W>, W: WriteCursor>(
    mut form: F,
    value: &T,
    cursor: &mut W,
    context: &mut T::Context,
) -> Result<Echo<T>, Error> {
    let (mut passes, before) = (Passes::start(cursor, context, !M::ECHOES), Corrections::of(cursor.writer()));
    if M::ECHOES {
        cursor.writer().enter_rewrite()?;
    } else {
        form.write(value, cursor, context)?;
        if !before.grew(cursor.writer()) {
            return Ok(Echo::Same);
        }
        passes.repeat(cursor, context)?;
    }
    let watch = Watch::start(cursor.writer(), true);
    let echo = form.echo(value, cursor, context)?;
    let writer = cursor.writer();
    watch.end(writer);
    passes.finish(writer);
    echo.require(writer)
}

/// The items of an `Encode` impl for a type that has no other inside it.
macro_rules! encode_as_leaf {
    ($facts:expr) => {
        const __FACTS: $crate::codec::facts::Facts = $facts;

        fn __echo<O: $crate::Output>(
            &self,
            writer: &mut $crate::Writer<O>,
            context: &mut Self::Context,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            self.encode_to(writer, context).map(|()| $crate::codec::echo::Echo::Copy(Clone::clone(self)))
        }

        fn __echo_bits<O: $crate::Output>(
            &self,
            bits: &mut $crate::BitWriter<'_, O>,
            context: &mut Self::Context,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            self.encode_to_bits(bits, context).map(|()| $crate::codec::echo::Echo::Copy(Clone::clone(self)))
        }
    };
}

pub(crate) use {encode_as_leaf, form};
