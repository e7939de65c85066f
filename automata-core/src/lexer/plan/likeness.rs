//! Proves that a mode cuts the tokens from some first bytes as the chief does.
//!
//! Both are run over every text from such a byte. They must accept at the same places, under the same
//! conditions, and each of the chief's actions must always meet the same one of the mode's.
//!
//! A mode with `otherwise(switch = m)` runs beside `m`, and drops it once a rule of its own accepts.
//! Here its one rule is `++`, and it is like the chief on `+`:
//!
//! ```text
//! text   the chief   its own rules   main       so it reads the chief's action as
//! +      Plus        none yet        Plus       switch to main, then Plus
//! +=     Assign      dead            Assign     switch to main, then Assign
//! ++     Step        Step            dropped    Step
//! ```

use automata_tables::family::Reading;

use super::Hints;
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::lexer::automaton::Acceptance;
use crate::lexer::grammar::{ActionId, ModeId};

/// A longer chain of `otherwise` is followed only so far.
const LONGEST_CHAIN: usize = 3;

/// The chief's state, and then that of each mode of the chain.
type States = [StateId; 1 + LONGEST_CHAIN];

/// How one mode is like the chief.
pub(super) struct Likeness {
    pub(super) mode: ModeId,
    /// The first bytes of the tokens that it cuts alike.
    pub(super) bytes: ByteSet,
    /// By the chief's action, with a skip last.
    pub(super) readings: Vec<Reading>,
}

impl Likeness {
    /// `blanks` are those that the mode may step over.
    pub(super) fn prove(
        views: &[View],
        [chief, mode]: [ModeId; 2],
        hints: Hints,
        blanks: ByteSet,
    ) -> Self {
        let view = &views[chief.index()];
        let (mut starts, mut contextual) = ([StateId::DEAD; 1 + LONGEST_CHAIN], view.contextual);
        starts[0] = view.start;
        let (mut chain, mut next) = (Vec::new(), Some(mode));
        while let Some(mode) = next {
            starts[1 + chain.len()] = views[mode.index()].start;
            contextual |= views[mode.index()].contextual;
            let has_room = chain.len() + 1 < LONGEST_CHAIN;
            let link = hints.fall_throughs.iter().find(|link| has_room && link.from == mode);
            chain.push((mode, link.map(|link| link.action)));
            next = link.map(|link| link.to);
        }
        let mut proof = Comparer {
            view,
            chain,
            // The alias of the skip, and the skip, come after the actions.
            readings: vec![Reading::NONE; hints.actions + 2],
            learnt: Vec::new(),
            partners: vec![None; view.state_count()],
            passed: Vec::new(),
        };
        // Where two bytes would read an action in two ways the first prevails, so the commonest come first.
        let letters = ByteSet::matching(|byte| byte.is_ascii_lowercase());
        let candidates = view.live(view.start) - contextual;
        let mut bytes = ByteSet::EMPTY;
        for byte in (candidates & letters).iter().chain((candidates - letters).iter()) {
            let states = starts.map(|start| view.next(start, byte));
            let holds = if blanks.contains(byte) {
                proof.is_one_blank(states[0])
            } else {
                proof.holds_from(states)
            };
            if holds {
                bytes.insert(byte);
            }
        }
        // Direct code tells the characters beyond ASCII apart in one step.
        if !(candidates - bytes - ByteSet::ASCII).is_empty() {
            bytes = bytes & ByteSet::ASCII;
        }
        Self { mode, bytes, readings: proof.readings }
    }
}

struct Comparer<'a> {
    /// The chief's.
    view: &'a View<'a>,
    /// Each mode, with the action of the `otherwise` that leads to the next.
    chain: Vec<(ModeId, Option<ActionId>)>,
    readings: Vec<Reading>,
    /// The places in `readings` that the present byte has filled.
    learnt: Vec<usize>,
    /// By the chief's state, those that it was first met with. This spares most bytes their whole search.
    partners: Vec<Option<States>>,
    /// The places in `partners` that the present byte has filled.
    passed: Vec<usize>,
}

impl Comparer<'_> {
    /// Whether the chief's token ends at `state`, after one byte, so that the mode may take it for a skip.
    fn is_one_blank(&mut self, state: StateId) -> bool {
        let action = self.view.last_action(state);
        action.is_some_and(|action| self.learn(action, self.chain[0].0, ActionId::SKIP))
    }

    fn holds_from(&mut self, first: States) -> bool {
        self.learnt.clear();
        self.passed.clear();
        let holds = self.search(first).is_some();
        if !holds {
            self.learnt.iter().for_each(|&action| self.readings[action] = Reading::NONE);
            self.passed.iter().for_each(|&state| self.partners[state] = None);
        }
        holds
    }

    fn search(&mut self, first: States) -> Option<()> {
        let dfa = &self.view.automaton.dfa;
        let (mut pending, mut others) = (vec![first], Interner::new());
        while let Some(mut states) = pending.pop() {
            match &mut self.partners[states[0].index()] {
                Some(known) if *known == states => continue,
                Some(_) if !others.insert(states) => continue,
                Some(_) if others.len() > self.view.state_count() => return None,
                Some(_) => {}
                unknown => {
                    *unknown = Some(states);
                    self.passed.push(states[0].index());
                }
            }
            // The chief's fast paths give up there.
            if self.view.automaton.acceptance(states[0]).needs_engine() {
                continue;
            }
            self.compare(&mut states)?;
            let [chief, own, second, third] = states.map(|state| dfa.row(state));
            let mut last = [0; 1 + LONGEST_CHAIN];
            for class in 0..chief.len() {
                let next = [
                    chief[class].index(),
                    own[class].index(),
                    second[class].index(),
                    third[class].index(),
                ];
                if next != last && next != [0; 1 + LONGEST_CHAIN] {
                    last = next;
                    pending.push(next.map(StateId::new));
                }
            }
        }
        Some(())
    }

    /// Checks that the chain accepts as the chief does, and drops the modes behind the one that accepts.
    fn compare(&mut self, states: &mut States) -> Option<()> {
        let automaton = self.view.automaton;
        let wanted = automaton.acceptance(states[0]);
        for link in 0..self.chain.len() {
            let ((mode, retry), own) = (self.chain[link], automaton.acceptance(states[1 + link]));
            let otherwise = own.otherwise.filter(|&action| Some(action) != retry);
            if otherwise.is_none() && !own.is_guarded() {
                continue;
            }
            // Only the text after it could tell whether the modes behind are dropped.
            let is_open =
                otherwise.is_none() && states[2 + link..].iter().any(|state| !state.is_dead());
            let guards =
                |acceptance: &Acceptance| acceptance.guarded.iter().map(|pair| pair.1).gather();
            let is_alike = !own.needs_engine()
                && otherwise.is_some() == wanted.otherwise.is_some()
                && guards(own) == guards(wanted);
            states[2 + link..].fill(StateId::DEAD);
            let mut pairs = wanted.actions().zip(own.actions());
            let holds =
                is_alike && !is_open && pairs.all(|(theirs, own)| self.learn(theirs, mode, own));
            return holds.then_some(());
        }
        wanted.actions().next().is_none().then_some(())
    }

    /// Notes that the chief's action is `own` in `mode`, and returns whether it has been nothing else.
    fn learn(&mut self, chiefs: ActionId, mode: ModeId, own: ActionId) -> bool {
        let place = chiefs.index().min(self.readings.len() - 1);
        let reading = Reading { mode: mode.index() as u8, action: own.encode() };
        if self.readings[place] == Reading::NONE {
            self.readings[place] = reading;
            self.learnt.push(place);
        }
        self.readings[place] == reading
    }
}
