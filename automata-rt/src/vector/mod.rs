//! Chooses between vector instructions and their portable stand-ins.

#[cfg(any(
    test,
    not(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(miri),
        not(feature = "forbid_unsafe")
    ))
))]
mod portable;

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(miri),
    not(feature = "forbid_unsafe")
))]
pub(crate) use crate::raw::x86::{Lanes, cut, select_if_equal};
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(miri),
    not(feature = "forbid_unsafe")
)))]
pub(crate) use {
    crate::scan::cut::by_table as cut,
    portable::{Lanes, select_if_equal},
};
