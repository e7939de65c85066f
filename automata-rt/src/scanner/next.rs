//! The loop that matches, and acts on each match, until it has an item.

use super::Scanner;
use crate::effects::Machine;
use crate::effects::callback::{Effect, Skip};
use crate::lexer::{Item, Lexer};
use crate::scan::meter::{Counts, Route};
use crate::scan::{Action, Verdict};
use crate::vector;

/// The body of [`Lexer::lex`], and all that is inlined where a parser calls `next`. It gives a plain token
/// that is ready, and leaves everything else to one call.
#[inline(always)]
pub fn next_item<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Option<Item<'s, Token>> {
    let taken = Token::__take(&mut scanner.machine);
    match taken.below(Action(Token::__PLAIN_ACTIONS)) {
        Some(action) => Some(Ok(plain(scanner, action))),
        None => Token::__go_on(scanner, taken),
    }
}

#[inline(always)]
fn plain<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>, action: Action) -> Token {
    let token = Token::__plain(scanner, action);
    // No instruction, but it keeps the arms of `__plain` from merging with the caller's paths,
    // after which LLVM no longer turns them into a table.
    vector::keep_apart();
    token
}

/// Calls `part`. The compiler simplifies a closure before it inlines it, unlike an `inline(always)` function.
#[inline(always)]
pub fn simplified<T>(part: impl FnOnce() -> T) -> T {
    part()
}

/// The body of [`Lexer::__go_on`], which starts with what has been `taken`.
#[inline(always)]
pub fn go_on<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mut taken: Verdict,
) -> Option<Item<'s, Token>> {
    loop {
        let action =
            Token::__find(&mut scanner.machine, core::mem::replace(&mut taken, Verdict::NONE));
        if action.0 < Token::__PLAIN_ACTIONS {
            // Direct code yields constant actions, and gains where their arms merge with it.
            return Some(Ok(if Token::__HAS_WINDOWS {
                plain(scanner, action)
            } else {
                Token::__plain(scanner, action)
            }));
        }
        match action {
            Action::SKIP => {}
            Action::END if scanner.machine.head.cursor.partial => break,
            Action::END => match Token::__end_item(scanner) {
                None => break,
                item => return item,
            },
            _ => match Token::__act::<false>(Some(scanner), action) {
                Effect::Emit(token) => return Some(Ok(token)),
                Effect::Skip => {}
                Effect::Wait => break,
                Effect::Fail(error) => return Some(Err(error)),
                Effect::Reject => return Some(Err(Token::__reject(scanner))),
            },
        }
    }
    scanner.machine.head.cursor.gave_none = true;
    None
}

/// The callback that drops every match. `#[lexer(skip "…")]` does the same, faster.
#[inline]
pub fn skip<'s, Token: Lexer<'s>>(_: &mut Scanner<'s, Token>) -> Skip {
    Skip
}

/// Calls a closure, whose parameter thereby has a known type.
#[inline(always)]
pub fn call<'a, 's, Token: Lexer<'s>, Output>(
    scanner: &'a mut Scanner<'s, Token>,
    callback: impl FnOnce(&'a mut Scanner<'s, Token>) -> Output,
) -> Output {
    callback(scanner)
}

/// What the effects act on.
#[inline(always)]
pub fn machine<'a, 's, Token: Lexer<'s>>(
    scanner: &'a mut Scanner<'s, Token>,
) -> &'a mut Machine<'s, Token> {
    &mut scanner.machine
}

/// The work that `scanner` has done.
pub fn counts<'s, Token: Lexer<'s, __Meter = Counts>>(scanner: &Scanner<'s, Token>) -> Counts {
    scanner.machine.head.meter
}

/// Sends a new `scanner` by `route`.
pub fn set_route<'s, Token: Lexer<'s, __Meter = Counts>>(
    scanner: &mut Scanner<'s, Token>,
    route: Route,
) {
    scanner.machine.head.meter.route = route;
}
