//! Lines and columns in a stream, counted as far as they are asked for or the buffer drops its text.
//!
//! A *cell* is what has one position: a character, a CRLF, or a byte that is not UTF-8. Counting goes from the start of
//! one cell to that of another, and the buffer holds only whole cells.

use crate::scanner::line_index::{Position, ends_line};
use crate::source::{BYTE_ORDER_MARK, Span, first_char};

/// Knows the position of the place that was last asked for, and counts on or back from there.
pub(super) struct Tracker {
    /// In the buffer.
    at: usize,
    position: Position,
    /// That of the buffer's start, unless that is the start of the input.
    first_column: Option<usize>,
}

impl Tracker {
    pub(super) const NEW: Self =
        Self { at: 0, position: Position { line: 1, column: 1 }, first_column: None };

    /// Call it before the `text` up to `cell`, which is the start of one, is dropped.
    #[inline]
    pub(super) fn discard(&mut self, text: &[u8], cell: usize) {
        (self.first_column, self.at) = (Some(self.position(text, cell).column), 0);
    }

    /// The position of the cell that holds `at`. It reads back no further than to the start of that line.
    #[inline]
    pub(super) fn position(&mut self, text: &[u8], at: usize) -> Position {
        let (at, Position { line, column }) = (cell_start(text, at), self.position);
        let (way, is_back) = (at.min(self.at)..at.max(self.at), at < self.at);
        let moved = |from: usize, by: usize| if is_back { from - by } else { from + by };
        let ends_line = |&at: &usize| ends_line(text, at);
        let lines = way.clone().filter(ends_line).count();
        let column = if lines == 0 {
            moved(column, self.columns(text, way))
        } else if let Some(end) = (0..at).rfind(ends_line) {
            1 + self.columns(text, end + 1..at)
        } else {
            self.first_column.unwrap_or(1) + self.columns(text, 0..at)
        };
        (self.at, self.position) = (at, Position { line: moved(line, lines), column });
        self.position
    }

    #[inline]
    fn columns(&self, text: &[u8], span: Span) -> usize {
        let (is_first, text) = (self.first_column.is_none() && span.start == 0, &text[span]);
        let cells =
            text.utf8_chunks().map(|part| part.valid().chars().count() + part.invalid().len());
        cells.sum::<usize>() - usize::from(is_first && text.starts_with(BYTE_ORDER_MARK.as_bytes()))
    }
}

/// The start of the cell that holds `at`.
#[inline]
pub(super) fn cell_start(text: &[u8], at: usize) -> usize {
    let holds = |&first: &usize| match text[first..] {
        [b'\r', b'\n', ..] => first + 1 == at,
        _ => first_char(&text[first..]).is_some_and(|letter| first + letter.len_utf8() > at),
    };
    (at.saturating_sub(3)..at).find(holds).unwrap_or(at)
}
