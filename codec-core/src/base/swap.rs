//! Reversing the bytes of many numbers at once.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// Runs `work`, a loop over `bytes` bytes, compiled for the best vector instructions that are there.
#[inline]
pub(crate) fn vectorized<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    #[allow(unsafe_code)]
    {
        /// # Safety
        ///
        /// The processor must have AVX2.
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        if bytes >= 64 && std::is_x86_feature_detected!("avx2") {
            // SAFETY: AVX2 was detected just above.
            return unsafe { with_avx2(work) };
        }
    }
    let _ = bytes;
    work()
}

/// The whole `N`-byte pieces of `bytes`.
#[inline(always)]
pub(crate) fn pieces<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    zerocopy::FromBytes::ref_from_prefix(bytes).map_or(&[], |(pieces, _)| pieces)
}

macro_rules! by_width {
    ($width:expr, $word:ident => $body:expr) => {
        match $width {
            2 => by_width!(@as u16, $word => $body),
            4 => by_width!(@as u32, $word => $body),
            8 => by_width!(@as u64, $word => $body),
            _ => by_width!(@as u128, $word => $body),
        }
    };
    (@as $integer:ty, $word:ident => $body:expr) => {{
        type $word = $integer;
        $body
    }};
}

/// Copies numbers of 2, 4, 8 or 16 bytes into the other byte order.
#[inline]
pub(crate) fn copy_swapped(to: &mut [u8], from: &[u8], width: usize) {
    by_width!(width, Word => vectorized(from.len(), #[inline(always)] || {
        for (to, from) in to.chunks_exact_mut(size_of::<Word>()).zip(pieces(from)) {
            to.copy_from_slice(&Word::from_be_bytes(*from).to_le_bytes());
        }
    }));
}

/// Appends numbers of 2, 4, 8 or 16 bytes in the other byte order.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn extend_swapped(to: &mut Vec<u8>, from: &[u8], width: usize) {
    /// Small enough to stay in registers, so the vector's new bytes are written once and never zeroed.
    const BLOCK: usize = 256;

    to.reserve(from.len());
    let blocks = pieces::<BLOCK>(from);
    by_width!(width, Word => vectorized(size_of_val(blocks), #[inline(always)] || {
        for from in blocks {
            let mut block = [0; BLOCK];
            for (to, from) in block.chunks_exact_mut(size_of::<Word>()).zip(pieces(from)) {
                to.copy_from_slice(&Word::from_be_bytes(*from).to_le_bytes());
            }
            to.extend_from_slice(&block);
        }
    }));
    let (start, tail) = (to.len(), from.get(size_of_val(blocks)..).unwrap_or_default());
    to.resize(start + tail.len(), 0);
    copy_swapped(to.get_mut(start..).unwrap_or_default(), tail, width);
}
