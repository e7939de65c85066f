//! `automata tokens`.

use std::io::{Read, Write};

use crate::{Folder, GRAMMAR};

#[test]
fn tokens_prints_places_variants_texts_and_modes() {
    let folder = Folder::with(GRAMMAR);
    folder.write("a.txt", "\u{FEFF}if\r\n \"é\x1B\"");
    folder.assert_prints(
        &["tokens", "g.rs", "a.txt"],
        1,
        "1:1\terror\t\"\\u{feff}\"\tmain\n1:1\tIf\t\"if\"\tmain\n2:2\tQuote\t\"\\\"\"\tmain\n2:3\tText\t\"é\\u{1b}\"\tstring\n2:5\tQuote\t\"\\\"\"\tstring\n",
    );
    folder.assert_prints(
        &["tokens", "g.rs", "--skips", "--text", " a"],
        0,
        "1:1\tskip\t\" \"\tmain\n1:2\tName\t\"a\"\tmain\n",
    );
    folder.assert_prints(
        &["tokens", "g.rs", "--json", "--text", "a\u{9B}"],
        1,
        concat!(
            r#"{"token":"Name","start":0,"end":1,"line":1,"column":1,"text":"a","mode":"main"}"#,
            "\n",
            r#"{"token":null,"start":1,"end":3,"line":1,"column":2,"text":"\u009b","mode":"main"}"#,
            "\n",
        ),
    );
    folder.write("b.txt", "a b\n?");
    folder.assert_prints(
        &["tokens", "g.rs", "--summary", "b.txt", "-"],
        1,
        "bytes: 5, matches: 4, errors: 1\n\nWins:\n  2  skip r\"\\s+\" in main\n  2  Name \"[a-z]+\" in main\n\n\
         Rules that never won:\n  If \"if\" in main\n  Call \"[a-z]+\" in main\n  Quote \"\\\"\" in main\n  Quote \"\\\"\" in string\n  \
         Text \"[^\\\"]+\" in string\n\nFirst errors:\n  b.txt:2:1\terror\t\"?\"\n",
    );
}

#[test]
fn tokens_names_the_cause_where_input_cannot_be_read() {
    let folder = Folder::with(GRAMMAR);
    folder.write("wide.txt", b"\xFF\xFEi\0f\0");
    folder.assert_says(&["tokens", "g.rs", "wide.txt"], 2, "byte 0 is not UTF-8");
    folder.write("zeros.txt", "\"a\0b\0c\0\"");
    assert_eq!(folder.run(&["tokens", "g.rs", "zeros.txt"]).0, 0);
    folder.write("latin.txt", b"a caf\xE9 b");
    folder.assert_says(&["tokens", "g.rs", "latin.txt"], 2, "byte 5 is not UTF-8");
    folder.assert_says(&["tokens", "g.rs", "gone.txt", "latin.txt"], 2, "cannot read gone.txt: ");
    folder.assert_says(&["tokens", "g.rs", "."], 2, "cannot read .: ");

    folder.write("g.rs", r#"#[lexer(utf8 = false)] enum Token { #[regex(b"(?s:.)+")] All }"#);
    folder.assert_prints(
        &["tokens", "g.rs", "latin.txt"],
        0,
        "1:1\tAll\tb\"a caf\\xe9 b\"\tmain\n",
    );
}

#[test]
#[ignore = "takes most of a minute unoptimised"]
fn tokens_names_the_limit_on_a_token() {
    let folder = Folder::with(GRAMMAR);
    folder.write("long.txt", "a".repeat((64 << 20) + 1));
    folder.assert_says(&["tokens", "g.rs", "long.txt"], 2, "longer than the limit");
}

#[test]
fn tokens_streams_and_ends_quietly_when_its_reader_has_gone() {
    let folder = Folder::with(GRAMMAR);
    let mut child = folder.command(&["tokens", "g.rs"]).spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), [0; 6]);
    input.write_all(b"if a").unwrap();
    child.stdout.take().unwrap().read_exact(&mut line).unwrap();
    assert_eq!(&line, b"1:1\tIf");
    while input.write_all(" a b".repeat(1_000).as_bytes()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(141), &b""[..]));
}

#[test]
fn callbacks_are_named_and_a_stringified_pattern_keeps_its_blanks() {
    let folder = Folder::with(
        r#"#[derive(logos::Logos)] enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
            #[token(stringify!(#if a))] #[token(" ", logos::skip)] Directive,
        }"#,
    );
    let note = "note: callbacks cannot run without the compiler, so g.rs is lexed without those of Number \"[0-9]+\"\n";
    let out = "1:1\tNumber\t\"999\"\tmain\n1:5\tDirective\t\"#if a\"\tmain\n";
    assert_eq!(
        folder.run(&["tokens", "g.rs", "--text", "999 #if a"]),
        (0, out.into(), note.into())
    );
}

#[test]
fn tokens_starts_in_a_mode_and_shows_groups() {
    let folder = Folder::with(GRAMMAR);
    let out = "1:1\tText\t\"?\"\tstring\n1:2\tQuote\t\"\\\"\"\tstring\n1:3\tIf\t\"if\"\tmain\n";
    folder.assert_prints(&["tokens", "g.rs", "--mode", "string", "--text", "?\"if"], 0, out);
    folder.assert_says(&["tokens", "g.rs", "--mode", "strng"], 2, "did you mean `string`?");
    folder.assert_says(&["tokens", "-"], 2, "both the grammar and the text");

    folder.write("g.rs", r#"enum Token { #[regex("(?<key>[a-z])(=(?<value>.))?")] Pair }"#);
    let out =
        "1:1\tPair\t\"a=\\t\"\tmain\tkey=\"a\"\tvalue=\"\\t\"\n1:4\tPair\t\"b\"\tmain\tkey=\"b\"\n";
    folder.assert_prints(&["tokens", "g.rs", "--text", "a=\tb"], 0, out);
    let json = folder.run(&["tokens", "g.rs", "--json", "--text", "b"]).1;
    assert!(json.ends_with(",\"groups\":{\"key\":\"b\",\"value\":null}}\n"), "{json}");
}
