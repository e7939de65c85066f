//! The canonical form: states numbered breadth-first, and the fewest byte classes.

use super::Dfa;
use super::classes::ByteClasses;
use crate::StateId;
use crate::collections::Gather;

impl<Label: Copy> Dfa<Label> {
    /// Merges the states of each block and drops the unreachable ones. The states in the dead
    /// state's block become the dead state.
    pub(crate) fn quotient(&self, block_of: &[usize]) -> Self {
        const UNSEEN: usize = usize::MAX;
        let mut numbers = vec![UNSEEN; block_of.iter().max().map_or(0, |last| last + 1)];
        let numbers = &mut numbers[..];
        numbers[block_of[0]] = 0;
        let mut order = vec![StateId::DEAD];
        let mut number = |state: StateId, order: &mut Vec<StateId>| {
            let number = &mut numbers[block_of[state.index()]];
            if *number == UNSEEN {
                *number = order.len();
                order.push(state);
            }
            StateId::new(*number)
        };
        let starts = self.starts.iter().map(|&start| number(start, &mut order)).gather();
        let (mut table, mut labels) = (Vec::new(), Vec::new());
        while let Some(&state) = order.get(labels.len()) {
            labels.push(self.label(state));
            let row = table.len();
            table.extend_from_slice(self.row(state));
            for target in &mut table[row..] {
                if !target.is_dead() {
                    *target = number(*target, &mut order);
                }
            }
        }
        let (classes, table) = merge_columns(&self.classes, &table);
        Self { classes, table, labels, starts }
    }
}

fn merge_columns(classes: &ByteClasses, table: &[StateId]) -> (ByteClasses, Vec<StateId>) {
    let width = classes.len();
    let same_column = |left: usize, right: usize| {
        let mut row = 0;
        while row < table.len() && table[row + left].index() == table[row + right].index() {
            row += width;
        }
        row == table.len()
    };
    let mut hashes = vec![0u64; width];
    let (mut cell, sums) = (0, &mut hashes[..]);
    while cell < table.len() {
        if !table[cell].is_dead() {
            let edge = ((cell / width) as u64) << 32 | table[cell].index() as u64;
            sums[cell % width] = crate::hash::mix(sums[cell % width], edge);
        }
        cell += 1;
    }
    let twin = |class: usize| {
        (0..class).find(|&other| hashes[other] == hashes[class] && same_column(other, class))
    };
    let first_twins: Vec<usize> = (0..width).map(|class| twin(class).unwrap_or(class)).gather();
    let merged = ByteClasses::by_key(&mut |byte| first_twins[classes.of(byte)]);
    let kept: Vec<usize> = merged.firsts.iter().map(|&byte| classes.of(byte)).gather();
    let mut narrow = Vec::with_capacity(table.len() / width * kept.len());
    for row in table.chunks(width) {
        for &class in &kept {
            narrow.push(row[class]);
        }
    }
    (merged, narrow)
}
