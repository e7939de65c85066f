//! A scanner's place in its input.

use super::window::Window;
use crate::Span;

/// Places count from the start of the input, which in a stream is only the buffered part.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// The last token's span, from the start of the stream. It is asked for most, so it is kept ready.
    pub(super) span: (usize, usize),
    /// The offset of the input within a stream.
    pub(crate) origin: usize,
    pub(crate) window: Window,
    /// Whether more input may follow.
    pub(crate) partial: bool,
    /// Whether [`Action::END`](super::Action::END) has been reached.
    pub(crate) drained: bool,
}

impl Cursor {
    #[inline]
    pub(crate) const fn new(partial: bool) -> Self {
        Self { span: (0, 0), origin: 0, window: Window::CLOSED, partial, drained: false }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.span.0..self.span.1
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> usize {
        self.span.0 - self.origin
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.span.1 - self.origin
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, start: usize, end: usize) {
        self.span = (self.origin + start, self.origin + end);
    }

    /// Moves the token's end forward.
    #[inline(always)]
    pub(crate) fn extend_to(&mut self, end: usize) {
        self.span.1 = self.origin + end;
        self.window.pass(self.span.1);
    }
}
