//! From an enum's tokens to a checked grammar, and from that to code.

use automata_core::lexer::plan::{Hints, Plan};
use automata_core::lexer::{self, Compiled};
use automata_core::{Limits, Picture};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use crate::emit::{self, FastPaths};
use crate::errors::Errors;
use crate::parse::{self, Backend};
use crate::settings::{Build, Settings};
use crate::validate::findings::{self, Warning};
use crate::validate::{self, Blueprint};

/// An enum, and all that is known of it.
pub struct Checked<'a> {
    pub(crate) lexer: &'a Blueprint<'a>,

    /// Its automata, unless those would be too large.
    pub(crate) compiled: Option<Compiled<'a>>,
    /// Its mistakes.
    pub errors: Vec<syn::Error>,
    /// There are none beside an error.
    pub warnings: Vec<Warning>,
}

/// Checks the enum in `input`, and hands it to `then`. It fails only if that is no item at all.
///
/// Every stage goes on past mistakes, so that one build reports them all.
pub fn check<T>(
    input: TokenStream,
    settings: Settings,
    then: impl FnOnce(Checked) -> T,
) -> syn::Result<T> {
    let mut errors = Errors::new(settings);
    let definition = parse::definition(input, &mut errors)?;
    let unparsed = errors.count();
    let lexer = &validate::lexer(&definition, &mut errors);
    let compiled = lexer::compile(&lexer.grammar, &Limits::default())
        .map_err(|error| findings::report_limit(lexer, &error, &mut errors))
        .ok();
    let mut warnings = Vec::new();
    if let Some(compiled) = &compiled {
        findings::report_ties(lexer, &compiled.ties, &mut errors);
        if errors.count() == 0 {
            warnings = findings::shadow_warnings(lexer, &compiled.shadows);
            warnings.append(&mut validate::traps::warnings(lexer, compiled));
        }
    }
    // What a half-typed attribute will say may well settle the rest.
    if settings.is_in_editor && unparsed > 0 {
        errors.list.truncate(unparsed);
    }
    Ok(then(Checked { lexer, compiled, errors: errors.list, warnings }))
}

impl Checked<'_> {
    /// The enum's name, and where that stands.
    pub fn name(&self) -> (String, Span) {
        let name = &self.lexer.definition.name;
        (name.unraw().to_string(), name.span())
    }

    /// The value of `export_dir`, and where that stands.
    pub fn export_dir(&self) -> Option<(String, Span)> {
        let folder = self.lexer.definition.options.export_dir.as_ref()?;
        Some((folder.value(), folder.span()))
    }

    /// The NFA, the DFA and the minimal DFA, each with a name for its file.
    pub fn pictures(&self) -> Option<[(&'static str, Picture); 3]> {
        self.compiled.as_ref().map(Compiled::pictures)
    }

    /// A summary, and each rule with the layer that takes it in an optimised build.
    pub fn report(&self) -> Option<String> {
        let compiled = self.compiled.as_ref()?;
        let plans = self.fast_paths(Build::Optimized).plans;
        let report = compiled.report(&compiled.tables(), &plans, &self.lexer.options_of_rules());
        Some(format!("{}\n\n{report}", self.lexer.summary()))
    }

    /// The impls, whatever the mistakes, and then those as compile errors.
    pub fn code_and_findings(&self, build: Build) -> TokenStream {
        let code = self.code_with(build, &self.warnings);
        let errors = self.errors.iter().map(syn::Error::to_compile_error);
        // An editor completes a word by expanding twice, and expects the same code before it both times.
        quote!(#code #(#errors)*)
    }

    /// The impls alone.
    pub fn code(&self, build: Build) -> TokenStream {
        self.code_with(build, &[])
    }

    fn code_with(&self, build: Build, warnings: &[Warning]) -> TokenStream {
        let tables = self.compiled.as_ref().map_or_else(lexer::empty_tables, Compiled::tables);
        let builds = match build {
            Build::Any => {
                vec![self.fast_paths(Build::Unoptimized), self.fast_paths(Build::Optimized)]
            }
            _ => vec![self.fast_paths(build)],
        };
        emit::lexer(self.lexer, &tables, &builds, warnings)
    }

    fn fast_paths(&self, build: Build) -> FastPaths {
        let options = &self.lexer.definition.options;
        let backend = match (options.backend, build) {
            (Some(Backend::Table), _) => Some(Backend::Table),
            (_, Build::Editor) | (None, Build::Unoptimized) => None,
            (None, Build::Small) => Some(Backend::Small),
            (given, _) => given.or(Some(Backend::Fast)),
        };
        let is_metered = options.meter.is_some() && backend != Some(Backend::Table);
        let is_small = backend == Some(Backend::Small);
        let is_planned = is_metered || is_small || backend == Some(Backend::Fast);
        let walked = self.compiled.as_ref().filter(|_| is_metered || backend.is_none());
        let plans = if is_planned { self.plans(is_small) } else { Vec::new() };
        FastPaths { build, is_small, plans, walk: walked.and_then(Compiled::walk_tables) }
    }

    fn plans(&self, is_small: bool) -> Vec<Plan> {
        let rows = self.lexer.program().rows;
        let hints = Hints { is_small, ..self.lexer.hints(&rows) };
        self.compiled.as_ref().map_or_else(Vec::new, |compiled| compiled.plans(hints))
    }
}
