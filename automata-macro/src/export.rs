//! `export_dir`: writes the pictures and the report of a lexer, and its enum as the derive has seen it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use automata_codegen::__private::{Checked, Flavor, Settings, Warning, as_derived};
use proc_macro2::TokenStream;

use crate::sealed;

/// The ending of the file that names the enum's source file.
const OWNER: &str = "source.txt";

/// Only a compiler may call it, which expands each enum once, and from a saved file. A folder that cannot
/// be written gives a warning, since the sources may be read-only, as on docs.rs.
pub(crate) fn write(checked: &Checked, input: TokenStream, settings: Settings) -> Option<Warning> {
    // logos writes nothing without its `debug` feature, so lexers leave the option in.
    let is_enabled = settings.flavor == Flavor::Native || cfg!(feature = "logos_debug");
    let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    // Its files are not the user's, and cargo holds those of a vendored crate to their checksums.
    let is_dependency = root.is_some() && env::var_os("CARGO_PRIMARY_PACKAGE").is_none();
    let (folder, span) = checked.export_dir().filter(|_| is_enabled && !is_dependency)?;
    let root = root.unwrap_or_default();
    let target = root.join(folder);
    let (name, place) = checked.name();
    let (name, source) = (name.to_lowercase(), crate::places::file(place));
    let pictures = checked.pictures()?;
    let [.., (_, minimal)] = &pictures;
    let files: Vec<(PathBuf, String)> =
        match target.extension().and_then(|extension| extension.to_str()) {
            Some(ending @ ("dot" | "mmd")) => {
                let stem = claim(&target.with_extension(""), ending, |_| false);
                let text = if ending == "dot" { minimal.to_dot() } else { minimal.to_mermaid() };
                vec![(with_ending(&stem, ending), text)]
            }
            _ => {
                let stem = claim(&target.join(name), OWNER, |note| is_of_another(note, &source));
                let mut files = Vec::new();
                let mut add = |ending: &str, text| files.push((with_ending(&stem, ending), text));
                for (stage, picture) in &pictures {
                    add(&format!("{stage}.dot"), picture.to_dot());
                    add(&format!("{stage}.mmd"), picture.to_mermaid());
                }
                add("report.txt", checked.report()?);
                add("rs", as_derived(input, settings));
                add(OWNER, format!("{source}\n"));
                files
            }
        };
    let failures: Vec<_> = (files.iter())
        .filter_map(|(path, text)| Some((path, sealed::write(path, text).err()?)))
        .collect();
    let (path, error) = failures.first()?;
    let path = path.strip_prefix(&root).unwrap_or(path).display();
    let others = match failures.len() {
        1 => String::new(),
        count => format!(" and {} more", count - 1),
    };
    let message = format!("cannot write `{path}`{others}: {error}");
    Some(Warning { kind: "NotExported", span, message })
}

/// The first of `stem`, `stem-2` and so on whose file with `ending` is not another enum's.
///
/// A derive cannot see its module's path, so enums of one name are told apart by their order.
fn claim(stem: &Path, ending: &str, is_taken: impl Fn(&Path) -> bool) -> PathBuf {
    static CLAIMED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    let (mut candidate, mut number) = (stem.to_owned(), 1);
    loop {
        let file = with_ending(&candidate, ending);
        if !claimed.contains(&file) && !is_taken(&file) {
            claimed.push(file);
            return candidate;
        }
        number += 1;
        candidate = stem.to_owned();
        candidate.as_mut_os_string().push(format!("-{number}"));
    }
}

/// Whether `note` names another source file that still exists, as that of another crate may.
fn is_of_another(note: &Path, source: &str) -> bool {
    let owner = fs::read_to_string(note)
        .and_then(|text| fs::canonicalize(text.lines().next().unwrap_or_default()));
    matches!((owner, fs::canonicalize(source)), (Ok(owner), Ok(source)) if owner != source)
}

fn with_ending(stem: &Path, ending: &str) -> PathBuf {
    let mut path = stem.to_owned();
    path.as_mut_os_string().push(format!(".{ending}"));
    path
}
