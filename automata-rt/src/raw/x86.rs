//! x86-64. Runs use SSE2, which every such processor has. Windows use AVX2 where it is detected.

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicBool, Ordering};

use automata_tables::cuts::{CLASS_COUNT, Members};
use automata_tables::record_at;

use crate::vector::ops::{Classifier, Kernel, Quarters, Shuffler, Vector};
use crate::vector::portable;

#[derive(Clone, Copy)]
pub(crate) struct Register(__m128i);

impl Vector for Register {
    const COUNT: usize = 16;
    const BITS: usize = 1;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: any 16 bytes are a vector. A load through a pointer would be checked in debug builds.
        Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>(*record_at(bytes, 0)) })
    }

    /// Not always inlined: unoptimised, each copy would add all three ways to its caller's frame.
    #[inline]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe {
            if low == high {
                _mm_cmpeq_epi8(self.0, _mm_set1_epi8(low as i8))
            } else if low == 0 || high == u8::MAX {
                let offset = _mm_sub_epi8(self.0, _mm_set1_epi8(low as i8));
                _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_set1_epi8((high - low) as i8)), offset)
            } else {
                // The range is moved to the top of the signed numbers. LLVM would undo that, for an instruction more.
                let mut moved = _mm_add_epi8(self.0, _mm_set1_epi8(127u8.wrapping_sub(high) as i8));
                asm!("/* {} */", inout(xmm_reg) moved, options(pure, nomem, nostack, preserves_flags));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(126u8.wrapping_sub(high - low) as i8))
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self, of_marked: bool) -> u64 {
        // SAFETY: SSE2 is enabled.
        let marked = unsafe { _mm_movemask_epi8(self.0) } as u32;
        u64::from(if of_marked { marked } else { marked ^ 0xFFFF })
    }
}

/// `hit` if the keys are equal, else `miss`. LLVM makes a branch of every safe spelling.
#[inline(always)]
pub(crate) fn select_if_equal(left: u64, right: u64, hit: u64, mut miss: u64) -> u64 {
    // SAFETY: both instructions are in every x86-64, and touch only registers and flags.
    unsafe {
        asm!("cmp {}, {}", "cmove {}, {}", in(reg) left, in(reg) right, inout(reg) miss, in(reg) hit, options(pure, nomem, nostack));
    }
    miss
}

/// Unlike the portable form, it lets values stay in registers.
#[inline(always)]
pub(crate) fn keep_apart() {
    // SAFETY: it is empty.
    unsafe { asm!("", options(nomem, nostack, preserves_flags)) }
}

/// Made only by [`with_avx2`], so a value proves that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2;

impl Shuffler for Avx2 {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn halves(self, window: Quarters) -> [Self::Block; 2] {
        let [first, second, third, fourth] = window;
        // SAFETY: `self` proves AVX2.
        unsafe {
            let front = _mm256_set_m128i(Register::load(second).0, Register::load(first).0);
            let back = _mm256_set_m128i(Register::load(fourth).0, Register::load(third).0);
            let low = _mm256_set1_epi8(15);
            let front_high = _mm256_and_si256(_mm256_srli_epi16::<4>(front), low);
            [[front, back], [front_high, _mm256_and_si256(_mm256_srli_epi16::<4>(back), low)]]
        }
    }

    #[inline(always)]
    fn look_up(self, [front, back]: Self::Block, table: &[u8; 16]) -> Self::Block {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let table = _mm256_broadcastsi128_si256(Register::load(table).0);
            [_mm256_shuffle_epi8(table, front), _mm256_shuffle_epi8(table, back)]
        }
    }

    #[inline(always)]
    fn pick(self, sets: Self::Block, selectors: Self::Block) -> u64 {
        let mut found = 0;
        unrolled!(PART in [0 1] {
            // SAFETY: `self` proves AVX2.
            let bits = unsafe {
                let shared = _mm256_and_si256(sets[PART], selectors[PART]);
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(shared, selectors[PART]))
            };
            found |= u64::from(bits as u32) << (32 * PART);
        });
        found
    }
}

/// The portable classifier, compiled once here and not for each lexer, since few processors need it.
#[derive(Clone, Copy)]
struct WithoutAvx2;

impl Classifier for WithoutAvx2 {
    const FEWEST_BYTES: usize = portable::ByTable::FEWEST_BYTES;

    #[inline(never)]
    fn classify(self, window: Quarters, members: &Members) -> [u64; CLASS_COUNT] {
        portable::ByTable.classify(window, members)
    }
}

static HAS_AVX2: AtomicBool = AtomicBool::new(false);
static HAS_LOOKED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    if HAS_AVX2.load(Ordering::Relaxed) {
        // SAFETY: `HAS_AVX2` is set only where `detect` has found every feature of the function.
        unsafe { with_avx2::<K>(state, bytes) }
    } else {
        without_avx2::<K>(state, bytes)
    }
}

/// # Safety
///
/// The processor must have these features.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
#[inline(never)]
unsafe fn with_avx2<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    K::run(Avx2, state, bytes)
}

#[inline(never)]
fn without_avx2<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    if !HAS_LOOKED.load(Ordering::Relaxed) {
        name();
    }
    K::run(WithoutAvx2, state, bytes)
}

/// Also makes the choice that it names.
#[cold]
pub(crate) fn name() -> &'static str {
    HAS_AVX2.store(detect(), Ordering::Relaxed);
    HAS_LOOKED.store(true, Ordering::Relaxed);
    if HAS_AVX2.load(Ordering::Relaxed) { "avx2" } else { "sse2" }
}

/// Whether the processor has the features of [`with_avx2`], and all that they imply. `core` has no
/// detection of its own. A driver may not touch those registers unsaved, whatever the processor says.
#[allow(unused_unsafe)]
fn detect() -> bool {
    const IS_IN_USER_SPACE: bool =
        cfg!(any(feature = "std", target_os = "linux", target_os = "android"));
    if !IS_IN_USER_SPACE || cfg!(target_env = "sgx") {
        return cfg!(all(
            target_feature = "avx2",
            target_feature = "bmi1",
            target_feature = "bmi2",
            target_feature = "lzcnt"
        ));
    }
    const SSE3_SSSE3_SSE4_POPCNT: u32 = 1 | 1 << 9 | 1 << 19 | 1 << 20 | 1 << 23;
    const XSAVE_OSXSAVE_AVX: u32 = 1 << 26 | 1 << 27 | 1 << 28;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const EXTENDED: u32 = 0x8000_0000;
    const LZCNT: u32 = 1 << 5;
    const YMM_SAVED: u32 = 0b110;
    let has = |bits: u32, wanted: u32| bits & wanted == wanted;
    // SAFETY: every x86-64 has `cpuid` outside an enclave, and `xgetbv` runs only after OSXSAVE is seen.
    unsafe {
        __cpuid(0).eax >= 7
            && has(__cpuid(1).ecx, SSE3_SSSE3_SSE4_POPCNT | XSAVE_OSXSAVE_AVX)
            && has(__cpuid_count(7, 0).ebx, BMI1_AVX2_BMI2)
            && __cpuid(EXTENDED).eax > EXTENDED
            && has(__cpuid(EXTENDED + 1).ecx, LZCNT)
            && has(_xgetbv(0) as u32, YMM_SAVED)
    }
}

#[test]
fn detection_agrees_with_that_of_std() {
    macro_rules! all_detected {
        ($($feature:tt)*) => { $(std::is_x86_feature_detected!($feature))&&* };
    }
    let expected =
        all_detected!("sse3" "ssse3" "sse4.1" "sse4.2" "popcnt" "avx" "avx2" "bmi1" "bmi2" "lzcnt");
    assert_eq!(detect(), expected);
}
