//! The words that the dump and the page share. Text from the input passes through here, and comes
//! out with nothing that could steer a terminal or reorder a line.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Node, Role, Value};

/// Whether a character only draws itself.
pub(super) fn is_plain(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // `core` knows which characters are printable. After a letter it lets combining marks pass.
    let mut pair = [b'a'; 5];
    let len = 1 + c.encode_utf8(&mut pair[1..]).len();
    core::str::from_utf8(&pair[..len]).is_ok_and(|pair| pair.escape_debug().count() == 2)
}

/// At most `most` characters of `text`, with escapes for those in `special` and those that are not plain.
fn escaped(text: &str, most: usize, special: &str) -> String {
    let mut safe = String::new();
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == most => return safe + "…",
            '\0' => safe.push_str("\\0"),
            _ if is_plain(c) && !special.contains(c) => safe.push(c),
            _ => safe.extend(c.escape_default()),
        }
    }
    safe
}

pub(super) fn safe(text: &str) -> String {
    escaped(text, usize::MAX, "")
}

/// Bytes as a hex dump's last column shows them.
pub(super) fn ascii(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '·' }).collect()
}

/// Whether some bytes are mostly letters or zeros. Noise is printable three times in eight.
pub(super) fn looks_like_text(bytes: &[u8]) -> bool {
    let is_printable = |byte: &u8| matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r');
    let others = bytes.iter().filter(|byte| !is_printable(byte) && **byte != 0).count();
    others * 6 <= bytes.len() && bytes.windows(4).any(|four| four.iter().all(is_printable))
}

/// Whether a node's bytes are a short code such as `RIFF`.
pub(super) fn is_word(node: &Node, bytes: &[u8]) -> bool {
    let shortest =
        if matches!(node.role, Role::Magic | Role::Tag) || !node.variant.is_empty() { 1 } else { 4 };
    (shortest..=8).contains(&bytes.len()) && bytes.iter().all(|byte| matches!(byte, b' '..=b'~'))
}

pub(super) fn counted(count: usize, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

/// A type's name without paths, lifetimes and the default context.
pub(super) fn short_type(path: &str) -> String {
    let mut name = String::new();
    let mut pieces = path.split("::").peekable();
    while let Some(piece) = pieces.next() {
        let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '{' | '}');
        name.push_str(if pieces.peek().is_some() { piece.trim_end_matches(is_name) } else { piece });
    }
    ["'_, ", "<'_>", "'_ ", ", NoContext"].iter().fold(name, |name, noise| name.replace(noise, ""))
}

/// What a node is called, and a word on its role that follows.
pub(super) fn name(node: &Node) -> (String, &'static str) {
    match (node.role, node.index(), &node.value) {
        (Role::Folded, Some(first), Value::List(count)) => (format!("[{first}..{}]", first + count), ""),
        (_, Some(index), _) => (format!("[{index}]"), ""),
        (Role::Field | Role::Tag, ..) => (node.name.into(), ""),
        (role, ..) if node.name.is_empty() => (role.name().into(), ""),
        (role, ..) => (node.name.into(), role.name()),
    }
}

/// A float with no more digits than its bits hold.
pub(super) fn float(number: f64, bits: u64) -> String {
    let narrow = number as f32;
    if bits == 32 && f64::from(narrow) == number { format!("{narrow:?}") } else { format!("{number:?}") }
}

/// What a node holds, in a line.
#[derive(Default)]
pub(super) struct Summary {
    /// The variant and the label.
    pub(super) meaning: String,
    pub(super) value: String,
    pub(super) is_text: bool,
    /// What is good to know, but is no value.
    pub(super) remark: String,
}

impl Summary {
    /// `bytes` are the node's. Text is cut after `most` characters.
    pub(super) fn of(node: &Node, bytes: &[u8], most: usize) -> Self {
        let label = escaped(node.label().unwrap_or_default(), most, "");
        let mut summary = Self { meaning: joined(node.variant, " ", &label), ..Self::default() };
        match &node.value {
            Value::Bool(flag) => summary.value = flag.to_string(),
            Value::Signed(number) => summary.value = number.to_string(),
            Value::Float(number) => summary.value = float(*number, node.span.bit_len()),
            Value::Unsigned(tag @ 0x100..) if !node.variant.is_empty() && node.children.is_empty() => {
                summary.value = format!("{tag:#x}");
            }
            Value::Unsigned(number) => {
                summary.value = number.to_string();
                if *number > 0xff && summary.meaning.is_empty() {
                    summary.remark = format!("{number:#x}");
                }
            }
            Value::Text(text) => summary.set_text(text, most),
            Value::List(_) if label.is_empty() && node.is_short_list() => {
                let elements: Vec<_> =
                    node.children.iter().map(|element| Self::of(element, &[], most).value).collect();
                summary.value = format!("[{}]", elements.join(", "));
            }
            Value::List(count) if label.is_empty() => summary.remark = counted(*count, "element"),
            Value::Bytes if !label.is_empty() || node.span.splits_bytes() => {}
            Value::Bytes if is_word(node, bytes) => summary.set_text(&ascii(bytes), most),
            Value::Bytes => summary.remark = counted(bytes.len(), "byte"),
            Value::None if summary.meaning.is_empty() => summary.remark = node.type_name(),
            Value::None | Value::List(_) => {}
        }
        if summary.meaning == summary.value {
            summary.meaning.clear();
        }
        if node.missing > 0 {
            summary.remark = joined(&summary.remark, ", ", &format!("{} missing", node.missing));
        }
        summary
    }

    fn set_text(&mut self, text: &str, most: usize) {
        (self.value, self.is_text) = (format!("\"{}\"", escaped(text, most, "\"\\")), true);
    }
}

fn joined(first: &str, between: &str, second: &str) -> String {
    [first, if first.is_empty() || second.is_empty() { "" } else { between }, second].concat()
}

pub(super) fn error(error: &crate::Error) -> String {
    safe(&error.to_string())
}
