//! A lexer as a nondeterministic automaton, which reads each byte once and never goes back.
//!
//! Where a token may end, it guesses whether it does. A guess leaves *duties*, which later bytes must meet, or
//! the reading dies. So for each input just one reading lives, and that has the lexer's own tokens.
//!
//! ```text
//! With the rules `1`, `1.5` and `.`, after `1` and before `.`:
//! it ends     Duty: the attempt after `1.` never matches. A `5` kills this reading.
//! it goes on  It has passed a match, so it must reach another. All but a `5` kills this one.
//! ```
//!
//! It follows a closer that is one fixed text. Any other it lets end anywhere. It knows no margins, and no `\k`.

use automata_rt::__private::tables::actions::{LayoutItem, Row};
use automata_rt::__private::tables::engine::Neighbor;
use automata_rt::__private::tables::loaded::{Closer, Groups, Outcome};
use automata_rt::__private::{Action, EntryId, Kind, Segment, StateId, Tables};

use super::has;
use crate::grammar::Lexer;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Reading {
    /// The top of the stack of modes, the present one last.
    pub(super) modes: Vec<u8>,
    pub(super) token: Token,
    duties: Vec<Duty>,
}

/// How far the present token has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Token {
    Between,
    Matching {
        state: StateId,
        has_passed_a_match: bool,
        is_blank: bool,
    },
    /// An error that takes the rest of its character.
    Erring {
        is_unmatched: bool,
    },
    /// With the number of its action, and the bytes of its closer that have just come.
    Closing(u32, usize),
    /// Only the duties are left.
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Duty {
    /// The attempt that is in this state matches no rule.
    Fail(StateId),
    /// The condition that is in this state is met, or is not.
    Meet(StateId, bool),
}

/// What lies round a place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) previous: Neighbor,
    pub(super) next: Option<u8>,
    pub(super) is_between_characters: bool,
    /// Whether the stack has modes below those of the reading.
    pub(super) has_base: bool,
}

/// What a match is to whoever takes the items, and to the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Label {
    outcome: Outcome,
    callback: &'static str,
    /// Its role, its bracket, and whether it is `never_in_brackets`.
    in_layout: Option<(u8, i8, bool)>,
}

/// A closer, with the groups that it names.
type Sought = (Closer, Option<Groups>);

/// One way past a place, and what happens there.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) reading: Reading,
    /// The match that ends, unless it is a skip which changes nothing.
    pub(super) ended: Option<Label>,
    pub(super) has_started: bool,
    /// A closer that is not followed, and whether it ends here, by itself or with the input.
    pub(super) closer: Option<(Sought, Option<bool>)>,
    /// With a push, whether the stack is taken to be full.
    pub(super) is_too_deep: Option<bool>,
    /// Whether it has had to stop, at a pop into the base.
    pub(super) needs_base: bool,
}

impl Reading {
    pub(super) fn new(mode: u8) -> Self {
        Self { modes: vec![mode], token: Token::Between, duties: Vec::new() }
    }
}

/// The steps of one lexer at one place.
pub(super) struct Reader<'a> {
    lexer: &'a Lexer,
    tables: &'a Tables,
    place: Place,
    steps: Vec<Step>,
}

impl<'a> Reader<'a> {
    pub(super) fn steps(lexer: &'a Lexer, reading: &Reading, place: Place) -> Vec<Step> {
        let mut reader = Self { lexer, tables: &lexer.runner.tables, place, steps: Vec::new() };
        let mut ways = vec![Vec::new()];
        for &duty in &reading.duties {
            ways = ways.into_iter().flat_map(|duties| reader.advance(duty, duties)).collect();
        }
        for duties in ways {
            let reading = Reading { duties, modes: reading.modes.clone(), token: reading.token };
            reader.go_on(Step {
                reading,
                ended: None,
                has_started: false,
                closer: None,
                is_too_deep: None,
                needs_base: false,
            });
        }
        for step in &mut reader.steps {
            step.reading.duties.sort_unstable();
            step.reading.duties.dedup();
        }
        reader.steps
    }

    fn next(&self, state: StateId) -> StateId {
        self.place
            .next
            .map_or(StateId::DEAD, |byte| self.tables.next(self.tables.state(state), byte))
    }

    fn is_rule(&self, action: Option<Action>) -> bool {
        action.is_some_and(|action| super::outcome(self.lexer, action) != Outcome::Retry)
    }

    /// Each way for `duty` to hold at this place, added to the `duties` that go on to the next.
    fn advance(&self, duty: Duty, duties: Vec<Duty>) -> Vec<Vec<Duty>> {
        match duty {
            Duty::Meet(state, is_wanted) => Vec::from_iter(self.meeting(state, is_wanted, duties)),
            Duty::Fail(state) => (self.cases(state, duties).into_iter())
                .filter(|&(_, action, _)| !self.is_rule(action))
                .filter_map(|(state, _, duties)| self.failing_after(state, duties))
                .collect(),
        }
    }

    /// `duties`, and that no rule matches after the next byte takes an attempt on from `state`.
    fn failing_after(&self, state: StateId, mut duties: Vec<Duty>) -> Option<Vec<Duty>> {
        let next = self.next(state);
        duties.extend((next != StateId::DEAD).then_some(Duty::Fail(next)));
        (!self.is_rule(self.tables.state(next).action())).then_some(duties)
    }

    /// `duties`, and that the condition in `state` is met only if that `is_wanted`.
    fn meeting(&self, state: StateId, is_wanted: bool, mut duties: Vec<Duty>) -> Option<Vec<Duty>> {
        let (record, next) = (self.tables.state(state), self.next(state));
        let is_met = record.action().is_some()
            || self.tables.guards(record).any(|guard| guard.allows(self.place.next));
        if is_met || next == StateId::DEAD {
            return (is_met == is_wanted).then_some(duties);
        }
        duties.push(Duty::Meet(next, is_wanted));
        (!duties.contains(&Duty::Meet(next, !is_wanted))).then_some(duties)
    }

    /// Each thing that `state` may accept here: with the state that then goes on, and what must hold for it.
    fn cases(
        &self,
        state: StateId,
        duties: Vec<Duty>,
    ) -> Vec<(StateId, Option<Action>, Vec<Duty>)> {
        let (record, mut cases, mut open) = (self.tables.state(state), Vec::new(), vec![duties]);
        let start = |entry: EntryId| self.tables.start_after(entry, self.place.previous);
        for guard in self
            .tables
            .guards(record)
            .filter(|&guard| guard.allows(self.place.next) && self.tables.tail(guard).is_none())
        {
            for duties in std::mem::take(&mut open) {
                let mut holding = Some(duties);
                for (entry, is_wanted) in guard.conditions().into_iter().zip([true, false]) {
                    let Some(state) = entry.map(start) else { continue };
                    open.extend(
                        holding.clone().and_then(|duties| self.meeting(state, !is_wanted, duties)),
                    );
                    holding = holding.and_then(|duties| self.meeting(state, is_wanted, duties));
                }
                match holding {
                    Some(duties) if guard.prunes() => {
                        cases.extend(self.cases(start(EntryId(guard.action().0 as u16)), duties))
                    }
                    Some(duties) => cases.push((state, Some(guard.action()), duties)),
                    None => {}
                }
            }
        }
        cases.extend(open.into_iter().map(|duties| (state, record.action(), duties)));
        cases
    }

    fn keep(&mut self, mut step: Step, token: Token) {
        step.reading.token = token;
        self.steps.push(step);
    }

    fn go_on(&mut self, step: Step) {
        match step.reading.token {
            Token::Between => self.start(step),
            Token::Done => self.steps.push(step),
            Token::Erring { is_unmatched } => self.err(step, is_unmatched),
            Token::Closing(action, matched) => self.close(step, Action(action), matched),
            Token::Matching { state, has_passed_a_match, is_blank } => {
                for (state, action, duties) in self.cases(state, step.reading.duties.clone()) {
                    let with = |duties: Vec<Duty>| Step {
                        reading: Reading { duties, ..step.reading.clone() },
                        ..step.clone()
                    };
                    if let (Some(action), Some(duties)) = (
                        action.filter(|_| self.is_rule(action)),
                        self.failing_after(state, duties.clone()),
                    ) {
                        match self.closer(action) {
                            Some(_) => self.close(with(duties), action, 0),
                            None => self.finish(with(duties), action, is_blank),
                        }
                    }
                    self.take_byte(
                        with(duties),
                        state,
                        has_passed_a_match || action.is_some(),
                        is_blank,
                    );
                }
            }
        }
    }

    /// Takes the attempt on from `state`.
    fn take_byte(&mut self, step: Step, state: StateId, has_passed_a_match: bool, is_blank: bool) {
        let is_blank =
            is_blank && self.place.next.is_some_and(|byte| b" \t\n\r\x0B\x0C".contains(&byte));
        match self.next(state) {
            StateId::DEAD if has_passed_a_match => {}
            StateId::DEAD if step.has_started => {
                self.keep(step, Token::Erring { is_unmatched: true })
            }
            StateId::DEAD => self.err(step, true),
            state => self.keep(step, Token::Matching { state, has_passed_a_match, is_blank }),
        }
    }

    fn err(&mut self, mut step: Step, is_unmatched: bool) {
        if !self.place.is_between_characters {
            return self.keep(step, Token::Erring { is_unmatched });
        }
        let outcome =
            if is_unmatched { self.lexer.runner.program.unmatched } else { Outcome::Error("") };
        let in_layout =
            has(self.lexer, LayoutItem::Newline).then_some((u8::from(!is_unmatched), 0, false));
        step.ended = Some(Label { outcome, callback: "", in_layout });
        self.start(step);
    }

    /// Starts a token here, unless the input ends.
    fn start(&mut self, mut step: Step) {
        if self.place.next.is_none() {
            return self.keep(step, Token::Between);
        }
        step.has_started = true;
        let mode = step.reading.modes[step.reading.modes.len() - 1];
        let state = self.tables.start_after(EntryId(mode.into()), self.place.previous);
        let retry = self.lexer.retries[usize::from(mode)];
        self.take_byte(step.clone(), state, retry.is_some(), has(self.lexer, LayoutItem::Indent));
        let (Some(retry), Some(duties)) =
            (retry, self.failing_after(state, step.reading.duties.clone()))
        else {
            return;
        };
        step.reading.duties = duties;
        match self.change_mode(&mut step, self.row(retry)) {
            _ if step.needs_base => self.keep(step, Token::Done),
            true => self.start(step),
            false => self.keep(step, Token::Erring { is_unmatched: false }),
        }
    }

    fn row(&self, action: Action) -> Row {
        self.lexer.runner.program.effects.row(action).expect("each action has a row")
    }

    fn closer(&self, action: Action) -> Option<Sought> {
        let details = self.lexer.runner.details(action)?;
        let closer = details
            .closer
            .filter(|closer| !closer.segments.is_empty() || closer.kind != Kind::First)?;
        Some((closer, details.groups.filter(|_| !closer.groups.is_empty())))
    }

    /// Goes on in the search for the closer of `action`, of which `matched` bytes have just come.
    fn close(&mut self, step: Step, action: Action, matched: usize) {
        let Some(closer) = self.closer(action) else { return };
        let (Kind::First, &[Segment::Text(text)]) = (closer.0.kind, closer.0.segments) else {
            let with = |is_closed: Option<bool>| Step {
                closer: Some((closer, is_closed)),
                ..step.clone()
            };
            if self.place.is_between_characters {
                self.finish(with(Some(true)), action, false);
            }
            return match self.place.next {
                Some(_) => self.keep(with(None), Token::Closing(action.0, 0)),
                None => self.leave_unclosed(with(Some(false)), action),
            };
        };
        match self.place.next {
            _ if matched == text.len() => self.finish(step, action, false),
            None => self.leave_unclosed(step, action),
            Some(byte) => {
                let seen = [&text[..matched], &[byte]].concat();
                let matched =
                    (0..=seen.len()).rfind(|&length| seen.ends_with(&text[..length])).unwrap_or(0);
                self.keep(step, Token::Closing(action.0, matched));
            }
        }
    }

    fn leave_unclosed(&mut self, step: Step, action: Action) {
        match self.lexer.runner.details(action) {
            Some(details) if !self.row(action).allows_unclosed => {
                self.fail(step, action, details.unclosed)
            }
            _ => self.finish(step, action, false),
        }
    }

    fn fail(&mut self, mut step: Step, action: Action, error: &'static str) {
        step.ended =
            Some(self.label(Outcome::Error(error), "", Row { bracket: 0, ..self.row(action) }));
        self.start(step);
    }

    fn label(&self, outcome: Outcome, callback: &'static str, row: Row) -> Label {
        let in_layout = has(self.lexer, LayoutItem::Newline).then_some((
            row.role as u8,
            row.bracket,
            row.is_never_in_brackets,
        ));
        Label { outcome, callback, in_layout }
    }

    /// Ends the token here, with the effects of `action`.
    fn finish(&mut self, mut step: Step, action: Action, is_blank: bool) {
        let (row, Some(details)) = (self.row(action), self.lexer.runner.details(action)) else {
            return;
        };
        if row.change.depth > 0 && self.place.has_base {
            self.fail(Step { is_too_deep: Some(true), ..step.clone() }, action, "");
            step.is_too_deep = Some(false);
        }
        match self.change_mode(&mut step, row) {
            _ if step.needs_base => return self.keep(step, Token::Done),
            false if !row.may_stay => return self.fail(step, action, ""),
            _ => {}
        }
        // A margin is measured match by match, and only blanks add up alike however they are divided.
        let is_unseen = details.outcome == Outcome::Skip
            && (details.callback, row.bracket) == ("", 0)
            && (is_blank || !has(self.lexer, LayoutItem::Indent));
        step.ended = (!is_unseen).then(|| self.label(details.outcome, details.callback, row));
        self.start(step);
    }

    /// Returns whether it could.
    fn change_mode(&self, step: &mut Step, Row { change, .. }: Row) -> bool {
        let modes = &mut step.reading.modes;
        let top = modes.len() - 1;
        match change.depth {
            ..0 if top == 0 => {
                step.needs_base = self.place.has_base;
                return false;
            }
            ..0 => modes.truncate(top),
            0 => {}
            1.. => modes.insert(top, change.saved.unwrap_or(modes[top])),
        }
        modes.last_mut().into_iter().for_each(|mode| *mode = change.next.unwrap_or(*mode));
        true
    }
}
