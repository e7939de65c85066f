//! Lines and columns in a stream, counted as far as they are asked for or the buffer drops its text.

use crate::scanner::line_index::Position;

/// Knows the positions of the buffer's start, and of the place that was last asked for.
#[derive(Clone, Copy)]
pub(super) struct Tracker {
    start: Mark,
    last: Mark,
}

#[derive(Clone, Copy)]
struct Mark {
    /// In the buffer.
    at: usize,
    position: Position,
    /// Whether an LF here is the second half of a line end.
    is_after_cr: bool,
}

impl Tracker {
    pub(super) fn new() -> Self {
        let start = Mark { at: 0, position: Position { line: 1, column: 1 }, is_after_cr: false };
        Self { start, last: start }
    }

    /// Call it before the first `count` bytes of `buffer` are dropped.
    pub(super) fn discard(&mut self, buffer: &[u8], count: usize) {
        self.go_to(buffer, count);
        self.last.at = 0;
        self.start = self.last;
    }

    /// The position of the character that holds `at`.
    pub(super) fn position(&mut self, buffer: &[u8], at: usize) -> Position {
        let holds = |&first: &usize| match buffer[first..] {
            [b'\r', b'\n', ..] => first + 1 == at,
            _ => crate::source::first_char(&buffer[first..])
                .is_some_and(|c| first + c.len_utf8() > at),
        };
        let is_inside = buffer.get(at).is_some_and(|&byte| byte == b'\n' || is_continuation(byte));
        let first = (at.saturating_sub(3)..at).filter(|_| is_inside).find(holds);
        self.go_to(buffer, first.unwrap_or(at));
        self.last.position
    }

    fn go_to(&mut self, buffer: &[u8], at: usize) {
        if at < self.last.at {
            self.last = self.before(buffer, at);
        }
        self.last = self.last.on_to(buffer, at);
    }

    /// A mark at `at` or earlier in its line. Finding it reads no text before that line.
    fn before(&self, buffer: &[u8], at: usize) -> Mark {
        let mark = |at: usize, position: Position| match at {
            0 => self.start,
            _ => Mark { at, position, is_after_cr: buffer[at - 1] == b'\r' },
        };
        let (Position { line, column }, is_end) =
            (self.last.position, |byte: &u8| b"\r\n".contains(byte));
        // How far a line's start would get from a place to the last mark.
        let gain = |at: usize| {
            Mark { position: Position { line: 0, column: 0 }, ..mark(at, self.last.position) }
                .on_to(buffer, self.last.at)
                .position
        };
        if !buffer[at..self.last.at].iter().any(is_end) {
            return mark(at, Position { line, column: column - gain(at).column });
        }
        let start = buffer[..at].iter().rposition(is_end).map_or(0, |end| end + 1);
        mark(start, Position { line: line - gain(start).line, column: 1 })
    }
}

impl Mark {
    fn on_to(self, buffer: &[u8], at: usize) -> Self {
        let (Position { mut line, mut column }, mut is_after_cr) =
            (self.position, self.is_after_cr);
        for &byte in &buffer[self.at..at] {
            line += usize::from(byte == b'\r' || byte == b'\n' && !is_after_cr);
            column = if byte == b'\r' || byte == b'\n' {
                1
            } else {
                column + usize::from(!is_continuation(byte))
            };
            is_after_cr = byte == b'\r';
        }
        Self { at, position: Position { line, column }, is_after_cr }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
