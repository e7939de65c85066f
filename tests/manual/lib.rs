//! Makes a doctest of every Rust block in the README and the manual.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/manual.rs"));
