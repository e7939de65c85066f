//! Any enum gives code or errors that parse, without a panic or a hang.
#![no_main]

use automata_codegen::__private::{Build, Settings, check};

libfuzzer_sys::fuzz_target!(|source: &str| {
    // The compiler hands a derive nothing but well-formed items.
    let Ok(item) = syn::parse_str::<syn::ItemEnum>(source) else { return };
    let item = quote::quote!(#item);
    let build =
        [Build::Unoptimized, Build::OptimizedAlone, Build::Small, Build::Any][source.len() % 4];
    let output = check(item.clone(), Settings::outside_rustc(&item), |checked| {
        assert!(checked.report().is_none_or(|report| report.contains("NFA")));
        let pictures = checked.pictures().into_iter().flatten();
        pictures.for_each(|(_, picture)| assert!(picture.to_dot().starts_with("digraph")));
        checked.code_and_findings(build)
    });
    let output = output.unwrap_or_else(syn::Error::into_compile_error);
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("{error} in {output}");
    }
});
