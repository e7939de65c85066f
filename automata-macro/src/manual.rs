//! The pages of the manual as modules, for the runtime's rustdoc. Their links are written for files.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;

/// A module for each of the `names`, documented by that page in the crate's `docs`.
pub(crate) fn modules(names: TokenStream) -> TokenStream {
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let pages: Vec<String> = names.clone().into_iter().map(|name| name.to_string()).collect();
    let mut modules = TokenStream::new();
    for name in names {
        let text = match std::fs::read_to_string(folder.join(format!("docs/{name}.md"))) {
            Ok(text) => relinked(&text, &pages),
            // A checkout on Windows may have no symbolic links.
            Err(error) => format!("`docs/{name}.md` cannot be read: {error}"),
        };
        modules.extend(quote!(#[doc = #text] pub mod #name {}));
    }
    modules
}

/// A link to one of the `pages` goes to its module, and one to another file gives that file's path.
fn relinked(mut text: &str, pages: &[String]) -> String {
    let mut done = String::new();
    while let Some((before, rest)) = text.split_once("](") {
        let (target, after) = rest.split_once(')').unwrap_or_default();
        done += before;
        let path = match (target.strip_prefix("../"), target.split_once(".md")) {
            (_, Some((page, anchor))) if pages.iter().any(|name| name == page) => {
                (done, text) = (format!("{done}](crate::manual::{page}{anchor})"), after);
                continue;
            }
            (Some(path), _) => path.to_owned(),
            (_, Some((page, _))) if !page.contains('/') => format!("docs/{page}.md"),
            _ => {
                (done, text) = (done + "](", rest);
                continue;
            }
        };
        let label = done.split_off(done.rfind('[').unwrap_or(done.len())).replacen('[', "", 1);
        let named = if label.contains(&path) { String::new() } else { format!(" (`{path}`)") };
        (done, text) = (done + &label + &named, after);
    }
    done + text
}

#[test]
fn only_links_to_files_change() {
    let page = "[a](modes.md#b), [c](internals.md#d), [`e.rs`](../e.rs), [f](#g), [h](https://i/j.md), `[k](l`";
    assert_eq!(
        relinked(page, &["modes".into()]),
        "[a](crate::manual::modes#b), c (`docs/internals.md`), `e.rs`, [f](#g), [h](https://i/j.md), `[k](l`"
    );
}
