//! Keeping a table from one skim of a stream to the next.
//!
//! Skimming a list needs the table that it indexes. To decode that again for each piece that arrives would
//! take quadratic time.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
use core::marker::PhantomData;
use core::ops::Deref;

use crate::{Error, Progress, Reader};

/// A table, from this skim or an earlier one.
#[derive(Debug)]
pub enum Kept<T> {
    /// It was decoded now.
    New(T),
    /// The stream's log has it too.
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    Shared(Arc<T>),
}

impl<T> Deref for Kept<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::New(table) => table,
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            Self::Shared(table) => table,
        }
    }
}

/// `Keeper(PhantomData::<T>).keep(..)` keeps a `T` that a log can hold. For any other, the call finds the
/// method of `Forgetful` instead.
#[derive(Debug)]
pub struct Keeper<T>(pub PhantomData<T>);

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
impl<T: Send + Sync + 'static> Keeper<T> {
    /// What `read` gives, or gave in an earlier skim if it `has_no_effects`.
    #[inline]
    pub fn keep<'de>(
        &self,
        reader: &mut Reader<'de>,
        progress: &mut Progress,
        has_no_effects: bool,
        read: impl FnOnce(&mut Reader<'de>, &mut Progress) -> Result<T, Error>,
    ) -> Result<Kept<T>, Error> {
        if !has_no_effects || !crate::codec::progress::is_arriving(progress) {
            return read(reader, progress).map(Kept::New);
        }
        let mut kept = None;
        progress.once_by(
            reader,
            &mut kept,
            |kept| Some(kept),
            |reader, kept: &mut Option<Arc<T>>, progress| {
                read(reader, progress).map(|table| *kept = Some(Arc::new(table)))
            },
        )?;
        // Only a hand-written skim that goes another way than before can have left another part's entry here.
        kept.map(Kept::Shared)
            .ok_or_else(|| Error::mismatch("a skim went another way than the one before it"))
    }
}

/// Decodes a table each time.
#[derive(Debug)]
pub struct Forgetful;

impl Forgetful {
    /// What `read` gives.
    #[inline]
    pub fn keep<'de, T>(
        &self,
        reader: &mut Reader<'de>,
        progress: &mut Progress,
        _: bool,
        read: impl FnOnce(&mut Reader<'de>, &mut Progress) -> Result<T, Error>,
    ) -> Result<Kept<T>, Error> {
        read(reader, progress).map(Kept::New)
    }
}

impl<T> Deref for Keeper<T> {
    type Target = Forgetful;

    #[inline]
    fn deref(&self) -> &Forgetful {
        &Forgetful
    }
}
