//! The loop that fills a buffer. The whole scanner is inlined into it.

use alloc::vec::Vec;
use core::{fmt, ptr};

use automata_tables::{Action, u16_at};

use super::entries::{Entries, push};
use super::marks::Marks;
use super::tokens::TokenBuffer;
use crate::kinds::kind::flag;
use crate::kinds::{Buffered, Kind};
use crate::scan::matching::Matching;
use crate::scanner::lexer::{Lexer, Scanner};
use crate::scanner::next::{go_on_noting, plain, step};
use crate::source::Source;

/// The error of [`Scanner::into_buffer`] for a source of 4 GiB or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceTooLong;

impl fmt::Display for SourceTooLong {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(
            "the source is too long for a buffer of tokens: it must be shorter than 4 GiB",
        )
    }
}

impl core::error::Error for SourceTooLong {}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Lexes all the remaining items into a [`TokenBuffer`]. The enum needs `kinds`, a `fallback` and an `eof`.
    ///
    /// The buffer always ends with the `eof`, also if the scanner has given that already. For a
    /// [partial](Self::new_partial) scanner the `eof` stands at the place to go on from, after the items that more
    /// input could not change.
    ///
    /// # Errors
    ///
    /// If the source has 4 GiB or more.
    ///
    /// # Panics
    ///
    /// If a callback replaces the scanner with one for another source.
    pub fn into_buffer(mut self) -> Result<TokenBuffer<'s, Token>, SourceTooLong>
    where
        Token: Buffered<'s>,
    {
        let head = &self.machine.head;
        let (source, origin, from) = (head.source, head.spot.origin, head.spot.end());
        u32::try_from(source.len()).map_err(|_| SourceTooLong)?;
        let mut buffer = TokenBuffer {
            source,
            origin,
            from,
            entries: Entries::new(source.len()),
            payloads: Vec::new(),
            errors: Vec::new(),
            significant: Marks::default(),
            with_fields: Marks::default(),
        };
        buffer.fill(&mut self);
        // The parser, or a callback that lexes on, may have taken the `eof`.
        let [.., eof] = Token::__Grammar::PROGRAM.end_items(0);
        let last = buffer.entries.list.last().map(|entry| entry.kind());
        if self.machine.head.spot.partial || last != Some(kind_of::<Token>(eof)) {
            let end = self.span().end;
            self.machine.head.go_to(end..end);
            buffer.push_plain(&self, eof);
        }
        buffer.entries.list.shrink_to_fit();
        buffer.payloads.shrink_to_fit();
        buffer.errors.shrink_to_fit();
        let list = &buffer.entries.list;
        buffer.significant = Marks::of(list, |kind| 1 - flag(Token::Kind::__TRIVIA, kind));
        if !Token::__WITH_FIELDS.is_empty() {
            buffer.with_fields = Marks::of(list, |kind| flag(Token::__WITH_FIELDS, kind));
        }
        Ok(buffer)
    }
}

impl<'s, Token: Buffered<'s>> TokenBuffer<'s, Token> {
    #[inline(always)]
    fn fill(&mut self, scanner: &mut Scanner<'s, Token>) {
        let mut action = Action::END;
        loop {
            let item = match step(scanner) {
                Ok(action) => {
                    self.push_plain(scanner, action);
                    continue;
                }
                Err(seen) => go_on_noting(scanner, seen, |last| action = last),
            };
            assert!(
                !Token::__HAS_CALLBACKS || ptr::eq(self.source, scanner.machine.head.source),
                "a buffer has one source, and a callback has given the scanner another"
            );
            match item {
                Some(Ok(token)) => self.push(scanner, token.__raw_kind(), Some(token)),
                Some(Err(error)) => {
                    self.errors.push((self.len(), error));
                    // The last place is for what is no rule's action, such as unmatched text.
                    let last = Token::__KINDS_OF_ACTIONS.len() as u32 / 2 - 1;
                    self.push(scanner, kind_of::<Token>(Action(action.0.min(last))), None);
                }
                None => return,
            }
        }
    }

    #[inline(always)]
    fn push_plain(&mut self, scanner: &Scanner<'s, Token>, action: Action) {
        let token =
            if Token::__WITH_FIELDS.is_empty() { None } else { Some(plain(scanner, action)) };
        self.push(scanner, kind_of::<Token>(action), token);
    }

    /// Adds the last item of the `scanner`.
    #[inline(always)]
    fn push(&mut self, scanner: &Scanner<'s, Token>, kind: u16, token: Option<Token>) {
        let spot = &scanner.machine.head.spot;
        self.entries.push(kind, spot.start()..spot.end());
        if const { !Token::__WITH_FIELDS.is_empty() } {
            // To take a token back costs less than a branch on its kind, which is often mispredicted.
            let kept = self.payloads.len() + usize::from(flag(Token::__WITH_FIELDS, kind));
            push(&mut self.payloads, token, spot.end(), self.entries.source_length);
            self.payloads.truncate(kept);
        }
    }
}

#[inline(always)]
fn kind_of<'s, Token: Buffered<'s>>(action: Action) -> u16 {
    u16_at(Token::__KINDS_OF_ACTIONS, action.0 as usize)
}
