//! The loop that matches, and acts on each match, until it has an item.

use automata_tables::Action;
use automata_tables::pieces::Sighting;

use super::lexer::{Item, Lexer, Scanner};
use crate::context::maybe::Maybe;
use crate::scan::matching::Matching;
use crate::scan::meter::{Counts, Meter, Route};
use crate::scan::ready::Ready;
use crate::step::apply::apply_by_constants;
use crate::step::effect::Effect;
use crate::step::machine::{Grammar, Machine};
use crate::vector;

/// The body of [`Lexer::lex`], and all that is inlined where a parser calls `next`. It gives a plain token
/// that is ready, or that a new window has, and leaves everything else to one call.
#[inline(always)]
pub fn next_item<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Option<Item<'s, Token>> {
    let seen = match step(scanner) {
        Ok(action) => return Some(Ok(plain(scanner, action))),
        Err(seen) => seen,
    };
    let is_simple = const {
        !Token::__Grammar::IS_BULK
            && !Token::__Grammar::IS_SMALL
            && !has_end_items::<Token::__Grammar>()
    };
    if is_simple && scanner.machine.head.stop_at_end() {
        // For a short input, one more call would cost as much as a token.
        None
    } else if const { size_of::<Token::Error>() > 0 && size_of::<Item<'s, Token>>() <= 16 } {
        // An item with a tag of its own comes in two registers. LLVM would pack the plain token's
        // alike, and have the caller test the tag again.
        Some(Token::__go_on(scanner, seen)?.inspect_err(|_| vector::keep_apart()))
    } else {
        Token::__go_on(scanner, seen)
    }
}

const fn has_end_items<G: Grammar>() -> bool {
    G::Ending::IS_USED || G::Lines::IS_USED
}

/// The machine's step, where the fast paths may run.
#[inline(always)]
pub(crate) fn step<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Result<Action, Sighting> {
    if const { <<Token::__Grammar as Grammar>::Ready>::IS_USED }
        && matches!(scanner.machine.head.meter.route(), Route::Plan)
        && (!Token::__Grammar::GUESSES_SKIPS || only_skips::<Token>(Action::SKIP))
    {
        return scanner.machine.step();
    }
    Err(Sighting::NONE)
}

/// Whether the callback of `action` is of a type that can only drop its text. For [`Action::SKIP`]:
/// whether each callback that is spelt as the runtime's `skip` or `Skip` is so.
#[inline(always)]
pub(crate) fn only_skips<'s, Token: Lexer<'s>>(action: Action) -> bool {
    matches!(Token::__act::<true>(None, action), Effect::Skip)
}

#[inline(always)]
pub(crate) fn plain<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>, action: Action) -> Token {
    let token = Token::__plain(scanner, action);
    // No instruction, but it keeps the arms of `__plain` from merging with the caller's paths,
    // after which LLVM no longer turns them into a table.
    vector::keep_apart();
    token
}

/// The body of [`Lexer::__go_on`]. The step has `seen` the start of the next match, and has not taken it.
#[inline(always)]
pub fn go_on<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    seen: Sighting,
) -> Option<Item<'s, Token>> {
    go_on_noting(scanner, seen, |_| {})
}

/// [`go_on`], which shows `note` each action that is not plain. So the last is that of an error.
#[inline(always)]
pub(crate) fn go_on_noting<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mut seen: Sighting,
    mut note: impl FnMut(Action),
) -> Option<Item<'s, Token>> {
    loop {
        let mut action = scanner.machine.find(seen, only_skips::<Token>);
        if const { has_end_items::<Token::__Grammar>() } && action == Action::END {
            action = scanner.machine.end_item();
        }
        if action.0 < const { Token::__Grammar::PROGRAM.plain_actions } {
            // Direct code yields constant actions, and gains where their arms merge with it.
            return Some(Ok(if Token::__Grammar::IS_BULK {
                plain(scanner, action)
            } else {
                Token::__plain(scanner, action)
            }));
        }
        note(action);
        let effect = match traced(scanner, action) {
            Effect::Reject => Token::__reject(scanner),
            effect => effect,
        };
        match effect {
            Effect::Emit(token) => return Some(Ok(token)),
            Effect::Skip if Token::__Grammar::IS_BULK => match step(scanner) {
                Ok(action) => return Some(Ok(plain(scanner, action))),
                Err(next) => seen = next,
            },
            Effect::Skip => {}
            Effect::Wait => break,
            Effect::Reject => return Some(Err(Token::Error::default())),
            Effect::Fail(error) => return Some(Err(error)),
        }
    }
    scanner.machine.head.spot.gave_none = true;
    None
}

/// [`act`], with a line in the trace if the lexer has one. A match that waits for input will be made again.
#[inline(always)]
fn traced<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    action: Action,
) -> Effect<Token, Token::Error> {
    #[cfg(feature = "std")]
    if const { Token::__Grammar::TRACE.is_some() } {
        let before = Token::__Grammar::TRACE
            .map(|trace| (trace.modes(scanner.machine.context.modes()), trace));
        let effect = act(scanner, action);
        if let Some((before, trace)) = before.filter(|_| !matches!(effect, Effect::Wait)) {
            let (span, after) = (scanner.span(), trace.modes(scanner.machine.context.modes()));
            trace.print(action, span.clone(), scanner.machine.head.bytes(span), [&before, &after]);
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
    if Token::__Grammar::HAS_ROWS {
        action = apply_by_constants(&mut scanner.machine, action);
        if action.0 < Token::__Grammar::PROGRAM.plain_actions {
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
) -> &'a mut Machine<'s, Token::__Grammar> {
    &mut scanner.machine
}

/// The work that `scanner` has done.
pub fn counts<'s, Token: Lexer<'s, __Grammar: Matching<Meter = Counts>>>(
    scanner: &Scanner<'s, Token>,
) -> Counts {
    scanner.machine.head.meter
}

/// Sends a new `scanner` by `route`.
pub fn set_route<'s, Token: Lexer<'s, __Grammar: Matching<Meter = Counts>>>(
    scanner: &mut Scanner<'s, Token>,
    route: Route,
) {
    scanner.machine.head.meter.route = route;
}
