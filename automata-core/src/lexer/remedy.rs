//! Finds the change of priority that settles a tie, and what else it would alter.
//!
//! Say `[a-z0-9]+` and `[a-z0-9*]+` tie at 2, beside `[0-9]+` at 3. Raising the first would let it
//! reach the third on "0". Lowering the second to 1 passes no rule, so that is the advice.

use super::grammar::Grammar;
use super::ranking::Ranking;
use crate::RuleId;
use crate::dfa::examples::quoted;

/// A new priority for one rule of a tie.
#[derive(Debug)]
pub struct Remedy {
    /// The rule to change.
    pub rule: RuleId,
    /// What to give it.
    pub priority: usize,
    /// The third rules against which that changes the winner, each with such a text as a Rust literal.
    pub side_effects: Vec<(RuleId, String)>,
}

impl Remedy {
    /// The change with the fewest side effects after which `winner` beats `loser`.
    pub(super) fn best(
        grammar: &Grammar,
        examples: &[(&Ranking, Vec<u8>)],
        [winner, loser]: [RuleId; 2],
    ) -> Option<Self> {
        let tied = grammar.rule(winner).priority;
        let raise = tied.checked_add(1).map(|priority| (winner, priority));
        let lower = tied.checked_sub(1).map(|priority| (loser, priority));
        (raise.into_iter().chain(lower))
            .map(|(rule, priority)| Self::new(grammar, examples, rule, priority))
            .min_by_key(|remedy| remedy.side_effects.len())
    }

    fn new(
        grammar: &Grammar,
        examples: &[(&Ranking, Vec<u8>)],
        rule: RuleId,
        priority: usize,
    ) -> Self {
        let mut side_effects: Vec<(RuleId, String)> = Vec::new();
        for (ranking, input) in examples {
            if !ranking.accepting().contains(&rule) {
                continue;
            }
            // A rule below one that always matches here wins neither before nor after.
            let is_beaten = |third: RuleId| {
                ranking
                    .certain_winners()
                    .any(|other| other != rule && grammar.compare(third, other).is_lt())
            };
            for third in ranking.accepting() {
                let (old, rank) = (grammar.rank(rule, third), grammar.rank(third, rule));
                if rank != old
                    && old.cmp(&rank) != (old.0, priority, old.2).cmp(&rank)
                    && !is_beaten(third)
                    && grammar.rule(third).action != grammar.rule(rule).action
                    && side_effects.iter().all(|&(known, _)| known != third)
                {
                    side_effects.push((third, quoted(input)));
                }
            }
        }
        Self { rule, priority, side_effects }
    }
}
