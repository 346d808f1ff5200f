//! The options of `via`, and constant bits.

mod constant;
mod functions;
mod none;
mod scale;

pub use self::constant::{expect_bits, fits_bits};
pub use self::functions::{call, call_on, check_read_back, own_error};
pub use self::none::{OtherSentinel, Sentinel, taken_for_none};
pub use self::scale::{Float, Scale, Steps, fits_width};
