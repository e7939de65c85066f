//! The loop that fills a buffer. The whole scanner is inlined into it.

use alloc::vec::Vec;
use core::{fmt, ptr};

use automata_tables::{Action, u16_at};

use super::entries::{Entries, push};
use super::marks::Marks;
use super::tokens::{Items, TokenBuffer};
use crate::kinds::kind::has_flag;
use crate::kinds::{Buffered, Kind};
use crate::scan::matching::Matching;
use crate::scanner::lexer::{Lexer, Scanner};
use crate::scanner::next::{go_on_noting, plain, step};
use crate::source::{Source, Span};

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
        let mut items =
            Items { entries: Entries::new(source.len()), payloads: Vec::new(), errors: Vec::new() };
        fill(&mut self, &mut items);
        // The parser, or a callback that lexes on, may have taken the `eof`.
        let [.., eof] = Token::__Grammar::PROGRAM.end_items(0);
        let last = items.entries.list.last().map(|entry| entry.kind());
        if self.machine.head.spot.partial || last != Some(kind_of::<Token>(eof)) {
            let end = self.span().end;
            self.machine.head.go_to(end..end);
            items.push_plain(&self, eof);
        }
        items.entries.list.shrink_to_fit();
        items.payloads.shrink_to_fit();
        items.errors.shrink_to_fit();

        let list = &items.entries.list;
        let significant = Marks::of(list, |kind| !has_flag(Token::Kind::__TABLE.trivia, kind));
        let with_fields = match Token::__WITH_FIELDS {
            [] => Marks::default(),
            flags => Marks::of(list, |kind| has_flag(flags, kind)),
        };
        Ok(TokenBuffer { source, origin, from, items, significant, with_fields })
    }
}

#[inline(always)]
fn fill<'s, Token: Buffered<'s>>(
    scanner: &mut Scanner<'s, Token>,
    items: &mut Items<Token, Token::Error>,
) {
    let (source, mut action) = (scanner.machine.head.source, Action::END);
    loop {
        let item = match step(scanner) {
            Ok(action) => {
                items.push_plain(scanner, action);
                continue;
            }
            Err(seen) => go_on_noting(scanner, seen, |last| action = last),
        };
        assert!(
            !Token::__HAS_CALLBACKS || ptr::eq(source, scanner.machine.head.source),
            "a buffer has one source, and a callback has given the scanner another"
        );
        match item {
            Some(Ok(token)) => items.push(token.__raw_kind(), span(scanner), Some(token)),
            Some(Err(error)) => {
                items.errors.push((items.entries.list.len(), error));
                // The last place is for what is no rule's action, such as unmatched text.
                let last = Token::__KINDS_OF_ACTIONS.len() as u32 / 2 - 1;
                items.push(kind_of::<Token>(Action(action.0.min(last))), span(scanner), None);
            }
            None => return,
        }
    }
}

#[inline(always)]
fn kind_of<'s, Token: Buffered<'s>>(action: Action) -> u16 {
    u16_at(Token::__KINDS_OF_ACTIONS, action.0 as usize)
}

/// That of the last item, within the source.
#[inline(always)]
fn span<'s, Token: Buffered<'s>>(scanner: &Scanner<'s, Token>) -> Span {
    let spot = &scanner.machine.head.spot;
    spot.start()..spot.end()
}

impl<'s, Token: Buffered<'s>> Items<Token, Token::Error> {
    #[inline(always)]
    fn push_plain(&mut self, scanner: &Scanner<'s, Token>, action: Action) {
        let token = (!Token::__WITH_FIELDS.is_empty()).then(
            #[inline(always)]
            || plain(scanner, action),
        );
        self.push(kind_of::<Token>(action), span(scanner), token);
    }

    #[inline(always)]
    fn push(&mut self, kind: u16, span: Span, token: Option<Token>) {
        self.entries.push(kind, span.clone());
        if const { !Token::__WITH_FIELDS.is_empty() } {
            // To take a token back costs less than a branch on its kind, which is often mispredicted.
            let kept = self.payloads.len() + usize::from(has_flag(Token::__WITH_FIELDS, kind));
            push(&mut self.payloads, token, span.end, self.entries.source_length);
            self.payloads.truncate(kept);
        }
    }
}
