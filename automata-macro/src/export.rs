//! `export_dir`: writes the pictures and the report of a lexer.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use automata_core::lexer::plan::Plan;
use automata_core::lexer::{Compiled, Tables};
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::expand::Flavor;
use crate::parse::Definition;

pub(crate) fn write(
    definition: &Definition,
    compiled: &Compiled,
    tables: &Tables,
    plans: &[Plan],
    errors: &mut Errors,
) {
    // logos writes nothing without its `debug` feature, so lexers leave the option in.
    let is_enabled = definition.flavor == Flavor::Native || cfg!(feature = "logos_debug");
    let Some(literal) = definition.options.export_dir.as_ref().filter(|_| is_enabled) else {
        return;
    };
    let target = env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .unwrap_or_default()
        .join(literal.value());
    let name = definition.name.unraw().to_string().to_lowercase();
    let pictures = compiled.pictures();
    let [.., (_, minimal)] = &pictures;
    let files: Vec<(PathBuf, String)> =
        match target.extension().and_then(|extension| extension.to_str()) {
            Some("dot") => vec![(target, minimal.to_dot())],
            Some("mmd") => vec![(target, minimal.to_mermaid())],
            _ => (pictures.iter())
                .flat_map(|(stage, picture)| {
                    [
                        (format!("{stage}.dot"), picture.to_dot()),
                        (format!("{stage}.mmd"), picture.to_mermaid()),
                    ]
                })
                .chain([(String::from("report.txt"), compiled.report(tables, plans))])
                .map(|(ending, text)| (target.join(format!("{name}.{ending}")), text))
                .collect(),
        };
    if let Err(error) = files.iter().try_for_each(|(path, text)| update(path, text)) {
        errors.at(literal.span(), format!("cannot write to `{}`: {error}", literal.value()));
    }
}

/// Leaves a file that is up to date untouched, so that tools which watch files do not loop.
fn update(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}
