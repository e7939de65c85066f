//! The table that lanes walk: a DFA that never dies, and says where tokens end as it goes.
//!
//! A *cell* is a `u32`: the next state, above a byte that is 0 or a *report*. From its top bit down, a
//! report is a 1, the code of a token that has ended, and how many bytes ago that was.
//!
//! A report may be a guess. It holds once the next has come, unless that is [`GIVES_UP`].

use crate::Action;

/// The bits of a report that say how many bytes ago.
pub const BACK_BITS: u8 = 2;
/// How many codes there are.
pub const CODES: u8 = 1 << (7 - BACK_BITS);
/// The code that says: another layer must go on.
pub const GIVES_UP: u8 = 0;
/// The code of [`Action::SKIP`].
pub const SKIP: u8 = 1;
/// The code of the action 0. The others follow.
pub const FIRST_ACTION: u8 = 2;

/// The tables of one lexer. Every walk starts in state 0.
#[derive(Debug)]
pub struct Tables {
    /// For each byte, as a `u32`, the cell that it has in state 0. That of state `n` is `n` further on.
    pub rows: &'static [u8; 4 * 256],
    /// The cells.
    pub cells: &'static [u8],
}

/// The code of `action`, if it has one.
pub fn code(action: Action) -> Option<u8> {
    let code =
        if action == Action::SKIP { SKIP.into() } else { action.0 + u32::from(FIRST_ACTION) };
    (code < CODES.into()).then_some(code as u8)
}

/// The report of a token with `code`, that has ended `back` bytes before the one that is read.
pub fn report(code: u8, back: u8) -> u8 {
    0x80 | code << BACK_BITS | back
}

/// The opposite of [`report`].
#[inline(always)]
pub fn read(report: u8) -> (u8, u8) {
    ((report >> BACK_BITS) % CODES, report % (1 << BACK_BITS))
}
