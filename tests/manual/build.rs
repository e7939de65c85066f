//! Gathers the programs of the README and the manual.

fn main() {
    // An unoptimised build would otherwise get none of the fast paths, which the tests are about.
    println!("cargo::rustc-cfg=automata_as_if_optimized");
    let pages = test_pages::pages();
    let own = pages.iter().map(String::as_str).filter(|page| !test_pages::RECIPES.contains(page));
    test_pages::write_programs(&own.collect::<Vec<_>>());
}
