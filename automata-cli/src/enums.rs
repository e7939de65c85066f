//! The lexers in a file, and the choice between them.

use std::collections::HashMap;

use automata_codegen::__private::{Flavor, derives, flavor_of_derive, is_lexer_attribute};
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, ItemEnum, Meta, Path, UseTree};

use crate::console::{Console, Trouble};
use crate::features::{given_by, is_there, with_all_features};
use crate::source::{SourceFile, spell};

pub(crate) const EXPORT: &str = "help: add `#[lexer(export_dir = \"target/lexer\")]` to it and build its crate. \
    For an enum `Token`, `target/lexer/token.rs` is then the enum as the derive sees it";

/// An enum that derives a lexer, or has its attributes.
#[derive(Clone)]
pub(crate) struct Enum {
    /// With those of the modules and functions that it is in, as in `strings::Token`.
    pub(crate) name: String,
    pub(crate) item: ItemEnum,
    /// The lexer's derive, as it is written.
    pub(crate) derive: Option<(Path, Flavor)>,
    /// Whether a `use` brings the first name of that into the file.
    pub(crate) is_derive_imported: bool,
    /// Whether a build with all features has it, if that can be known.
    is_there: Option<bool>,
}

impl Enum {
    /// Its own, and then those of its variants.
    pub(crate) fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.item.attrs.iter().chain(self.item.variants.iter().flat_map(|variant| &variant.attrs))
    }

    /// Whether `attribute` is the lexer's, or has its derive.
    pub(crate) fn owns(&self, attribute: &Meta) -> bool {
        is_lexer_attribute(attribute) || derives(attribute).iter().any(|path| self.is_derive(path))
    }

    pub(crate) fn is_derive(&self, path: &Path) -> bool {
        self.derive.as_ref().is_some_and(|(own, _)| names(own).eq(names(path)))
    }
}

fn names(path: &Path) -> impl Iterator<Item = &Ident> {
    path.segments.iter().map(|segment| &segment.ident)
}

/// Whether `name` is that of the runtime's crate.
pub(crate) fn is_runtime(name: &str) -> bool {
    matches!(name, "automata_rt" | "automata_logos" | "logos")
}

/// What a file has.
#[derive(Default)]
pub(crate) struct Enums {
    file: String,
    all: Vec<Enum>,
    /// Each imported name, with the lexer's derive that it stands for.
    imported: HashMap<String, Option<Flavor>>,
    /// The words of each macro's definition or call.
    macros: Vec<Vec<String>>,
    /// The modules and functions round the visitor's place, with their attributes.
    scopes: Vec<(String, Vec<Attribute>)>,
}

impl Enums {
    pub(crate) fn of(source: &SourceFile) -> Self {
        let mut enums = Self { file: source.name.clone(), ..Self::default() };
        enums.visit_file(&source.file);
        // An import may come after its use.
        for found in &mut enums.all {
            let given = found.item.attrs.iter().flat_map(|attribute| given_by(&attribute.meta));
            found.derive = given.flat_map(|(attribute, _)| derives(&attribute)).find_map(|path| {
                let first = names(&path).next()?.unraw().to_string();
                let import = enums.imported.get(&first).filter(|_| path.leading_colon.is_none());
                let flavor = import.copied().flatten().or(flavor_of_derive(&path))?;
                found.is_derive_imported = import.is_some();
                Some((path, flavor))
            });
        }
        enums.all.retain(|found| {
            let mut given = found.attributes().flat_map(|attribute| given_by(&attribute.meta));
            given.any(|(attribute, _)| found.owns(&attribute))
        });
        enums
    }

    /// Whether a macro seems to write a lexer.
    pub(crate) fn has_lexer_in_macro(&self) -> bool {
        let is_derive = |word: &String| {
            word == "Lexer" || word == "Logos" || matches!(self.imported.get(word), Some(Some(_)))
        };
        let is_ours = |words: &[String]| match words {
            [mark, _, name, rest @ ..] if mark == "#" && name == "derive" => {
                rest.iter().take_while(|word| *word != "enum" && *word != "struct").any(is_derive)
            }
            [mark, _, name, ..] if mark == "#" => name == "token" || name == "regex",
            _ => false,
        };
        self.macros.iter().any(|words| (0..words.len()).any(|at| is_ours(&words[at..])))
    }

    /// The lexers that have this `name`, or else all. There is at least one.
    pub(crate) fn named(&self, name: Option<&str>) -> Result<Vec<&Enum>, Trouble> {
        let (file, mut chosen) = (&self.file, Vec::from_iter(&self.all));
        if let Some(name) = name {
            chosen.retain(|found| format!("::{}", found.name).ends_with(&format!("::{name}")));
            prefer(&mut chosen, |found| found.name == name);
        }
        // Other derives have attributes of the same names.
        prefer(&mut chosen, |found| found.derive.is_some());
        Err(Trouble(match name {
            _ if !chosen.is_empty() => return Ok(chosen),
            _ if self.has_lexer_in_macro() => format!(
                "the lexer in {file} is inside a macro, which only the compiler can expand\n{EXPORT}"
            ),
            Some(name) if !self.all.is_empty() => {
                format!("{file} has no lexer `{name}`, but {}", list(&self.all))
            }
            _ => format!(
                "{file} has no enum that derives `Lexer` or `Logos`\nnote: if a macro writes it:\n{EXPORT}"
            ),
        }))
    }

    /// The one lexer that has this `name`, or else the only one, with all of its crate's features.
    pub(crate) fn one(&self, name: Option<&str>, console: &mut Console) -> Result<Enum, Trouble> {
        let (file, mut lexers) = (&self.file, self.named(name)?);
        let count = lexers.len();
        prefer(&mut lexers, |found| found.is_there != Some(false));
        let only = lexers[0];
        if lexers.iter().any(|found| found.name != only.name) {
            let (names, help) = (list(lexers), "help: choose one with `--enum NAME`");
            return Err(Trouble(format!("{file} has several lexers: {names}\n{help}")));
        }
        let configured = with_all_features(only).filter(|_| lexers.len() == 1);
        let (item, has_changed) = configured.ok_or_else(|| self.conditional(only))?;
        if has_changed || count > 1 {
            let name = &only.name;
            let note =
                format!("`{name}` in {file} depends on features, which are all assumed to be on");
            console.say("note", &note);
        }
        Ok(Enum { item, ..only.clone() })
    }

    pub(crate) fn conditional(&self, Enum { name, .. }: &Enum) -> Trouble {
        let file = &self.file;
        Trouble(format!("only the compiler knows what `cfg` makes of `{name}` in {file}\n{EXPORT}"))
    }

    fn within(&mut self, name: &Ident, attributes: &[Attribute], visit: impl FnOnce(&mut Self)) {
        self.scopes.push((format!("{}::", name.unraw()), attributes.to_vec()));
        visit(self);
        self.scopes.pop();
    }
}

/// Keeps the `lexers` that are `better`, if there are any.
fn prefer(lexers: &mut Vec<&Enum>, better: impl Fn(&Enum) -> bool) {
    if lexers.iter().any(|found| better(found)) {
        lexers.retain(|found| better(found));
    }
}

fn list<'a>(lexers: impl IntoIterator<Item = &'a Enum>) -> String {
    Vec::from_iter(lexers.into_iter().map(|found| format!("`{}`", found.name))).join(", ")
}

impl Visit<'_> for Enums {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.within(&item.ident, &item.attrs, |enums| visit::visit_item_mod(enums, item));
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        self.within(&item.sig.ident, &item.attrs, |enums| visit::visit_item_fn(enums, item));
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.within(&item.sig.ident, &item.attrs, |enums| visit::visit_impl_item_fn(enums, item));
    }

    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let path: String = self.scopes.iter().map(|(name, _)| name.as_str()).collect();
        let outer = self.scopes.iter().flat_map(|(_, attributes)| attributes);
        self.all.push(Enum {
            name: format!("{path}{}", item.ident.unraw()),
            item: item.clone(),
            derive: None,
            is_derive_imported: false,
            is_there: is_there(outer.chain(&item.attrs)),
        });
    }

    fn visit_use_tree(&mut self, tree: &UseTree) {
        let (name, original) = match tree {
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.rename, &leaf.ident),
            UseTree::Path(step) if is_runtime(&step.ident.to_string()) => {
                let has_glob = matches!(*step.tree, UseTree::Glob(_));
                let names = ["Lexer", "Logos"].into_iter().filter(|_| has_glob);
                self.imported.extend(names.map(|name| (name.to_owned(), None)));
                return visit::visit_use_tree(self, tree);
            }
            _ => return visit::visit_use_tree(self, tree),
        };
        let known = self.imported.entry(name.unraw().to_string()).or_default();
        *known = known.or(flavor_of_derive(&original.clone().into()));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.macros.push(spell(call.tokens.clone()));
    }
}
