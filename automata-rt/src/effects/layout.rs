//! The layout's step before each match, which yields the indents and dedents that the open levels call for.

use automata_tables::actions::{LayoutItem, Role};

use super::Machine;
use super::apply::{apply_plain, end_line};
use super::callback::only_skips;
use crate::context::Part;
use crate::context::lines::{Lines, Stage};
use crate::context::margin::TabWidth;
use crate::lexer::LaidOut;
use crate::scan::meter::Meter;
use crate::scan::{Action, Verdict};
use crate::unlikely;

impl<'s, Token, const LEVELS: usize, Tab: TabWidth, const WAYS: usize> Machine<'s, Token>
where
    Token: LaidOut<'s, __Lines = Lines<LEVELS, Tab, WAYS>>,
{
    /// Whether the line counts already, so that a match needs no more than [`lay_out`](Self::lay_out).
    #[inline(always)]
    pub fn is_in_line(&self) -> bool {
        self.context.lines.is_in_line()
    }

    /// Applies what has been `taken` in line, if that is a plain action or a line end.
    #[inline(always)]
    pub fn lay_out(&mut self, taken: Verdict) -> Verdict {
        if let Some(action) = taken.below(Action(Token::__PLAIN_ACTIONS)) {
            apply_plain(self, action);
            return taken;
        }
        unlikely();
        let outcome = taken
            .below(Action::LONG)
            .map(|action| Token::__effects().row(action).map_or(action, |row| row.outcome));
        if outcome != Some(Action::LINE_END) || const { Token::__TRACE.is_some() } {
            return taken;
        }
        match end_line(self) {
            Action::SKIP => Verdict::NONE,
            token => Verdict::of(token),
        }
    }

    /// The next match, or the indent or dedent that comes before it.
    #[inline(always)]
    pub fn by_layout(&mut self, taken: Verdict) -> Action {
        let (Self { head, context }, effects) = (&mut *self, Token::__effects());
        let (from, last) = (head.cursor.end(), head.cursor.span());
        match context.lines.stage {
            Stage::Counts | Stage::Margin | Stage::PastMargin | Stage::Bracketed => {}
            Stage::GivenUp => {
                if effects.gives_up_brackets && context.lines.end_continued_line() {
                    head.go_to(last.end..last.end);
                    return effects.action(LayoutItem::Newline);
                }
            }
            Stage::Unsettled => {
                head.meter.step(last.len());
                context.lines.settle(head.bytes(last));
            }
            Stage::Dedenting | Stage::Refused => {
                if let Some(shift) = context.lines.align() {
                    head.go_to(last.end..last.end);
                    return effects.action(shift);
                }
            }
        }
        let action = Token::__match(self, taken);
        if self.is_in_line() || self.context.lines.brackets > 0 && !effects.gives_up_brackets {
            action
        } else {
            self.judge_line(from, action)
        }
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

    /// Judges the line by the match of `action`, which was sought from `from`.
    #[inline(always)]
    fn judge_line(&mut self, from: usize, action: Action) -> Action {
        let (head, lines) = (&mut self.head, &mut self.context.lines);
        // The fast paths step over blanks on their way to a match.
        let (start, end) = (head.cursor.start(), head.cursor.end());
        head.meter.step(start - from);
        lines.pass(&head.input[from..], start - from);
        match Self::role(action) {
            Role::Counts | Role::ByCallback => {
                let effects = Token::__effects();
                let gives_up = || effects.row(action).is_some_and(|row| row.is_never_in_brackets);
                let item = match effects.gives_up_brackets {
                    true if gives_up() && lines.give_up_brackets() => Some(LayoutItem::Unclosed),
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
