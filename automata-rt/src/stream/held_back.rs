//! The text that a stream holds back from its scanner, and shows to callbacks.
//!
//! ```text
//! source   |  one "two" three fo|ur five si|
//! input    |--------------------|  the callbacks' look-ahead
//! ```
//!
//! Tokens are matched in `input` alone, so that each has the look-ahead after it. For the time of a
//! callback `input` is the whole source, so that it can lex on through a clone, a morph or the
//! scanner itself. The limit is kept outside the scanner meanwhile, since the callback may replace that.

use crate::lexer::Lexer;
use crate::scanner::Scanner;
use crate::source::Source;
use crate::unlikely;

/// Lets `scanner` match in all of its source, and returns its limit if it had one. Call it before a callback.
#[inline(always)]
pub fn reveal<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Option<usize> {
    let head = &mut scanner.machine.head;
    let limit = head.cursor.limit;
    if !head.cursor.partial || limit == head.source.len() {
        return None;
    }
    unlikely();
    head.limit_to(usize::MAX);
    Some(limit)
}

/// Takes back what [`reveal`] showed. Call it after the callback.
#[inline(always)]
pub fn hold_back<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>, limit: Option<usize>) {
    if let Some(limit) = limit {
        unlikely();
        scanner.machine.head.limit_to(limit);
    }
}
