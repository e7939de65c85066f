//! The vector layer: a few [operations](ops), a file for each processor, and the choice between them.
//!
//! Each processor's file has a `Register`, which implements [`Vector`]; `dispatch`, which runs a
//! [`Kernel`] with the best classifier; `name`; and the two hints to the compiler that [`portable`]
//! describes. Those that need `unsafe` are in `raw`.

pub(crate) mod ops;
#[allow(dead_code, reason = "most targets use only a part")]
pub(crate) mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(test)]
mod tests;

pub(crate) use chosen::{Register, dispatch, keep_apart, select_if_equal};
pub(crate) use ops::{Classifier, Kernel, Vector};

/// Names the first module whose condition holds `chosen`.
macro_rules! choose {
    ($($module:ident)::+,) => { use $($module)::+ as chosen; };
    ($($module:ident)::+ if $condition:meta, $($rest:tt)+) => {
        #[cfg($condition)]
        use $($module)::+ as chosen;
        #[cfg(not($condition))]
        choose!($($rest)+);
    };
}

choose! {
    simd128 if all(target_arch = "wasm32", target_feature = "simd128"),
    portable if any(miri, feature = "forbid_unsafe"),
    crate::raw::x86 if all(target_arch = "x86_64", target_feature = "sse2"),
    crate::raw::neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    portable,
}

/// The instructions in use: `avx2`, `sse2`, `neon`, `simd128` or `portable`.
pub fn vector_name() -> &'static str {
    chosen::name()
}
