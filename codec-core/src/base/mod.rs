//! What needs no cursor: errors, limits, byte orders, contexts, checksum algorithms and text encodings.

pub mod checksum;
pub(crate) mod context;
pub(crate) mod endian;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod swap;
pub mod text;

/// Stands for `unreachable!` without linking the code that panics.
#[cold]
pub fn impossible() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
