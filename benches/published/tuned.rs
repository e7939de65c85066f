//! The published lexers that the fast paths were tuned on.

use crate::lexer::Published;
use cutting::{allow_greedy, derives_logos, error_enum, error_kinds, items, module, replace};
use test_inputs::{Packages, up_to};

pub static LEXERS: [Published; 6] = [
    Published {
        package: "cynic-parser",
        language: "GraphQL",
        files: &["src/lexer/tokens.rs"],
        cut: |files| module("Token<'_>", "", &allow_greedy(&items(&files[0], |_| true))),
        input: |packages| packages.files("spr", ".graphql"),
    },
    Published {
        package: "ludtwig-parser",
        language: "HTML",
        files: &["src/syntax/untyped.rs"],
        cut: |files| {
            let code = items(&files[0], |item| derives_logos(item) || item.contains("fn cb_"));
            module("SyntaxKind", "", &code)
        },
        input: Packages::html,
    },
    Published {
        package: "protox-parse",
        language: "Protobuf",
        files: &["src/lex/mod.rs"],
        cut: |files| protox(&files[0]),
        input: |packages| packages.files("protobuf-src", ".proto"),
    },
    Published {
        package: "taplo",
        language: "TOML",
        files: &["src/syntax.rs"],
        cut: |files| {
            // It was written for logos 0.12, which had an error variant and other priorities.
            let code = items(&files[0], |item| derives_logos(item) || item.contains("fn lex_"));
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
        files: &["src/lexer.rs"],
        cut: |files| {
            let code = items(&files[0], |item| derives_logos(item) || item.contains("mod helpers"));
            let error = error_enum("Error", "UnterminatedString, UnterminatedComment");
            module("Token", &error, &allow_greedy(&code))
        },
        input: |packages| packages.files("wasip2", ".wit"),
    },
    Published {
        package: "wgsl-parse",
        language: "WGSL",
        files: &["src/lexer.rs"],
        cut: |files| wgsl(&files[0]),
        input: |packages| packages.files("bevy_pbr", ".wgsl"),
    },
];

fn protox(file: &str) -> String {
    let prelude =
        format!("use std::{{ascii, borrow::Cow, num::IntErrorKind}};\n{}", error_kinds(file));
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
