//! The same layouts on files, pipes and sockets. Needs the `alloc` feature.
//!
//! | Type | For | Feature |
//! |---|---|---|
//! | `StreamReader`, `StreamWriter` | Any `std::io::Read` or `Write`, blocking or not | `std` |
//! | `Codec` | `tokio_util`'s `Framed` | `tokio` |
//! | [`PushDecoder`] | Bytes that come some other way | `alloc` |

#[cfg(feature = "std")]
mod buffer;
mod framer;
mod log;
mod push;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "tokio")]
mod seen;
mod settings;
#[cfg(feature = "tokio")]
mod tokio;
#[cfg(feature = "std")]
mod writer;

pub use self::push::PushDecoder;
#[cfg(feature = "std")]
pub use self::reader::StreamReader;
#[cfg(feature = "tokio")]
pub use self::tokio::Codec;
#[cfg(feature = "std")]
pub use self::writer::StreamWriter;
