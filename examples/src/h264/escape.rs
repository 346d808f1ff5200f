//! Emulation prevention, which keeps a start code from appearing inside a NAL unit.

const ESCAPE: u8 = 3;

/// Removes the 3 that follows each pair of zeros.
#[must_use]
pub fn unescape(unit: &[u8]) -> Vec<u8> {
    let mut zeros = 0;
    let is_kept = |byte: &u8| {
        let is_escape = zeros == 2 && *byte == ESCAPE;
        zeros = if *byte == 0 { (zeros + 1).min(2) } else { 0 };
        !is_escape
    };
    unit.iter().copied().filter(is_kept).collect()
}

/// Puts a 3 between each pair of zeros and a byte of at most 3. `payload` ends in its stop bit.
#[must_use]
pub fn escape(payload: &[u8]) -> Vec<u8> {
    let mut unit = Vec::with_capacity(payload.len());
    for &byte in payload {
        if byte <= ESCAPE && unit.ends_with(&[0, 0]) {
            unit.push(ESCAPE);
        }
        unit.push(byte);
    }
    unit
}
