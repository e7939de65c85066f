//! A scanner's input, its place in that, and what it knows of the text ahead.
//!
//! The layers move the head on as they match. All else moves it by [`Head::go_to`], and a stream
//! bounds it by [`Head::limit_to`]. Between them they keep these true:
//!
//! - The place is never beyond `input`, and neither is a piece of the window.
//! - The window's pieces were cut for the chief, and none before them is missing.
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

use automata_tables::hint::unlikely;

use super::lanes::queue::Lanes;
use super::matching::Matching;
use super::meter::{Meter, Route};
use super::recall::MaybeMemory;
use super::rescans::Rescans;
use super::spot::Spot;
use crate::source::{Source, Span};

/// All that the layers need to find a match, but for the mode.
pub struct Head<'s, G: Matching> {
    /// In a stream, the part that is buffered.
    pub source: &'s G::Source,
    /// The part of the source in which matches are sought. Only a stream holds some back.
    pub(crate) input: &'s [u8],
    pub(crate) spot: Spot,
    pub(crate) rescans: G::Rescans,
    pub(crate) recall: G::Recall,
    pub(crate) meter: G::Meter,
    pub(super) lanes: G::Lanes,
}

impl<'s, G: Matching> Head<'s, G> {
    #[inline(always)]
    pub(crate) fn new(source: &'s G::Source, input: &'s [u8], spot: Spot) -> Self {
        Self {
            source,
            input,
            spot,
            rescans: Rescans::NEW,
            recall: MaybeMemory::NEW,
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
        let spot = &mut self.spot;
        if span.end < spot.span_end {
            self.lanes.close_past(0);
            spot.window.close();
            spot.window.gauge.go_back(span.end);
        } else if span.end > spot.span_end {
            self.lanes.close_past(0);
            spot.window.park();
        }
        (spot.span_start, spot.span_end, spot.gave_none) = (span.start, span.end, false);
        self.fit_input();
    }

    /// Goes back to the start of the match that has just been found, and keeps the window.
    #[inline(always)]
    pub(crate) fn put_back(&mut self) {
        self.spot.window.put_back(self.spot.span());
        self.lanes.close_past(0);
        self.spot.span_end = self.spot.span_start;
    }

    /// Seeks matches in no more than the first `limit` bytes of the source.
    #[inline(always)]
    pub(crate) fn limit_to(&mut self, limit: usize) {
        let (spot, length) = (&mut self.spot, self.source.len());
        spot.limit = limit.min(length);
        spot.partial = !spot.is_complete || limit < length;
        spot.window.close_past(spot.origin + spot.limit);
        self.lanes.close_past(spot.origin + spot.limit);
        self.input = &self.source.as_ref()[..spot.limit.max(spot.end())];
    }

    /// Stops if it stands at the end of the whole input, and returns whether it does.
    #[inline(always)]
    pub(crate) fn stop_at_end(&mut self) -> bool {
        let spot = &mut self.spot;
        let is_at_end =
            spot.span_end.wrapping_sub(spot.origin) >= self.input.len() && !spot.partial;
        if is_at_end {
            (spot.span_start, spot.gave_none) = (spot.span_end, true);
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
        if self.spot.partial {
            unlikely();
            let source: &[u8] = self.source.as_ref();
            self.input = source.get(..self.spot.limit.max(self.spot.end())).unwrap_or(source);
        }
    }

    #[inline(always)]
    pub(crate) fn part(&self, span: Span) -> <G::Source as Source>::Slice<'s> {
        let origin = self.spot.origin;
        self.source
            .slice(span.start - origin..span.end - origin)
            .expect("tokens end at character boundaries")
    }

    #[inline(always)]
    pub(crate) fn bytes(&self, span: Span) -> &'s [u8] {
        &self.source.as_ref()[span.start - self.spot.origin..span.end - self.spot.origin]
    }
}

impl<G: Matching> Copy for Head<'_, G> {}
impl<G: Matching> Clone for Head<'_, G> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}
