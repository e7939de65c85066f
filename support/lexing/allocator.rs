//! An allocator that counts, for each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct Usage {
    pub allocations: usize,
    pub peak_bytes: isize,
    pub live_bytes: isize,
}

const UNUSED: Usage = Usage { allocations: 0, peak_bytes: 0, live_bytes: 0 };

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(UNUSED) });

/// What `work` returns, and what it allocates.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(UNUSED);
    drop(std::hint::black_box(Box::new(0u8)));
    assert_eq!(USAGE.replace(UNUSED).allocations, 1, "the global allocator is not `Counting`");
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

/// A program that calls [`watch`] must make this its `#[global_allocator]`.
pub struct Counting;

// SAFETY: all calls go unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller keeps the contract of `alloc`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller keeps the contract of `alloc_zeroed`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as isize - layout.size() as isize);
        // SAFETY: the caller keeps the contract of `realloc`.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        // SAFETY: the caller keeps the contract of `dealloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}
