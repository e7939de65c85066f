//! The texts that `\k` recalls, for each mode on the stack.
//!
//! ```text
//! stack    main / document / main / document
//! bytes           E N D             A
//! owners          1 1 1             3          the depth; beside it, the number of the group's name
//! ```

use core::fmt;
use core::hash::{Hash, Hasher};

use automata_tables::engine::{MOST_RECALLED_BYTES, MOST_RECALLED_NAMES};

use super::maybe::{Maybe, is_there};

/// The bytes of all the texts. One that is empty takes no room.
#[derive(Clone, Copy)]
pub struct Texts {
    length: usize,
    /// Those past `length` mean nothing.
    bytes: [u8; MOST_RECALLED_BYTES],
    /// Whose each byte is, in rising order.
    owners: [TextKey; MOST_RECALLED_BYTES],
    /// Where the recalled text starts and ends in the last match with groups. It is no part of a state.
    pub(crate) place_in_match: [usize; 2],
}

/// A depth of the stack, and the number of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct TextKey(u16);

impl TextKey {
    fn new(depth: usize, name: usize) -> Self {
        Self((depth * MOST_RECALLED_NAMES + name) as u16)
    }
}

impl Texts {
    /// The bytes that the modes below `depth` take.
    #[inline]
    pub(crate) fn length_below(&self, depth: usize) -> usize {
        self.start_of(TextKey::new(depth, 0))
    }

    /// Drops the texts from `depth` up.
    #[inline]
    pub(crate) fn drop_from(&mut self, depth: usize) {
        self.length = self.length_below(depth);
    }

    /// Adds a text after all the others. There must be room for it.
    #[inline]
    pub(crate) fn push(&mut self, depth: usize, name: usize, text: &[u8]) {
        let room = self.length..self.length + text.len();
        self.bytes[room.clone()].copy_from_slice(text);
        self.owners[room].fill(TextKey::new(depth, name));
        self.length += text.len();
    }

    #[inline]
    pub(crate) fn text(&self, depth: usize, name: usize) -> &[u8] {
        let [start, end] = [name, name + 1].map(|name| self.start_of(TextKey::new(depth, name)));
        &self.bytes[start..end]
    }

    #[inline]
    fn start_of(&self, owner: TextKey) -> usize {
        self.live().1.partition_point(|&other| other < owner)
    }

    #[inline]
    fn live(&self) -> (&[u8], &[TextKey]) {
        (&self.bytes[..self.length], &self.owners[..self.length])
    }
}

impl Maybe<Self> for Texts {
    const NEW: Self = Self {
        length: 0,
        bytes: [0; MOST_RECALLED_BYTES],
        owners: [TextKey(0); MOST_RECALLED_BYTES],
        place_in_match: [0; 2],
    };
    is_there!(Self);

    #[inline]
    fn assign(&mut self, from: &Self) {
        (self.length, self.place_in_match) = (from.length, from.place_in_match);
        if from.length > 0 {
            self.bytes[..from.length].copy_from_slice(from.live().0);
            self.owners[..from.length].copy_from_slice(from.live().1);
        }
    }
}

impl PartialEq for Texts {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.live() == other.live()
    }
}

impl Eq for Texts {}

impl Hash for Texts {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.live().hash(state);
    }
}

impl fmt::Debug for Texts {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut list, mut rest) = (out.debug_list(), self.live().0);
        for owners in self.live().1.chunk_by(TextKey::eq) {
            let text;
            (text, rest) = rest.split_at(owners.len());
            list.entry(&format_args!("\"{}\"", text.escape_ascii()));
        }
        list.finish()
    }
}
