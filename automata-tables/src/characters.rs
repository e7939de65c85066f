//! A map from the characters of two or three bytes to the ways out of a state.
//!
//! Characters that differ only in their last byte are a *block*. The map holds the number of each
//! block's page, and then the pages, each with a way for every last byte. So `é`, U+00E9, takes the
//! way at 0x29 in the page of block 3.

/// The blocks below U+10000.
pub const BLOCKS: usize = 1024;
/// The characters in a block.
pub const BLOCK_SIZE: usize = 64;
/// The way of a character that no rule can go on with.
pub const DEAD: u8 = 0;
/// The way of a character that the map leaves to the engine.
pub const UNKNOWN: u8 = u8::MAX;

/// The way of the character at `at` in UTF-8 `input`, and its length.
#[inline(always)]
pub fn way_at(input: &[u8], at: usize, map: &[u8]) -> (u8, usize) {
    let (block, last, length) = match input.get(at..) {
        Some(&[lead @ ..0xE0, last, ..]) => (usize::from(lead & 31), last, 2),
        Some(&[lead @ ..0xF0, middle, last, ..]) => {
            (usize::from(lead & 15) << 6 | usize::from(middle & 63), last, 3)
        }
        _ => return (UNKNOWN, 0),
    };
    (map[BLOCKS + usize::from(map[block]) * BLOCK_SIZE + usize::from(last & 63)], length)
}
