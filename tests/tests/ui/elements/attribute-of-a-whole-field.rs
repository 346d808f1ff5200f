//! These attributes say how a field relates to the others, and mean nothing for one element.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[len(2)] #[codec(each(skip))] a: Vec<u8>, // wrong
    #[len(2)] #[codec(each(tag))] b: Vec<u8>, // wrong
    #[len(2)] #[codec(each(stored))] c: Vec<u8>, // wrong
    #[len(2)] #[codec(each(view_end))] d: Vec<u8>, // wrong
    #[len(2)] #[codec(each(new_run))] e: Vec<u8>, // wrong
    #[len(2)] #[codec(each(checksum(Crc32, a)))] f: Vec<u8>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
