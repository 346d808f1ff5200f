//! What a value needs to know from outside its own bytes.

/// The context of a type that needs none.
// Not `Clone`, which is what keeps its impls below apart from the blanket ones.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct NoContext;

/// A type that can be a context: [`NoContext`], or anything that is `Clone`. It is sealed.
///
/// A context is a parameter from a parent, or state that values share. Whatever must read or write
/// a value twice works on a copy, so the state advances once.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a context, because it is not `Clone`",
    note = "add `#[derive(Clone)]` to it"
)]
pub trait Context: Sized + sealed::Sealed {
    /// Whether a value could leave anything behind in it.
    #[doc(hidden)]
    const STATEFUL: bool = size_of::<Self>() != 0;

    #[doc(hidden)]
    #[must_use]
    fn snapshot(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<C: Clone> Context for C {
    #[inline]
    fn snapshot(&self) -> Self {
        self.clone()
    }
}

impl Context for NoContext {
    #[inline]
    fn snapshot(&self) -> Self {
        Self
    }
}

/// A context that a parent with the context `Parent` can hand on: the same one, or none. It is sealed.
#[diagnostic::on_unimplemented(
    message = "this needs the context `{Self}`, but `{Parent}` is what there is",
    label = "needs a context",
    note = "give the field one with `#[context(value)]`, or put `#[context(name: {Self})]` on the type that holds it"
)]
pub trait PartOf<Parent>: Context {
    // A supertrait would seal it too, but add a second error to every missing context.
    #[doc(hidden)]
    const SEAL: sealed::Seal;

    #[doc(hidden)]
    fn part_of<'a>(parent: &'a mut Parent, none: &'a mut NoContext) -> &'a mut Self;
}

#[diagnostic::do_not_recommend]
impl<C: Clone> PartOf<C> for C {
    const SEAL: sealed::Seal = sealed::Seal;

    #[inline]
    fn part_of<'a>(parent: &'a mut C, _: &'a mut NoContext) -> &'a mut C {
        parent
    }
}

#[diagnostic::do_not_recommend]
impl<Parent> PartOf<Parent> for NoContext {
    const SEAL: sealed::Seal = sealed::Seal;

    #[inline]
    fn part_of<'a>(_: &'a mut Parent, none: &'a mut NoContext) -> &'a mut Self {
        none
    }
}

mod sealed {
    pub struct Seal;

    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be a context, because it is not `Clone`",
        note = "add `#[derive(Clone)]` to it"
    )]
    pub trait Sealed {}
    #[diagnostic::do_not_recommend]
    impl<C: Clone> Sealed for C {}
    impl Sealed for super::NoContext {}
}
