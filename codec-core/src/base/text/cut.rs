//! Finding a split character in an encoding that can only say whether bytes are valid.

/// The longest character looked for: a surrogate pair of three bytes each.
const LONGEST: usize = 6;

/// How many bytes follow the longest valid start of `bytes`, if more could make them valid.
pub(super) fn search(bytes: &[u8], unit_size: usize, is_valid: impl Fn(&[u8]) -> bool) -> usize {
    let longest = LONGEST.checked_next_multiple_of(unit_size).unwrap_or(0);
    let is_text = |bytes: &[u8]| bytes.len().checked_rem(unit_size) == Some(0) && is_valid(bytes);
    (0..longest)
        .filter_map(|len| bytes.split_at_checked(bytes.len().checked_sub(len)?))
        .find(|(whole, _)| is_text(whole))
        .filter(|(_, start)| !start.is_empty() && can_be_completed(start, longest, is_text))
        .map_or(0, |(_, start)| start.len())
}

/// All endings are too many to try, so these are one byte and then another, repeated.
fn can_be_completed(start: &[u8], longest: usize, is_text: impl Fn(&[u8]) -> bool) -> bool {
    (0..=u16::MAX).map(u16::to_le_bytes).any(|[next, step]| {
        // Equal bytes come first, since later bytes mostly share one range.
        let mut character = [next.wrapping_add(step); 8];
        character.iter_mut().zip(start.iter().chain([&next])).for_each(|(place, byte)| *place = *byte);
        (start.len() + 1..=longest).any(|len| character.get(..len).is_some_and(&is_text))
    })
}
