//! A scanner's place in its input.

use super::window::Window;
use crate::Span;

/// Places count from the start of the input, which in a stream is only the buffered part.
///
/// The span's ends are kept apart. Side by side they would be read with one wide load, which stalls
/// on the two narrow stores before it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Cursor {
    /// The last token's start, from the start of the stream, as it is asked for most.
    pub(super) span_start: usize,
    /// The offset of the input within a stream.
    pub(crate) origin: usize,
    pub(super) span_end: usize,
    pub(crate) window: Window,
    /// Whether more input may follow.
    pub(crate) partial: bool,
    /// Whether a stream has read all that there is, though it may still hold some back.
    pub(crate) is_source_complete: bool,
    /// Whether [`Action::END`](super::Action::END) has been reached.
    pub(crate) drained: bool,
}

impl Cursor {
    #[inline]
    pub(crate) const fn new(partial: bool) -> Self {
        Self {
            span_start: 0,
            origin: 0,
            span_end: 0,
            window: Window::CLOSED,
            partial,
            is_source_complete: false,
            drained: false,
        }
    }

    /// At the same place, for another lexer.
    #[inline(always)]
    pub(crate) fn morphed(&mut self) -> Self {
        self.window.close();
        Self { drained: false, ..*self }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.span_start..self.span_end
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.span_end - self.origin
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, start: usize, end: usize) {
        (self.span_start, self.span_end) = (self.origin + start, self.origin + end);
    }

    /// Moves the token's end forward.
    #[inline(always)]
    pub(crate) fn extend_to(&mut self, end: usize) {
        self.span_end = self.origin + end;
        self.window.park();
    }
}
