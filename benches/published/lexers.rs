//! Where each published lexer is, how it is cut out of its crate, and what it lexes.
//!
//! A lexer's rules and callbacks stay as they are, but for what logos 0.16 demands of older ones.

use regex::Regex;

use crate::support::cutting::{allow_greedy, derives_logos, error_enum, items, module, replace};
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
