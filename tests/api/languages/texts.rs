//! `\k<name>`: the closers of real languages, and the texts in the scanner's state.

use std::collections::HashSet;

use automata_rt::{Lexer, Scanner};

use crate::assert_linear;

/// Checks `input` with LF and with CRLF, and with and without a last line end.
#[track_caller]
fn assert_any_line_ends(lex: fn(&str) -> String, input: &str, expected: &str) {
    for end in ["\n", "\r\n"] {
        let [input, expected] = [input, expected].map(|text| text.replace('\n', end));
        assert_eq!(lex(&input), expected);
        assert_eq!(lex(&(input + end)), expected);
    }
}

include!(concat!(env!("OUT_DIR"), "/php.rs"));
use examples::php;

#[test]
fn php_ends_a_document_before_a_semicolon_and_within_another() {
    let lex = |input: &str| crate::lex_every_way::<php::Token, php::Token>(input);
    assert_any_line_ends(
        lex,
        "<?php <<<A\n AB\n {$b[<<<'B'\n A\n B]}\n A;<<<C\nC",
        "OpenTag`<?php ` StartDocument`<<<A\n` Text` AB\n` Text` ` LBrace`{` Variable`$b` LBracket`[` \
         StartDocument`<<<'B'\n` Text` A\n` EndDocument` B` RBracket`]` RBrace`}` Text`\n` EndDocument` A` \
         Semicolon`;` StartDocument`<<<C\n` EndDocument`C`",
    );
}

#[test]
fn hcl_ends_a_document_at_a_line_that_has_only_its_tag() {
    lexer! {
        #[lexer(skip r"\s+")]
        enum Token<'s> {
            #[regex("<<-?(?<tag>[A-Z]+)", push = document)] Open,
            #[regex(r"\r?\n(?<margin>[ \t]*)\k<tag>[ \t]*", followed_by = r"\r?\n|$", mode = document, pop)]
            Close { margin: &'s str },
            #[regex(r"[^\r\n$]+|\r?\n|\$", mode = document)] Text,
            #[token("${", mode = document, push = main)] #[token("}", pop)] Brace,
        }
    }
    assert_any_line_ends(
        |input| lex(input),
        "<<-A\nA b\n${<<B\nA\nB\n}\n  A  ",
        "Open`<<-A` Text`\n` Text`A b` Text`\n` Brace`${` Open`<<B` Text`\n` Text`A` Close { margin: \"\" }`\nB` \
         Brace`}` Close { margin: \"  \" }`\n  A  `",
    );
}

#[test]
fn markdown_ends_a_block_at_a_fence_that_is_at_least_as_long() {
    lexer! {
        #[lexer(skip(r"\r?\n", mode = *))]
        enum Token {
            #[regex("(?<fence>~{3,})[a-z]*", push = block)] Open,
            #[regex(r"(?m:^) {0,3}\k<fence>~*[ \t]*(?Rm:$)", mode = block, pop)] Close,
            #[regex(r"[^\r\n]+", mode = block)] Code,
        }
    }
    assert_any_line_ends(
        lex,
        "~~~~md\n~~~\n~~~~ a\n    ~~~~\n~~~\n ~~~~~ \n~~~\n~~~",
        "Open`~~~~md` Code`~~~` Code`~~~~ a` Code`    ~~~~` Code`~~~` Close` ~~~~~ ` Open`~~~` Close`~~~`",
    );
}

#[test]
fn swift_has_as_many_hashes_in_its_closer_and_its_escapes() {
    lexer! {
        #[lexer(skip r"\s+")]
        enum Token {
            #[regex(r#"(?<hashes>#*)""#, push = string)] Open,
            #[regex(r#""\k<hashes>"#, mode = string, pop)] Close,
            #[regex(r"\\\k<hashes>\(", mode = string, push = main)] #[token(")", pop)] Paren,
            #[regex(r#"[^"\\]+|["\\]"#, mode = string)] Text,
        }
    }
    assert_any_line_ends(
        lex,
        "##\"\n\"#\\#(\\##(\"\\(#\"\"#)\")\"##",
        "Open`##\"` Text`\n` Text`\"` Text`#` Text`\\` Text`#(` Paren`\\##(` Open`\"` Paren`\\(` Open`#\"` \
         Close`\"#` Paren`)` Close`\"` Paren`)` Close`\"##`",
    );
}

lexer! {
    #[lexer(skip " ")]
    enum Token {
        #[regex("<(?<tag>[a-zé]*)>", mode = *, push = element)] Open,
        #[regex(r"</\k<tag>>", ignore(case), mode = element, pop)] Close,
        #[regex(r"\k<tag>", mode = element)] Tag,
        #[token("a", mode = element)] Literal,
        #[regex("(?s:.)", mode = element)] Other,
    }
}

#[test]
fn ignore_folds_the_ascii_letters_of_the_text() {
    assert_eq!(
        lex("<bé></BÉ></Bé>"),
        "Open`<bé>` Other`<` Other`/` Other`B` Other`É` Other`>` Close`</Bé>`"
    );
}

#[test]
fn the_text_beats_a_class_and_loses_to_a_literal_and_is_no_match_if_empty() {
    assert_eq!(
        lex("<b>b<a>a<>c</>"),
        "Open`<b>` Tag`b` Open`<a>` Literal`a` Open`<>` Other`c` Close`</>`"
    );
}

#[test]
fn the_texts_may_take_512_bytes_together() {
    let tag = "x".repeat(500);
    let (fits, excess) = ("y".repeat(12), "y".repeat(13));
    assert_eq!(
        lex(&format!("<{tag}><{excess}><{fits}></{fits}></{tag}><{excess}>")),
        format!(
            "Open`<{tag}>` Err(())`<{excess}>` Open`<{fits}>` Close`</{fits}>` Close`</{tag}>` Open`<{excess}>`"
        ),
    );
    assert!(!lex(&("<ab>".repeat(256) + &"</ab>".repeat(256))).contains(['E', 'h']));
}

#[test]
fn a_state_has_the_texts_and_nothing_of_those_that_were_dropped() {
    let after = |text: &str| {
        let mut scanner = Token::lexer(text);
        scanner.by_ref().for_each(drop);
        scanner.state()
    };
    let states = ["<a><b>", "<a><c>", "<ab><>", "<><ab>", "<a><cc></cc><b>"].map(after);
    assert_eq!((states[0] == states[4], HashSet::from(states.clone()).len()), (true, 4));

    let mut scanner = Token::lexer("</b></a>");
    scanner.set_state(states[0].clone());
    assert_eq!(format!("{:?}", scanner.collect::<Vec<_>>()), "[Ok(Close), Ok(Close)]");
}

#[test]
fn a_mode_that_code_enters_has_the_empty_text() {
    let mut scanner = Token::lexer("<b></></b>");
    scanner.next();
    scanner.push_mode(TokenMode::Element).unwrap();
    assert_eq!(format!("{:?}", scanner.collect::<Vec<_>>()), "[Ok(Close), Ok(Close)]");
}

#[test]
fn partial_input_waits_within_the_text() {
    let mut scanner = Scanner::<Token>::new_partial("<bc>b");
    assert_eq!((scanner.by_ref().count(), scanner.span()), (1, 4..4));
}

#[test]
fn unmatched_text_runs_as_far_as_the_recalled_text_agrees() {
    lexer! {
        enum Token {
            #[regex("(?<tag>[a-z]+):", push = inside)] Open,
            #[regex(r"\k<tag>;;", mode = inside, pop)] Close,
        }
    }
    assert_eq!(lex("abc:ab-abc;-"), "Open`abc:` Err(())`ab` Err(())`-` Err(())`abc;` Err(())`-`");
}

#[test]
fn hostile_input_takes_linear_time() {
    lexer! {
        enum Token {
            #[regex("(?<tag>[a ]*):", push = inside)] Open,
            #[regex(r" *\k<tag> *;", mode = inside, pop)] Failing,
            #[regex(r"b*\k<tag>(bb)*", followed_by = "c", mode = inside)] Succeeding,
            // It is linear here, where the text stays the same.
            #[allow(deprecated)]
            #[regex(r"d(?s:.)*?\k<tag>e", mode = inside)] Lazy,
            #[regex("(?s:.)", mode = inside)] Other,
        }
    }
    for tag in ["", " ", "aaaa "] {
        for unit in [" ", "b", "d", "a", "da"] {
            assert_linear::<Token>(&format!("{tag}:{}c", unit.repeat(4_000)), 80);
        }
    }
}

#[test]
fn a_tail_that_fails_far_away_is_walked_once() {
    lexer! {
        enum Token {
            #[regex("<(?<tag>[a-z])", mode = *, switch = inside)] Open,
            #[regex(r"\k<tag>.*?", followed_by = ";", mode = inside)] Lazy,
            #[regex(r"-\k<tag>x*y", mode = inside)] Short,
            #[regex(r"=\k<tag>.*?", followed_by = r":\k<tag>", mode = inside)] Recalling,
            #[regex("(?s:.)", mode = inside)] Other,
        }
    }
    // The text may change, and many shorter walks may come between two long ones.
    let shorter = format!("a{}", format!("-a{}", "x".repeat(40)).repeat(5));
    for unit in ["a", "=a", "a<bb<a", &shorter] {
        assert_linear::<Token>(&format!("<a{}", unit.repeat(8_000 / unit.len())), 40);
    }
    // What a condition has found with one text says nothing of another.
    let long = "x".repeat(40);
    assert!(lex(&format!("<c=c{long}<d=d{long}:d")).contains(&format!("Recalling`=d{long}`")));
}

#[test]
fn own_and_inherited_rules_meet_before_their_winner_meets_one_for_every_mode() {
    lexer! {
        #[lexer(mode(heir, inherits = base), skip(" ", mode = *))]
        enum Token {
            #[regex("<(?<tag>[a-z])", push = heir)] Open,
            #[regex(r"[123]\k<tag>", mode = base, priority = 9)] InheritedText,
            #[regex(r"[24]\k<tag>", mode = heir, priority = 1)] OwnText,
            #[regex("4[a-z]", mode = base, priority = 9)] Inherited,
            #[regex("[35][a-z]", mode = heir, priority = 1)] Own,
            #[regex("[1-4][a-z]", mode = *, priority = 5)] Every,
        }
    }
    assert_eq!(
        lex("<a 1a 2a 3a 4a 4b"),
        "Open`<a` InheritedText`1a` Every`2a` Every`3a` Every`4a` Inherited`4b`"
    );
}
