//! A scanner's place in its input, apart from the input.

use super::window::Window;
use crate::source::Span;

/// Added to a count of blanks, where they may not all be spaces. No level has so many.
pub(crate) const WITH_TABS: u32 = 1 << 15;

/// The span's ends are kept apart. Side by side they would be read with one wide load, which stalls
/// on the two narrow stores before it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Spot {
    /// The last token's start. Spans count from the start of the stream, as they are asked for most.
    pub(super) span_start: usize,
    /// The offset of the source within a stream.
    pub(crate) origin: usize,
    pub(super) span_end: usize,
    pub(super) window: Window,
    /// How much of the source the input has, unless the place is past that.
    pub(crate) limit: usize,
    /// Whether nothing follows the source.
    pub(crate) is_complete: bool,
    /// Whether more may follow the input.
    pub(crate) partial: bool,
    /// Whether the scanner has given `None`, and nothing has changed since.
    pub(crate) gave_none: bool,
    pub(crate) is_streamed: bool,
    /// Whether a callback has taken all that the stream had read. The stream then ends with an error.
    pub(crate) is_cut: bool,
    pub(crate) descent: Descent,
    /// Whether a `Lookahead` has put it back before the items that were peeked at.
    pub(crate) is_lent: bool,
    /// Those that it is past.
    pub(crate) peeked: u32,
    /// [`WITH_TABS`] if the window may have a tab, or else 0. Only a lexer with indents looks for one.
    pub(super) tabs: u32,
}

/// Where a scanner's modes and layout come from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Descent {
    /// From its own tokens, or from `set_state`.
    Own,
    /// It was made by `morph`, and has started without any.
    Morphed,
    /// Likewise, and code has then switched its outermost mode.
    Switched,
}

impl Spot {
    /// At the start of a source of `length` bytes.
    #[inline]
    pub(crate) const fn new(length: usize, partial: bool) -> Self {
        Self {
            span_start: 0,
            origin: 0,
            span_end: 0,
            window: Window::CLOSED,
            limit: length,
            is_complete: !partial,
            partial,
            gave_none: false,
            is_streamed: false,
            is_cut: false,
            descent: Descent::Own,
            is_lent: false,
            peeked: 0,
            tabs: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.span_start..self.span_end
    }

    /// Where the last token starts in the source.
    #[inline(always)]
    pub(crate) fn start(&self) -> usize {
        self.span_start - self.origin
    }

    /// Where it ends: the place.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.span_end - self.origin
    }

    #[inline(always)]
    pub(super) fn set(&mut self, start: usize, end: usize) {
        (self.span_start, self.span_end) =
            (self.origin.wrapping_add(start), self.origin.wrapping_add(end));
    }

    /// How many blanks lie between two places, [with tabs](WITH_TABS) if the window has any.
    #[inline(always)]
    pub(crate) fn spaces(&self, blanks: Span) -> u32 {
        blanks.end.wrapping_sub(blanks.start) as u32 | self.tabs
    }

    /// At the same place, for another lexer. A copy of the whole would wait for the last token's stores.
    /// The score matters only where one of the two has windows.
    #[inline(always)]
    pub(crate) fn anew(&self, keeps_score: bool) -> Self {
        let &Self { span_start, origin, span_end, limit, is_complete, partial, .. } = self;
        Self {
            span_start,
            origin,
            span_end,
            window: if keeps_score { self.window.closed() } else { Window::CLOSED },
            is_complete,
            is_streamed: self.is_streamed,
            is_cut: self.is_cut,
            descent: Descent::Morphed,
            ..Self::new(limit, partial)
        }
    }

    /// Drops what was known of the text ahead, which will be lexed in another way.
    #[inline(always)]
    pub(crate) fn start_over(&mut self) {
        self.window.close();
        self.gave_none = false;
    }
}
