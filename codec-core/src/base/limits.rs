//! Bounds on what input may ask for, and the tracker that enforces the one on nesting.

use crate::Error;

/// Bounds on the work that one value may cause.
///
/// Going past one is [`LimitExceeded`](crate::ErrorKind::LimitExceeded).
///
/// ```
/// use codec_core::Limits;
///
/// let limits = Limits::new().with_max_depth(16).with_max_value_size(4096);
/// assert_eq!(limits.max_depth(), 16);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    max_depth: u32,
    max_rereads: u32,
    max_rewrite_depth: u32,
    max_value_size: usize,
    max_retry_work: u64,
}

impl Limits {
    /// The defaults: a depth of 128, 64 rereads, a rewrite depth of 12, and for a value on a stream
    /// 64 MiB of bytes and 4 GiB of retry work.
    #[must_use]
    #[inline]
    pub const fn new() -> Self {
        Self {
            max_depth: 128,
            max_rereads: 64,
            max_rewrite_depth: 12,
            max_value_size: 64 << 20,
            max_retry_work: 4 << 30,
        }
    }

    /// How many boxes and lists may lie inside one another. As many hand-written impls and `with`
    /// modules may call one another between two of those.
    ///
    /// Nesting also stops once it has used 8 KiB of stack for each allowed level (1 MiB at least),
    /// which only very large recursive types reach.
    #[must_use]
    #[inline]
    pub const fn max_depth(&self) -> u32 {
        self.max_depth
    }

    /// How many times over the `at` fields of one value, and the variants of its untagged enums that
    /// fail, may read its bytes.
    ///
    /// A value's bytes run from its first to the furthest reached so far, and count as 256 more.
    #[must_use]
    #[inline]
    pub const fn max_rereads(&self) -> u32 {
        self.max_rereads
    }

    /// How many values that take several passes to encode may lie inside one another.
    ///
    /// Each such level doubles the work. They are `#[origin]` types with `at` fields, fields that an
    /// expression names and that hold a stale value, and sizes that are needed before they are written.
    #[must_use]
    #[inline]
    pub const fn max_rewrite_depth(&self) -> u32 {
        self.max_rewrite_depth
    }

    /// The same in a writer's one byte. Each level doubles the work, so none can use more.
    #[inline]
    pub(crate) const fn rewrite_levels(&self) -> u8 {
        if self.max_rewrite_depth > u8::MAX as u32 { u8::MAX } else { self.max_rewrite_depth as u8 }
    }

    /// How many bytes one value may take on a stream.
    #[must_use]
    #[inline]
    pub const fn max_value_size(&self) -> usize {
        self.max_value_size
    }

    /// How many bytes a stream may read again while it waits for one value, beyond 32 passes over those
    /// that have arrived.
    ///
    /// Only parts that cannot resume come near it, such as a loop in a hand-written impl. The default
    /// lets one of 3 MiB arrive in pieces of 1,460 bytes.
    #[must_use]
    #[inline]
    pub const fn max_retry_work(&self) -> u64 {
        self.max_retry_work
    }

    /// Sets [`max_depth`](Self::max_depth). The thread's stack must be large enough for it.
    #[must_use]
    pub const fn with_max_depth(mut self, levels: u32) -> Self {
        self.max_depth = levels;
        self
    }

    /// Sets [`max_rereads`](Self::max_rereads).
    #[must_use]
    pub const fn with_max_rereads(mut self, times: u32) -> Self {
        self.max_rereads = times;
        self
    }

    /// Sets [`max_rewrite_depth`](Self::max_rewrite_depth).
    #[must_use]
    pub const fn with_max_rewrite_depth(mut self, levels: u32) -> Self {
        self.max_rewrite_depth = levels;
        self
    }

    /// Sets [`max_value_size`](Self::max_value_size).
    #[must_use]
    pub const fn with_max_value_size(mut self, bytes: usize) -> Self {
        self.max_value_size = bytes;
        self
    }

    /// Sets [`max_retry_work`](Self::max_retry_work).
    #[must_use]
    pub const fn with_max_retry_work(mut self, bytes: u64) -> Self {
        self.max_retry_work = bytes;
        self
    }
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

/// How deep a cursor is.
#[derive(Clone, Copy, Debug)]
pub struct Nesting {
    /// In boxes and lists.
    pub(crate) depth: u32,
    /// In hand-written code, since the last box or list. Counted apart, so that a level that has both is one.
    pub(crate) calls: u32,
    pub(crate) max_depth: u32,
    /// The low bits of a stack address near the outermost level; zero until one is taken.
    stack_base: u32,
}

impl Nesting {
    const STACK_PER_LEVEL: u32 = 8 << 10;

    #[inline]
    pub(crate) const fn new(limits: Limits) -> Self {
        Self { depth: 0, calls: 0, max_depth: limits.max_depth, stack_base: 0 }
    }

    /// Goes one level down, into a box or list. The caller restores its earlier copy to come back up.
    #[inline]
    pub(crate) fn descend(&mut self) -> Result<(), Error> {
        self.forget_stack();
        self.descend_later()?;
        // Most layouts never pass the first level, and so never pay for the measurement.
        if self.depth > 1 { self.check_stack() } else { Ok(()) }
    }

    /// Goes into hand-written code. The caller restores `calls` to come back.
    #[inline(always)]
    pub(crate) fn call(&mut self) -> Result<(), Error> {
        // The first call is no nesting yet.
        if self.calls > 0 {
            if self.calls > self.max_depth {
                return Err(Error::too_deep(self.max_depth));
            }
            self.forget_stack();
            self.check_stack()?;
        }
        self.calls += 1;
        Ok(())
    }

    /// The same, with all but the first call out of line.
    #[inline(always)]
    pub(crate) fn call_apart(&mut self) -> Result<(), Error> {
        #[cold]
        #[inline(never)]
        fn again(nesting: &mut Nesting) -> Result<(), Error> {
            nesting.call()
        }

        if self.calls > 0 {
            return again(self);
        }
        self.calls = 1;
        Ok(())
    }

    /// Drops an address that an earlier value left, perhaps on another thread. No open level took it.
    #[inline(always)]
    const fn forget_stack(&mut self) {
        if self.depth == 0 && self.calls < 2 {
            self.stack_base = 0;
        }
    }

    #[inline(always)]
    fn check_stack(&mut self) -> Result<(), Error> {
        let here = stack_address();
        if self.stack_base == 0 {
            self.stack_base = here;
            return Ok(());
        }
        let used = (self.stack_base.wrapping_sub(here) as i32).unsigned_abs();
        let allowed = self.max_depth.max(Limits::new().max_depth).saturating_mul(Self::STACK_PER_LEVEL);
        if used > allowed { Err(Error::too_much_stack(allowed)) } else { Ok(()) }
    }

    /// Goes one level down for a cursor that is put away, and so takes no stack now.
    #[inline]
    pub(crate) fn descend_later(&mut self) -> Result<(), Error> {
        if self.depth >= self.max_depth {
            return Err(Error::too_deep(self.max_depth));
        }
        (self.depth, self.calls) = (self.depth + 1, 0);
        Ok(())
    }
}

#[inline]
fn stack_address() -> u32 {
    let marker = 0_u8;
    (&raw const marker).addr() as u32 | 1
}
