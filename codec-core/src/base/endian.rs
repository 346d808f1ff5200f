/// A byte order.
///
/// The default is [`Little`](Self::Little) on every host, so a layout means the same everywhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Endian {
    /// The most significant byte comes first: network order.
    Big,
    /// The least significant byte comes first.
    #[default]
    Little,
}

impl Endian {
    /// The byte order of the target that the program is built for.
    pub const NATIVE: Self = if cfg!(target_endian = "big") { Self::Big } else { Self::Little };
}
