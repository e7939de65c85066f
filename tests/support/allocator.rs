//! A global allocator that counts, for each thread.
#![allow(dead_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct Usage {
    pub allocations: usize,
    pub peak_bytes: isize,
    live_bytes: isize,
}

const UNUSED: Usage = Usage { allocations: 0, peak_bytes: 0, live_bytes: 0 };

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(UNUSED) });

/// What `work` returns, and what it allocates.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(UNUSED);
    (work(), USAGE.get())
}

fn record(allocations: usize, bytes: isize) {
    let usage = USAGE.get();
    let live_bytes = usage.live_bytes + bytes;
    USAGE.set(Usage {
        allocations: usage.allocations + allocations,
        peak_bytes: usage.peak_bytes.max(live_bytes),
        live_bytes,
    });
}

struct Counting;

// SAFETY: both calls go unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller keeps the contract of `alloc`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        // SAFETY: the caller keeps the contract of `dealloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;
