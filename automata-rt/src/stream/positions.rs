//! Lines and columns in a stream, counted as far as they are asked for or the buffer drops its text.
//!
//! A *cell* is what has one position: a character, a CRLF, or a byte that is not UTF-8. Counting goes from the start of
//! one cell to that of another, and the buffer is only ever cut at such a start.

use crate::scan::spot::Spot;
use crate::scanner::line_index::Position;
use crate::source::BYTE_ORDER_MARK;

/// Knows the positions of the buffer's start, and of the place that was last asked for.
#[derive(Clone, Copy)]
pub(super) struct Tracker {
    start: Counted,
    last: Counted,
}

#[derive(Clone, Copy)]
struct Counted {
    /// In the buffer.
    at: usize,
    position: Position,
}

const FIRST: Position = Position { line: 1, column: 1 };

/// What a stream has buffered.
#[derive(Clone, Copy)]
pub(super) struct HeldText<'b> {
    bytes: &'b [u8],
    /// Whether it starts the input.
    is_first: bool,
    /// Whether it ends it.
    is_last: bool,
}

impl<'b> HeldText<'b> {
    pub(super) fn new(bytes: &'b [u8], spot: &Spot) -> Self {
        Self { bytes, is_first: spot.origin == 0, is_last: spot.is_complete }
    }

    /// The start of the cell that holds `at`. A character whose rest may still come is taken for whole.
    pub(super) fn cell_start(self, at: usize) -> usize {
        let holds = |&first: &usize| match self.bytes[first..] {
            [b'\r', b'\n', ..] => first + 1 == at,
            [lead, ..] if at - first < lead.leading_ones() as usize => {
                let end = self.bytes.len().min(first + lead.leading_ones() as usize);
                let fault = core::str::from_utf8(&self.bytes[first..end]).err();
                fault.is_none_or(|fault| fault.error_len().is_none() && !self.is_last)
            }
            _ => false,
        };
        (at.saturating_sub(3)..at).find(holds).unwrap_or(at)
    }

    /// The position at `to`, counted on from `mark`.
    fn count(self, Counted { at, position }: Counted, to: usize) -> Position {
        let is_after_cr = |at: usize| at > 0 && self.bytes[at - 1] == b'\r';
        let is_new = |&at: &usize| match self.bytes[at] {
            b'\n' => !is_after_cr(at),
            byte => byte == b'\r',
        };
        let line = position.line + (at..to).filter(is_new).count();
        match self.line_start(at, to) {
            Some(start) => Position { line, column: 1 + self.columns(start, to) },
            None => Position { line, column: position.column + self.columns(at, to) },
        }
    }

    /// The start of the last line that starts after `from`, and no later than `to`.
    fn line_start(self, from: usize, to: usize) -> Option<usize> {
        Some(from + 1 + self.bytes[from..to].iter().rposition(|byte| b"\r\n".contains(byte))?)
    }

    fn columns(self, from: usize, to: usize) -> usize {
        let text = &self.bytes[from..to];
        let has_mark = self.is_first && from == 0 && text.starts_with(BYTE_ORDER_MARK.as_bytes());
        let cells =
            text.utf8_chunks().map(|part| part.valid().chars().count() + part.invalid().len());
        cells.sum::<usize>() - usize::from(has_mark)
    }
}

impl Tracker {
    pub(super) fn new() -> Self {
        let start = Counted { at: 0, position: FIRST };
        Self { start, last: start }
    }

    /// Call it before the bytes up to `cell`, which is the start of one, are dropped.
    pub(super) fn discard(&mut self, buffer: HeldText, cell: usize) {
        self.start = Counted { at: 0, position: self.position(buffer, cell) };
        self.last = self.start;
    }

    /// The position of the cell that holds `at`.
    pub(super) fn position(&mut self, buffer: HeldText, at: usize) -> Position {
        let at = buffer.cell_start(at);
        let from = if at < self.last.at { self.before(buffer, at) } else { self.last };
        self.last = Counted { at, position: buffer.count(from, at) };
        self.last.position
    }

    /// A mark at `at` or earlier in its line. Finding it reads no text before that line.
    fn before(&self, buffer: HeldText, at: usize) -> Counted {
        let Counted { at: last, position: Position { line, column } } = self.last;
        let lines = buffer.count(Counted { at, position: FIRST }, last).line - 1;
        if lines == 0 {
            return Counted {
                at,
                position: Position { line, column: column - buffer.columns(at, last) },
            };
        }
        let position = Position { line: line - lines, column: 1 };
        buffer.line_start(0, at).map_or(self.start, |at| Counted { at, position })
    }
}
