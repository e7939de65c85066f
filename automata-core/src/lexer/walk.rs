//! The minimal DFA with its rows in full, for the walk of an unoptimised build.

use automata_tables::engine::WalkTables;

use super::automaton::Automaton;
use super::tables::encode_action;
use crate::StateId;

/// A larger table would slow the build more than it speeds the lexer.
const MOST_CELLS: usize = 1 << 20;

pub(super) fn encode(automaton: &Automaton) -> Option<WalkTables<Vec<u8>>> {
    let dfa = &automaton.dfa;
    if dfa.table.len() > MOST_CELLS {
        return None;
    }
    let (mut cells, mut actions) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for target in &dfa.table {
        push(&mut cells, target.index() as u16);
    }
    for state in 0..dfa.labels.len() {
        let acceptance = automaton.acceptance(StateId::new(state));
        let certain = acceptance.otherwise.filter(|_| !acceptance.is_guarded());
        push(&mut actions, encode_action(certain));
    }
    Some(WalkTables { width: dfa.classes.len(), cells, actions })
}

fn push([low, high]: &mut [Vec<u8>; 2], cell: u16) {
    low.push(cell as u8);
    high.push((cell >> 8) as u8);
}
