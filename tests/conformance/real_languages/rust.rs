//! The `rust` example against rustc.

use std::io::Write;
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};

use automata_rt::Lexer as _;
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};
use regex::RegexSet;

use crate::examples::rust as grammar;
use crate::inputs::read_files;
use crate::mutations::{Verdict, judge, mutations};
use crate::{Listing, compare, files, texts};

fn our_rust(text: &str) -> Listing {
    use grammar::Token::{Character, Float, Integer, Lifetime, String};
    let tokens =
        |(item, span): (Result<grammar::Token, ()>, Range<usize>)| match (item, &text[span]) {
            (Err(()), text) => vec![("error", text)],
            (Ok(Integer | Float), text) => vec![("number", text)],
            (Ok(String | Character), text) => vec![("quoted", text)],
            (Ok(Lifetime), text) => vec![("lifetime", text)],
            (_, text) if text.starts_with(|c: char| c == '_' || !c.is_ascii_punctuation()) => {
                vec![("word", text)]
            }
            // rustc's lexer leaves it to the parser to join an operator's characters.
            (_, text) => (0..text.len()).map(|at| ("mark", &text[at..=at])).collect(),
        };
    let items = grammar::Token::lexer(text).spanned().flat_map(tokens);
    items.map(|(kind, text)| (kind.to_owned(), text.to_owned())).collect()
}

fn rustc_tokens(text: &str) -> Option<Listing> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mut text = &text[strip_shebang(text).unwrap_or(0)..];
    let mut listing = Listing::new();
    while let Some(token) = tokenize(text, FrontmatterAllowed::No).next() {
        use LiteralKind::{Float, Int};
        use TokenKind::*;
        let (kind, length) = match token.kind {
            Unknown | InvalidIdent => return None,
            Whitespace | LineComment { .. } | BlockComment { .. } => ("", token.len),
            Ident | RawIdent | UnknownPrefix => ("word", token.len),
            Lifetime { .. } | RawLifetime | UnknownPrefixLifetime => ("lifetime", token.len),
            Literal { kind: Int { .. } | Float { .. }, .. } => ("number", token.len),
            Literal { .. } => ("quoted", token.len),
            // This takes in `##` and `#"`, of which the parser keeps the `#` and lexes the rest again.
            _ => ("mark", 1),
        };
        let (token, rest) = text.split_at(length as usize);
        listing.extend((!kind.is_empty()).then(|| (kind.to_owned(), token.to_owned())));
        text = rest;
    }
    Some(listing)
}

fn compare_rust(files: &[String]) -> usize {
    compare(files, our_rust, files.iter().map(|text| rustc_tokens(text)).collect())
}

#[test]
fn rust_agrees_with_rustc_on_corners_and_on_this_project() {
    let corners = r####"1. 1.e3 1..2 1.0e-3f32 1e+3 x.0.1 1._a 0xe+1 0b1_u8 1px 'a' 'a 'r#a b'\'' '\u{e9}'x
        r#fn r#""# br##"a"#b"## cr"\" "a\"b"c /* /* */ "*/ /**/ /***/ #"a"# ## <<= ..= _ _a é"####;
    let mut files = read_files(Path::new("../api/scanner"), ".rs");
    files.push(corners.to_owned() + "\u{85}\u{2028}\x0B;");
    assert!(rustc_tokens(files.last().unwrap()).is_some() && compare_rust(&files) > 10_000);
}

#[test]
#[ignore = "fetches packages"]
fn rust_agrees_with_rustc_on_packages() {
    assert!(compare_rust(&files(".rs")) > 1_000_000);
}

/// Parts of the messages with which rustc refuses a token.
const LEXICAL: [&str; 13] = [
    "unterminated",
    "unknown start of token",
    "no valid digits",
    "invalid digit",
    "at least one digit in exponent",
    "float literal is not supported",
    "is unknown",
    "cannot be a raw",
    "character literal",
    "constant must be escaped",
    "cannot start with a number",
    "only `#` is allowed",
    "cannot contain emoji",
];
/// Those about what a literal or a comment holds, which the manual leaves to the parser.
const CONTENTS: [&str; 5] =
    ["escape", "bare CR", "non-ASCII character in", "null characters", "underscore literal suffix"];

/// The compiler lexes a whole file before it parses any, so other errors hide none of these.
fn verdict(text: &str, excused: &RegexSet) -> Verdict {
    let mut rustc = Command::new("rustc");
    rustc.args([
        "-",
        "--edition=2021",
        "--error-format=short",
        "--crate-type=lib",
        "--emit=dep-info=-",
    ]);
    let pipes = rustc.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut compiler = pipes.spawn().expect("rustc runs");
    compiler.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let report = String::from_utf8(compiler.wait_with_output().unwrap().stderr).unwrap();
    let error = |parts: &[&str]| {
        let mut errors = report.lines().filter(|line| line.contains(": error"));
        errors.find(|line| parts.iter().any(|part| line.contains(part)))
    };
    match error(&LEXICAL) {
        _ if excused.is_match(text) => Verdict::Unjudged,
        Some(message) => Verdict::Refused(message.to_owned()),
        // A stray bracket stops the lexer.
        None if error(&CONTENTS).or(error(&["closing delimiter"])).is_some() => Verdict::Unjudged,
        None => Verdict::Tokens(rustc_tokens(text).expect(text)),
    }
}

#[test]
#[ignore = "runs rustc"]
fn rust_agrees_with_rustc_on_mutations() {
    let seeds = [
        "; 0 10 1_0u8 0b10 0o17 0x1f",
        "; 1. 1.0 1e3 1.5e-3f32 1..2 0x1.a",
        r#"; "a" b"\n" c"b" 'a' b'\'' '\u{e9}'"#,
        r##"; r"a" br#"b"# r#a 'a 'r#b r#selfs"##,
        "#!/bin/run a\n; /* a /* b */ */ // c",
        "\u{FEFF}#![a]\r\n; é",
        "#! /* a */ [b] ;",
        "#!\n[a] ;",
    ];
    #[rustfmt::skip]
    let parts = [
        "0", "1", "2", "9", "_", ".", "e", "E", "+", "b", "o", "x", "r", "c", "a", "#", "!", "\"", "'", "\\",
        "/", "*", " ", "\t", "\n", "\r", "\r\n", "\u{FEFF}", "\u{A0}", "\u{2028}", "é", "\0", "€",
    ];
    // The manual's differences: two kinds of suffix, and two of what follows `#!`.
    let excused = RegexSet::new([
        r#"[0-9"'#][0-9A-Za-z_]*é"#,
        r##"r"[^"]*"\w|r#+"(?s:.)*"#+\w"##,
        r"^.?#!\s*/(/[/!]|\*[*!]|\*.*/\*|\*([^*]|\*[^/])*\n)",
        r"^.?#!.*[^ \t\r\n].*\n\s*\[",
    ])
    .unwrap();
    let texts = mutations(1_200, &seeds, &parts);
    judge(&texts, our_rust, texts.iter().map(|text| verdict(text, &excused)).collect());
}

#[test]
fn any_text_in_single_quotes_ends_where_rustc_ends_it() {
    let parts = ["", "'", "\\", r"\x", r"\u{", "}", "4", " ", "-", "\n"];
    for number in 0..10_000 {
        let inside = [1, 10, 100, 1_000].map(|unit| parts[number / unit % 10]).concat();
        let text = format!("{}'{inside}', '+'];\n", ["[", "[b"][number / 7 % 2]);
        // rustc's lexer refuses a stray backslash, and cuts a reserved prefix off its literal.
        let is_comparable = |token: ra_ap_rustc_lexer::Token| {
            !matches!(token.kind, TokenKind::Unknown | TokenKind::UnknownPrefix)
        };
        if tokenize(&text, FrontmatterAllowed::No).all(is_comparable) {
            let [ours, theirs] = [our_rust(&text), rustc_tokens(&text).unwrap()].map(|listing| {
                Vec::from_iter(listing.into_iter().map(|(_, text)| text.trim_end().to_owned()))
            });
            assert_eq!(ours, theirs, "{text:?}");
        }
    }
}

#[test]
fn a_faulty_literal_is_one_error() {
    for (text, expected) in [
        (r"['\x4', '\u{e9', '', 'a']", r"[ !'\x4' , !'\u{e9' , !'' , 'a' ]"),
        (r#"f"a, b."; x'-'; "c""#, r#"!f"a, b." ; !x'-' ; "c""#),
        (r#"r"a\"; b"c; d"#, r#"r"a\" ; !b"c; d"#),
    ] {
        assert_eq!(texts(&our_rust(text)), expected);
    }
}
