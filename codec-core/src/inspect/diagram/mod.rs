//! RFC-style pictures of layouts: [`Outline`]s become figures, whose cells are drawn on a grid.

mod cells;
mod figures;
mod grid;
mod labels;
mod outline;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use self::cells::Cell;
use self::figures::Figure;
use self::grid::Grid;
use self::labels::Abbreviations;
pub use self::outline::{Content, Outline, Size, Slot};

/// A layout as boxes under a ruler of bits, the way that RFCs draw one.
///
/// Each type in it that has parts gets a figure, as does each variant of an enum. Bits stand where
/// they lie in the bytes, with a byte's highest bit on the left. A title states the byte order where
/// it first matters, and where it changes. The fields of a bit stream stand in the order that they are read.
///
/// ```
/// use codec_core::{Decode, Inspect};
///
/// #[derive(Decode, Inspect)]
/// #[endian(big)]
/// struct Label {
///     #[bits(4)] kind: u8,
///     #[bits(12)] size: u16,
///     #[len(size)] data: Vec<u8>,
/// }
///
/// assert_eq!(Label::diagram().to_string(), "\
/// Label (big-endian)
///                                 1  1  1  1  1  1
///   0  1  2  3  4  5  6  7  8  9  0  1  2  3  4  5
/// +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
/// |   kind    |               size                |
/// +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
/// /                     data                      /
/// +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
///   data  Vec<u8>, len = size
/// ");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Diagram {
    root: Content,
    width: Option<DiagramWidth>,
}

/// How many bits a row of a [`Diagram`] has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagramWidth {
    /// As in RFC 1035.
    Bits16,
    /// As in RFC 791.
    Bits32,
}

impl Diagram {
    pub(super) fn new(root: Content) -> Self {
        Self { root, width: None }
    }

    /// Sets the width. The default is 32 bits if the first header has a field that wide, and else 16.
    pub fn with_width(mut self, width: DiagramWidth) -> Self {
        self.width = Some(width);
        self
    }
}

fn natural_width(figures: &[Figure]) -> DiagramWidth {
    let widest =
        |figure: &Figure| figure.cells.iter().filter(|cell| cell.is_plain).filter_map(|cell| cell.bits).max();
    match figures.iter().find_map(widest) {
        Some(32..) => DiagramWidth::Bits32,
        _ => DiagramWidth::Bits16,
    }
}

impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figures = figures::of(self.root);
        let width = self.width.unwrap_or_else(|| natural_width(&figures));
        let mut stated_order = None;
        for (index, figure) in figures.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            let is_news = figure.has_words() && stated_order.replace(figure.endian) != Some(figure.endian);
            let order = is_news.then(|| format!(" ({})", figures::order_name(figure.endian)));
            let mut order = order.or_else(|| figure.stream_order());
            for title in &figure.titles {
                wrap(f, &format!("{title}{}", order.take().unwrap_or_default()), 0, 2)?;
            }
            let mut abbreviations = Abbreviations::of(&figure.cells);
            let grid = Grid::new(&figure.cells, width, &mut abbreviations);
            if figure.has_ruler {
                grid.write_ruler(f)?;
            }
            write!(f, "{grid}")?;
            write_notes(f, &figure.cells, &abbreviations)?;
        }
        Ok(())
    }
}

/// The table under a figure: what a box has no room for.
fn write_notes(f: &mut fmt::Formatter<'_>, cells: &[Cell], abbreviations: &Abbreviations) -> fmt::Result {
    let note_of = |cell: &Cell| -> Option<(String, String)> {
        Some(match (abbreviations.get(&cell.name), cell.note.as_str()) {
            (None, "") => return None,
            (None, note) => (cell.name.clone(), note.into()),
            (Some(short), "") => (short.into(), cell.name.clone()),
            (Some(short), note) => (short.into(), format!("{}, {note}", cell.name)),
        })
    };
    let mut notes = Vec::new();
    for note in cells.iter().filter_map(note_of) {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    let names = notes.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    notes.iter().try_for_each(|(name, note)| {
        write!(f, "  {name:names$}  ")?;
        wrap(f, note, names + 4, names + 4)
    })
}

/// Writes `text` from `column` on, and breaks it after commas to stay within a terminal's width.
fn wrap(f: &mut fmt::Formatter<'_>, text: &str, mut column: usize, indent: usize) -> fmt::Result {
    const COLUMNS: usize = 78;

    for (index, phrase) in text.split(", ").enumerate() {
        let len = phrase.chars().count();
        if index > 0 && column + 2 + len > COLUMNS {
            write!(f, ",\n{:indent$}", "")?;
            column = indent;
        } else if index > 0 {
            f.write_str(", ")?;
            column += 2;
        }
        f.write_str(phrase)?;
        column += len;
    }
    writeln!(f)
}
