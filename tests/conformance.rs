//! The `rust` and `python` examples against those languages' own lexers.
//!
//! The tests on files from packages fetch them, and one needs `python3`, so they run only by
//! `cargo test --release --test conformance -- --ignored --nocapture`. `FILES=folder` adds your own.

#[allow(dead_code)]
#[path = "../benches/support/inputs.rs"]
mod inputs;
#[path = "../examples/grammars/python.rs"]
mod python;
#[path = "../examples/grammars/rust.rs"]
mod rust;

use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};

use automata_rt::Lexer as _;
use inputs::{Packages, read_files};
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, tokenize};

/// A kind of token, and its text.
type Listing = Vec<(String, String)>;

fn files(ending: &str) -> Vec<String> {
    let own = std::env::var_os("FILES").map(|folder| read_files(Path::new(&folder), ending));
    [Packages::fetch().files_of_all(ending), own.unwrap_or_default()].concat()
}

/// Compares the files that the language's lexer accepts, and returns the number of their tokens.
fn compare(files: &[String], ours: fn(&str) -> Listing, theirs: Vec<Option<Listing>>) -> usize {
    let (mut accepted, mut tokens, mut differing) = (0, 0, 0);
    for (text, theirs) in files.iter().zip(theirs) {
        let Some(theirs) = theirs else { continue };
        let ours = ours(text);
        (accepted, tokens) = (accepted + 1, tokens + theirs.len());
        if let Some(at) = (0..=ours.len()).find(|&at| ours.get(at) != theirs.get(at)) {
            let before = &ours[at.saturating_sub(3)..at];
            println!("after {before:?}: {:?}, expected {:?}", ours.get(at), theirs.get(at));
            differing += 1;
        }
    }
    println!(
        "{differing} of {accepted} files differ, with {tokens} tokens; {} more were refused",
        files.len() - accepted
    );
    assert_eq!(differing, 0);
    tokens
}

fn our_rust(text: &str) -> Listing {
    use rust::Token::{Character, Float, Integer, Lifetime, String};
    let tokens = |(item, span): (Result<rust::Token, ()>, Range<usize>)| match (item, &text[span]) {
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
    let items = rust::Token::lexer(text).spanned().flat_map(tokens);
    items.map(|(kind, text)| (kind.to_owned(), text.to_owned())).collect()
}

fn rustc(mut text: &str) -> Option<Listing> {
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
    compare(files, our_rust, files.iter().map(|text| rustc(text)).collect())
}

#[test]
fn rust_agrees_with_rustc_on_corners_and_on_this_project() {
    let corners = r####"1. 1.e3 1..2 1.0e-3f32 1e+3 x.0.1 1._a 0xe+1 0b1_u8 1px 'a' 'a 'r#a b'\'' '\u{e9}'x
        r#fn r#""# br##"a"#b"## cr"\" "a\"b"c /* /* */ "*/ /**/ /***/ a"b" #"a"# ## <<= ..= _ _a é"####;
    let mut files = read_files(Path::new(file!()).parent().unwrap(), ".rs");
    files.push(corners.to_owned() + "\u{85}\u{2028}\x0B;");
    assert!(rustc(files.last().unwrap()).is_some() && compare_rust(&files) > 10_000);
}

#[test]
#[ignore = "fetches packages"]
fn rust_agrees_with_rustc_on_packages() {
    assert!(compare_rust(&files(".rs")) > 1_000_000);
}

fn our_python(text: &str) -> Listing {
    use python::Token;
    let token = |(item, span): (Result<Token, ()>, Range<usize>)| {
        let text = &text[span];
        let kind = match item {
            Err(()) => "ERRORTOKEN",
            Ok(Token::Number) => "NUMBER",
            Ok(Token::String) => "STRING",
            Ok(Token::Comment) => "COMMENT",
            Ok(Token::Newline) => "NEWLINE",
            Ok(Token::OtherNewline) => "NL",
            Ok(Token::Indent) => "INDENT",
            Ok(Token::Dedent) => "DEDENT",
            Ok(Token::End) => "ENDMARKER",
            _ if text.starts_with(|c: char| c == '_' || !c.is_ascii_punctuation()) => "NAME",
            _ => "OP",
        };
        (kind.to_owned(), text.to_owned())
    };
    Token::lexer(text).spanned().map(token).collect()
}

/// Reads a list of texts, and writes the tokens of each, or null if it is not valid Python.
const TOKENIZE: &str = r#"
import ast, io, json, sys, tokenize, warnings

def tokens(text):
    text = text.removeprefix("\ufeff")
    try:
        ast.parse(text)
    except (SyntaxError, ValueError):
        return None
    lines = io.StringIO(text, newline="").readlines()
    found, strings = [], []
    for token in tokenize.generate_tokens(iter(lines + [""] * 2).__next__):
        kind, string = tokenize.tok_name[token.type], token.string
        if kind == "FSTRING_START":
            strings.append(token.start)
        elif kind == "FSTRING_END":
            (row, column), (last, end) = strings.pop(), token.end
            if not strings:
                found.append(("STRING", ("".join(lines[row - 1:last - 1]) + lines[last - 1][:end])[column:]))
        elif not strings and (kind, string) != ("NL", ""):
            found.append((kind, "" if kind == "INDENT" else string))
    return found

warnings.simplefilter("ignore")
json.dump([tokens(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
"#;

#[test]
#[ignore = "fetches packages, and runs python3"]
fn python_agrees_with_tokenize_on_packages() {
    let files = files(".py");
    let mut command = Command::new("python3");
    let mut python = command
        .args(["-c", TOKENIZE])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 runs");
    serde_json::to_writer(std::io::BufWriter::new(python.stdin.take().unwrap()), &files).unwrap();
    let theirs = serde_json::from_slice(&python.wait_with_output().unwrap().stdout).unwrap();
    assert!(compare(&files, our_python, theirs) > 1_000_000);
}
