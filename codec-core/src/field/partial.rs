/// A `#[partial]` field together with what it lacks.
///
/// A `partial` field may have its plain type. Wrap it in this to see the shortfall, and to have
/// encoding announce it again. Of an element that was cut in two, the first piece is dropped.
///
/// ```
/// use codec_core::{Decode, Encode, Partial};
///
/// #[derive(Encode, Decode)]
/// struct Capture<'a> {
///     #[len_prefix(u8)]
///     #[partial]
///     data: Partial<&'a [u8]>,
/// }
///
/// let capture = Capture::decode(b"\x05abc")?;
/// assert_eq!((capture.data.value, capture.data.missing), (&b"abc"[..], 2));
/// assert_eq!(capture.encode()?, b"\x05abc");
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Partial<T> {
    /// What was there.
    pub value: T,
    /// How many announced elements (for a length) or bytes (for a size) the input lacked.
    pub missing: usize,
}

impl<T> Partial<T> {
    /// Whether nothing is missing.
    #[must_use]
    pub const fn is_whole(&self) -> bool {
        self.missing == 0
    }
}

/// A whole value.
impl<T> From<T> for Partial<T> {
    fn from(value: T) -> Self {
        Self { value, missing: 0 }
    }
}

impl<T> core::ops::Deref for Partial<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> core::ops::DerefMut for Partial<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
