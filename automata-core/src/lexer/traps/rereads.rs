//! Finds the lazy rules whose look-ahead takes quadratic time.
//!
//! That needs a text which can be repeated so that tries pile up: over it the rule comes back to where it
//! tries, an earlier try stays as it was, and a new one gets as far. A blank does that for ` *;` after `=.*?`.
//! Nothing does for `</[a-z]+>`, since the `<` that starts a try ends the one before.

use crate::collections::Interner;
use crate::dfa::examples::readable_bytes;
use crate::lexer::Compiled;
use crate::lexer::acceptance::Check;
use crate::lexer::grammar::EntryId;
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};

/// The searches for one condition give up after this many places, and find nothing.
const MOST_PLACES: usize = 20_000;

/// The rule's state, and those of an earlier and a later try.
type Place = [StateId; 3];

impl Compiled<'_> {
    /// Those rules.
    pub fn rereaders(&self) -> Vec<RuleId> {
        let mut conditions = Interner::new();
        for &(rule, guard, _) in self.rankings.iter().flat_map(|ranking| &ranking.prunings) {
            for entry in [guard.followed_by, guard.not_followed_by].into_iter().flatten() {
                conditions.insert((rule, entry));
            }
        }
        let rereading =
            conditions.values.into_iter().filter(|&(rule, entry)| self.rereads(rule, entry));
        rereading.map(|(rule, _)| rule).collect()
    }

    fn rereads(&self, rule: RuleId, condition: EntryId) -> bool {
        let tries = |state: StateId| {
            self.ranking(state)
                .is_some_and(|ranking| ranking.prunings.iter().any(|&(own, ..)| own == rule))
        };
        let (start, mut room) = (self.automaton.start(condition, Neighbor::Other), MOST_PLACES);
        let firsts =
            self.subsets.states().filter(|&state| tries(state)).map(|state| [state, start, start]);
        let open = self.places_after(firsts.collect(), &mut room);
        open.values.iter().filter(|place| tries(place[0])).any(|&[state, trial, _]| {
            self.places_after(vec![[state, trial, start]], &mut room)
                .contains(&[state, trial, trial])
        })
    }

    /// Where one or more bytes lead from `pending`, while the rule goes on and both tries stay undecided.
    fn places_after(&self, mut pending: Vec<Place>, room: &mut usize) -> Interner<Place> {
        let (bytes, mut seen) = (readable_bytes(&self.subsets.classes), Interner::new());
        while let Some([state, earlier, later]) = pending.pop().filter(|_| *room > 0) {
            *room -= 1;
            for &byte in &bytes {
                let (state, tries) = (
                    self.subsets.next(state, byte),
                    [earlier, later].map(|trial| self.automaton.check(trial, Some(byte))),
                );
                let recalls = [earlier, later]
                    .iter()
                    .any(|&trial| self.automaton.acceptance(trial).needs_engine());
                if let ([Check::Open(earlier), Check::Open(later)], false) =
                    (tries, state.is_dead() || recalls)
                {
                    pending.extend(
                        seen.insert([state, earlier, later]).then_some([state, earlier, later]),
                    );
                }
            }
        }
        seen
    }
}
