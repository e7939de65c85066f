//! A Rust file, and the lexers in it.
//!
//! They are found by their tokens, so the rest of the file may have any syntax.

use std::fs;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{Level, Renderer, Snippet};
use automata_codegen::__private::{ATTRIBUTES, Finding, derived_flavor, is_mark};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::console::{Console, Trouble, is_control, not_utf8, printable, wide_encoding};
use crate::features::with_all_features;

const EXPORT: &str = "help: add `#[lexer(export_dir = \"target/lexer\")]` to it and build its crate. For an enum `Token`, \
                      `target/lexer/token.rs` is then the enum as the derive sees it";
/// No grammar comes near it, and a parser could run out of stack far past it.
const DEEPEST_NESTING: usize = 1_000;

pub(crate) struct Source {
    /// As it was given.
    pub(crate) name: String,
    /// As the compiler reads it: without a byte-order mark, and with LF for CRLF.
    pub(crate) text: String,
    enums: Vec<Enum>,
    has_lexer_in_macro: bool,
}

/// An enum that derives a lexer, or has its attributes.
#[derive(Clone)]
pub(crate) struct Enum {
    /// With those of the modules and functions that it is in, as in `strings::Token`.
    pub(crate) name: String,
    /// From its first attribute through its body.
    pub(crate) tokens: TokenStream,
    pub(crate) place: Range<usize>,
    /// Where each `use` beside it starts that names `Lexer` or `Logos`.
    pub(crate) imports: Vec<usize>,
}

impl Source {
    pub(crate) fn read(path: &Path, console: &mut Console) -> Result<Self, Trouble> {
        let name = path.display().to_string();
        let unreadable = |cause: &str| format!("cannot read {name}: {cause}");
        let bytes = fs::read(path).map_err(|error| unreadable(&error.to_string()))?;
        if let Some(cause) = wide_encoding(&bytes) {
            return Err(unreadable(cause).into());
        }
        let text = String::from_utf8(bytes)
            .map_err(|error| unreadable(&not_utf8(error.utf8_error().valid_up_to())))?;
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(&text).replace("\r\n", "\n");
        let mut source = Self { name, text, enums: Vec::new(), has_lexer_in_macro: false };
        let shebang = source.shebang().len();
        match (" ".repeat(shebang) + &source.text[shebang..]).parse() {
            Ok(tokens) => source.find_enums(tokens, "", false, 0)?,
            Err(error) => {
                let message = String::from(
                    "a bracket, a string or a comment is not closed, or this is no token of Rust",
                );
                let span = proc_macro2::LexError::span(&error);
                source.report(&Finding { is_error: true, span, message }, console);
                return Err(format!("{} is not Rust", source.name).into());
            }
        }
        Ok(source)
    }

    /// The first line, if it names the file's interpreter.
    pub(crate) fn shebang(&self) -> &str {
        let is_script =
            self.text.starts_with("#!") && !self.text[2..].trim_start().starts_with('[');
        self.text.split_inclusive('\n').next().filter(|_| is_script).unwrap_or_default()
    }

    fn find_enums(
        &mut self,
        tokens: TokenStream,
        path: &str,
        is_in_macro: bool,
        depth: usize,
    ) -> Result<(), String> {
        if depth > DEEPEST_NESTING {
            return Err(format!("{} has brackets more than {DEEPEST_NESTING} deep", self.name));
        }
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let start_of = |index: usize| trees[start_of_item(&trees, index)].span().byte_range().start;
        let mut imports = Vec::new();
        for index in (0..trees.len()).filter(|&index| is_word(&trees[index], "use")) {
            let path = trees[index..].iter().take_while(|tree| !is_mark(tree, ';')).cloned();
            imports.extend(has_word(path.collect(), &["Lexer", "Logos"]).then(|| start_of(index)));
        }
        let mut inner_path = path.to_owned();
        for (index, tree) in trees.iter().enumerate() {
            match &trees[index..] {
                [word, TokenTree::Ident(name), ..]
                    if is_word(word, "mod") || is_word(word, "fn") =>
                {
                    inner_path = format!("{path}{name}::")
                }
                _ if index > 0
                    && (is_mark(&trees[index - 1], ';') || is_body(&trees[index - 1])) =>
                {
                    inner_path = path.to_owned()
                }
                _ => {}
            }
            if let TokenTree::Group(group) = tree {
                let is_called = matches!(&trees[..index], [.., TokenTree::Ident(_), mark] | [.., mark, TokenTree::Ident(_)] if is_mark(mark, '!'));
                self.find_enums(group.stream(), &inner_path, is_in_macro || is_called, depth + 1)?;
            }
            let Some(length) =
                is_word(tree, "enum").then(|| trees[index..].iter().position(is_body)).flatten()
            else {
                continue;
            };
            let tokens: TokenStream =
                trees[start_of_item(&trees, index)..=index + length].iter().cloned().collect();
            let has_derive = derived_flavor(&tokens).is_some();
            if !has_derive && !attributes(&tokens).any(|(attribute, _)| is_ours(attribute)) {
                continue;
            } else if is_in_macro {
                self.has_lexer_in_macro = true;
                continue;
            }
            let name = format!("{path}{}", trees[index + 1]).replace("r#", "");
            let place = start_of(index)..trees[index + length].span().byte_range().end;
            self.enums.push(Enum { name, tokens, place, imports: imports.clone() });
        }
        Ok(())
    }

    /// The lexers that have this `name`, or else all. There is at least one.
    pub(crate) fn lexers(&self, name: Option<&str>) -> Result<Vec<&Enum>, Trouble> {
        let file = &self.name;
        let mut chosen: Vec<&Enum> =
            self.enums.iter().filter(|found| name.is_none_or(|name| found.name == name)).collect();
        if let (Some(name), []) = (name, &chosen[..]) {
            chosen.extend(
                self.enums.iter().filter(|found| found.name.ends_with(&format!("::{name}"))),
            );
        }
        // Other derives have attributes of the same names.
        if chosen.iter().any(|found| derived_flavor(&found.tokens).is_some()) {
            chosen.retain(|found| {
                derived_flavor(&found.tokens).is_some() || has_conditional_derive(found)
            });
        }
        let cause = match name {
            _ if !chosen.is_empty() => return Ok(chosen),
            _ if self.has_lexer_in_macro => format!(
                "the lexer in {file} is inside a macro, which only the compiler can expand\n{EXPORT}"
            ),
            Some(name) if !self.enums.is_empty() => format!(
                "{file} has no lexer `{name}`, but {}",
                names(&self.enums.iter().collect::<Vec<&Enum>>())
            ),
            _ => format!(
                "{file} has no enum that derives `Lexer` or `Logos`\nnote: if a macro writes it:\n{EXPORT}"
            ),
        };
        Err(cause.into())
    }

    /// The one lexer that has this `name`, or else the only one, with all of its crate's features.
    pub(crate) fn lexer(&self, name: Option<&str>, console: &mut Console) -> Result<Enum, Trouble> {
        let (file, lexers) = (&self.name, self.lexers(name)?);
        let [only] = lexers[..] else {
            return Err(format!(
                "{file} has several lexers: {}\nhelp: choose one with `--enum NAME`",
                names(&lexers)
            )
            .into());
        };
        if !is_conditional(only) {
            return Ok(only.clone());
        }
        let tokens = with_all_features(&only.tokens).ok_or_else(|| self.conditional(only))?;
        console.say(
            "note",
            &format!("`{}` in {file} depends on features, and all are taken to be on", only.name),
        );
        Ok(Enum { tokens, ..only.clone() })
    }

    pub(crate) fn conditional(&self, Enum { name, .. }: &Enum) -> Trouble {
        format!("only the compiler knows what `cfg` makes of `{name}` in {}\n{EXPORT}", self.name)
            .into()
    }

    /// Shows `finding` with its lines of the file, on standard error.
    pub(crate) fn report(&self, finding: &Finding, console: &mut Console) {
        // The stand-ins keep every offset.
        let stand_in = |letter: char| match is_control(letter) && !matches!(letter, '\n' | '\t') {
            true => "?".repeat(letter.len_utf8()),
            false => letter.to_string(),
        };
        let text: String = self.text.chars().map(stand_in).collect();
        let (message, name) = (printable(&finding.message), printable(&self.name));
        let is_aside = |line: &&str| line.starts_with("help: ") || line.starts_with("note: ");
        let title =
            message.lines().filter(|line| !is_aside(line)).collect::<Vec<&str>>().join("\n");
        let asides =
            message.lines().filter(is_aside).map(|line| match line.split_at("help: ".len()) {
                ("help: ", text) => Level::Help.title(text),
                (_, text) => Level::Note.title(text),
            });
        let level = if finding.is_error { Level::Error } else { Level::Warning };
        let place = Some(finding.span.byte_range())
            .filter(|place| place.end > 0 && text.get(place.clone()).is_some());
        let snippet = place.map(|place| {
            Snippet::source(&text).origin(&name).fold(true).annotation(level.span(place))
        });
        let renderer = if console.colours_err { Renderer::styled() } else { Renderer::plain() };
        // A width at which it would cut lines short would hide the rule.
        let renderer = renderer.term_width(usize::from(u16::MAX));
        _ = writeln!(
            console.err,
            "{}\n",
            renderer.render(level.title(&title).snippets(snippet).footers(asides))
        );
    }
}

fn names(lexers: &[&Enum]) -> String {
    lexers.iter().map(|found| format!("`{}`", found.name)).collect::<Vec<String>>().join(", ")
}

/// Where the item starts whose keyword is at `index`: at its first attribute, or else its visibility.
fn start_of_item(trees: &[TokenTree], mut index: usize) -> usize {
    loop {
        index -= match &trees[..index] {
            [.., word] if is_word(word, "pub") => 1,
            [.., word, TokenTree::Group(_)] if is_word(word, "pub") => 2,
            [.., mark, TokenTree::Group(_)] if is_mark(mark, '#') => 2,
            _ => return index,
        };
    }
}

/// The insides of the attributes of an enum and of its variants, each with whether it is a variant's.
fn attributes(item: &TokenStream) -> impl Iterator<Item = (TokenStream, bool)> {
    let body = item.clone().into_iter().last().and_then(|tree| inside(&tree, Delimiter::Brace));
    let of = |tokens: TokenStream, is_inner: bool| {
        tokens
            .into_iter()
            .filter_map(move |tree| Some((inside(&tree, Delimiter::Bracket)?, is_inner)))
    };
    of(item.clone(), false).chain(of(body.unwrap_or_default(), true))
}

/// Whether an attribute is the lexer's, or may become that.
pub(crate) fn is_ours(attribute: TokenStream) -> bool {
    match &attribute.into_iter().collect::<Vec<TokenTree>>()[..] {
        [name, TokenTree::Group(list)] if is_word(name, "cfg_attr") => {
            let given = list.stream().into_iter().skip_while(|tree| !is_mark(tree, ','));
            has_word(given.collect(), &[&ATTRIBUTES[..], &["Lexer", "Logos"]].concat())
        }
        [name, TokenTree::Group(_)] => ATTRIBUTES.iter().any(|own| is_word(name, own)),
        _ => false,
    }
}

fn starts_with(attribute: &TokenStream, word: &str) -> bool {
    attribute.clone().into_iter().next().is_some_and(|name| is_word(&name, word))
}

fn has_conditional_derive(found: &Enum) -> bool {
    attributes(&found.tokens).any(|(attribute, _)| {
        starts_with(&attribute, "cfg_attr") && has_word(attribute, &["Lexer", "Logos"])
    })
}

pub(crate) fn is_conditional(found: &Enum) -> bool {
    attributes(&found.tokens).any(|(attribute, is_of_variant)| {
        is_of_variant && starts_with(&attribute, "cfg")
            || starts_with(&attribute, "cfg_attr") && is_ours(attribute)
    })
}

fn has_word(tokens: TokenStream, words: &[&str]) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => has_word(group.stream(), words),
        _ => words.iter().any(|word| is_word(&tree, word)),
    })
}

fn is_body(tree: &TokenTree) -> bool {
    inside(tree, Delimiter::Brace).is_some()
}

fn inside(tree: &TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

pub(crate) fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(name) if name == word)
}
