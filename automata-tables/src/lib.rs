//! The one definition of every table that the derive writes and the runtime reads. It is no part
//! of the API, and may change in any release.
//!
//! Tables are byte strings, because the compiler handles one literal far faster than thousands of
//! numbers. Numbers are little-endian. Every read is checked, so a wrong table can panic but never
//! misread memory.
#![no_std]
#![forbid(unsafe_code)]

mod action;
pub mod characters;
pub mod closers;
pub mod cuts;
pub mod engine;
pub mod family;
pub mod groups;
pub mod hint;
pub mod lanes;
mod leaps;
pub mod loaded;
pub mod pieces;
pub mod program;
mod records;
pub mod row;
mod stops;
pub mod stride;
pub mod words;

pub use action::Action;
pub use stops::Stops;

/// The record at `index` in a table whose records have `SIZE` bytes.
#[inline(always)]
pub fn record_at<const SIZE: usize>(table: &[u8], index: usize) -> &[u8; SIZE] {
    table[SIZE * index..SIZE * index + SIZE].first_chunk().expect("the range has that size")
}

/// The number at `index` in a table of `u16`.
#[inline(always)]
pub fn u16_at(table: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(*record_at(table, index))
}

/// The number at `index` in a table of `u32`.
#[inline(always)]
pub fn u32_at(table: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(*record_at(table, index))
}

/// The number at `index` in a table of `u64`.
#[inline(always)]
pub fn u64_at(table: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(*record_at(table, index))
}
