//! Any enum gives code or errors that parse, without a panic or a hang.
#![no_main]

extern crate proc_macro;

// A proc-macro crate exports nothing but its macros, so its modules are compiled again here.
#[path = "../../automata-macro/src"]
mod derive {
    pub mod emit;
    pub mod errors;
    pub mod expand;
    #[allow(dead_code)]
    pub mod host;
    pub mod parse;
    pub mod places;
    pub mod validate;
}
use derive::{emit, errors, expand, host, parse, places, validate};

/// Stands in for `export_dir`, which must not write wherever the fuzzer says.
mod export {
    use automata_core::lexer::{Compiled, Tables, plan::Plan};

    pub(crate) fn write(
        _: &crate::parse::Definition,
        compiled: &Compiled,
        tables: &Tables,
        plans: &[Plan],
    ) -> Option<crate::validate::findings::Warning> {
            assert!(compiled.report(tables, plans).starts_with("NFA"));
            assert!(
                compiled
                    .pictures()
                    .iter()
                    .all(|(_, picture)| picture.to_dot().starts_with("digraph"))
            );
            None
    }
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    // The compiler hands a derive nothing but well-formed items.
    let Ok(item) = syn::parse_str::<syn::ItemEnum>(source) else { return };
    let flavor =
        if source.contains("logos") { parse::Flavor::Logos } else { parse::Flavor::Native };
    use host::Host::{Optimized, OptimizedAlone, Unoptimized};
    let host = [Unoptimized, OptimizedAlone, Optimized, Optimized][source.len() % 4];
    let output = expand::expand(quote::quote!(#item), flavor, host);
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("{error} in {output}");
    }
});
