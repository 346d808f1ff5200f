//! A `Seq` keeps only its place, so `each` can only say where the bytes of an element are, from constants and
//! `index`. Use a `Vec`.

use codec_core::{Decode, Encode, Seq};

#[derive(Decode, Encode)]
struct Record<'a> {
    sizes: [u8; 2],
    #[codec(each(size(sizes[index])))] files: Seq<'a, &'a str>, // wrong
    #[len(2)] #[codec(each(via(u8)))] levels: Seq<'a, u32>, // wrong
    #[len(2)] #[codec(each(pad_after(1)))] words: Seq<'a, u16>, // wrong
    #[len(2)] #[codec(each(len_prefix(u8)))] rows: Seq<'a, Vec<u16>>, // wrong
    #[len(2)] #[context(1)] #[codec(each(size(1)))] cells: Seq<'a, &'a str>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
