//! The next match, or else the indent or dedent that the open levels call for before it.

use automata_tables::Action;
use automata_tables::pieces::Sighting;
use automata_tables::program::LayoutItem;
use automata_tables::row::Role;
use automata_tables::stride::Stage;

use super::machine::{Grammar, Machine};
use crate::context::lines::Lines;
use crate::context::maybe::Maybe;
use crate::scan::head::Head;
use crate::scan::longest::by_engine;
use crate::scan::meter::Meter;
use crate::scan::spot::WITH_TABS;

impl<G: Grammar> Machine<'_, G> {
    /// The action of the next match, whose start the [step](Self::step) has `seen`. A plain one has had all its effects.
    ///
    /// `only_skips` tells from their types which callbacks drop their text.
    #[inline(always)]
    pub(crate) fn find(&mut self, seen: Sighting, only_skips: impl Fn(Action) -> bool) -> Action {
        let Self { head, context } = self;
        let (from, mut mode) = (head.spot.span().end, context.mode());
        if const { G::Lines::IS_USED } {
            if let Some(item) = context.lines.get_mut().and_then(|lines| pending_item(head, lines))
            {
                return G::program().action(item);
            }
        }
        let action = match const { G::GUESSES_SKIPS } && !only_skips(Action::SKIP) {
            true => by_engine(head, mode),
            false => G::find(head, &mut mode, seen),
        };
        if const { G::FAMILY.is_some() } {
            if let Some(stack) = context.stack.get_mut() {
                stack.switch(mode);
            }
        }
        if const { G::Lines::IS_USED } {
            if let Some(lines) = context.lines.get_mut() {
                return lay_out(head, lines, from, action, only_skips);
            }
        }
        action
    }
}

/// Finishes what the last item has begun, which may give another at its end.
#[inline(always)]
fn pending_item<G: Grammar>(head: &mut Head<G>, lines: &mut Lines) -> Option<LayoutItem> {
    let last = head.spot.span();
    let item = match lines.stage {
        _ if !lines.is_pending() => return None,
        Stage::UNSETTLED => {
            head.meter.step(last.len());
            lines.settle(head.bytes(last), G::program());
            return None;
        }
        Stage::GIVEN_UP => lines.end_continued_line().then_some(LayoutItem::Newline),
        _ => lines.align(),
    };
    item.inspect(|_| head.go_to(last.end..last.end))
}

/// What the layout makes of the match of `action`, which was sought `from` a place before its blanks.
#[inline(always)]
fn lay_out<G: Grammar>(
    head: &mut Head<G>,
    lines: &mut Lines,
    from: usize,
    action: Action,
    only_skips: impl Fn(Action) -> bool,
) -> Action {
    let (program, blanks) = (G::program(), from..head.spot.span().start);
    let spaces = head.spot.spaces(blanks.clone());
    let stride = lines.stride(G::STRIDES, Sighting::of(action));
    let item = match stride.filter(|stride| stride.token != Action::UNSETTLED) {
        Some(stride) if lines.admits(stride, spaces) => {
            lines.take(stride);
            return stride.token;
        }
        Some(_) if spaces < WITH_TABS => lines.align_with(spaces),
        _ => 'measured: {
            lines.enter_margin(program.gives_up_brackets);
            if lines.stage == Stage::COUNTS || lines.brackets > 0 && !program.gives_up_brackets {
                break 'measured None;
            }
            // The fast paths step over blanks on their way to a match.
            if spaces < WITH_TABS {
                lines.pass_spaces(spaces);
            } else {
                head.meter.step(blanks.len());
                lines.pass(head.bytes(blanks), program.tab_width);
            }
            judge_line(head, lines, action, only_skips)
        }
    };
    if let Some(item) = item {
        head.put_back();
        return program.action(item);
    }
    if action.0 < G::PROGRAM.plain_actions {
        lines.nest(program.row(action).map_or(0, |row| row.bracket));
    }
    action
}

/// The item that comes before the match of `action`, which is the first on its line.
#[inline(always)]
fn judge_line<G: Grammar>(
    head: &mut Head<G>,
    lines: &mut Lines,
    action: Action,
    only_skips: impl Fn(Action) -> bool,
) -> Option<LayoutItem> {
    let (program, start, end) = (G::program(), head.spot.start(), head.spot.end());
    let gives_up = || program.row(action).is_some_and(|row| row.is_never_in_brackets);
    let role = match program.row(action).map(|row| row.role) {
        Some(Role::ByCallback) if only_skips(action) => Role::Trivia,
        Some(role) => role,
        None if action == Action::UNMATCHED => Role::Counts,
        None if action == Action::SKIP => Role::Trivia,
        None => Role::Aside,
    };
    match role {
        Role::Counts | Role::ByCallback => match program.gives_up_brackets {
            true if lines.brackets > 0 && gives_up() && lines.give_up_brackets() => {
                Some(LayoutItem::Unclosed)
            }
            true if lines.continues() => None,
            _ => lines.align(),
        },
        // A callback may yet change the length of its match, and a parser that of a blank token.
        Role::Trivia if lines.is_in_margin() => {
            lines.stage = Stage::UNSETTLED;
            if action.0 < G::PROGRAM.plain_actions && head.input[start].is_ascii_graphic() {
                head.meter.step(end - start);
                lines.settle(&head.input[start..end], program);
            }
            None
        }
        Role::Trivia | Role::Aside => None,
    }
}
