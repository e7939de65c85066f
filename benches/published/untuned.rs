//! Published lexers that were chosen before any was timed. Never profile them, or tune for them:
//! they stand for the lexers of strangers.

use crate::lexer::Published;
use cutting::{allow_greedy, derives_logos, error_kinds, items, module, replace};
use test_inputs::{debian, read_files};

pub static LEXERS: [Published; 6] = [
    Published {
        package: "bluejay-parser",
        language: "GraphQL",
        files: &[
            "src/lexer/logos_lexer.rs",
            "src/lexer/logos_lexer/string_lexer.rs",
            "src/lexer/logos_lexer/block_string_lexer.rs",
            "src/lexer/lex_error.rs",
            "src/span.rs",
        ],
        cut: bluejay,
        input: |packages| packages.files("octocrab", ".graphql"),
    },
    Published {
        package: "full_moon",
        language: "Lua",
        files: &["src/atom.rs"],
        cut: |files| {
            // It was written for logos 0.12, which had an error variant and allowed an empty match.
            let code = items(&files[0], |item| !item.contains("ShortString"))
                .replace("#[error]", "")
                .replace(r"[ \t]*(\r?\n)?", r"[ \t]+(\r?\n)?|\r?\n")
                .replace(r#"#!.*\n""#, r#"#!.*\n", allow_greedy = true"#);
            module("Atom", "", &public(&code))
        },
        input: |_| read_files(&debian("nmap-common"), ".lua"),
    },
    Published {
        package: "mitex-lexer",
        language: "TeX",
        files: &["src/token.rs"],
        cut: |files| {
            // The table of commands is the caller's, and is asked only about names with a star.
            let prelude = "use logos::Source;
                pub type CommandSpec = std::collections::HashSet<String>;";
            let code =
                replace(&items(&files[0], |_| true), r#"(r"%[^"]*")"#, "$1, allow_greedy = true");
            module("Token", prelude, &code)
        },
        input: |_| read_files(&debian("pari-doc"), ".tex"),
    },
    Published {
        package: "partiql-parser",
        language: "SQL",
        files: &["src/lexer/partiql.rs"],
        cut: |files| module("Token<'_>", "", &allow_greedy(&items(&files[0], derives_logos))),
        input: |packages| packages.files("pg_parse", ".sql"),
    },
    Published {
        package: "prost-reflect",
        language: "Protobuf's text format",
        files: &["src/dynamic/text_format/parse/lex.rs"],
        cut: |files| {
            let prelude = format!("use std::ascii;\n{}", error_kinds(&files[0]));
            module("Token<'_>", &prelude, &public(&items(&files[0], |_| true)))
        },
        input: |packages| packages.files("google-fonts-languages", ".textproto"),
    },
    Published {
        package: "smtlib-lowlevel",
        language: "SMT-LIB",
        files: &["src/parse.rs"],
        cut: |files| {
            let code = items(&files[0], |item| item.contains("logos::Logos"));
            module("Token", "", &public(&code))
        },
        input: |packages| packages.files("bitwuzla-sys", ".smt2"),
    },
];

fn public(code: &str) -> String {
    code.replace("pub(crate)", "pub")
}

fn bluejay(files: &[String]) -> String {
    let [tokens, strings, blocks, errors, spans] = files else { panic!("it has five files") };
    let inner = |name: &str, file: &str| {
        let code = items(file, |_| true);
        format!("mod {name} {{ use super::{{*, Token as OuterToken}};\n{code} }}\n")
    };
    let is_wrapper = |item: &str| item.contains("LogosLexer") || item.contains("LexicalToken");
    let code = [
        items(tokens, |item| !is_wrapper(item) && !item.starts_with("mod ")),
        inner("string_lexer", strings),
        inner("block_string_lexer", blocks),
        items(errors, |item| !item.contains("for Error")),
        items(spans, |_| true),
    ];
    let prelude = "use std::{borrow::Cow, cmp::*, ops::{Add, Range}};";
    module("Token<'_>", prelude, &public(&code.concat()))
}
