//! An unoptimised build would otherwise get none of the fast paths, which the tests are about.

fn main() {
    println!("cargo::rustc-cfg=automata_as_if_optimized");
    println!("cargo::rerun-if-changed=build.rs");
}
