//! A formatted message where there is no allocator.

use core::fmt::{self, Write};

/// No more than a template's values take, so that an error is no larger for it.
const ROOM: usize = 62;

/// The whole characters at the start of a message.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct ShortText {
    bytes: [u8; ROOM],
    len: u8,
}

impl ShortText {
    pub(super) fn of(message: &dyn fmt::Display) -> Self {
        let mut text = Self { bytes: [0; ROOM], len: 0 };
        // It fails once it is full, which ends the formatting.
        let _ = write!(text, "{message}");
        text
    }

    pub(super) fn as_str(&self) -> &str {
        self.bytes
            .get(..self.len.into())
            .and_then(|bytes| core::str::from_utf8(bytes).ok())
            .unwrap_or_default()
    }
}

impl Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes.get_mut(self.len.into()..).unwrap_or_default();
        let fitting =
            (0..=text.len().min(room.len())).rev().find(|end| text.is_char_boundary(*end)).unwrap_or(0);
        room.iter_mut().zip(text.bytes().take(fitting)).for_each(|(place, byte)| *place = byte);
        self.len = self.len.wrapping_add(fitting as u8);
        if fitting == text.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

#[cfg(test)]
mod tests {
    use super::ShortText;

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(ShortText::of(&format_args!("month {}", 13)).as_str(), "month 13");
        let text = ShortText::of(&format_args!("{:61}é and more", "a"));
        assert_eq!((text.as_str().len(), text.as_str().trim_end()), (61, "a"));
    }
}
