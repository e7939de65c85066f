//! The layout's step before each match, which yields the indents and dedents that the open levels call for.

use automata_tables::actions::{LayoutItem, Role};

use super::Machine;
use super::callback::only_skips;
use super::stride::stride_bound;
use crate::context::Part;
use crate::context::lines::{Lines, Stage};
use crate::context::margin::TabWidth;
use crate::lexer::LaidOut;
use crate::scan::meter::Meter;
use crate::scan::{Action, Verdict, WITH_TABS};

impl<'s, Token, const LEVELS: usize, Tab: TabWidth, const WAYS: usize> Machine<'s, Token>
where
    Token: LaidOut<'s, __Lines = Lines<LEVELS, Tab, WAYS>>,
{
    /// The next match, or the indent or dedent that comes before it.
    #[inline(always)]
    pub fn by_layout(&mut self, taken: Verdict) -> Action {
        let (Self { head, context }, effects) = (&mut *self, Token::__effects());
        let from = if matches!(taken, Verdict::NONE | Verdict::SHUT) {
            head.cursor.span().end
        } else {
            head.cursor.before_blanks()
        };
        if context.lines.is_pending() {
            if let Some(item) = self.pending_item() {
                return effects.action(item);
            }
        }
        let action = match taken.settled_action() {
            Some(action) => action,
            None => Token::__match(self, taken),
        };
        let (cursor, lines) = (&self.head.cursor, &mut self.context.lines);
        let spaces = cursor.spaces_after(from);
        let may_stride =
            Token::__HAS_WINDOWS && lines.is_in_stride() && action.0 < stride_bound::<Token>().0;
        if may_stride && effects.row(action).is_some_and(|row| lines.admits(row.wariness, spaces)) {
            return self.pass_token(action);
        } else if lines.is_in_line() || lines.brackets > 0 && !effects.gives_up_brackets {
            return action;
        }
        lines.enter_margin();
        // The fast paths step over blanks on their way to a match.
        if spaces < WITH_TABS.into() {
            lines.pass_spaces(spaces);
        } else {
            let blanks = self.head.bytes(from..cursor.span().start);
            self.head.meter.step(blanks.len());
            lines.pass(blanks);
        }
        self.judge_line(action)
    }

    /// Finishes what the last item has begun, which may give another at its end.
    #[inline(always)]
    fn pending_item(&mut self) -> Option<LayoutItem> {
        let (head, lines) = (&mut self.head, &mut self.context.lines);
        let last = head.cursor.span();
        let item = match lines.stage {
            Stage::Unsettled => {
                head.meter.step(last.len());
                lines.settle(head.bytes(last));
                return None;
            }
            Stage::GivenUp => lines.end_continued_line().then_some(LayoutItem::Newline),
            _ => lines.align(),
        };
        item.inspect(|_| head.go_to(last.end..last.end))
    }

    /// What `action` means to the line that it is first on.
    #[inline(always)]
    fn role(action: Action) -> Role {
        match Token::__effects().row(action).map(|row| row.role) {
            Some(Role::ByCallback) if only_skips::<Token>(action) => Role::Trivia,
            Some(role) => role,
            None if action == Action::UNMATCHED => Role::Counts,
            None if action == Action::SKIP => Role::Trivia,
            None => Role::Aside,
        }
    }

    /// Judges the line by the match of `action`.
    #[inline(always)]
    fn judge_line(&mut self, action: Action) -> Action {
        let (head, lines) = (&mut self.head, &mut self.context.lines);
        let (start, end) = (head.cursor.start(), head.cursor.end());
        match Self::role(action) {
            Role::Counts | Role::ByCallback => {
                let effects = Token::__effects();
                let gives_up = || effects.row(action).is_some_and(|row| row.is_never_in_brackets);
                let item = match effects.gives_up_brackets {
                    true if lines.brackets > 0 && gives_up() && lines.give_up_brackets() => {
                        Some(LayoutItem::Unclosed)
                    }
                    true if lines.continues() => None,
                    _ => lines.align(),
                };
                if let Some(item) = item {
                    head.put_back();
                    return effects.action(item);
                }
            }
            // A callback may yet change the length of its match, and a parser that of a blank token.
            Role::Trivia if lines.is_in_margin() => {
                lines.stage = Stage::Unsettled;
                if action.0 < Token::__PLAIN_ACTIONS && head.input[start].is_ascii_graphic() {
                    head.meter.step(end - start);
                    lines.settle(&head.input[start..end]);
                }
            }
            Role::Trivia | Role::Aside => {}
        }
        action
    }
}
