//! Reading until the next match is decided.
//!
//! With a look-ahead of 3, a batch has taken `one` and run out inside `"two three"`:
//!
//! ```text
//! buffer         one "two t|hre                 the attempt pauses at the limit, inside the string
//! after a read   one "two three"| fo            it goes on from there, and the string ends
//!                    ^ start    ^ limit
//! ```
//!
//! The next batch then matches the string in one go. So its text is walked three times, however
//! many reads it took. These hold between calls:
//!
//! - The buffer starts at `spot.origin`, at least a character before the last token, for `^` and `\b`.
//! - A batch sees at most the limit on a token's size and one byte, so it passes no longer token.
//! - After the spot's limit lies the callbacks' look-ahead, unless the input has ended or failed.
//! - A paused attempt has seen only text that is still buffered, and at the same places.

use std::io::Read;
use std::sync::PoisonError;

use super::batch::{ParkedOf, has_callbacks};
use super::buffer::StreamSource;
use super::error::{StreamError, StreamErrorKind};
use super::pending::{Basis, Pending, Supply};
use super::positions::HeldText;
use super::reader::Stream;
use crate::scan::attempt::Found;
use crate::scan::engine::Search;
use crate::scan::matching::Matching;
use crate::scan::recall::Recall;
use crate::scan::rescans::Rescans;
use crate::scanner::lexer::Streamable;
use crate::source::Source;
use crate::step::groups::bounds::Opener;
use crate::step::machine::Grammar;

impl<Token: Streamable<Source: StreamSource>, R: Read> Stream<Token, R> {
    /// Reads until the next match is decided. Returns whether there is anything left to scan.
    #[inline(never)]
    pub(super) fn refill(&mut self) -> Result<bool, StreamError> {
        let is_over = matches!(self.supply, Supply::Closed);
        let Some(mut parked) = self.parked.take_if(|parked| parked.spot.partial && !is_over) else {
            return Ok(false);
        };
        self.paused.take_if(|pending| pending.basis != Basis::of(&mut parked));
        if self.paused.is_none() {
            self.discard_passed_text(&mut parked);
        }
        let outcome = self.read_until_decided(&mut parked);
        if outcome.is_ok() {
            parked.spot.start_over();
        } else {
            // No token is decided, and `scanner()` must not walk the undecided one again.
            parked.spot.limit = 0;
        }
        self.parked = Some(parked);
        outcome.map(|()| true)
    }

    /// Moving the rest of the buffer pays once more than that has been passed.
    fn discard_passed_text(&mut self, parked: &mut ParkedOf<Token>) {
        let (spot, rescans, recall) = (&mut parked.spot, &mut parked.rescans, &mut parked.recall);
        let text = &*self.buffer.text;
        let buffered = HeldText::new(text.as_ref(), spot);
        let passed = buffered.cell_start(spot.start().saturating_sub(1));
        if passed > text.len() - passed {
            if let Some(tracker) = &mut self.positions {
                tracker.get_mut().unwrap_or_else(PoisonError::into_inner).discard(buffered, passed);
            }
            if let Some(memory) = recall.memory() {
                memory.forget_places();
            }
            self.buffer.discard(passed);
            spot.origin += passed;
            *rescans = Rescans::NEW;
        }
    }

    fn read_until_decided(&mut self, parked: &mut ParkedOf<Token>) -> Result<(), StreamError> {
        let start = parked.spot.end();
        if parked.spot.is_cut {
            if !matches!(self.supply, Supply::Failed(_)) {
                let kind =
                    StreamErrorKind::CallbackOutOfText { lookahead: self.callback_lookahead };
                self.supply = Supply::Failed(StreamError { kind, offset: parked.spot.span().end });
            }
            return self.read();
        }
        let has_callbacks = has_callbacks::<Token>();
        loop {
            let (length, has_ended) =
                (self.buffer.text.len(), matches!(self.supply, Supply::Ended));
            let is_holding_back = has_callbacks && matches!(self.supply, Supply::Open);
            parked.spot.limit = length
                .saturating_sub(if is_holding_back { self.callback_lookahead } else { 0 })
                .min(start.saturating_add(self.max_token_size).saturating_add(1));
            let partial = !has_ended || parked.spot.limit < length;

            let (is_decided, reached) = self.match_on(parked, partial);
            let spot = &mut parked.spot;
            if reached - start > self.max_token_size {
                let kind = StreamErrorKind::TokenTooLong { limit: self.max_token_size };
                self.supply = Supply::Failed(StreamError { kind, offset: spot.origin + start });
            } else if is_decided {
                (spot.partial, spot.is_complete, self.paused) = (partial, has_ended, None);
                return Ok(());
            }
            self.read()?;
        }
    }

    /// Takes the attempt over the next token as far as the limit allows. Returns whether the token is
    /// decided, and how far the attempt has got.
    fn match_on(&mut self, parked: &mut ParkedOf<Token>, partial: bool) -> (bool, usize) {
        let basis @ Basis { start, mode, .. } = Basis::of(parked);
        let limit = parked.spot.limit;
        if start >= limit {
            return (!partial, start);
        }
        let bytes: &[u8] = (*self.buffer.text).as_ref();
        let (tables, input) = (Token::__Grammar::program().tables, &bytes[..limit]);
        let (recall, meter) = (&mut parked.recall, &mut parked.meter);
        let mut search = Search { tables, input, partial, recall, meter };
        let begin = || Pending { basis, attempt: search.begin(mode, start), closing: None };
        let Pending { attempt, closing, .. } = self.paused.get_or_insert_with(begin);
        if closing.is_none() && !search.advance(attempt) {
            return (false, limit);
        }
        let (best, reach) = search.settle(attempt);
        if let (None, Some(Found(action, end))) = (&closing, best) {
            let recalled = parked.recall.memory().map_or([0; 2], |memory| memory.place_in_match);
            *closing =
                Token::__Grammar::closing(action, Opener { input: bytes, start, end, recalled });
        }
        match closing.as_mut().map(|closing| closing.advance(input, partial, &mut parked.meter)) {
            None => (true, reach),
            Some(Some(end)) => (true, end.max(reach)),
            Some(None) => (!partial, limit),
        }
    }

    /// Reads once, or reports the failure that was held back.
    fn read(&mut self) -> Result<(), StreamError> {
        if let Supply::Failed(error) = core::mem::replace(&mut self.supply, Supply::Closed) {
            return Err(error);
        }
        self.supply = Supply::Open;
        match self.buffer.fill() {
            Ok(true) => {}
            Ok(false) => self.supply = Supply::Ended,
            Err(error) if error.is_transient() => return Err(error),
            Err(error) => self.supply = Supply::Failed(error),
        }
        Ok(())
    }
}
