//! What `.ci/wasm.mjs` gives a WebAssembly program, which has no clock and no output of its own.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    pub safe fn print(start: *const u8, length: usize);
    pub safe fn seconds() -> f64;
}

/// Takes the place of the standard one, which prints nothing here.
#[macro_export]
macro_rules! println {
    ($($arguments:tt)*) => {{
        let line = format!($($arguments)*) + "\n";
        $crate::host::print(line.as_ptr(), line.len());
    }};
}
