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

use crate::{Lexer, Scanner, unlikely};

/// What [`hold_back`] needs to undo [`reveal`].
#[derive(Clone, Copy)]
pub struct Held {
    visible: usize,
    token_start: usize,
}

/// Lets `scanner` match in all of its source. Call it before a callback.
#[inline(always)]
pub fn reveal<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Option<Held> {
    if !Token::__HAS_CALLBACKS || !scanner.cursor.partial {
        return None;
    }
    unlikely();
    let (visible, whole) = (scanner.input.len(), scanner.source.as_ref());
    if visible == whole.len() {
        return None;
    }
    scanner.input = whole;
    scanner.cursor.partial = !scanner.cursor.is_source_complete;
    Some(Held { visible, token_start: scanner.span().start })
}

/// Takes back what [`reveal`] showed. Call it after the callback.
#[inline(always)]
pub fn hold_back<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>, held: Option<Held>) {
    let Some(Held { visible, token_start }) = held else { return };
    unlikely();
    // A callback that has taken the last item has left nothing to hold back.
    if scanner.cursor.drained && !scanner.cursor.partial {
        return;
    }
    scanner.input = &scanner.input[..visible.min(scanner.input.len())];
    scanner.cursor.partial = true;
    // If the callback lexed, the window may reach past the limit.
    if scanner.span().start != token_start {
        scanner.cursor.window.close();
    }
}
