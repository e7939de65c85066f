//! The loop that matches, and acts on each match, until it has an item.

use super::Scanner;
use crate::context::Part;
use crate::effects::Machine;
use crate::effects::apply::{apply_by_constants, apply_plain};
use crate::effects::callback::{Effect, Skip};
use crate::lexer::{Item, Lexer};
use crate::scan::meter::{Counts, Route};
use crate::scan::{Action, Verdict};
use crate::vector;

/// The body of [`Lexer::lex`], and all that is inlined where a parser calls `next`. It gives a plain token
/// that is ready, or that a new window has, and leaves everything else to one call.
#[inline(always)]
pub fn next_item<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Option<Item<'s, Token>> {
    let taken = Token::__take(&mut scanner.machine);
    let is_simple = const {
        !Token::__HAS_WINDOWS
            && !Token::__IS_SMALL
            && !Token::__Ending::IS_USED
            && !Token::__Lines::IS_USED
    };
    match taken.below(Action(Token::__PLAIN_ACTIONS)) {
        Some(action) => Some(Ok(plain(scanner, action))),
        // For a short input, one more call would cost as much as a token.
        None if is_simple && scanner.machine.head.stop_at_end() => None,
        // An item with a tag of its own comes in two registers. LLVM would pack the plain token's
        // alike, and have the caller test the tag again.
        None if const { size_of::<Token::Error>() > 0 && size_of::<Item<'s, Token>>() <= 16 } => {
            Some(Token::__go_on(scanner, taken)?.inspect_err(|_| vector::keep_apart()))
        }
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

/// The body of [`Lexer::__go_on`], which starts with what has been `taken`.
#[inline(always)]
pub fn go_on<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mut taken: Verdict,
) -> Option<Item<'s, Token>> {
    loop {
        let mut action =
            Token::__find(&mut scanner.machine, core::mem::replace(&mut taken, Verdict::NONE));
        if (Token::__Ending::IS_USED || Token::__Lines::IS_USED) && action == Action::END {
            action = scanner.machine.end_item();
        }
        if action.0 < Token::__PLAIN_ACTIONS {
            apply_plain(&mut scanner.machine, action);
            // Direct code yields constant actions, and gains where their arms merge with it.
            return Some(Ok(if Token::__HAS_WINDOWS {
                plain(scanner, action)
            } else {
                Token::__plain(scanner, action)
            }));
        }
        let effect = match traced(scanner, action) {
            Effect::Reject => Token::__reject(scanner),
            effect => effect,
        };
        match effect {
            Effect::Emit(token) => return Some(Ok(token)),
            Effect::Skip => {}
            Effect::Wait => break,
            Effect::Reject => return Some(Err(Token::Error::default())),
            Effect::Fail(error) => return Some(Err(error)),
        }
    }
    scanner.machine.head.cursor.gave_none = true;
    None
}

/// [`act`], with a line in the trace if the lexer has one. A match that waits for input will be made again.
#[inline(always)]
fn traced<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    action: Action,
) -> Effect<Token, Token::Error> {
    #[cfg(feature = "std")]
    if const { Token::__TRACE.is_some() } {
        let before = Token::__TRACE.map(|trace| (trace.modes(&scanner.machine), trace));
        let effect = act(scanner, action);
        if let Some((modes, trace)) = before.filter(|_| !matches!(effect, Effect::Wait)) {
            trace.print(&scanner.machine, action, &modes);
        }
        return effect;
    }
    act(scanner, action)
}

/// Applies the row of `action`, and then gives its outcome.
#[inline(always)]
fn act<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mut action: Action,
) -> Effect<Token, Token::Error> {
    if Token::__HAS_ROWS {
        action = apply_by_constants(&mut scanner.machine, action);
        if action.0 < Token::__PLAIN_ACTIONS {
            return Effect::Emit(plain(scanner, action));
        } else if action == Action::FAULT {
            return Effect::Reject;
        }
    }
    match action {
        Action::SKIP => Effect::Skip,
        Action::END => Effect::Wait,
        _ => Token::__act::<false>(Some(scanner), action),
    }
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
