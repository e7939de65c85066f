//! Finding the next match. Each *layer* hands what it cannot settle to one further down.
//!
//! | Layer | Takes |
//! |---|---|
//! | A [window](window) | Words and operators, without walking the DFA |
//! | [Lanes](lanes) | Short tokens that are no such pieces, in place of windows |
//! | [Direct](direct) code | The hot states, in code that the derive writes |
//! | The [walk](walk) | What those three would, in an unoptimised build |
//! | The [engine](engine) | The rest. It alone implements every matching rule. |

pub(crate) mod candidates;
mod cut;
pub(crate) mod direct;
pub(crate) mod engine;
mod gauge;
mod head;
pub(crate) mod lanes;
mod longest;
pub(crate) mod meter;
pub(crate) mod pieces;
pub(crate) mod recall;
pub(crate) mod rescans;
pub(crate) mod run;
pub(crate) mod tables;
mod tails;
pub(crate) mod walk;
mod window;

use core::panic::{RefUnwindSafe, UnwindSafe};

pub use automata_tables::Action;
pub use automata_tables::pieces::Verdict;

use crate::lexer::Lexer;
use crate::unlikely;
pub use head::Head;
pub(crate) use head::{Cursor, Descent, Peek, WITH_TABS};
pub use longest::by_engine;
use meter::{Layer, Meter};
use pieces::Windowed;

/// Data that takes no auto trait away from a scanner.
pub trait Inert: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Inert for T {}

/// A mode, by its place in the generated enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeIndex(pub u8);

impl ModeIndex {
    pub(crate) const MAIN: Self = Self(0);
}

/// An action, and where its text ends or its search stopped.
#[derive(Clone, Copy)]
pub struct Found(pub Action, pub usize);

/// Takes the window's next piece, or a token of one byte while a small lexer does without windows.
#[inline(always)]
pub fn take_piece_or_single<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    singles: &[u8; 256],
) -> Verdict {
    let Cursor { window, span_end, .. } = &head.cursor;
    if Plan::IS_SHORT && window.is_spent() && window.is_shut(*span_end) {
        return direct::take_single(head, singles);
    }
    if !has_piece::<Plan, Token>(head) {
        return Verdict::SHUT;
    }
    take_piece::<Plan, Token>(head)
}

/// Whether the window has a piece, or can be made to.
#[inline(always)]
pub(crate) fn has_piece<'s, Plan: Windowed, Token: Lexer<'s>>(head: &mut Head<'s, Token>) -> bool {
    if head.cursor.window.is_spent() {
        unlikely();
        if head.cursor.window.is_shut(head.cursor.span_end) {
            return false;
        }
        refill::<Plan, Token>(head);
    }
    !head.cursor.window.is_spent()
}

/// Takes up the parked pieces, or cuts new ones. It is apart from `__go_on`, which saves every register.
#[inline(never)]
fn refill<'s, Plan: Windowed, Token: Lexer<'s>>(head: &mut Head<'s, Token>) {
    let cursor = &mut head.cursor;
    if !cursor.window.resume(cursor.span_end)
        && cursor.end() < head.input.len()
        && window::open::<Plan>(cursor, head.input)
    {
        head.meter.cut();
        if const { Token::__EFFECTS.has_indents() } {
            cursor.tabs = u16::from(cursor.window.has_tab()) * WITH_TABS;
        }
    }
}

/// Takes the window's next piece, which it [has](has_piece).
#[inline(always)]
pub(crate) fn take_piece<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
) -> Verdict {
    let cursor = &mut head.cursor;
    let (piece, verdict) = cursor.window.take::<Plan>();
    (cursor.span_start, cursor.span_end) = (piece.start, piece.end);
    if verdict.below(Action::LONG).is_some() {
        head.meter.token(Layer::Windows);
    }
    verdict
}

/// The match that starts with the piece which is `taken`, or else the next, trying windows, direct code and the engine.
#[inline(always)]
pub fn by_window<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
    taken: Verdict,
) -> Action {
    match from_window::<Plan, Token>(head, taken) {
        Some(action) => action,
        None => direct::by_direct_code::<Plan, Token>(head, mode),
    }
}

/// [`by_window`], for a mode outside the family.
#[inline(always)]
pub fn by_foreign_window<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    head.cursor.lend_window();
    by_window::<Plan, Token>(head, mode, Verdict::NONE)
}

/// The action of the piece which is `taken`, or else of the next, if a window settles it.
#[inline(always)]
pub(crate) fn from_window<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mut taken: Verdict,
) -> Option<Action> {
    if taken == Verdict::SHUT {
        return None;
    } else if taken == Verdict::NONE {
        if !has_piece::<Plan, Token>(head) {
            return None;
        }
        taken = take_piece::<Plan, Token>(head);
    }
    taken.below(Action::LONG).or_else(|| settle_or_miss::<Plan, Token>(head, taken))
}

/// The action of the piece that is the span, if it is a long literal. Any other is handed on.
#[inline(always)]
fn settle_or_miss<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    verdict: Verdict,
) -> Option<Action> {
    let cursor = &mut head.cursor;
    if let Some(first) = verdict.first_record().filter(|_| !Plan::PLAN.tails.is_empty()) {
        let piece = cursor.start()..cursor.end();
        head.meter.step(piece.len());
        if let Some(action) =
            pieces::long_piece::<Plan>(head.input, piece, first).below(Action::LONG)
        {
            head.meter.token(Layer::Windows);
            return Some(action);
        }
    }
    miss::<Plan, Token>(head);
    None
}

/// Hands on the piece that is the span.
#[inline(always)]
pub(crate) fn miss<'s, Plan: Windowed, Token: Lexer<'s>>(
    Head { cursor, .. }: &mut Head<'s, Token>,
) {
    cursor.window.miss(cursor.span_end, Plan::COSTS);
    cursor.span_end = cursor.span_start;
}
