//! The parts of the program that finds a pattern's named groups. The derive writes its steps as Rust.

use crate::engine::Neighbor;

/// A step of the program, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionId(pub u16);

/// What a thread does, and where it goes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Takes a byte that is in the class of this index.
    Byte(u16, InstructionId),
    /// Takes such a character.
    Char(u16, InstructionId),
    /// Goes both ways, and prefers the first.
    Fork(InstructionId, InstructionId),
    /// The group of this index starts here.
    Open(u16, InstructionId),
    /// It ends here.
    Close(u16, InstructionId),
    /// Goes on at these places.
    Assert(Boundaries, InstructionId),
    /// Takes the text that `\k` has recalled, where the engine has found it.
    Recall(InstructionId),
    /// The pattern has matched.
    Accept,
}

/// The places where an assertion holds: a bit for each pair of neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Boundaries(pub u32);

impl Boundaries {
    /// Those where `holds` is true of the neighbours before and after.
    pub fn matching(holds: impl Fn(Neighbor, Neighbor) -> bool) -> Self {
        let pairs =
            Neighbor::ALL.into_iter().flat_map(|before| Neighbor::ALL.map(|after| (before, after)));
        Self(pairs.filter(|&(before, after)| holds(before, after)).map(Self::bit).sum())
    }

    /// Whether the place just before `input[at]` is one of them.
    #[inline]
    pub fn contains(self, input: &[u8], at: usize) -> bool {
        self.0 & Self::bit((Neighbor::at(input, at.wrapping_sub(1)), Neighbor::at(input, at))) != 0
    }

    fn bit((before, after): (Neighbor, Neighbor)) -> u32 {
        1 << (Neighbor::COUNT * before as usize + after as usize)
    }
}

/// The table of a class, from the first and last member of each of its sorted ranges.
pub fn encode_class(ranges: &[(u32, u32)]) -> impl Iterator<Item = u8> {
    ranges.iter().flat_map(|&(first, last)| [first, last]).flat_map(u32::to_le_bytes)
}

/// Whether the class with this table holds `member`.
#[inline]
pub fn class_holds(table: &[u8], member: u32) -> bool {
    let (mut low, mut high) = (0, table.len() / 8);
    while low < high {
        let middle = (low + high) / 2;
        if member < crate::u32_at(table, 2 * middle) {
            high = middle;
        } else if member > crate::u32_at(table, 2 * middle + 1) {
            low = middle + 1;
        } else {
            return true;
        }
    }
    false
}
