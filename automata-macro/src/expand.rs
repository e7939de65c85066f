//! The whole derive, from the enum's tokens to the generated code.

use automata_core::Limits;
use automata_core::lexer::{self, Tables};
use proc_macro2::TokenStream;
use quote::quote;

use crate::errors::Errors;
use crate::parse::Flavor;
use crate::{emit, export, parse, validate};

/// Every stage goes on past mistakes, and the trait is implemented even then, so that one build
/// reports them all and nothing else.
pub(crate) fn expand(input: TokenStream, flavor: Flavor) -> TokenStream {
    let mut errors = Errors::default();
    let definition = match parse::definition(input, flavor, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return error.into_compile_error(),
    };
    let (lexer, grammar) = validate::lexer(&definition, &mut errors);

    let (mut tables, mut plans, mut warnings) = (Tables::default(), Vec::new(), Vec::new());
    match lexer::compile(&grammar, &Limits::default()) {
        Ok(compiled) => {
            validate::findings::report_ties(&lexer, &grammar, &compiled.ties, &mut errors);
            tables = compiled.tables();
            if !definition.options.is_table_backend() {
                plans = compiled.plans();
            }
            export::write(&definition, &compiled, &tables, &plans, &mut errors);
            if errors.count() == 0 {
                warnings = validate::findings::shadow_warnings(&lexer, &compiled.shadows);
            }
        }
        Err(error) => validate::findings::report_limit(&lexer, &grammar, &error, &mut errors),
    }

    let code = emit::lexer(&lexer, &tables, &plans, &warnings);
    quote!(#errors #code)
}
