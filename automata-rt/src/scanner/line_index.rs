//! Byte offsets to lines and columns, and back.
//!
//! Every method is `#[inline]`, so that only those who call one compile it.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::source::{BYTE_ORDER_MARK, Span};

/// The bytes between two running totals. No look-up scans more, however long its line.
const STRIDE: usize = 128;

/// A place in a text. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column: in characters, or in UTF-16 units where a method says so.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.line, self.column)
    }
}

/// Converts between byte offsets and positions, in logarithmic time. LF, CRLF and a lone CR each end a line.
/// CRLF counts as one character, so no position lies between its halves. A leading byte-order mark takes no column.
///
/// ```
/// use automata_rt::{LineIndex, Position};
///
/// let index = LineIndex::new("let\r\n𝛑 = 3");
/// assert_eq!(index.position(10), Position { line: 2, column: 3 });
/// assert_eq!(index.position_utf16(10), Position { line: 2, column: 4 });
/// assert_eq!(index.offset(Position { line: 2, column: 3 }), Some(10));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'t> {
    text: Cow<'t, str>,
    line_starts: Vec<usize>,
    /// For each [`Unit`], how many start before each multiple of `STRIDE`.
    totals: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
enum Unit {
    Char,
    Utf16,
}

impl Unit {
    /// The units of the character that starts with `byte`, or 0 if none does.
    #[inline]
    fn width(self, byte: u8) -> usize {
        match (byte, self) {
            (0x80..=0xBF, _) => 0,
            (0xF0.., Self::Utf16) => 2,
            _ => 1,
        }
    }

    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.width(byte)).sum()
    }
}

/// Whether the byte at `at` is the last of a line end.
#[inline]
pub(crate) fn ends_line(text: &[u8], at: usize) -> bool {
    text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
}

#[inline]
fn saturated(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}

impl<'t> LineIndex<'t> {
    /// Indexes `text`.
    #[inline]
    pub fn new(text: &'t str) -> Self {
        let bytes = text.as_bytes();
        let line_ends = (0..bytes.len()).filter(|&at| ends_line(bytes, at));
        let line_starts = [0].into_iter().chain(line_ends.map(|at| at + 1)).collect();
        let mut totals = vec![[0; 2]];
        for chunk in bytes.chunks_exact(STRIDE) {
            let before = totals[totals.len() - 1];
            totals.push(
                [Unit::Char, Unit::Utf16].map(|unit| before[unit as usize] + unit.count(chunk)),
            );
        }
        Self { text: Cow::Borrowed(text), line_starts, totals }
    }

    /// An index that borrows nothing, so that a document can store it beside its text. It keeps a copy of the text.
    ///
    /// ```
    /// use automata_rt::LineIndex;
    ///
    /// struct Document {
    ///     text: String,
    ///     lines: LineIndex<'static>,
    /// }
    ///
    /// let text = String::from("one\ntwo");
    /// let document = Document { lines: LineIndex::new(&text).into_owned(), text };
    /// assert_eq!(&document.text[document.lines.lsp_offset(1, 0)..], "two");
    /// ```
    #[inline]
    #[must_use]
    pub fn into_owned(self) -> LineIndex<'static> {
        let Self { text, line_starts, totals } = self;
        LineIndex { text: Cow::Owned(text.into_owned()), line_starts, totals }
    }

    /// The position of the character that holds `offset`. An offset past the end counts as the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(Unit::Char, self.past_mark(), offset)
    }

    /// Like [`position`](Self::position), with the column in UTF-16 units.
    #[inline]
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.position_in(Unit::Utf16, self.past_mark(), offset)
    }

    /// The offset at `position`, or `None` if the text has no such line or the line no such column.
    #[inline]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Char, self.past_mark(), position)
    }

    /// Like [`offset`](Self::offset), with the column in UTF-16 units. Between the halves of a
    /// surrogate pair there is no offset.
    #[inline]
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.offset_in(Unit::Utf16, self.past_mark(), position)
    }

    /// The line and the character of `offset` as the Language Server Protocol counts them: from 0,
    /// in UTF-16 units, of which a byte-order mark is one. An offset past the end counts as the end.
    ///
    /// ```
    /// let index = automata_rt::LineIndex::new("one\r\n𝄞 two");
    /// assert_eq!(index.lsp_position(10), (1, 3));
    /// assert_eq!(index.lsp_offset(1, 3), 10);
    /// assert_eq!(index.lsp_offset(0, 99), 3);
    /// ```
    #[inline]
    pub fn lsp_position(&self, offset: usize) -> (u32, u32) {
        let Position { line, column } = self.position_in(Unit::Utf16, 0, offset);
        (saturated(line - 1), saturated(column - 1))
    }

    /// The offset at a position of the Language Server Protocol. A character past the end of its
    /// line counts as that end, a line past the last as the end of the text, and the middle of a
    /// surrogate pair as its start.
    #[inline]
    pub fn lsp_offset(&self, line: u32, character: u32) -> usize {
        let line = (line as usize).saturating_add(1);
        let Some(span) = self.line_span(line) else { return self.text.len() };
        let at = |column| self.offset_in(Unit::Utf16, 0, Position { line, column });
        let column = (character as usize).saturating_add(1);
        at(column).or_else(|| at(column - 1)).unwrap_or(span.end)
    }

    /// Like [`lsp_position`](Self::lsp_position), for a client that asks for UTF-8: the column counts bytes.
    ///
    /// ```
    /// let index = automata_rt::LineIndex::new("one\r\n𝄞 two");
    /// assert_eq!(index.utf8_position(10), (1, 5));
    /// assert_eq!(index.utf8_offset(1, 5), 10);
    /// ```
    #[inline]
    pub fn utf8_position(&self, offset: usize) -> (u32, u32) {
        let (offset, line) = self.locate(0, offset);
        (saturated(line), saturated(offset - self.line_starts[line]))
    }

    /// Like [`lsp_offset`](Self::lsp_offset), where the column counts bytes. The middle of a character counts as its start.
    #[inline]
    pub fn utf8_offset(&self, line: u32, column: u32) -> usize {
        let line = (line as usize).saturating_add(1);
        let Some(span) = self.line_span(line) else { return self.text.len() };
        self.place_at(0, span.start + span.len().min(column as usize))
    }

    /// Where `line` lies, without its line end.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        Some(start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    /// Where the first column starts.
    #[inline]
    fn past_mark(&self) -> usize {
        if self.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// Whether `offset` lies neither inside a character nor inside a CRLF.
    #[inline]
    fn is_place(&self, offset: usize) -> bool {
        let halves = self.text.split_at_checked(offset);
        halves.is_some_and(|(before, after)| !(before.ends_with('\r') && after.starts_with('\n')))
    }

    /// The last place up to `offset`, but none before `first`.
    #[inline]
    fn place_at(&self, first: usize, offset: usize) -> usize {
        (first..=offset.min(self.text.len())).rfind(|&at| self.is_place(at)).unwrap_or(first)
    }

    /// That place, and its line, counted from 0.
    #[inline]
    fn locate(&self, first: usize, offset: usize) -> (usize, usize) {
        let offset = self.place_at(first, offset);
        (offset, self.line_starts.partition_point(|&start| start <= offset) - 1)
    }

    #[inline]
    fn units_before(&self, unit: Unit, offset: usize) -> usize {
        self.totals[offset / STRIDE][unit as usize]
            + unit.count(&self.text.as_bytes()[offset - offset % STRIDE..offset])
    }

    /// The text before `first` takes no column.
    #[inline]
    fn position_in(&self, unit: Unit, first: usize, offset: usize) -> Position {
        let (offset, line) = self.locate(first, offset);
        let before_line = self.units_before(unit, self.line_starts[line].max(first));
        Position { line: line + 1, column: 1 + self.units_before(unit, offset) - before_line }
    }

    #[inline]
    fn offset_in(
        &self,
        unit: Unit,
        first: usize,
        Position { line, column }: Position,
    ) -> Option<usize> {
        let line = self.line_span(line)?;
        let wanted =
            self.units_before(unit, line.start.max(first)).checked_add(column.checked_sub(1)?)?;
        let stride = self.totals.partition_point(|totals| totals[unit as usize] <= wanted) - 1;
        let (mut offset, mut units) = (stride * STRIDE, self.totals[stride][unit as usize]);
        while units < wanted || !self.text.is_char_boundary(offset) {
            units += unit.width(*self.text.as_bytes().get(offset)?);
            offset += 1;
        }
        (units == wanted && offset <= line.end).then_some(offset)
    }
}
