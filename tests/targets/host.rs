//! What the tests need from the system: output, and memory that ends at a fence.

pub use system::{fenced, print};

#[cfg(unix)]
mod system {
    use std::ffi::{c_int, c_long};

    /// A multiple of every page size.
    const SIZE: usize = 64 << 10;

    // Linux gives these the same values on each target that is tested.
    const PROT_NONE: c_int = 0;
    const PROT_READ_WRITE: c_int = 3;
    const MAP_PRIVATE_ANONYMOUS: c_int = 0x22;

    unsafe extern "C" {
        fn mmap(
            at: *mut u8,
            size: usize,
            rights: c_int,
            flags: c_int,
            file: c_int,
            offset: c_long,
        ) -> *mut u8;
        fn mprotect(at: *mut u8, size: usize, rights: c_int) -> c_int;
    }

    pub fn print(line: &str) {
        println!("{line}");
    }

    /// Pages between two that cannot be read.
    pub fn fenced() -> &'static mut [u8] {
        // SAFETY: the mapping is fresh and never unmapped, and the slice covers its writable part.
        unsafe {
            let all = mmap(std::ptr::null_mut(), 3 * SIZE, PROT_NONE, MAP_PRIVATE_ANONYMOUS, -1, 0);
            assert_ne!(all.addr(), usize::MAX);
            assert_eq!(mprotect(all.add(SIZE), SIZE, PROT_READ_WRITE), 0);
            std::slice::from_raw_parts_mut(all.add(SIZE), SIZE)
        }
    }
}

#[cfg(target_arch = "wasm32")]
mod system {
    const PAGE: usize = 64 << 10;

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        #[link_name = "print"]
        safe fn print_bytes(start: *const u8, length: usize);
    }

    pub fn print(line: &str) {
        let line = format!("{line}\n");
        print_bytes(line.as_ptr(), line.len());
    }

    /// The last page of the memory, until the heap next grows.
    pub fn fenced() -> &'static mut [u8] {
        let page = std::arch::wasm32::memory_grow::<0>(1);
        assert_ne!(page, usize::MAX);
        // SAFETY: the page is new, and nothing else knows of it.
        unsafe {
            std::slice::from_raw_parts_mut(std::ptr::with_exposed_provenance_mut(page * PAGE), PAGE)
        }
    }
}
