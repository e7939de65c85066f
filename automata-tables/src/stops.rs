//! Where a run of bytes ends.

/// The bytes that end a run. They reach the runtime as one constant, so equal runs share their code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stops {
    /// The first and the last byte of each range.
    pub ranges: [[u8; 2]; Self::MOST_RANGES],
    /// How many of `ranges` count.
    pub count: usize,
    /// Whether the first of them, which has lower-case letters, stands for their capitals too.
    pub ignores_case: bool,
    /// Whether the run ends inside the ranges, where otherwise it ends outside them.
    pub are_inside: bool,
    /// Two bytes at which it also ends when they stand together. The second is not 0.
    pub pair: Option<[u8; 2]>,
}

impl Stops {
    /// The ranges that fit.
    pub const MOST_RANGES: usize = 6;

    /// As a const generic argument.
    pub const fn encode(self) -> u128 {
        let [[a, b], [c, d], [e, f], [g, h], [i, j], [k, l]] = self.ranges;
        let [first, second] = if let Some(pair) = self.pair { pair } else { [0, 0] };
        let (count, flags) =
            (self.count as u8, self.are_inside as u8 | (self.ignores_case as u8) << 1);
        u128::from_le_bytes([count, flags, first, second, a, b, c, d, e, f, g, h, i, j, k, l])
    }

    /// The opposite of [`encode`](Self::encode).
    pub const fn decode(encoded: u128) -> Self {
        let [count, flags, first, second, a, b, c, d, e, f, g, h, i, j, k, l] =
            encoded.to_le_bytes();
        Self {
            ranges: [[a, b], [c, d], [e, f], [g, h], [i, j], [k, l]],
            count: count as usize,
            ignores_case: flags & 2 != 0,
            are_inside: flags & 1 != 0,
            pair: if (first | second) == 0 { None } else { Some([first, second]) },
        }
    }
}
