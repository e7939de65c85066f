//! What the derive needs. It is no part of the library's API, and may change in any release.

mod automaton;
mod findings;
mod grammar;
pub mod groups;
mod overlap;
pub mod plan;
mod ranking;
mod recalls;
mod remedy;
mod report;
mod rescans;
mod tables;
mod traps;
mod walk;

pub use crate::byte_set::ByteSet;
pub use crate::collections::{Gather, Interner, sort_by_key, table};
pub use crate::pattern::{Bulk, Folding, Pattern, PatternText, Recall, Subpatterns, nearest_name};
pub use automata_tables as formats;
pub use findings::{Shadow, Tie};
pub use grammar::{ActionId, Grammar, MAX_MODES, MAX_RULES, ModeId, Rule};
pub use recalls::MAX_RECALLING_RULES;
pub use regex_syntax::{escape, is_meta_character};
pub use remedy::Remedy;
pub use tables::{OwnedTables, empty_tables};
pub use traps::{Outrun, Reread, Sequel, Stump, Theft};

use automata_tables::engine::WalkTables;

use crate::dfa::subset::{self, Match};
use crate::nfa::look::Neighbor;
use crate::{Dfa, Error, Limits, Nfa};
use automaton::Automaton;
use plan::{Hints, Plan};
use ranking::{MatchSetId, Ranking};

/// A grammar's automata, and what they show about it.
pub struct Compiled<'a> {
    grammar: &'a Grammar,
    nfa: Nfa,
    subsets: Dfa<MatchSetId>,
    rankings: Vec<Ranking>,
    automaton: Automaton,
    /// Pairs of rules between which nothing decides.
    pub ties: Vec<Tie>,
    /// Rules that never win.
    pub shadows: Vec<Shadow>,
}

/// Takes a grammar through every stage up to the minimal DFA.
pub fn compile<'a>(grammar: &'a Grammar, limits: &Limits) -> Result<Compiled<'a>, Error> {
    let blame = |error: Error| grammar.blame_whole_rule(error);
    let nfa = grammar.to_nfa(limits).map_err(blame)?;

    let mut match_sets: Interner<Vec<Match>> = Interner::new();
    let label = |matches: Vec<Match>| Some(MatchSetId::new(match_sets.intern(matches)));
    let subsets = subset::determinize(&nfa, &Neighbor::ALL, limits, label).map_err(blame)?;

    let rankings = Ranking::of_each(grammar, &match_sets.values);
    let automaton = Automaton::minimal(grammar, &subsets, &rankings);

    let (ties, shadows) = (Vec::new(), Vec::new());
    let mut compiled = Compiled { grammar, nfa, subsets, rankings, automaton, ties, shadows };
    (compiled.ties, compiled.shadows) = findings::find(&compiled);
    Ok(compiled)
}

impl Compiled<'_> {
    /// The tables of the run-time engine.
    pub fn tables(&self) -> OwnedTables {
        self.tables_watching(usize::MAX)
    }

    /// Those, for a scanner that remembers failures in at `most` so many states.
    pub fn tables_watching(&self, most: usize) -> OwnedTables {
        let mut risky = rescans::risky_states(&self.automaton, self.grammar.modes.len());
        risky.truncate(most);
        let steady = recalls::put_steady_first(&self.automaton, &mut risky);
        OwnedTables { steady, ..tables::encode(&self.automaton, &risky, self.grammar.utf8) }
    }

    /// The tables that an unoptimised build has beside those, unless they are too large.
    pub fn walk_tables(&self) -> Option<WalkTables<Vec<u8>>> {
        let adapted = self.automaton.for_fast_paths(self.grammar.modes.len(), &[]);
        walk::encode(adapted.as_ref().unwrap_or(&self.automaton))
    }

    /// The fast paths of each mode.
    pub fn plans(&self, hints: Hints) -> Vec<Plan> {
        let adapted = self.automaton.for_fast_paths(self.grammar.modes.len(), hints.skips);
        let automaton = adapted.as_ref().unwrap_or(&self.automaton);
        Plan::of_each(automaton, self.grammar.modes.len(), self.grammar.utf8, hints)
    }
}
