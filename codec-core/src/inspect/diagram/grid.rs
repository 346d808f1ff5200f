//! Laying boxes out in rows, and drawing them.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;
use core::ops::Range;

use super::DiagramWidth;
use super::cells::Cell;
use super::labels::{Abbreviations, fit};

/// A taller box has its middle left out.
const MOST_ROWS: u64 = 4;

/// The part of a box that lies in one row.
struct Segment {
    cell: usize,
    bits: Range<usize>,
    /// What its box has where it meets the side of the figure.
    edge: char,
    label: Vec<String>,
}

pub(super) struct Grid {
    rows: Vec<Vec<Segment>>,
    row_bits: usize,
    /// The columns that one bit takes.
    bit_columns: usize,
}

impl Grid {
    pub(super) fn new(cells: &[Cell], width: DiagramWidth, abbreviations: &mut Abbreviations) -> Self {
        let (row_bits, bit_columns) = match width {
            DiagramWidth::Bits16 => (16, 3),
            DiagramWidth::Bits32 => (32, 2),
        };
        let mut grid = Self { rows: Vec::new(), row_bits, bit_columns };
        for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.bits != Some(0)) {
            grid.add(index, cell, abbreviations);
        }
        grid
    }

    /// The bit of its row that the next box starts at.
    fn cursor(&self) -> usize {
        self.rows.last().and_then(|row| row.last()).map_or(0, |last| last.bits.end % self.row_bits)
    }

    fn add(&mut self, index: usize, cell: &Cell, abbreviations: &mut Abbreviations) {
        let (row_bits, room) = (self.row_bits as u64, self.row_bits - self.cursor());
        let mut size = String::new();
        let (mut left, edge) = match cell.bits {
            // It ends with its row, so that what follows starts on a new one.
            None if cell.name.chars().count() + 2 < room * self.bit_columns => (room, '/'),
            None => (room + self.row_bits, '/'),
            Some(bits) if bits > MOST_ROWS * row_bits => {
                let (count, unit) = if bits % 8 == 0 { (bits / 8, "bytes") } else { (bits, "bits") };
                size = format!(" ({count} {unit})");
                let rows = if room == self.row_bits { 1 } else { 2 };
                ((rows * row_bits + bits % row_bits) as usize, '~')
            }
            Some(bits) => (bits as usize, '|'),
        };
        let first_row = self.rows.len() - usize::from(self.cursor() > 0);
        while left > 0 {
            let start = self.cursor();
            let end = self.row_bits.min(start + left);
            if start == 0 {
                self.rows.push(Vec::new());
            }
            let last = self.rows.len() - 1;
            self.rows[last].push(Segment { cell: index, bits: start..end, edge, label: Vec::new() });
            left -= end - start;
        }

        let bit_columns = self.bit_columns;
        let mut segments: Vec<&mut Segment> =
            self.rows[first_row..].iter_mut().filter_map(|row| row.last_mut()).collect();
        let mut label = |segment: &mut Segment, suffix: &str| {
            let columns = segment.bits.len() * bit_columns - 1;
            let (open, close) = if cell.is_optional { ("[", "]") } else { ("", "") };
            let mut captions = cell.captions.iter().chain([&cell.name]);
            let caption =
                captions.find_map(|caption| fit(&format!("{open}{caption}{close}{suffix}"), columns));
            segment.label = caption.unwrap_or_else(|| abbreviations.fit(&cell.name, columns));
        };
        match &mut segments[..] {
            // The two ends of a box that wraps around do not touch.
            [first, second] if second.bits.end <= first.bits.start => {
                label(first, "");
                label(second, " (cont.)");
            }
            segments => {
                let widest = segments.iter().map(|segment| segment.bits.len()).max();
                let mut wide: Vec<_> =
                    segments.iter_mut().filter(|segment| Some(segment.bits.len()) == widest).collect();
                let middle = (wide.len() - 1) / 2;
                label(wide[middle], &size);
            }
        }
    }

    fn owner(&self, row: Option<usize>, bit: usize) -> Option<&Segment> {
        self.rows.get(row?)?.iter().find(|segment| segment.bits.contains(&bit))
    }

    /// The line above `row`, which is open where a box goes on through it.
    fn border(&self, row: usize) -> Vec<char> {
        let mut line = vec![' '; self.row_bits * self.bit_columns + 1];
        for bit in 0..self.row_bits {
            let owners =
                [row.checked_sub(1), Some(row)].map(|row| self.owner(row, bit).map(|owner| owner.cell));
            let (left, right) = (bit * self.bit_columns, (bit + 1) * self.bit_columns);
            if owners[0] != owners[1] {
                line[left..right].fill('-');
                (line[left], line[right]) = ('+', '+');
            } else if owners[0].is_some() && bit == 0 {
                line[left] = '+';
            } else if owners[0].is_some() && bit + 1 == self.row_bits {
                line[right] = '+';
            }
        }
        line
    }

    fn line(&self, row: &[Segment], number: usize, height: usize) -> Vec<char> {
        let mut line = vec![' '; self.row_bits * self.bit_columns + 1];
        for segment in row {
            let (left, right) = (segment.bits.start * self.bit_columns, segment.bits.end * self.bit_columns);
            line[left] = segment.edge;
            line[right] = segment.edge;
            let text =
                number.checked_sub((height - segment.label.len()) / 2).and_then(|at| segment.label.get(at));
            if let Some(text) = text {
                let start = left + 1 + (right - left - 1).saturating_sub(text.chars().count()) / 2;
                line[start..right].iter_mut().zip(text.chars()).for_each(|(place, c)| *place = c);
            }
        }
        line
    }

    pub(super) fn write_ruler(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(bits) = self.rows.first().and_then(|row| row.last()).map(|last| last.bits.end) else {
            return Ok(());
        };
        let digits = |digit: &dyn Fn(usize) -> Option<usize>| -> String {
            let column = |bit| {
                digit(bit).map_or_else(
                    || " ".repeat(self.bit_columns),
                    |digit| format!("{digit:0$}", self.bit_columns),
                )
            };
            (0..bits).map(column).collect()
        };
        // RFC 1035 repeats the tens, and RFC 791 marks where they change.
        let tens =
            digits(&|bit| (if self.row_bits == 16 { bit >= 10 } else { bit % 10 == 0 }).then_some(bit / 10));
        if bits > 10 {
            writeln!(f, "{}", tens.trim_end())?;
        }
        writeln!(f, "{}", digits(&|bit| Some(bit % 10)))
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |line: Vec<char>| writeln!(f, "{}", String::from_iter(line).trim_end());
        for (index, row) in self.rows.iter().enumerate() {
            write(self.border(index))?;
            let height = row.iter().map(|segment| segment.label.len()).fold(1, usize::max);
            (0..height).try_for_each(|number| write(self.line(row, number, height)))?;
        }
        if self.rows.is_empty() { Ok(()) } else { write(self.border(self.rows.len())) }
    }
}
