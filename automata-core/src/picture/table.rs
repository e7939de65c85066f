//! A DFA's transition table as plain text.

use super::label;
use crate::{Dfa, StateId};

impl Dfa {
    /// The transition table, with a column for each class of bytes that has an edge.
    ///
    /// `>` marks the start, `*` an accepting state, and `-` an edge to the dead state.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let table = Dfa::from_pattern("a(b|c)*", &Limits::default())?.to_table();
    /// assert_eq!(table.lines().collect::<Vec<_>>(), ["state  a  [bc]", ">1     2  -", "*2     -  2"]);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn to_table(&self) -> String {
        let name = |state: StateId| {
            let start = if state == self.start() { ">" } else { "" };
            let accept = if self.label(state).is_some() { "*" } else { "" };
            format!("{:>1}{}", format!("{start}{accept}"), state.index())
        };
        let mut columns: Vec<Vec<String>> =
            vec![[String::from("state")].into_iter().chain(self.states().map(name)).collect()];
        for (class, bytes) in self.classes.members().into_iter().enumerate() {
            let targets = || self.states().map(|state| self.row(state)[class]);
            if targets().any(|target| !target.is_dead()) {
                let cell = |target: StateId| {
                    if target.is_dead() { String::from("-") } else { target.index().to_string() }
                };
                columns.push([label(bytes)].into_iter().chain(targets().map(cell)).collect());
            }
        }
        let width = |column: &Vec<String>| column.iter().map(|cell| cell.chars().count()).max();
        let widths: Vec<usize> = columns.iter().filter_map(width).collect();
        let line = |row: usize| {
            let cell = |(column, &width): (&Vec<String>, _)| format!("{:width$}  ", column[row]);
            let cells: String = columns.iter().zip(&widths).map(cell).collect();
            cells.trim_end().to_owned() + "\n"
        };
        (0..=self.state_count()).map(line).collect()
    }
}
