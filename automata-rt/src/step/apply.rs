//! Applies an action's row. This is the one place that knows the order of effects.

use automata_tables::Action;
use automata_tables::program::LayoutItem;
use automata_tables::row::Row;

use super::closing::{Reached, close};
use super::machine::{Grammar, Machine};
use crate::context::matched::Matched;
use crate::context::maybe::Maybe;
use crate::context::stack::ModeError;
use crate::scan::recall::MaybeMemory;
use crate::source::Span;

/// Does all that the match of `action` calls for, but for what is the user's. Returns what is left: a plain action,
/// one with code, a skip, a [fault](Action::FAULT), or the [end](Action::END) if the input is too short to tell.
///
/// A step that fails ends it, and those after that change nothing.
#[inline(always)]
fn apply<G: Grammar>(machine: &mut Machine<G>, action: Action) -> Action {
    let Some(row) = G::program().row(action) else { return action };
    if let (Some(last), true) = (machine.context.last.get_mut(), row.has_groups) {
        let Span { start, end } = machine.head.spot.span();
        *last = Matched { action: action.0, start, end };
        if let (Some(texts), Some(memory)) =
            (machine.context.texts.get_mut(), machine.head.recall.memory())
        {
            texts.place_in_match = memory.place_in_match;
        }
    }
    if G::HAS_CLOSERS && row.has_closer {
        match close(machine, action) {
            Reached::Closed => {}
            Reached::Unclosed if row.allows_unclosed => {}
            Reached::Unclosed if row.has_unclosed => return Action(action.0 + Action::UNCLOSED),
            Reached::Unclosed => return Action::FAULT,
            Reached::Starved => return Action::END,
        }
    }
    let changed = if G::Texts::IS_USED && row.moves_texts {
        machine.change_mode(row.change, Some(action))
    } else {
        machine.context.stack.get_mut().map_or(Ok(()), |stack| stack.change(row.change))
    };
    if changed.is_err_and(|error| error != ModeError::NothingToPop || !row.may_stay) {
        return Action::FAULT;
    }
    if let Some(lines) = machine.context.lines.get_mut() {
        lines.nest(row.bracket);
        if row.outcome == Action::LINE_END {
            let counts = lines.end_line(G::program().gives_up_brackets);
            return G::program().action(if counts {
                LayoutItem::Newline
            } else {
                LayoutItem::OtherNewline
            });
        }
    }
    // The new mode tries the character that an `otherwise` has matched.
    if G::Stack::IS_USED && row.gives_back {
        machine.head.put_back();
    }
    row.outcome
}

/// [`apply`]. Direct code yields constant actions, so the first few rows get copies that merge with it.
#[inline(always)]
pub(crate) fn apply_by_constants<G: Grammar>(machine: &mut Machine<G>, action: Action) -> Action {
    unrolled!(N in [0 1 2 3 4 5 6 7] {
        if const { !G::IS_BULK && Row::count(G::PROGRAM.rows) > G::PROGRAM.plain_actions as usize + N } && action.0 == G::PROGRAM.plain_actions + N as u32 {
            return apply(machine, Action(G::PROGRAM.plain_actions + N as u32));
        }
    });
    apply(machine, action)
}
