//! The `python` example against CPython.

use std::ops::Range;
use std::process::Command;

use automata_rt::Lexer as _;
use serde_json::Value;

use crate::examples::python as grammar;
use crate::mutations::{Verdict, judge, mutations};
use crate::{Listing, ask, compare, files, texts};

fn our_python(text: &str) -> Listing {
    use grammar::{Error, Token};
    let token = |(item, span): (Result<Token, Error>, Range<usize>)| {
        let text = &text[span];
        let kind = match item {
            Err(Error::InvalidToken) => "error",
            Err(error) => return (String::from("error"), format!("{error:?}")),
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

/// The compiler sees no comments, and one kind of line end.
fn as_compiled(text: &str) -> Listing {
    let token = |(kind, text): (String, String)| match kind.as_str() {
        "COMMENT" | "NL" | "ENDMARKER" => None,
        "NEWLINE" => Some((kind, String::new())),
        "NAME" | "OP" => Some((String::new(), text)),
        _ => Some((kind, text.replace("\r\n", "\n").replace('\r', "\n"))),
    };
    our_python(text).into_iter().filter_map(token).collect()
}

/// The tokens of each text, or the message that refuses it.
fn cpython(whose: &str, texts: &[String]) -> Vec<Result<Listing, String>> {
    let mut command = Command::new("python3");
    command.args(["-c", include_str!("cpython.py"), whose]);
    let read = |verdict| match verdict {
        Value::String(message) => Err(message),
        tokens => Ok(serde_json::from_value(tokens).unwrap()),
    };
    ask(&mut command, texts).into_iter().map(read).collect()
}

#[test]
#[ignore = "fetches packages, and runs python3"]
fn python_agrees_with_tokenize_on_packages() {
    let files = files(".py");
    let theirs = cpython("module", &files).into_iter().map(Result::ok).collect();
    assert!(compare(&files, our_python, theirs) > 1_000_000);
}

/// Parts of the messages with which CPython refuses a token or a margin.
const LEXICAL: [&str; 14] = [
    "invalid decimal literal",
    "invalid hexadecimal literal",
    "invalid octal literal",
    "invalid binary literal",
    "invalid imaginary literal",
    "invalid digit",
    "leading zeros",
    "unterminated",
    "invalid character",
    "invalid non-printable",
    "after line continuation",
    "unexpected EOF",
    "unindent does not match",
    "inconsistent use of tabs",
];

fn judge_by_compiler(texts: &[String]) {
    let zero_before_else = regex::Regex::new(r"\b0[0-9_]+else").unwrap();
    let verdict = |(text, verdict): (&String, Result<Listing, String>)| match verdict {
        _ if zero_before_else.is_match(text) => Verdict::Unjudged,
        Ok(tokens) => Verdict::Tokens(tokens),
        Err(message) if message.starts_with("f-string") => Verdict::Unjudged,
        Err(message) if LEXICAL.iter().any(|part| message.contains(part)) => {
            Verdict::Refused(message)
        }
        Err(_) => Verdict::Unjudged,
    };
    judge(texts, as_compiled, texts.iter().zip(cpython("compiler", texts)).map(verdict).collect());
}

#[test]
#[ignore = "runs python3"]
fn python_agrees_with_its_compiler_on_mutations() {
    let seeds = [
        "a = 0, 10, 1_0, 0b10, 0o17, 0x1f\n",
        "a = 1., .5, 1e3, 1.5e-3j, 00, 1..real",
        "a = 1 if 0 else 0x1 or 1.0 and 0 in 2",
        "a = 'b', r\"c\\\"\", b'\\n' # d\n",
        "\"\"\"a\n\"b\"\n\"\"\"\nc = '''d'''",
        "if a:\n  if b:\n    c\n\n  # d\n  e\nf\n",
        "\u{FEFF}if a:\r\n    b = (1,\r\n  2) + \\\r\n 3\r\n    c",
    ];
    #[rustfmt::skip]
    let parts = [
        "0", "1", "2", "9", "_", ".", "e", "j", "+", "b", "o", "x", "r", "a", "#", "\"", "'", "\\", "\\\n",
        " ", " ", "\t", "\x0C", "\n", "\r", "\r\n", "\u{FEFF}", "\u{A0}", "é", "€", "", "",
    ];
    judge_by_compiler(&mutations(40_000, &seeds, &parts));
}

#[test]
#[ignore = "runs python3"]
fn python_agrees_with_its_compiler_on_mutations_of_margins() {
    let mut rng = fastrand::Rng::with_seed(1);
    let steps = [" ", "  ", "    ", "        ", "\t", "\t", " \t", "\t ", "\x0C\t"];
    let mut block = || {
        let (mut margins, mut text) = (vec![String::new()], String::new());
        for _ in 0..rng.usize(2..6) {
            // Each line opens a block, and the next keeps its margin but for a slip.
            margins.truncate(rng.usize(1..=margins.len()).max(rng.usize(1..=margins.len())));
            let mut margin = margins.last().unwrap().clone();
            match rng.usize(..12) {
                0 => margin = margin.replace("        ", "\t"),
                1 => margin = margin.replacen('\t', "        ", 1),
                2 => margin = steps[rng.usize(..steps.len())].to_owned(),
                _ => {}
            }
            let inner = margin.clone() + steps[rng.usize(..steps.len())];
            let inner = if rng.usize(..12) == 0 { inner.replace("        ", "\t") } else { inner };
            text += &format!("{margin}if a:\n{inner}b\n");
            margins.push(inner);
        }
        text
    };
    let texts: Vec<String> = (0..12_000).map(|_| block()).collect();
    let mut counts = [0; 3];
    for (text, verdict) in texts.iter().zip(cpython("compiler", &texts)) {
        let ours = as_compiled(text);
        let first_error =
            ours.iter().find(|(kind, _)| kind == "error").map(|(_, error)| error.as_str());
        let (index, holds) = match verdict {
            Ok(tokens) => (0, ours == tokens),
            Err(message) if message.contains("use of tabs") => {
                (1, first_error == Some("MixedTabs"))
            }
            Err(message) if message.contains("unindent does") => {
                (2, first_error == Some("DedentToNoLevel"))
            }
            Err(_) => continue,
        };
        assert!(holds, "{text:?}: {first_error:?}");
        counts[index] += 1;
    }
    println!("accepted, refused for tabs, refused for a dedent: {counts:?}");
    assert!(counts.iter().all(|&count| count > 100));
}

/// Deletes each of some closing brackets in turn. Returns how many were followed by a `def` or `class` that
/// `is_wanted`, and after how many of those the tokens from there on differ.
fn delete_closing_brackets(text: &str, most: usize, is_wanted: fn(&str) -> bool) -> [usize; 2] {
    use grammar::Token::{self, Class, Def, RBrace, RBracket, RParen};
    let items: Vec<_> = Token::lexer(text).spanned().collect();
    let closers = items
        .iter()
        .enumerate()
        .filter(|(_, (item, _))| matches!(item, Ok(RParen | RBracket | RBrace)));
    let mut counts = [0; 2];
    for (index, (_, bracket)) in fastrand::Rng::with_seed(1).choose_multiple(closers, most) {
        let margin = |span: &Range<usize>| text[..span.start].rsplit('\n').next().unwrap();
        let starts_block =
            |(item, span): &(_, _)| matches!(item, Ok(Def | Class)) && is_wanted(margin(span));
        let Some(next) = items[index..].iter().position(starts_block) else { continue };
        let expected = &items[index + next..];
        let edited = [&text[..bracket.start], &text[bracket.end..]].concat();
        let shifted = Token::lexer(&edited)
            .spanned()
            .map(|(item, span)| (item, span.start + 1..span.end + 1));
        let found = shifted.skip_while(|(_, span)| span.end <= expected[0].1.start);
        counts = [counts[0] + 1, counts[1] + usize::from(!found.eq(expected.iter().cloned()))];
    }
    counts
}

#[test]
fn a_lost_bracket_costs_only_the_lines_up_to_the_next_block() {
    let text = "class A(B):\n  def f(a=[1]):\n    return {a: (2,\n 3)}\n  # c\n  def g(): pass\ndef h():\n  if i:\n    j\n";
    assert_eq!(delete_closing_brackets(text, 9, |margin| margin.trim().is_empty()), [6, 0]);
}

#[test]
fn an_open_bracket_is_given_up_at_async_def_but_not_at_async_for() {
    let faults = |text: &str| our_python(text).iter().filter(|(kind, _)| kind == "error").count();
    for gap in [" ", "\t ", " \\\n  "] {
        let block = format!("async{gap}def f():\n  pass\n");
        assert!(our_python(&format!("g(1,\n{block}")).ends_with(&our_python(&block)), "{gap:?}");
        assert_eq!(faults(&format!("[a\nasync{gap}for a in b]")), 0);
    }
}

#[test]
fn a_long_string_that_is_cut_off_anywhere_is_one_error() {
    for quote in ["\"", "'"] {
        let string = r"rb~~~a~b~~c\~\\~~~".replace('~', quote);
        for end in "rb~~~".len()..string.len() {
            let cut = &string[..end];
            assert_eq!(texts(&our_python(&format!("z = {cut}"))), format!("z = !{cut}"));
        }
    }
}

#[test]
#[ignore = "fetches packages"]
fn a_lost_bracket_leaves_the_later_blocks_of_real_files_alone() {
    let mut files = files(".py");
    files.retain(|text| grammar::Token::lexer(text).all(|item| item.is_ok()));
    let total = |is_wanted| {
        let counts = files.iter().map(|text| delete_closing_brackets(text, 30, is_wanted));
        counts.fold([0; 2], |sum, counts| [sum[0] + counts[0], sum[1] + counts[1]])
    };
    let [in_first_column, anywhere] =
        [total(str::is_empty), total(|margin| margin.trim().is_empty())];
    println!(
        "deleted and differing: {in_first_column:?} in the first column, {anywhere:?} after any margin"
    );
    assert!(in_first_column[0] > 5_000 && in_first_column[1] == 0);
    // As the manual says, a block that starts in the lost lines opens no level.
    assert!(500 * anywhere[1] < anywhere[0]);
}
