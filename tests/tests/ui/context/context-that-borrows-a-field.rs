//! A field moves into the value, so a context cannot borrow it. Clone it, or let it borrow the input.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[context(table: &'a [u8])]
struct Row<'a> {
    #[len(table[0])] cells: &'a [u8],
}

#[derive(Decode, Encode)]
struct File<'a> {
    #[len_prefix(u8)] table: Vec<u8>,
    #[context(&table[..])] row: Row<'a>, // wrong
}

fn main() {
    let _ = File::decode(&[]).map(|value| value.encode());
}
