//! Hints to the compiler.

/// Lays the calling branch out of line.
#[cold]
#[inline(always)]
pub fn unlikely() {}

/// `if condition { yes } else { no }`, without a branch where the compiler takes the hint.
#[allow(
    dead_code,
    unused_imports,
    clippy::incompatible_msrv,
    reason = "it depends on the compiler"
)]
#[inline(always)]
pub fn select<T: Copy>(condition: bool, yes: T, no: T) -> T {
    #[inline(always)]
    fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
        if condition { yes } else { no }
    }
    {
        // From Rust 1.88, this hides the function above.
        use core::hint::*;
        select_unpredictable(condition, yes, no)
    }
}
