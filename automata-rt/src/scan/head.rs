//! A scanner's input, its place in that, and what it knows of the text ahead.
//!
//! The layers move the head on as they match. All else moves it by [`Head::go_to`], and a stream
//! bounds it by [`Head::limit_to`]. Between them they keep these true:
//!
//! - The place is never beyond `input`, and neither is a piece of the window.
//! - The window's pieces were cut for the family, or else in the present mode, and none before them is missing.
//! - The lanes' queue goes on from the place, and rests on no byte beyond `input`.
//!
//! ```text
//! source   |  one "two" three fo|ur five si|
//! input    |--------------------|  the callbacks' look-ahead
//! ```
//!
//! A stream's tokens are matched in `input` alone, so that each has the look-ahead after it. For the time
//! of a callback `input` is the whole source, so that it can lex on through a clone, a morph or the
//! scanner itself. The limit is kept outside the scanner meanwhile, since the callback may replace that.

use super::ModeIndex;
use super::lanes::Lanes;
use super::meter::{Meter, Route};
use super::recall::Recall;
use super::rescans::Rescans;
use super::window::Window;
use crate::lexer::Lexer;
use crate::source::{Source, Span};
use crate::unlikely;

/// Added to a count of blanks, where they may not all be spaces. No level has so many.
pub(crate) const WITH_TABS: u16 = 1 << 15;

/// All that the layers need to find a match, but for the mode.
pub struct Head<'s, Token: Lexer<'s>> {
    /// In a stream, the part that is buffered.
    pub source: &'s Token::Source,
    /// The part of the source in which matches are sought. Only a stream holds some back.
    pub(crate) input: &'s [u8],
    pub(crate) cursor: Cursor,
    pub(crate) rescans: Token::__Rescans,
    pub(crate) recall: Token::__Recall,
    pub(crate) meter: Token::__Meter,
    pub(super) lanes: Token::__Lanes,
}

/// The span's ends are kept apart. Side by side they would be read with one wide load, which stalls
/// on the two narrow stores before it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Cursor {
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
    pub(crate) peek: Peek,
    /// Whether the window is that of a mode outside the family, which alone can read its pieces.
    pub(crate) is_foreign: bool,
    /// [`WITH_TABS`] if the window may have a tab, or else 0. Only a lexer with indents looks for one.
    pub(super) tabs: u16,
    /// The blanks before a piece that is taken, and that the layout has yet to measure.
    blanks: u8,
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

/// What a `Lookahead` has done with its scanner.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Peek {
    None,
    /// It has moved it past items that are yet to be taken.
    Ahead,
    /// It has put it back before them.
    Lent,
}

impl Cursor {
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
            peek: Peek::None,
            is_foreign: false,
            tabs: 0,
            blanks: 0,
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

    /// How many blanks the window has stepped over since `place`, [with tabs](WITH_TABS) if it has any.
    #[inline(always)]
    pub(crate) fn spaces_after(&self, place: usize) -> u32 {
        self.span_start.wrapping_sub(place) as u32 | u32::from(self.tabs)
    }

    /// Keeps that count for [`before_blanks`](Self::before_blanks).
    #[inline(always)]
    pub(crate) fn note_blanks(&mut self, spaces: u32) {
        self.blanks = spaces as u8;
    }

    /// Where the scanner stood before it took the piece that is the span.
    #[inline(always)]
    pub(crate) fn before_blanks(&self) -> usize {
        self.span_start - usize::from(self.blanks)
    }

    /// Sets the family's pieces aside, while a mode outside it moves the scanner on.
    #[inline(always)]
    pub(crate) fn leave_family(&mut self) {
        if !self.is_foreign {
            self.window.park();
        }
    }

    /// Takes the window back for the family. Another mode's was closed on the way.
    #[inline(always)]
    pub(crate) fn rejoin_family(&mut self) {
        if self.window.is_spent() {
            self.is_foreign = false;
        }
    }

    /// Lets a mode outside the family cut the window.
    #[inline(always)]
    pub(super) fn lend_window(&mut self) {
        if !self.is_foreign {
            self.window.close();
            self.is_foreign = true;
        }
    }

    /// The family's window outlasts a change of mode, and any other does not.
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, from: ModeIndex, to: ModeIndex) {
        if self.is_foreign && from != to {
            unlikely();
            self.window.close();
        }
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

impl<'s, Token: Lexer<'s>> Head<'s, Token> {
    #[inline(always)]
    pub(crate) fn new(source: &'s Token::Source, input: &'s [u8], cursor: Cursor) -> Self {
        Self {
            source,
            input,
            cursor,
            rescans: Rescans::NEW,
            recall: Recall::NEW,
            meter: Meter::NEW,
            lanes: Lanes::NEW,
        }
    }

    /// A copy, but for most of the lanes' queue.
    #[inline(always)]
    pub(crate) fn fork(&self) -> Self {
        Self { lanes: self.lanes.fork(), ..*self }
    }

    /// Makes `span`, which lies in the source, that of the last token.
    #[inline(always)]
    pub(crate) fn go_to(&mut self, span: Span) {
        let cursor = &mut self.cursor;
        if span.end < cursor.span_end {
            self.lanes.close_past(0);
            cursor.window.go_back(span.end);
        } else if span.end > cursor.span_end {
            self.lanes.close_past(0);
            cursor.window.park();
        }
        (cursor.span_start, cursor.span_end, cursor.gave_none) = (span.start, span.end, false);
        self.fit_input();
    }

    /// Goes back to the start of the match that has just been found, and keeps the window.
    #[inline(always)]
    pub fn put_back(&mut self) {
        self.cursor.window.put_back(self.cursor.span());
        self.lanes.close_past(0);
        self.cursor.span_end = self.cursor.span_start;
    }

    /// Seeks matches in no more than the first `limit` bytes of the source.
    #[inline(always)]
    pub(crate) fn limit_to(&mut self, limit: usize) {
        let (cursor, length) = (&mut self.cursor, self.source.len());
        cursor.limit = limit.min(length);
        cursor.partial = !cursor.is_complete || limit < length;
        cursor.window.close_past(cursor.origin + cursor.limit);
        self.lanes.close_past(cursor.origin + cursor.limit);
        self.input = &self.source.as_ref()[..cursor.limit.max(cursor.end())];
    }

    /// Stops if it stands at the end of the whole input, and returns whether it does.
    #[inline(always)]
    pub(crate) fn stop_at_end(&mut self) -> bool {
        let cursor = &mut self.cursor;
        let is_at_end =
            cursor.span_end.wrapping_sub(cursor.origin) >= self.input.len() && !cursor.partial;
        if is_at_end {
            (cursor.span_start, cursor.gave_none) = (cursor.span_end, true);
        }
        is_at_end
    }

    /// What stands before the engine.
    #[inline(always)]
    pub fn route(&self) -> Route {
        self.meter.route()
    }

    /// Input that is not partial is the whole source, and holds any place.
    #[inline(always)]
    pub(super) fn fit_input(&mut self) {
        if self.cursor.partial {
            unlikely();
            let source: &[u8] = self.source.as_ref();
            self.input = source.get(..self.cursor.limit.max(self.cursor.end())).unwrap_or(source);
        }
    }

    #[inline(always)]
    pub(crate) fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'s> {
        let origin = self.cursor.origin;
        self.source
            .slice(span.start - origin..span.end - origin)
            .expect("tokens end at character boundaries")
    }

    #[inline(always)]
    pub(crate) fn bytes(&self, span: Span) -> &'s [u8] {
        &self.source.as_ref()[span.start - self.cursor.origin..span.end - self.cursor.origin]
    }
}

impl<'s, Token: Lexer<'s>> Copy for Head<'s, Token> {}
impl<'s, Token: Lexer<'s>> Clone for Head<'s, Token> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}
