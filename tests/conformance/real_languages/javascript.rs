//! The `javascript` example against acorn.

use std::path::{Path, PathBuf};
use std::process::Command;

use automata_rt::Lexer as _;
use grammar::Token;

use crate::examples::javascript as grammar;
use crate::inputs::read_files;
use crate::{Listing, ask, compare, own_files, texts};

const ACORN: &str = "acorn@8.15.0";
/// With their dependencies: old and new code, by hand, compiled and minified.
const PACKAGES: [&str; 6] = [
    "eslint@9.30.0",
    "highlight.js@11.11.1",
    "jquery@3.7.1",
    "lit@3.3.0",
    "svelte@5.34.0",
    "three@0.177.0",
];

fn our_javascript(text: &str) -> Listing {
    let kind = |item| match item {
        Err(()) => "error",
        Ok(Token::Name | Token::Keyword) => "word",
        Ok(Token::PrivateName) => "private",
        Ok(Token::Number) => "number",
        Ok(Token::String) => "string",
        Ok(Token::Regex) => "regex",
        Ok(Token::TemplateText) => "text",
        Ok(_) => "mark",
    };
    Token::lexer(text)
        .spanned()
        .map(|(item, span)| (kind(item).to_owned(), text[span].to_owned()))
        .collect()
}

/// The folder that then holds them.
fn install(name: &str, packages: &[&str]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut npm = Command::new("npm");
    npm.args(["install", "--silent", "--ignore-scripts", "--no-audit", "--prefix"])
        .arg(&folder)
        .args(packages);
    assert!(npm.status().expect("npm runs").success());
    folder.join("node_modules")
}

fn acorn(folder: &Path, texts: &[String]) -> Vec<Option<Listing>> {
    let mut node = Command::new("node");
    node.args(["-e", include_str!("acorn.js")]).env("NODE_PATH", folder);
    // All at once would be more than a string of Node's can hold.
    let answers = texts.chunks(200).flat_map(|texts| ask(&mut node, texts));
    answers.map(|tokens| serde_json::from_value(tokens).unwrap()).collect()
}

#[test]
#[ignore = "fetches packages, and runs node"]
fn javascript_agrees_with_acorn_on_packages() {
    let folder = install("javascript", &[&PACKAGES[..], &[ACORN]].concat());
    let packages = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let packages = packages.filter(|path| path.is_dir());
    let files: Vec<String> =
        packages.flat_map(|path| read_files(&path, ".js")).chain(own_files(".js")).collect();
    let theirs = acorn(&folder, &files);
    assert!(theirs.iter().flatten().count() >= 1_000);
    compare(&files, our_javascript, theirs);
}

#[test]
fn a_slash_divides_only_after_a_value() {
    let regexes = |text: &str| {
        assert!(Token::lexer(text).all(|item| item.is_ok()), "{text}");
        Token::lexer(text).filter(|item| *item == Ok(Token::Regex)).count()
    };
    for text in [
        "a / b / c",
        "f(a) /b/ c",
        "a[0] /b/ c",
        "a++ /b/ c",
        "a.return /b/ c",
        "a?.if(b) /c/ d",
        "`${a}` /b/ c",
        "this /* */ /b/ c",
    ] {
        assert_eq!(regexes(text), 0, "{text}");
    }
    for text in [
        "/=/",
        "a = /[/]/g",
        "return /b/",
        "if (f(a)) /b/.test(c)",
        "for await (a of b) /c/",
        "{} /b/",
        "`$${/`/}$`",
        "++/b/.c",
    ] {
        assert_eq!(regexes(text), 1, "{text}");
    }
}

#[test]
fn stray_brackets_are_tokens_and_a_name_that_touches_a_number_is_an_error() {
    for (text, expected) in [
        ("a) + b} + (c) / d", "a ) + b } + ( c ) / d"),
        ("3px / 1.a / 0b12 / 1_", "!3px / !1.a / !0b12 / !1_"),
        ("010.a + 09.5 + 1..b + 1e3.c + 0x1f.d", "010 . a + 09.5 + 1. . b + 1e3 . c + 0x1f . d"),
    ] {
        assert_eq!(texts(&our_javascript(text)), expected);
    }
}
