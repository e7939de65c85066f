//! Reads a word by the [word table](automata_tables::words), for direct code.

use automata_tables::words::{COLUMNS, GOES_ON};
use automata_tables::{Action, u32_at};

use super::attempt::Found;
use super::meter::Meter;

/// The token from `start`, if it is a word, and is at neither end of the input.
#[inline]
pub fn word_by_table(
    input: &[u8],
    start: usize,
    table: &[u8],
    meter: &mut impl Meter,
) -> Option<Found> {
    let mut state = u32_at(table, usize::from(*input.get(start.wrapping_sub(1))?));
    let mut at = start;
    loop {
        let column = u32_at(table, COLUMNS + usize::from(*input.get(at)?));
        meter.step(1);
        match u32_at(table, (column + state) as usize) {
            cell @ GOES_ON.. => state = cell - GOES_ON,
            cell if Action(cell) == Action::UNSETTLED => return None,
            cell => {
                meter.tabled_word();
                return Some(Found(Action(cell), at));
            }
        }
        at += 1;
    }
}
