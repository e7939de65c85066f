//! The minimal DFA with its rows in full, for the walk of an unoptimised build.

use automata_tables::engine::{NONE, WalkTables};

use super::acceptance::Automaton;
use super::tables::encode_states;
use crate::StateId;

/// A larger table would slow the build more than it speeds the lexer.
const MOST_CELLS: usize = 1 << 20;

pub(super) fn encode(automaton: &Automaton) -> Option<WalkTables<Vec<u8>>> {
    let dfa = &automaton.dfa;
    let action = |state: usize| {
        let acceptance = automaton.acceptance(StateId::new(state));
        let certain = acceptance.otherwise.filter(|_| !acceptance.is_guarded());
        certain.map_or(NONE, |action| action.encode().0 as u16).to_le_bytes()
    };
    (dfa.table.len() <= MOST_CELLS).then(|| WalkTables {
        width: dfa.classes.len(),
        cells: halves(&encode_states(&dfa.table)),
        actions: halves(&(0..dfa.labels.len()).flat_map(action).collect::<Vec<u8>>()),
    })
}

fn halves(table: &[u8]) -> [Vec<u8>; 2] {
    [0, 1].map(|half| table.chunks(2).map(|cell| cell[half]).collect())
}
