//! The user's code that a lexer's items depend on. It cannot run here, so it is compared word by word.
//!
//! A lexer with no callback, no error and no type among its options has none. For any other it is the whole file, but
//! for the lexer's attributes, the comments, and the functions, tests and variants that nothing in this code names.

use std::collections::{BTreeSet, HashMap};

use automata_rt::__private::tables::loaded::Outcome;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, FnArg, Ident, Item, ItemEnum, Lit, Pat};

use crate::enums::{Enum, is_runtime};
use crate::grammar::LoadedLexer;
use crate::source::{SourceFile, spell};

/// What a callback can use of its scanner without moving it.
const READERS: [&str; 7] = ["slice", "span", "range", "group", "remainder", "source", "extras"];
/// With these it could drop its token.
const SKIPS: [&str; 4] = ["skip", "Skip", "Filter", "FilterResult"];

type Words = Vec<String>;

#[derive(Default)]
pub(super) struct Code {
    items: Vec<Item>,
    /// The words of each piece of it, but for those that are compared with their rules.
    pieces: BTreeSet<Words>,
    /// Each word of it, but for the variants' own names.
    pub(super) words: BTreeSet<String>,
    /// By variant, the names of its fields.
    fields: HashMap<String, BTreeSet<String>>,
    /// The callbacks that surely leave an item with the span of their match.
    pub(super) readers: BTreeSet<String>,
    /// Whether any other callback is there, which may move the scanner or change its mode.
    pub(super) may_steer: bool,
    /// Whether it may call code of another file.
    pub(super) reaches_outside: bool,
}

impl Code {
    pub(super) fn of(source: &SourceFile, found: &Enum, lexer: &LoadedLexer) -> Self {
        let (mut file, user) = (source.file.clone(), &lexer.user_code);
        Bare(&found.item).visit_file_mut(&mut file);
        let mut code = Self { items: file.items, ..Self::default() };
        let (mut texts, mut called) = (vec![user.types.as_str(), &user.error_callback], Vec::new());
        code.pieces.insert(texts.iter().flat_map(|text| words_of(text)).collect());
        for details in lexer.runner.actions {
            texts.extend([details.callback, details.unclosed]);
            match details.outcome {
                Outcome::Error(value) => texts.push(value),
                Outcome::Token(name) if !details.callback.is_empty() => called.push(name),
                _ => {}
            }
        }
        let roots = BTreeSet::from_iter(texts).into_iter().map(words_of);
        let roots = Vec::from_iter(roots.filter(|words| !words.is_empty()));
        if !roots.is_empty() {
            code.words.extend(roots.concat().into_iter().chain(words_of(&found.name)));
            code.add_what_is_named(&found.item, &called);
        }
        let all = roots.iter().chain(&code.pieces).flat_map(|words| words.windows(2));
        let mut path_starts = all.filter(|words| words[1] == ":").map(|words| &words[0]);
        code.reaches_outside |= path_starts.any(|word| word == "crate" || word == "super");

        let callbacks = lexer.runner.actions.iter().map(|details| details.callback);
        let mut callbacks = BTreeSet::from_iter(callbacks.chain([&*user.error_callback]));
        callbacks.remove("");
        let readers = callbacks.iter().filter(|callback| code.reads(callback) == Some(true));
        code.readers = readers.map(ToString::to_string).collect();
        code.may_steer = code.readers.len() < callbacks.len();
        for variant in &found.item.variants {
            let names = variant.fields.iter().filter_map(|field| field.ident.as_ref());
            let names = names.map(|name| name.unraw().to_string()).collect();
            code.fields.insert(variant.ident.unraw().to_string(), names);
        }
        code
    }

    /// Adds the pieces of the file that the words so far lead to, and the variants that have callbacks.
    fn add_what_is_named(&mut self, lexer: &ItemEnum, called: &[&str]) {
        let mut known = 0;
        while known < self.pieces.len() {
            known = self.pieces.len();
            for item in &self.items {
                let words = spell(item.to_token_stream());
                let is_named = |name: &Ident| self.words.contains(&name.unraw().to_string());
                self.reaches_outside |= match item {
                    Item::Fn(function) if !is_named(&function.sig.ident) => continue,
                    Item::Mod(module) if !is_named(&module.ident) && is_for_tests(module) => {
                        continue;
                    }
                    Item::Mod(module) => module.content.is_none() && is_named(&module.ident),
                    Item::Use(import) => !is_known(&spell(import.tree.to_token_stream())[0]),
                    _ => false,
                };
                self.pieces.insert(words);
            }
            for variant in lexer.variants.iter().filter(|variant| !variant.fields.is_empty()) {
                let name = variant.ident.unraw().to_string();
                if self.words.contains(&name) || called.contains(&name.as_str()) {
                    let mut fields = variant.fields.clone();
                    Bare(lexer).visit_fields_mut(&mut fields);
                    self.pieces
                        .insert([vec![name + ":"], spell(fields.to_token_stream())].concat());
                }
            }
            self.words.extend(self.pieces.iter().flatten().cloned());
        }
    }

    /// Whether `callback` only reads its scanner and cannot skip, where its code is at hand.
    fn reads(&self, callback: &str) -> Option<bool> {
        let (scanner, body) = match syn::parse_str(callback).ok()? {
            Expr::Closure(closure) => {
                (closure.inputs.first()?.clone(), closure.body.to_token_stream())
            }
            Expr::Path(path) => {
                let mut functions = self.items.iter().filter_map(|item| match item {
                    Item::Fn(function) if path.path.is_ident(&function.sig.ident) => Some(function),
                    _ => None,
                });
                let (function, None) = (functions.next()?, functions.next()) else { return None };
                let FnArg::Typed(first) = function.sig.inputs.first()? else { return None };
                (Pat::Type(first.clone()), function.block.to_token_stream())
            }
            _ => return None,
        };
        let scanner = spell(scanner.into_token_stream()).into_iter().find(|word| word != "mut")?;
        let body = spell(body);
        let is_read = |after: &[String]| match after {
            [dot, member, ..] => dot == "." && READERS.contains(&member.as_str()),
            _ => false,
        };
        let only_reads = scanner == "_" || body.split(|word| *word == scanner).skip(1).all(is_read);
        let is_named = scanner.starts_with(|first: char| first == '_' || first.is_lowercase());
        let may_skip = self.reaches_outside || SKIPS.iter().any(|&word| self.words.contains(word));
        Some(is_named && only_reads && !may_skip)
    }

    pub(super) fn field_names(&self, outcome: Outcome) -> BTreeSet<String> {
        let Outcome::Token(variant) = outcome else { return BTreeSet::new() };
        self.fields.get(variant).cloned().unwrap_or_default()
    }

    pub(super) fn difference(&self, other: &Self) -> Option<String> {
        let mut pieces = self.pieces.symmetric_difference(&other.pieces);
        let words = pieces.find(|words| !words.is_empty())?.iter().map(String::as_str);
        let names = words.filter(|word| word.starts_with(char::is_alphabetic));
        let start = Vec::from_iter(names.take(3)).join(" ");
        Some(format!("the code that their callbacks or errors may use differs, near `{start}`"))
    }

    /// The kind and the value of `error`, if it is a literal or a variant of the file. Any other may equal anything.
    pub(super) fn constant(&self, error: &str) -> Option<[String; 2]> {
        match syn::parse_str(error) {
            Ok(Lit::Str(text)) => return Some(["str".into(), text.value()]),
            Ok(Lit::Int(number)) => return Some(["int".into(), number.base10_digits().into()]),
            _ => {}
        }
        let [owner, _, _, name] = words_of(error).try_into().ok()?;
        let has_it = |item: &ItemEnum| item.variants.iter().any(|variant| variant.ident == name);
        let is_owner =
            |item: &Item| matches!(item, Item::Enum(item) if item.ident == owner && has_it(item));
        self.items.iter().any(is_owner).then_some([owner, name])
    }
}

/// Whether the crate `root` is the standard library or the runtime.
fn is_known(root: &str) -> bool {
    is_runtime(root) || ["std", "core", "alloc"].contains(&root)
}

fn is_for_tests(module: &syn::ItemMod) -> bool {
    module
        .attrs
        .iter()
        .any(|attribute| attribute.meta.to_token_stream().to_string() == "cfg (test)")
}

fn words_of(code: &str) -> Words {
    spell(code.parse().unwrap_or_default())
}

/// Takes away the documentation, and the attributes and the variants of this lexer.
struct Bare<'a>(&'a ItemEnum);

impl VisitMut for Bare<'_> {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| !attribute.path().is_ident("doc"));
    }

    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        if item.ident.span().start() == self.0.ident.span().start() {
            (item.attrs, item.variants) = Default::default();
        }
        visit_mut::visit_item_enum_mut(self, item);
    }
}
