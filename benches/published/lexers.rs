//! Where each published lexer is, how it is cut out of its crate, and what it lexes.
//!
//! A lexer's rules and callbacks stay as they are, but for what logos 0.16 demands of older ones.

use regex::Regex;

use crate::support::inputs::{Packages, up_to};

pub struct Published {
    pub package: &'static str,
    pub language: &'static str,
    pub file: &'static str,
    /// Makes a module of the file, with a function `lexer`.
    pub cut: fn(&str) -> String,
    pub input: fn(&Packages) -> Vec<String>,
}

impl Published {
    pub fn row(&self) -> String {
        format!("{}, {}", self.package, self.language)
    }

    pub fn module(&self) -> String {
        self.package.replace('-', "_")
    }
}

pub static LEXERS: [Published; 6] = [
    Published {
        package: "cynic-parser",
        language: "GraphQL",
        file: "src/lexer/tokens.rs",
        cut: |file| module("Token<'_>", "", &allow_greedy(&items(file, |_| true))),
        input: |packages| packages.files("spr", ".graphql"),
    },
    Published {
        package: "ludtwig-parser",
        language: "HTML",
        file: "src/syntax/untyped.rs",
        cut: |file| {
            let code = items(file, |item| derives_logos(item) || item.contains("fn cb_"));
            module("SyntaxKind", "", &code)
        },
        input: Packages::html,
    },
    Published {
        package: "protox-parse",
        language: "Protobuf",
        file: "src/lex/mod.rs",
        cut: protox,
        input: |packages| packages.files("protobuf-src", ".proto"),
    },
    Published {
        package: "taplo",
        language: "TOML",
        file: "src/syntax.rs",
        cut: |file| {
            // It was written for logos 0.12, which had an error variant and other priorities.
            let code = items(file, |item| derives_logos(item) || item.contains("fn lex_"));
            let code = replace(&code, r#"(regex\(r"\[\*\?[^"]*")"#, "$1, priority = 1");
            module("SyntaxKind", "", &allow_greedy(&code.replace("#[error]", "")))
        },
        input: |packages| {
            let of_kind = |ending| up_to(1_500_000, packages.files_of_all(ending));
            ["Cargo.toml", "Cargo.lock"].map(of_kind).concat()
        },
    },
    Published {
        package: "wac-parser",
        language: "WIT",
        file: "src/lexer.rs",
        cut: |file| {
            let code = items(file, |item| derives_logos(item) || item.contains("mod helpers"));
            let error = error_enum("Error", "UnterminatedString, UnterminatedComment");
            module("Token", &error, &allow_greedy(&code))
        },
        input: |packages| packages.files("wasip2", ".wit"),
    },
    Published {
        package: "wgsl-parse",
        language: "WGSL",
        file: "src/lexer.rs",
        cut: wgsl,
        input: |packages| packages.files("bevy_pbr", ".wgsl"),
    },
];

fn protox(file: &str) -> String {
    let names = Regex::new(r"ParseErrorKind::(\w+) \{\s*(expected)?").unwrap();
    let variant = |found: regex::Captures| match found.get(2) {
        Some(_) => format!("{} {{ expected: String }},", &found[1]),
        None => format!("{} {{ span: logos::Span }},", &found[1]),
    };
    let variants: std::collections::BTreeSet<String> =
        names.captures_iter(file).map(variant).collect();
    let prelude = format!(
        "use std::{{ascii, borrow::Cow, num::IntErrorKind}};
        #[derive(Debug, PartialEq)] pub enum ParseErrorKind {{ {} }}",
        String::from_iter(variants)
    );
    module("Token<'_>", &prelude, &items(file, |_| true).replace("pub(crate)", "pub"))
}

fn wgsl(file: &str) -> String {
    // The wrapper for its parser is left out, and so is the list that another crate holds.
    let is_wrapper = |item: &str| {
        let marks =
            ["Lexer<'s>", "Lexer<'_>", "recognize_template", "type Spanned", "type NextToken"];
        marks.iter().any(|mark| item.contains(mark))
    };
    let prelude = format!(
        "use itertools::Itertools;
        use std::{{fmt::Display, num::NonZeroU8, sync::LazyLock}};
        const RESERVED_WORDS: &[&str] = &[\"class\"]; {}",
        error_enum("ParseError", "")
    );
    let code = items(file, |item| !is_wrapper(item) && !item.contains("trait TokenIterator"));
    module("Token", &prelude, &code)
}

fn module(token: &str, prelude: &str, code: &str) -> String {
    format!(
        "use std::fmt;\nuse logos::{{Lexer, Logos}};\n{prelude}\n{code}
        #[inline] pub fn lexer(text: &str) -> Lexer<'_, {token}> {{ Lexer::new(text) }}"
    )
}

fn error_enum(name: &str, variants: &str) -> String {
    format!(
        "#[derive(Clone, Debug, Default, PartialEq)] pub enum {name} {{ #[default] Other, {variants} }}"
    )
}

/// The top-level items of a formatted file that `is_wanted`, without its imports and its tests.
fn items(file: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let file = replace(file, r"(?ms)^/\*.*?\*/", "");
    let (mut kept, mut item) = (String::new(), String::new());
    for line in file.lines().filter(|line| !line.starts_with("//") && !line.starts_with("#![")) {
        if item.is_empty() && line.is_empty() {
            continue;
        }
        item += &format!("{line}\n");
        let is_outermost = !line.starts_with(' ');
        let is_last = line.ends_with(';') && (is_outermost || item.starts_with("const"));
        if is_last || is_outermost && line.ends_with('}') {
            if item.starts_with("#[cfg(test)]") && line == "}" {
                break;
            }
            let is_import = item.starts_with("use ") || item.starts_with("#[cfg(test)]");
            if !is_import && is_wanted(&item) {
                kept += &item;
            }
            item.clear();
        }
    }
    kept
}

fn derives_logos(item: &str) -> bool {
    item.lines().any(|line| line.starts_with("#[derive(") && line.contains("Logos"))
}

/// Since 0.16, logos wants this option on a rule that runs to the end of the line.
fn allow_greedy(code: &str) -> String {
    const TO_LINE_END: &str = r#"r"[^"]*\[\^\\n[^"]*""#;
    let code = replace(code, &format!("skip ({TO_LINE_END})"), "skip($1, allow_greedy = true)");
    replace(&code, &format!(r"(regex\({TO_LINE_END}[^)]*)\)"), "$1, allow_greedy = true)")
}

fn replace(code: &str, pattern: &str, with: &str) -> String {
    Regex::new(pattern).unwrap().replace_all(code, with).into_owned()
}
