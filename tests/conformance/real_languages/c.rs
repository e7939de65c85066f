//! The `c` example against clang.

use std::io::Write;
use std::process::{Command, Stdio};

use automata_rt::Lexer as _;
use grammar::Token;
use regex::Regex;

use crate::examples::c as grammar;
use crate::mutations::{Verdict, judge, mutations};
use crate::{Listing, compare, files, texts};

fn our_c(text: &str) -> Listing {
    let kind = |item| match item {
        Err(()) => "error",
        Ok(Token::Number) => "number",
        Ok(Token::String | Token::Character) => "quoted",
        Ok(token) if token == Token::Ident || token as u8 <= Token::ThreadLocal as u8 => "word",
        Ok(_) => "mark",
    };
    Token::lexer(text)
        .spanned()
        .map(|(item, span)| (kind(item).to_owned(), text[span].to_owned()))
        .collect()
}

/// The tokens of clang's raw lexer, which it lists with their starts, blanks and comments too.
fn clang(text: &str, [token, joins]: &[Regex; 2]) -> Listing {
    let mut clang = Command::new(std::env::var("CLANG").unwrap_or(String::from("clang")));
    clang.args(["-cc1", "-std=gnu17", "-dump-raw-tokens", "-x", "c", "-"]);
    let mut child =
        clang.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("clang is installed");
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let dump = child.wait_with_output().unwrap().stderr;

    let bytes = text.as_bytes();
    let ends_line =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    let lines: Vec<usize> =
        [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)).collect();
    let dump = String::from_utf8_lossy(&dump);
    let start = |found: regex::Captures| {
        let [line, column] = [2, 3].map(|group| found[group].parse::<usize>().unwrap() - 1);
        (found[1].to_owned(), lines[line] + column)
    };
    let starts: Vec<(String, usize)> = token.captures_iter(&dump).map(start).collect();
    let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([text.len()]);
    let listed = starts.iter().zip(ends).filter_map(|((kind, start), end)| {
        // clang's token may take in the joins on either side of it.
        let own = joins.replace_all(&text[*start..end], "");
        let kind = match kind.as_str() {
            "comment" => return None,
            "unknown" if own.trim_matches([' ', '\t', '\r', '\n', '\x0B', '\x0C']).is_empty() => {
                return None;
            }
            "unknown" => "error",
            "raw_identifier" => "word",
            "numeric_constant" => "number",
            _ if kind.ends_with("string_literal") || kind.ends_with("char_constant") => "quoted",
            _ => "mark",
        };
        Some((kind.to_owned(), own.into_owned()))
    });
    listed.collect()
}

fn clang_on_each(texts: &[String]) -> Vec<Listing> {
    let patterns = [
        r"(?ms)^(\w+) '.*?\tLoc=<<stdin>:(\d+):(\d+)>$",
        r"\A(\\[ \t]*(\r\n|[\r\n]))+|(\\[ \t]*(\r\n|[\r\n]))+\z",
    ];
    let patterns = patterns.map(|pattern| Regex::new(pattern).unwrap());
    texts.iter().map(|text| clang(text, &patterns)).collect()
}

#[test]
#[ignore = "fetches packages, and runs clang"]
fn c_agrees_with_clang_on_packages() {
    let mut files = [files(".c"), files(".h")].concat();
    // clang prints its tokens a few bytes at a time.
    files.retain(|text| text.len() < 40_000);
    let theirs = clang_on_each(&files).into_iter().map(Some).collect();
    assert!(files.len() >= 500 && compare(&files, our_c, theirs) > 500_000);
}

#[test]
#[ignore = "runs clang"]
fn c_agrees_with_clang_on_slips() {
    let seeds = [
        "int a<:1:> = <% 0x1p-3, .5e+1f %>; %: %:%: ...",
        "a->b <<= c++ && d ## e; // f\ng /* h */ i",
        r#"u8"a\"b" L'\'' U"\\" 'ab' u'c'"#,
        r"größe gr\u00F6sse $a 1.e",
    ];
    let parts = [
        "\\\n", "\\\n", "\\\n", "\\\r\n", "\\ \n", "\n", "/", "*", "\"", "'", ".", "%", ":", "<",
        "e", "+", "1", "@",
    ];
    let texts = mutations(2_000, &seeds, &parts);
    // The manual's differences: a number with more than ASCII in it, a forbidden `\u`, and a fault of clang 14.
    let excused =
        Regex::new(r"[0-9](\\\s+|[\w.+])*(ö|ß|\$|\\(\\\s+)*u)|\\u00(?:[^F]|F[^6])|\\\s+[öß]")
            .unwrap();
    let verdict =
        |(text, tokens): (&String, Listing)| match tokens.iter().any(|(kind, _)| kind == "error") {
            _ if excused.is_match(text) => Verdict::Unjudged,
            true => Verdict::Refused(String::from("an unknown token")),
            false => Verdict::Tokens(tokens),
        };
    judge(&texts, our_c, texts.iter().zip(clang_on_each(&texts)).map(verdict).collect());
}

#[test]
fn joined_lines_digraphs_and_wide_names_keep_their_kinds() {
    use Token::*;
    let items: Vec<_> =
        Token::lexer("in\\\nt gr\\u00F6ße // a\\\r\nb\n<: +\\\n= %:%: /\\\n* *\\\n/ 1\\\n2 /*/ c")
            .collect();
    assert_eq!(
        items,
        [Ok(Int), Ok(Ident), Ok(LBracket), Ok(PlusEqual), Ok(HashHash), Ok(Number), Err(())]
    );
}

#[test]
fn a_faulty_literal_ends_where_clang_ends_it() {
    for (text, expected) in [
        ("f('', 'a');", "f ( !'' , 'a' ) ;"),
        ("L'' + '\\\n' + b", "!L'' + !'\\\n' + b"),
        ("a 'b c\nd \"e f\ng", "a !'b c d !\"e f g"),
    ] {
        assert_eq!(texts(&our_c(text)), expected);
    }
}
