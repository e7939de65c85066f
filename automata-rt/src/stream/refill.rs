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

use super::batch::{ParkedOf, has_callbacks};
use super::buffer::{StreamSource, Supply};
use super::error::{StreamError, StreamErrorKind};
use super::pending::Pending;
use super::positions::cell_start;
use super::reader::Stream;
use crate::scan::recall::MaybeMemory;
use crate::scan::rescans::Rescans;
use crate::scanner::lexer::Streamable;

impl<Token: Streamable<Source: StreamSource>, R: Read> Stream<Token, R> {
    /// Reads until the next match is decided. Returns whether there is anything left to scan.
    #[inline(never)]
    pub(super) fn refill(&mut self) -> Result<bool, StreamError> {
        let is_over = matches!(self.buffer.supply, Supply::Closed);
        let Some(mut parked) = self.parked.take_if(|parked| parked.spot.partial && !is_over) else {
            return Ok(false);
        };
        let paused = self.paused.take().filter(|pending| pending.fits(&mut parked));
        let mut pending = paused.unwrap_or_else(|| {
            self.discard_passed_text(&mut parked);
            Pending::new(&mut parked)
        });
        let outcome = self.read_until_decided(&mut parked, &mut pending);
        if outcome.is_ok() {
            parked.spot.start_over();
        } else {
            // No token is decided, and `scanner()` must not walk the undecided one again.
            (parked.spot.limit, self.paused) = (0, Some(pending));
        }
        self.parked = Some(parked);
        outcome.map(|()| true)
    }

    /// Moving the rest of the buffer pays once more than that has been passed.
    fn discard_passed_text(&mut self, parked: &mut ParkedOf<Token>) {
        let text: &[u8] = (*self.buffer.text).as_ref();
        let passed = cell_start(text, parked.spot.start().saturating_sub(1));
        if passed > text.len() - passed {
            if let Some(memory) = parked.recall.memory() {
                memory.forget_places();
            }
            self.buffer.discard(passed);
            parked.spot.origin += passed;
            parked.rescans = Rescans::NEW;
        }
    }

    fn read_until_decided(
        &mut self,
        parked: &mut ParkedOf<Token>,
        pending: &mut Pending,
    ) -> Result<(), StreamError> {
        let (start, offset, buffer) = (parked.spot.end(), parked.spot.span().end, &mut self.buffer);
        if parked.spot.is_cut {
            let lookahead = self.callback_lookahead;
            buffer.fail(StreamErrorKind::CallbackOutOfText { lookahead }, offset);
            return buffer.fill();
        }
        loop {
            let text: &[u8] = (*buffer.text).as_ref();
            let has_ended = matches!(buffer.supply, Supply::Ended);
            let is_holding_back = has_callbacks::<Token>() && matches!(buffer.supply, Supply::Open);
            parked.spot.limit = (text.len())
                .saturating_sub(if is_holding_back { self.callback_lookahead } else { 0 })
                .min(start.saturating_add(self.max_token_size).saturating_add(1));
            let partial = !has_ended || parked.spot.limit < text.len();

            let (is_decided, reached) = pending.advance(parked, text, partial);
            if reached - start > self.max_token_size {
                let kind = StreamErrorKind::TokenTooLong { limit: self.max_token_size };
                buffer.supply = Supply::Failed(StreamError { kind, offset });
            } else if is_decided {
                (parked.spot.partial, parked.spot.is_complete) = (partial, has_ended);
                return Ok(());
            }
            buffer.fill()?;
        }
    }
}
