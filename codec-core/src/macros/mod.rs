//! The derive macros, and what their code calls.

#[cfg(feature = "derive")]
pub(crate) mod derives;
pub mod kinds;
pub mod private;
mod stream_view;
mod view;
