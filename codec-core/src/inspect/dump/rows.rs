//! Which lines a dump has, and what is in their columns.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::inspect::wording::{self, Summary};
use crate::inspect::{Dump, Inspection, Node, Role, Value};

const BYTES_PER_ROW: usize = 8;
/// For a field whose bits are shown.
const BIT_BYTES_PER_ROW: usize = 2;
pub(super) const BYTES_WIDTH: usize = BYTES_PER_ROW * 3 - 1;

/// What is left of something long when it is folded.
pub(super) const SHOWN_ELEMENTS: usize = 12;
const SHOWN_ROWS: usize = 4;
const SHOWN_CHARACTERS: usize = 80;
/// Deeper nodes are indented no further.
const MOST_LEVELS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ink {
    Plain,
    Faint,
    Strong,
    /// Prefixes, tags, magic and terminators.
    Framing,
    Number,
    Text,
    Meaning,
    Bad,
}

impl Ink {
    /// Only the terminal's own palette, which suits its background.
    pub(super) fn code(self) -> Option<&'static str> {
        Some(match self {
            Self::Plain => return None,
            Self::Faint => "2",
            Self::Strong => "1",
            Self::Framing => "35",
            Self::Number => "36",
            Self::Text => "32",
            Self::Meaning => "33",
            Self::Bad => "1;31",
        })
    }

    fn of(node: &Node) -> Self {
        match node.role {
            _ if node.problem.is_some() => Self::Bad,
            Role::Prefix | Role::Tag | Role::Magic | Role::Terminator => Self::Framing,
            Role::Padding | Role::Folded | Role::Cut | Role::Unexplained => Self::Faint,
            Role::Field | Role::Element => Self::Plain,
        }
    }
}

#[derive(Default)]
pub(super) struct Cell {
    pub(super) pieces: Vec<(Ink, String)>,
}

impl Cell {
    fn with(mut self, ink: Ink, text: impl Into<String>) -> Self {
        self.pieces.push((ink, text.into()));
        self
    }

    /// Adds a word, if there is one, after a space.
    fn and(self, ink: Ink, word: &str) -> Self {
        match (word, self.width()) {
            ("", _) => self,
            (_, 0) => self.with(ink, word),
            _ => self.with(Ink::Plain, " ").with(ink, word),
        }
    }

    pub(super) fn width(&self) -> usize {
        self.pieces.iter().map(|(_, text)| text.chars().count()).sum()
    }
}

#[derive(Default)]
pub(super) struct Row {
    pub(super) offset: Option<usize>,
    pub(super) bytes: Cell,
    pub(super) name: Cell,
    pub(super) value: Cell,
}

pub(super) struct Rows<'a> {
    inspection: &'a Inspection<'a>,
    folds: bool,
    elements: usize,
    /// For each level down to the current node, whether more follows on it.
    levels: Vec<bool>,
    sink: &'a mut dyn FnMut(&Row) -> fmt::Result,
}

impl<'a> Rows<'a> {
    pub(super) fn visit(
        &Dump { inspection, folds, elements, .. }: &Dump<'a>,
        sink: &'a mut dyn FnMut(&Row) -> fmt::Result,
    ) -> fmt::Result {
        let mut rows = Self { inspection, folds, elements, levels: Vec::new(), sink };
        rows.node(inspection.root())?;
        let reach = inspection.reach();
        let unread = inspection.input.len().saturating_sub(reach - inspection.origin);
        if inspection.error().is_none() || unread == 0 {
            return Ok(());
        }
        let bytes =
            Cell::default().with(Ink::Faint, format!("… {} not read", wording::counted(unread, "byte")));
        rows.emit(Row { offset: Some(reach), bytes, ..Row::default() })
    }

    fn emit(&mut self, row: Row) -> fmt::Result {
        (self.sink)(&row)
    }

    fn node(&mut self, node: &Node) -> fmt::Result {
        let is_compact = self.folds && node.is_summed_up() && !self.levels.is_empty();
        if node.children.is_empty() || is_compact {
            return self.leaf(node);
        }
        self.heading(node)?;
        let shown: Vec<&Node> =
            node.children.iter().filter(|child| !(self.folds && child.is_blank())).collect();
        let mut rest = &shown[..];
        let mut listed = 0;
        while let [child, after @ ..] = rest {
            listed += usize::from(child.role == Role::Element);
            let is_foldable = |node: &&&Node| node.index().is_some() && !node.is_faulty;
            let hidden = match self.folds && listed > self.elements {
                true => rest.iter().take_while(is_foldable).count(),
                false => 0,
            };
            let (run, after) = if hidden > 1 { rest.split_at(hidden) } else { (&[][..], after) };
            self.levels.push(!after.is_empty());
            if run.is_empty() {
                self.node(child)?
            } else {
                self.fold(run)?
            }
            self.levels.pop();
            rest = after;
        }
        Ok(())
    }

    fn heading(&mut self, node: &Node) -> fmt::Result {
        let (name, value) = (self.name(node, Ink::Strong), self.value(node));
        self.emit(Row { offset: Some(node.span.start), name, value, ..Row::default() })?;
        self.marker(node, 0, "│")
    }

    /// One line for some adjacent elements.
    fn fold(&mut self, run: &[&Node]) -> fmt::Result {
        let count_of = |node: &&Node| match (node.role, &node.value) {
            (Role::Folded, Value::List(count)) => *count,
            _ => 1,
        };
        let (first, count) = (run[0].index, run.iter().map(count_of).sum::<usize>());
        let (start, end) = run
            .iter()
            .fold((usize::MAX, 0), |(start, end), node| (node.span.start.min(start), node.span.end.max(end)));
        self.emit(Row {
            offset: Some(start),
            bytes: Cell::default().with(Ink::Faint, format!("… {}", wording::counted(end - start, "byte"))),
            name: self.guides(true).with(Ink::Faint, format!("[{first}..{}]", first + count)),
            value: Cell::default().with(Ink::Faint, wording::counted(count, "more element")),
        })
    }

    fn leaf(&mut self, node: &Node) -> fmt::Result {
        let (bytes, shows_bits) = (self.inspection.bytes_of(node), node.span.splits_bytes());
        let per_row = if shows_bits { BIT_BYTES_PER_ROW } else { BYTES_PER_ROW };
        let is_folded = self.folds && bytes.len() > (SHOWN_ROWS + 1) * per_row;
        let shown = if is_folded { &bytes[..SHOWN_ROWS * per_row] } else { bytes };
        let is_raw = node.value == Value::Bytes && node.label.is_none() && !shows_bits;
        let shows_ascii = is_raw && wording::looks_like_text(shown) && !wording::is_word(node, bytes);

        let mut row = Row { name: self.name(node, Ink::of(node)), value: self.value(node), ..Row::default() };
        let (mut width, mut indent) = (0, 0);
        for index in 0..shown.len().div_ceil(per_row).max(1) {
            let chunk = &shown[index * per_row..shown.len().min((index + 1) * per_row)];
            let offset = node.span.start + index * per_row;
            (row.offset, row.bytes) = (Some(offset), digits(node, offset, chunk));
            if shows_ascii {
                // Each row's letters start in the same column, after what the first row says.
                indent = indent.max(row.value.width() + 2);
                let gap = " ".repeat(indent - row.value.width());
                row.value = row.value.with(Ink::Plain, gap).with(Ink::Text, wording::ascii(chunk));
            }
            width = width.max(row.bytes.width());
            self.emit(row)?;
            row = Row { name: self.guides(false), ..Row::default() };
        }
        if is_folded {
            let more = wording::counted(bytes.len() - shown.len(), "more byte");
            row.offset = Some(node.span.start + shown.len());
            row.bytes = Cell::default().with(Ink::Faint, format!("… {more}"));
            self.emit(row)?;
        }
        self.marker(node, width, "")
    }

    /// Underlines `width` columns of bytes, if they have a problem.
    fn marker(&mut self, node: &Node, width: usize, guide: &str) -> fmt::Result {
        let Some(problem) = node.problem() else { return Ok(()) };
        // The last line gives the outcome in full.
        let words = match self.inspection.error() == Some(problem) {
            true => problem.kind().to_string(),
            false => wording::error(problem),
        };
        self.emit(Row {
            offset: None,
            bytes: Cell::default().with(Ink::Bad, "^".repeat(width.max(2))),
            name: self.guides(false).with(Ink::Faint, guide),
            value: Cell::default().with(Ink::Bad, words),
        })
    }

    /// The lines of the tree, on a node's first row or on a later one.
    fn guides(&self, is_first: bool) -> Cell {
        let levels = &self.levels[self.levels.len().saturating_sub(MOST_LEVELS)..];
        let guide = |(level, goes_on): (usize, &bool)| match (is_first && level + 1 == levels.len(), goes_on)
        {
            (true, true) => "├─ ",
            (true, false) => "└─ ",
            (false, true) => "│  ",
            (false, false) => "   ",
        };
        Cell::default().with(Ink::Faint, levels.iter().enumerate().map(guide).collect::<String>())
    }

    fn name(&self, node: &Node, ink: Ink) -> Cell {
        if self.levels.is_empty() {
            return Cell::default().with(Ink::Strong, wording::safe(&self.inspection.title()));
        }
        let (name, role) = wording::name(node);
        let name = self.guides(true).with(ink, name).and(Ink::Faint, role);
        name.and(Ink::Faint, if node.is_displaced { "@" } else { "" })
    }

    fn value(&self, node: &Node) -> Cell {
        let most = if self.folds { SHOWN_CHARACTERS } else { usize::MAX };
        let mut summary = Summary::of(node, self.inspection.bytes_of(node), most);
        if self.levels.is_empty() && node.value == Value::None && !node.is_unfinished {
            summary.remark = match node.span.splits_bytes() {
                true => wording::counted(node.span.bit_len() as usize, "bit"),
                false => wording::counted(node.span.size(), "byte"),
            };
        } else if self.levels.is_empty() && node.value == Value::None {
            summary.remark.clear();
        }
        let cell = Cell::default().and(Ink::Meaning, &summary.meaning);
        let cell = match (summary.meaning.is_empty() || summary.value.is_empty(), summary.is_text) {
            (_, true) => cell.and(Ink::Text, &summary.value),
            (true, false) => cell.and(Ink::Number, &summary.value),
            (false, false) => cell.and(Ink::Faint, &format!("({})", summary.value)),
        };
        match (cell.width(), summary.remark.as_str()) {
            (0, remark) | (_, remark @ "") => cell.and(Ink::Faint, remark),
            (_, remark) => cell.and(Ink::Faint, &format!("({remark})")),
        }
    }
}

/// The bytes of a node from `offset` on: in hex, or as bits with dots for those of other fields.
fn digits(node: &Node, offset: usize, bytes: &[u8]) -> Cell {
    let (mut cell, ink) = (Cell::default(), Ink::of(node));
    if !node.span.splits_bytes() {
        return cell.with(ink, bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" "));
    }
    for (index, byte) in bytes.iter().enumerate() {
        for bit in (0..8).rev() {
            let (ink, digit) = match (node.span.mask(offset + index) >> bit & 1, byte >> bit & 1) {
                (0, _) => (Ink::Faint, '.'),
                (_, digit) => (ink, char::from(b'0' + digit)),
            };
            match cell.pieces.last_mut() {
                Some((_, text)) if bit % 4 == 3 => text.push(' '),
                _ => {}
            }
            match cell.pieces.last_mut() {
                Some((last, text)) if *last == ink => text.push(digit),
                _ => cell.pieces.push((ink, digit.into())),
            }
        }
    }
    cell
}
