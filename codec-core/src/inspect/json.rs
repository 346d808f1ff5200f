//! The tree as JSON.

use alloc::string::{String, ToString};
use core::fmt::{self, Write};

use super::{Inspection, Node, Role, Value, wording};
use crate::Error;

/// An [`Inspection`] as one JSON object: on one line, or with `{:#}` on a line for each node.
///
/// The object is the root node, with `error` added. A node has `name`, `type`, `role`, `offset`,
/// `size`, `bits`, `value` and `children`, and where they apply `variant`, `label`, `elements`,
/// `missing`, `displaced` and `problem`. Bytes are a string of hex digits. An integer is a string if
/// it or its field is wider than the 53 bits that JavaScript keeps.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Json<'a> {
    inspection: &'a Inspection<'a>,
}

/// A JSON string that is also safe in a terminal and in a `<script>`.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                _ if c != '<' && wording::is_plain(c) => f.write_char(c)?,
                _ => c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(f, "\\u{unit:04x}"))?,
            }
        }
        f.write_char('"')
    }
}

/// Bytes as a JSON string of hex digits.
pub(super) struct Hex<'a>(pub(super) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut digits = String::new();
        for chunk in self.0.chunks(4096) {
            let nibbles = chunk.iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
            digits.clear();
            digits.extend(nibbles.map(|nibble| char::from(b"0123456789abcdef"[usize::from(nibble)])));
            f.write_str(&digits)?;
        }
        f.write_char('"')
    }
}

impl<'a> Json<'a> {
    pub(super) fn new(inspection: &'a Inspection<'a>) -> Self {
        Self { inspection }
    }

    /// Writes a node, without its closing brace.
    fn node(&self, f: &mut fmt::Formatter<'_>, node: &Node, depth: usize) -> fmt::Result {
        self.members(f, node, depth == 0)?;
        f.write_str(",\"children\":[")?;
        for (index, child) in node.children.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "," })?;
            if f.alternate() {
                write!(f, "\n{:1$}", "", (depth + 1).min(64) * 2)?;
            }
            self.node(f, child, depth + 1)?;
            f.write_char('}')?;
        }
        f.write_char(']')
    }

    fn members(&self, f: &mut fmt::Formatter<'_>, node: &Node, is_root: bool) -> fmt::Result {
        let name = if is_root { self.inspection.title() } else { wording::name(node).0 };
        write!(f, "{{\"name\":{},\"type\":{}", Quoted(&name), Quoted(&node.type_name()))?;
        let (role, span) = (node.role.name(), node.span);
        write!(f, ",\"role\":\"{role}\",\"offset\":{},\"size\":{},\"bits\":[", span.start, span.size())?;
        for (index, piece) in node.bits().enumerate() {
            write!(f, "{}[{},{}]", if index == 0 { "" } else { "," }, piece.start, piece.end)?;
        }
        f.write_str("],\"value\":")?;
        self.value(f, node)?;
        for (key, text) in [("variant", node.variant()), ("label", node.label())] {
            text.map_or(Ok(()), |text| write!(f, ",\"{key}\":{}", Quoted(text)))?;
        }
        if let Value::List(count) = node.value {
            write!(f, ",\"elements\":{count}")?;
        }
        if node.missing > 0 {
            write!(f, ",\"missing\":{}", Integer::exact(node.missing))?;
        }
        if node.is_displaced {
            f.write_str(",\"displaced\":true")?;
        }
        node.problem().map_or(Ok(()), |problem| write_error(f, "problem", problem))
    }

    fn value(&self, f: &mut fmt::Formatter<'_>, node: &Node) -> fmt::Result {
        let is_wide = node.span.bit_len() > Integer::SAFE_BITS.into();
        match &node.value {
            Value::Bool(flag) => write!(f, "{flag}"),
            Value::Unsigned(number) => write!(f, "{}", Integer { sign: "", magnitude: *number, is_wide }),
            Value::Signed(number) => {
                let sign = if *number < 0 { "-" } else { "" };
                write!(f, "{}", Integer { sign, magnitude: number.unsigned_abs(), is_wide })
            }
            Value::Float(number) if number.is_finite() => {
                f.write_str(&wording::float(*number, node.span.bit_len()))
            }
            Value::Float(number) if number.is_nan() => f.write_str("\"NaN\""),
            Value::Float(number) => write!(f, "\"{}Infinity\"", if *number < 0.0 { "-" } else { "" }),
            Value::Text(text) => write!(f, "{}", Quoted(text)),
            Value::List(_) if node.role != Role::Folded => f.write_str("null"),
            Value::Bytes | Value::List(_) => write!(f, "{}", Hex(self.inspection.bytes_of(node))),
            Value::None => f.write_str("null"),
        }
    }
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node(f, self.inspection.root(), 0)?;
        match self.inspection.error() {
            Some(error) => write_error(f, "error", error)?,
            None => f.write_str(",\"error\":null")?,
        }
        f.write_char('}')
    }
}

fn write_error(f: &mut fmt::Formatter<'_>, key: &str, error: &Error) -> fmt::Result {
    let (path, message) = (error.path().to_string(), error.to_string());
    write!(f, ",\"{key}\":{{\"kind\":\"{:?}\",\"path\":{}", error.kind(), Quoted(&path))?;
    write!(f, ",\"offset\":{}", Integer::exact(error.offset()))?;
    error.needed().map_or(Ok(()), |needed| write!(f, ",\"needed\":{}", Integer::exact(needed)))?;
    write!(f, ",\"message\":{}}}", Quoted(&message))
}

/// A number, or a string where JavaScript would round it.
struct Integer {
    sign: &'static str,
    magnitude: u128,
    /// Whether its field could hold such a number, so that a field's JSON type does not vary.
    is_wide: bool,
}

impl Integer {
    const SAFE_BITS: u32 = f64::MANTISSA_DIGITS;

    fn exact(number: usize) -> Self {
        Self { sign: "", magnitude: number as u128, is_wide: false }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = if self.is_wide || self.magnitude >> Self::SAFE_BITS != 0 { "\"" } else { "" };
        write!(f, "{quote}{}{}{quote}", self.sign, self.magnitude)
    }
}
