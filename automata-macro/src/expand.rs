//! The whole derive, from the enum's tokens to the generated code.

use automata_core::Limits;
use automata_core::lexer::{self, Tables};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::FastPaths;
use crate::errors::Errors;
use crate::host::Host;
use crate::parse::Flavor;
use crate::{emit, export, parse, validate};

/// Every stage goes on past mistakes, and the trait is implemented even then, so that one build
/// reports them all and nothing else.
pub(crate) fn expand(input: TokenStream, flavor: Flavor, host: Host) -> TokenStream {
    let mut errors = Errors::new(host == Host::Editor);
    let definition = match parse::definition(input, flavor, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return error.into_compile_error(),
    };
    let unparsed = errors.count();
    let (lexer, grammar) = validate::lexer(&definition, &mut errors);

    let options = &definition.options;
    let (is_metered, is_table) = (options.meter.is_some(), options.is_table_backend());
    let is_planned = !is_table && (is_metered || host.wants_plans());
    let exports = options.export_dir.is_some() && host != Host::Editor;
    let (mut tables, mut plans, mut warnings) = (Tables::default(), Vec::new(), Vec::new());
    let mut rows = None;
    match lexer::compile(&grammar, &Limits::default()) {
        Ok(compiled) => {
            validate::findings::report_ties(&lexer, &grammar, &compiled.ties, &mut errors);
            tables = compiled.tables();
            if !is_table && (is_metered || !is_planned) {
                rows = compiled.rows();
            }
            // A report is about the optimised build.
            if is_planned || !is_table && exports {
                plans = compiled.plans(lexer.hints(&lexer.rows()));
            }
            if errors.count() == 0 {
                warnings = validate::findings::shadow_warnings(&lexer, &grammar, &compiled.shadows);
                warnings.append(&mut validate::traps::warnings(&lexer, &grammar, &compiled));
            }
            if exports {
                warnings.extend(export::write(&definition, &compiled, &tables, &plans));
            }
        }
        Err(error) => validate::findings::report_limit(&lexer, &grammar, &error, &mut errors),
    }

    // What a half-typed attribute will say may well settle the rest.
    if errors.is_in_editor && unparsed > 0 {
        errors.truncate(unparsed);
    }

    let fast_paths =
        FastPaths { plans: if is_planned { &plans } else { &[] }, rows: rows.as_ref() };
    let code = emit::lexer(&lexer, &tables, fast_paths, host, &warnings);
    // An editor completes a word by expanding twice, and expects the same code before it both times.
    quote!(#code #errors)
}
