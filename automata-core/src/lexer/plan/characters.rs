//! Characters beyond ASCII as one look-up, so that direct code need not hold a Unicode class's states.

use automata_tables::characters::{BLOCK_SIZE, BLOCKS, DEAD, UNKNOWN};

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, Map};
use crate::ids::define_id;

/// Each takes some kilobytes.
const MOST_MAPS: usize = 12;
const MOST_WAYS: usize = 12;

define_id! {
    /// A map in the form of `automata_tables::characters`.
    pub MapId
}

/// Where the characters of two or three bytes lead from one state.
#[derive(Clone)]
pub(super) struct Ways {
    pub(super) map: MapId,
    /// The state at the end of each way, from way 1.
    pub(super) targets: Vec<StateId>,
}

pub(super) struct Maps {
    pub(super) tables: Interner<Vec<u8>>,
    leads: Vec<u8>,
    /// By the states after each of `leads`.
    known: Map<Vec<StateId>, Option<Ways>>,
}

impl Maps {
    pub(super) fn new(view: &View) -> Self {
        let leads = view.representatives(ByteSet::matching(|byte| byte >= 0xC0));
        Self { tables: Interner::new(), leads, known: Map::new() }
    }

    pub(super) fn ways(&mut self, view: &View, state: StateId) -> Option<Ways> {
        let row = self.leads.iter().map(|&lead| view.next(state, lead)).gather();
        let is_full = self.tables.len() == MOST_MAPS || self.known.keys().len() >= 4 * MOST_MAPS;
        if is_full {
            return self.known.get(&row)?.clone();
        }
        let ways = self.known.get_or_insert_with(row, || {
            let (table, targets) = map(view, state)?;
            Some(Ways { map: MapId::new(self.tables.intern(table)), targets })
        });
        ways.clone()
    }
}

/// `None` if it would have more pages than a byte can number.
fn map(view: &View, state: StateId) -> Option<(Vec<u8>, Vec<StateId>)> {
    // Blocks with the same state before their last byte share a page.
    let mut pages: Vec<StateId> = Vec::new();
    let mut table = Vec::new();
    for block in 0..BLOCKS {
        let before_last = match block {
            0..32 => view.next(state, 0xC0 | block as u8),
            _ => view.next(view.next(state, 0xE0 | (block >> 6) as u8), 0x80 | (block & 63) as u8),
        };
        let page = pages.iter().rposition(|known| known.index() == before_last.index());
        table.push(u8::try_from(page.unwrap_or(pages.len())).ok()?);
        if page.is_none() {
            pages.push(before_last);
        }
    }
    let mut targets: Vec<StateId> = Vec::new();
    let (mut previous, mut way) = (StateId::DEAD, DEAD);
    for page in pages {
        for last in 0..BLOCK_SIZE as u8 {
            let target = view.next(page, 0x80 | last);
            if target.index() != previous.index() {
                previous = target;
                way = match targets.iter().position(|&known| known == target) {
                    _ if target.is_dead() => DEAD,
                    Some(index) => index as u8 + 1,
                    None if targets.len() == MOST_WAYS => UNKNOWN,
                    None => {
                        targets.push(target);
                        targets.len() as u8
                    }
                };
            }
            table.push(way);
        }
    }
    Some((table, targets))
}
