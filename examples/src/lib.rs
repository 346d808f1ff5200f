//! Real formats, declared with `codec-core` and fit to be copied.

pub mod data_stream;
pub mod dns;
pub mod elf;
pub mod h264;
pub mod midi;
pub mod mode_s;
pub mod net;
pub mod pcap;
pub mod png;
pub mod trading;
pub mod wait_status;
pub mod wav;
mod wording;
