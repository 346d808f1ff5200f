//! The part of a context that a stream keeps while it waits for more bytes.

use core::marker::PhantomData;
use core::ops::Deref;

/// What [`Decode::state`](crate::Decode::state) gives: anything that is `Clone + Send + Sync + 'static`.
/// It is sealed.
pub trait State: sealed::Copied {}

impl<S: Clone + Send + Sync + 'static> State for S {}

/// A copy of a state. It is only ever replaced as a whole, so a panic cannot leave half of one.
#[cfg(feature = "alloc")]
pub(crate) type Saved = core::panic::AssertUnwindSafe<alloc::boxed::Box<dyn core::any::Any + Send + Sync>>;

mod sealed {
    pub trait Copied {
        #[cfg(feature = "alloc")]
        fn save(&self) -> super::Saved;

        #[cfg(feature = "alloc")]
        fn restore(&mut self, saved: &super::Saved);
    }

    impl<S: Clone + Send + Sync + 'static> Copied for S {
        #[cfg(feature = "alloc")]
        fn save(&self) -> super::Saved {
            core::panic::AssertUnwindSafe(alloc::boxed::Box::new(self.clone()))
        }

        #[cfg(feature = "alloc")]
        fn restore(&mut self, saved: &super::Saved) {
            if let Some(saved) = saved.0.downcast_ref() {
                self.clone_from(saved);
            }
        }
    }
}

/// The state of a type that never changes its context.
#[inline]
#[must_use]
pub fn no_state<'a>() -> Option<&'a mut dyn State> {
    Some(&mut [(); 0])
}

/// `StateIn(PhantomData::<C>).state(context)` gives the whole context if it is a [`State`]. If not, the
/// call finds the method of `Unkept` instead.
#[derive(Debug)]
pub struct StateIn<C>(pub PhantomData<C>);

/// A context that cannot be kept.
#[derive(Debug)]
pub struct Unkept;

impl<C: State> StateIn<C> {
    /// The context itself.
    #[inline]
    pub fn state<'a>(&self, context: &'a mut C) -> Option<&'a mut dyn State> {
        Some(context)
    }
}

impl Unkept {
    /// Nothing.
    #[inline]
    pub fn state<'a, C>(&self, _: &'a mut C) -> Option<&'a mut dyn State> {
        None
    }
}

impl<C> Deref for StateIn<C> {
    type Target = Unkept;

    #[inline]
    fn deref(&self) -> &Unkept {
        &Unkept
    }
}
