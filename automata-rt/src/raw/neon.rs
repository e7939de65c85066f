//! NEON, which the target has wherever this module is compiled.
//!
//! No instruction gathers a bit from each element. A run narrows each element to four bits, which one
//! instruction does. A window is dealt out so that register `r` holds bytes `r`, `r + 4` and so on;
//! shifting the four into each other then leaves the bits of four neighbours in each element.

use core::arch::aarch64::*;
use core::arch::asm;

use crate::vector::ops::{Kernel, Quarters, Shuffler, Vector, each};
pub(crate) use crate::vector::portable::select_if_equal;

#[derive(Clone, Copy)]
pub(crate) struct Register(uint8x16_t);

impl Vector for Register {
    const COUNT: usize = 16;
    const BITS: usize = 4;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let bytes = automata_tables::record_at(bytes, 0);
        // SAFETY: any 16 bytes are a vector. A load through a pointer would be checked in debug builds.
        Self(unsafe { core::mem::transmute::<[u8; 16], uint8x16_t>(*bytes) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe {
            if low == high {
                vceqq_u8(self.0, vdupq_n_u8(low))
            } else {
                vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low))
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: NEON is enabled.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self, of_marked: bool) -> u64 {
        narrow(self.0) ^ if of_marked { 0 } else { u64::MAX }
    }
}

/// The high half of each even element and the low half of each odd one.
#[inline(always)]
fn narrow(elements: uint8x16_t) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(elements))))
    }
}

/// Unlike the portable form, it lets values stay in registers.
#[inline(always)]
pub(crate) fn keep_apart() {
    // SAFETY: it is empty.
    unsafe { asm!("", options(nomem, nostack, preserves_flags)) }
}

#[derive(Clone, Copy)]
struct Neon;

impl Shuffler for Neon {
    type Block = [uint8x16_t; 4];
    /// The shifts that bring each bit to the top, which is all that `pick` needs of an element.
    const SELECTORS: [u8; 16] = [7, 6, 5, 4, 3, 2, 1, 0, 7, 6, 5, 4, 3, 2, 1, 0];

    #[inline(always)]
    fn halves(self, window: Quarters) -> [Self::Block; 2] {
        let [first, second, third, fourth] = each(window, |quarter| Register::load(quarter).0);
        // SAFETY: NEON is enabled.
        unsafe {
            let (front, back) = (vuzpq_u8(first, second), vuzpq_u8(third, fourth));
            let (even, odd) = (vuzpq_u8(front.0, back.0), vuzpq_u8(front.1, back.1));
            let bytes = [even.0, odd.0, even.1, odd.1];
            [
                each(bytes, |part| vandq_u8(part, vdupq_n_u8(0x8F))),
                each(bytes, |part| vshrq_n_u8::<4>(part)),
            ]
        }
    }

    #[inline(always)]
    fn look_up(self, indices: Self::Block, table: &[u8; 16]) -> Self::Block {
        // SAFETY: NEON is enabled.
        each(indices, |part| unsafe { vqtbl1q_u8(Register::load(table).0, part) })
    }

    #[inline(always)]
    fn pick(self, sets: Self::Block, selectors: Self::Block) -> u64 {
        // SAFETY: NEON is enabled.
        unsafe {
            let top = |part: usize| vshlq_u8(sets[part], vreinterpretq_s8_u8(selectors[part]));
            let pairs = [vsriq_n_u8::<1>(top(1), top(0)), vsriq_n_u8::<1>(top(3), top(2))];
            let fours = vsriq_n_u8::<2>(pairs[1], pairs[0]);
            narrow(vsriq_n_u8::<4>(fours, fours))
        }
    }
}

#[inline(never)]
pub(crate) fn dispatch<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    K::run(Neon, state, bytes)
}

pub(crate) fn name() -> &'static str {
    "neon"
}
