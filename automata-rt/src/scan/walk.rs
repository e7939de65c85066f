//! The fast path of unoptimised builds: a plain table, walked with no call for any byte.
//!
//! Without inlining, the small functions of the other layers cost more than they save. This one is
//! written in what the compiler translates directly: indexing, arithmetic and `while`.

use automata_tables::Action;
use automata_tables::engine::{NONE, Neighbor, WalkTables};

use super::attempt::ModeIndex;
use super::head::Head;
use super::longest::by_engine;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::rescans::Rescans;

/// The next match: the walk's if it stops in a state that accepts, or else the engine's.
#[inline]
pub fn by_walk<G: Matching>(head: &mut Head<G>, mode: ModeIndex, walk: &WalkTables) -> Action {
    let (input, start) = (head.input, head.spot.end());
    let length = input.len();
    if start >= length || head.rescans.covers(start) {
        return by_engine(head, mode);
    }
    let (tables, width, [low, high]) = (G::program().tables, walk.width, walk.cells);
    let classes = &tables.classes;
    let previous = if start == 0 { Neighbor::Edge } else { Neighbor::of(input[start - 1]) };
    let cell = 2 * (mode.0 as usize * Neighbor::COUNT + previous as usize);
    let mut state = tables.starts[cell] as usize | (tables.starts[cell + 1] as usize) << 8;
    if state == 0 {
        return by_engine(head, mode);
    }
    let (mut at, mut row) = (start, state * width);
    while at < length {
        let cell = row + classes[input[at] as usize] as usize;
        let next = low[cell] as usize | (high[cell] as usize) << 8;
        if next != state {
            if next == 0 {
                break;
            }
            state = next;
            row = next * width;
        }
        at += 1;
    }
    head.meter.run(start, at);
    let action = walk.actions[0][state] as u16 | (walk.actions[1][state] as u16) << 8;
    if action == NONE || at == length && head.spot.partial {
        return by_engine(head, mode);
    }
    head.meter.token(Layer::Walk);
    head.spot.set(start, at);
    Action(action as u32)
}
