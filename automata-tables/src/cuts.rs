//! The classes of bytes by which a window is cut into pieces.

/// The bytes in a window.
pub const WIDTH: usize = 64;
/// The number of classes.
pub const CLASS_COUNT: usize = 8;

/// Something for each class. Classes hold only ASCII bytes, and those that make runs share none
/// with any other, but that `digit` may lie within `word`.
#[derive(Clone, Copy, Debug)]
pub struct Classes<T> {
    /// A run of these is a piece.
    pub word: T,
    /// So is a run of these.
    pub digit: T,
    /// A run of these is a piece, or is stepped over.
    pub space: T,
    /// A run of these is a piece, where empty lines are one token apart from the blanks.
    pub line_end: T,
    /// Joins a `glue_second` that follows it.
    pub glue_first: T,
    /// See `glue_first`.
    pub glue_second: T,
    /// Joins a word that follows it and does not start with a digit, as in `$name`.
    pub sigil: T,
    /// Like a sigil, but joins the word before it too, as in `font-size`.
    pub bridge: T,
}

impl<T> Classes<T> {
    /// In the order of the tables.
    pub fn into_array(self) -> [T; CLASS_COUNT] {
        let Self { word, digit, space, line_end, glue_first, glue_second, sigil, bridge } = self;
        [word, digit, space, line_end, glue_first, glue_second, sigil, bridge]
    }

    /// The opposite of [`into_array`](Self::into_array).
    #[inline(always)]
    pub fn from_array(all: [T; CLASS_COUNT]) -> Self {
        let [word, digit, space, line_end, glue_first, glue_second, sigil, bridge] = all;
        Self { word, digit, space, line_end, glue_first, glue_second, sigil, bridge }
    }
}

/// Which of the ways to cut a mode uses. The others cost it nothing.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Whether the digits are no word's bytes.
    pub has_own_digits: bool,
    /// Whether any byte is a line end.
    pub has_line_ends: bool,
    /// Whether any byte is glue.
    pub has_glue: bool,
    /// Whether any byte is a sigil.
    pub has_sigils: bool,
    /// Whether any byte is a bridge.
    pub has_bridges: bool,
    /// Whether the leading digits of a word are a piece of their own.
    pub splits_numbers: bool,
    /// Whether `space` is stepped over.
    pub drops_space: bool,
}

/// The members of the classes, in two forms.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Members {
    /// For vectors. For each class, by the low half of a byte, a bit for each high half in it.
    pub nibbles: [u8; 16 * CLASS_COUNT],
    /// For words. For each byte, eight bytes, with a 1 for each class that holds it.
    pub spread: [u8; 8 * 256],
}

impl Members {
    /// From each class's bit for each ASCII byte.
    #[inline]
    pub fn new(classes: Classes<u128>) -> Self {
        let mut members = Self { nibbles: [0; 16 * CLASS_COUNT], spread: [0; 8 * 256] };
        for (class, bits) in classes.into_array().into_iter().enumerate() {
            for byte in (0..128).filter(|byte| bits >> byte & 1 == 1) {
                members.nibbles[16 * class + byte % 16] |= 1 << (byte / 16);
                members.spread[8 * byte + class] = 1;
            }
        }
        members
    }
}
