//! WebAssembly's vector instructions, where the target feature `simd128` is on. They need no `unsafe`.

use core::arch::wasm32::*;

use automata_tables::u64_at;

use super::ops::{Kernel, Quarters, Shuffler, Vector, each};
pub(crate) use super::portable::{keep_apart, select_if_equal};

#[derive(Clone, Copy)]
pub(crate) struct Register(v128);

impl Vector for Register {
    const COUNT: usize = 16;
    const BITS: usize = 1;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let bytes = &bytes[..16];
        Self(u64x2(u64_at(bytes, 0), u64_at(bytes, 1)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(if low == high {
            u8x16_eq(self.0, u8x16_splat(low))
        } else {
            u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low))
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn mask(self, of_marked: bool) -> u64 {
        u64::from(u8x16_bitmask(self.0)) ^ if of_marked { 0 } else { 0xFFFF }
    }
}

#[derive(Clone, Copy)]
struct Simd128;

impl Shuffler for Simd128 {
    type Block = [v128; 4];

    #[inline(always)]
    fn halves(self, window: Quarters) -> [Self::Block; 2] {
        let bytes = each(window, |quarter| Register::load(quarter).0);
        [
            each(bytes, |part| v128_and(part, u8x16_splat(0x8F))),
            each(bytes, |part| u8x16_shr(part, 4)),
        ]
    }

    #[inline(always)]
    fn look_up(self, indices: Self::Block, table: &[u8; 16]) -> Self::Block {
        each(indices, |part| u8x16_swizzle(Register::load(table).0, part))
    }

    #[inline(always)]
    fn pick(self, sets: Self::Block, selectors: Self::Block) -> u64 {
        let found = |part: usize| {
            let shared = v128_and(sets[part], selectors[part]);
            u64::from(u8x16_bitmask(u8x16_eq(shared, selectors[part]))) << (16 * part)
        };
        found(0) | found(1) | found(2) | found(3)
    }
}

#[inline(never)]
pub(crate) fn dispatch<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    K::run(Simd128, state, bytes)
}

pub(crate) fn name() -> &'static str {
    "simd128"
}
