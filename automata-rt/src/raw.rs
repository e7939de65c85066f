//! All of the crate's `unsafe`: x86-64 instructions, and two methods that logos's traits declare.
//!
//! Every load here is from a reference to an array, so none can read outside the input.

macro_rules! declare_slice_unchecked {
    () => {
        /// The part at `range`.
        ///
        /// # Safety
        ///
        /// Both ends of `range` must be boundaries.
        #[allow(unsafe_code)]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
            self.slice(range).expect("the range ends at boundaries")
        }
    };
}

macro_rules! declare_from_ptr {
    () => {
        /// The chunk at `pointer`.
        ///
        /// # Safety
        ///
        /// `pointer` must point to [`SIZE`](Self::SIZE) bytes that stay unchanged for `'s`.
        #[allow(unsafe_code)]
        unsafe fn from_ptr(pointer: *const u8) -> Self {
            // SAFETY: the caller vouches for these bytes and their lifetime.
            let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
            Self::from_slice(bytes).expect("a chunk fits in its own size")
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
pub(crate) mod x86 {
    use core::arch::asm;
    use core::arch::x86_64::*;
    use core::sync::atomic::{AtomicU8, Ordering};

    use crate::scan::window::{self, Marks, Nibbles, Windowed};

    /// Sixteen bytes in an SSE2 register.
    #[derive(Clone, Copy)]
    pub(crate) struct Lanes(__m128i);

    impl Lanes {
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

        /// Bit `bit` of each lane.
        #[inline(always)]
        pub(crate) fn bits(self, bit: u8) -> u32 {
            // SAFETY: SSE2 is enabled.
            unsafe {
                _mm_movemask_epi8(_mm_sll_epi64(self.0, _mm_cvtsi32_si128(7 - i32::from(bit))))
                    as u32
            }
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

    /// Cuts a window, with AVX2 if the processor has it.
    #[inline(always)]
    pub(crate) fn cut<Plan: Windowed>(rest: &[u8]) -> Marks {
        if WIDTH.load(Ordering::Relaxed) == WIDE {
            // SAFETY: `WIDE` is stored only after the processor has reported these features.
            unsafe { cut_wide::<Plan>(rest) }
        } else {
            cut_narrow::<Plan>(rest)
        }
    }

    const UNKNOWN: u8 = 0;
    const NARROW: u8 = 1;
    const WIDE: u8 = 2;
    static WIDTH: AtomicU8 = AtomicU8::new(UNKNOWN);

    #[inline(never)]
    fn cut_narrow<Plan: Windowed>(rest: &[u8]) -> Marks {
        if WIDTH.load(Ordering::Relaxed) == UNKNOWN {
            WIDTH.store(if has_wide_vectors() { WIDE } else { NARROW }, Ordering::Relaxed);
        }
        window::cut_by_table::<Plan>(rest)
    }

    /// `std`'s feature detection is not to be had in `core`.
    #[cold]
    #[allow(unused_unsafe)]
    fn has_wide_vectors() -> bool {
        const OSXSAVE_AND_AVX: u32 = 0b11 << 27;
        const BMI1_AVX2_AND_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
        const LZCNT: u32 = 1 << 5;
        const SAVES_XMM_AND_YMM: u64 = 0b110;
        let has = |bits: u32, wanted: u32| bits & wanted == wanted;
        // SAFETY: every x86-64 has `cpuid` outside an enclave, and `xgetbv` runs only after OSXSAVE is seen.
        unsafe {
            !cfg!(target_env = "sgx")
                && __cpuid(0).eax >= 7
                && has(__cpuid(1).ecx, OSXSAVE_AND_AVX)
                && has(__cpuid_count(7, 0).ebx, BMI1_AVX2_AND_BMI2)
                && has(__cpuid(0x8000_0001).ecx, LZCNT)
                && _xgetbv(0) & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
        }
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
    #[inline(never)]
    fn cut_wide<Plan: Windowed>(rest: &[u8]) -> Marks {
        window::cut::<Plan>(rest, |chunk| classify(chunk, &Plan::PLAN.tables.nibbles))
    }

    /// A byte's low half picks a set of high halves from each class's table, and its high half is looked for in that set.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn classify(chunk: &[u8; 64], nibbles: &Nibbles) -> [u64; 6] {
        // SAFETY: both loads lie within the 64 bytes of `chunk`, and need no alignment.
        let halves = unsafe {
            [
                _mm256_loadu_si256(chunk.as_ptr().cast()),
                _mm256_loadu_si256(chunk[32..].as_ptr().cast()),
            ]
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
}
