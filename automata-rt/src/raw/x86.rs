//! Vector instructions. SSE2 is in every x86-64; wider ones are used only where they are detected.
//!
//! Every load is from a reference to an array or is masked to a slice, so none reads outside the input.

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::scan::cut::{self, Marks, Text};
use crate::scan::window::{Nibbles, Windowed};

/// Sixteen bytes in an SSE2 register.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(__m128i);

impl Lanes {
    /// The most bytes that are worth testing before looking at the result.
    pub(crate) const STRIDE: usize = 64;

    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the reference covers the 16 bytes, and the load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    /// Sets the top bit of the lanes from `low` to `high`.
    #[inline(always)]
    pub(crate) fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe {
            if low == high {
                _mm_cmpeq_epi8(self.0, _mm_set1_epi8(low as i8))
            } else {
                let offset = _mm_sub_epi8(self.0, _mm_set1_epi8(low as i8));
                _mm_cmpeq_epi8(
                    _mm_min_epu8(offset, _mm_set1_epi8(high.wrapping_sub(low) as i8)),
                    offset,
                )
            }
        })
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub(crate) fn tops(self) -> u32 {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

/// `hit` if the keys are equal, else `miss`. LLVM makes a branch of every safe spelling.
#[inline(always)]
pub(crate) fn select_if_equal(left: u64, right: u64, hit: u32, mut miss: u32) -> u32 {
    // SAFETY: both instructions are in every x86-64, and touch only registers and flags.
    unsafe {
        asm!("cmp {}, {}", "cmove {:e}, {:e}", in(reg) left, in(reg) right, inout(reg) miss, in(reg) hit, options(pure, nomem, nostack));
    }
    miss
}

/// Cuts a window with the widest vectors that the processor has.
#[inline(always)]
pub(crate) fn cut<Plan: Windowed>(rest: &[u8], partial: bool, text: &mut Text) -> Marks {
    match WIDEST.load(Ordering::Relaxed) {
        // SAFETY: `WIDEST` holds only what `widest` has found the processor to have.
        AVX512 => unsafe { cut_avx512::<Plan>(rest, partial, text) },
        _ => cut_narrower::<Plan>(rest, partial, text),
    }
}

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;
static WIDEST: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(never)]
fn cut_narrower<Plan: Windowed>(rest: &[u8], partial: bool, text: &mut Text) -> Marks {
    match WIDEST.load(Ordering::Relaxed) {
        // SAFETY: as in `cut`.
        AVX2 => return unsafe { cut_avx2::<Plan>(rest, partial, text) },
        UNKNOWN => WIDEST.store(widest(), Ordering::Relaxed),
        _ => {}
    }
    cut::by_table::<Plan>(rest, partial, text)
}

/// `std`'s feature detection is not to be had in `core`.
#[cold]
#[allow(unused_unsafe)]
fn widest() -> u8 {
    const OSXSAVE_AVX: u32 = 1 << 27 | 1 << 28;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const LZCNT: u32 = 1 << 5;
    const AVX512_F_BW: u32 = 1 << 16 | 1 << 30;
    const AVX512_VBMI: u32 = 1 << 1;
    const YMM_SAVED: u32 = 0b110;
    const ZMM_SAVED: u32 = 0b1110_0000;
    let has = |bits: u32, wanted: u32| bits & wanted == wanted;
    // SAFETY: every x86-64 has `cpuid` outside an enclave, and `xgetbv` runs only after OSXSAVE is seen.
    unsafe {
        if cfg!(target_env = "sgx") || __cpuid(0).eax < 7 || !has(__cpuid(1).ecx, OSXSAVE_AVX) {
            return SSE2;
        }
        let (features, saved) = (__cpuid_count(7, 0), _xgetbv(0) as u32);
        if !(has(features.ebx, BMI1_AVX2_BMI2)
            && has(__cpuid(0x8000_0001).ecx, LZCNT)
            && has(saved, YMM_SAVED))
        {
            return SSE2;
        }
        if has(features.ebx, AVX512_F_BW) && has(features.ecx, AVX512_VBMI) && has(saved, ZMM_SAVED)
        {
            AVX512
        } else {
            AVX2
        }
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn cut_avx512<Plan: Windowed>(rest: &[u8], partial: bool, text: &mut Text) -> Marks {
    let classes = &Plan::PLAN.tables.classes;
    // SAFETY: the mask keeps the first load within `rest`. The other loads and the store each
    // cover 64 bytes of an array that has them. None needs alignment.
    let (bytes, low, high) = unsafe {
        let bytes = _mm512_maskz_loadu_epi8(cut::present(rest), rest.as_ptr().cast());
        _mm512_storeu_si512(text.0.as_mut_ptr().cast(), bytes);
        (
            bytes,
            _mm512_loadu_si512(classes.as_ptr().cast()),
            _mm512_loadu_si512(classes[64..].as_ptr().cast()),
        )
    };
    let found = _mm512_maskz_permutex2var_epi8(!_mm512_movepi8_mask(bytes), low, bytes, high);
    let mask = |class: i8| _mm512_test_epi8_mask(found, _mm512_set1_epi8(1 << class));
    cut::marks::<Plan>([mask(0), mask(1), mask(2), mask(3), mask(4), mask(5)], rest, partial)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn cut_avx2<Plan: Windowed>(rest: &[u8], partial: bool, text: &mut Text) -> Marks {
    cut::marks::<Plan>(classify(cut::copy(rest, text), &Plan::PLAN.tables.nibbles), rest, partial)
}

/// A byte's low half picks a set of high halves from each class's table, and its high half is looked for in that set.
#[target_feature(enable = "avx2")]
#[inline]
fn classify(chunk: &[u8; 64], nibbles: &Nibbles) -> [u64; 6] {
    // SAFETY: both loads lie within the 64 bytes of `chunk`, and need no alignment.
    let halves = unsafe {
        [_mm256_loadu_si256(chunk.as_ptr().cast()), _mm256_loadu_si256(chunk[32..].as_ptr().cast())]
    };
    let powers = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let mut masks = [0; 6];
    for (half, shift) in [(halves[0], 0), (halves[1], 32)] {
        let high = _mm256_shuffle_epi8(
            powers,
            _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(15)),
        );
        for (mask, table) in masks.iter_mut().zip(nibbles.as_chunks::<16>().0) {
            let allowed =
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Lanes::load(table).0), half);
            *mask |= u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(
                _mm256_and_si256(allowed, high),
                high,
            )) as u32)
                << shift;
        }
    }
    masks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::cut::tests::check_cutter;

    #[test]
    fn every_width_that_the_processor_has_cuts_alike() {
        if widest() >= AVX2 {
            // SAFETY: just detected.
            check_cutter(|rest, partial, text| unsafe {
                cut_avx2::<cut::tests::Sample>(rest, partial, text)
            });
        }
        if widest() >= AVX512 {
            // SAFETY: just detected.
            check_cutter(|rest, partial, text| unsafe {
                cut_avx512::<cut::tests::Sample>(rest, partial, text)
            });
        }
        assert_eq!(
            widest() >= AVX2,
            std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("bmi2")
        );
    }
}
