//! `newline`, `indent`, `dedent`, `trivia`, `opens` and `closes`.

use automata_rt::{Lexer, MAX_INDENT_DEPTH, Skip};

lexer! {
    #[lexer(skip "[ \t\x0C\u{FEFF}]+", skip r"\\\n")]
    enum Token {
        #[regex("[a-z]+")] A,
        #[regex("#[^\r\n]*", trivia)] Note,
        #[token("/*", until = "*/", trivia)] Block,
        #[regex(";[^\n]*", |_| Skip)] Dropped,
        #[token('(', opens)] Open,
        #[token(')', closes)] Close,
        #[lexer(newline)] End,
        #[lexer(newline, trivia)] Blank,
        #[lexer(indent)] In,
        #[lexer(dedent)] Out,
        #[lexer(eof)] Eof,
    }
}

fn kinds(input: &str) -> String {
    lex(input).split('`').step_by(2).collect()
}

#[test]
fn indents_and_dedents_are_empty_and_stand_at_the_token() {
    let items: Vec<_> = Token::lexer("a\r\n  b\rc")
        .spanned()
        .map(|(item, span)| format!("{:?} {span:?}", item.unwrap()))
        .collect();
    assert_eq!(
        items.join(", "),
        "A 0..1, End 1..3, In 5..5, A 5..6, End 6..7, Out 7..7, A 7..8, End 8..8, Eof 8..8"
    );
}

#[test]
fn the_end_of_the_input_ends_the_line_and_the_levels() {
    assert_eq!(kinds("a\n b\n  c"), "A End In A End In A End Out Out Eof");
    assert_eq!(kinds(" a\n   "), "In A End Out Eof");
    assert_eq!(kinds("# note"), "Note Eof");
    assert_eq!(kinds("(a\n"), "Open A Blank End Eof");
    assert_eq!(kinds(""), "Eof");
}

#[test]
fn only_lines_with_a_token_that_is_not_trivia_count() {
    assert_eq!(
        kinds("a\n\n   # b\n      ; c\n d"),
        "A End Blank Note Blank Blank In A End Out Eof"
    );
    assert_eq!(kinds(" /* \n */ a\n b"), "Block In A End A End Out Eof");
    assert_eq!(kinds(" ?\n"), "In Err(()) End Out Eof");
}

#[test]
fn no_line_ends_between_brackets_or_inside_a_skip() {
    assert_eq!(
        kinds("((\n  a)\n b) c\n) d\n"),
        "Open Open Blank A Close Blank A Close A End Close A End Eof"
    );
    assert_eq!(kinds("a \\\n   b\nc"), "A A End A End Eof");
}

#[test]
fn margins_are_measured_as_in_python() {
    let same = format!("\u{FEFF}a\n\tb\n{}c\n   \td\n  \x0C\te", " ".repeat(8));
    assert_eq!(kinds(&same), "A End In A End A End A End A End Out Eof");
    let wide = format!("{0}a\n{0} b\n{0}c", " ".repeat(70_000));
    assert_eq!(Token::lexer(&wide).flatten().filter(|token| matches!(token, Token::In)).count(), 2);
}

#[test]
fn a_dedent_to_no_open_level_is_an_error() {
    assert_eq!(
        kinds("a\n  b\n    c\n d\ne"),
        "A End In A End In A End Out Out Err(()) A End A End Eof"
    );
}

#[test]
fn a_level_past_the_limit_is_an_error_and_lexing_goes_on() {
    let stairs: String =
        (0..=MAX_INDENT_DEPTH + 2).map(|width| " ".repeat(width) + "a\n").collect();
    let found = kinds(&(stairs + "a"));
    let count = |kind: &str| found.split(' ').filter(|&found| found == kind).count();
    assert_eq!(["In", "Out", "Err(())", "A"].map(count), [100, 100, 2, 104]);
}

#[test]
fn newline_may_stand_alone_and_blanks_may_be_tokens() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token<'s> {
            #[regex("[a-z]+")] A,
            #[regex(" +", trivia)] Space,
            #[token('[', opens, push = list)] Open,
            #[token(']', closes, pop, mode = list)] Close,
            #[lexer(newline, mode = *)] End(&'s [u8]),
        }
    }
    assert_eq!(
        lex(&b"a\n \n  [\n]"[..]),
        "A`a` End([10])`\n` Space` ` Space`  ` Open`[` Close`]` End([])``"
    );
}

#[test]
fn the_token_after_an_indent_is_lexed_as_the_scanner_then_stands() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(" +", mode = *), entered_by_code = raw)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]", mode = raw)]
        Letter,
        #[lexer(newline, mode = *)]
        End,
        #[lexer(indent)]
        In,
        #[lexer(dedent)]
        Out,
    }
    // Long enough for windows to be open.
    let text = "a b c\n".repeat(100) + "  one two three" + &" ".repeat(100);
    let after_indent = |steer: fn(&mut automata_rt::Scanner<Token>)| {
        let mut scanner = Token::lexer(&text);
        scanner.by_ref().find(|item| *item == Ok(Token::In));
        steer(&mut scanner);
        scanner
            .spanned()
            .take(2)
            .map(|(item, span)| format!("{:?} {}", item.unwrap(), &text[span]))
            .collect::<Vec<_>>()
    };
    assert_eq!(after_indent(|_| {}), ["Word one", "Word two"]);
    assert_eq!(
        after_indent(|scanner| scanner.switch_mode(TokenMode::Raw)),
        ["Letter o", "Letter n"]
    );
    assert_eq!(after_indent(|scanner| scanner.bump(0)), ["Word one", "Word two"]);
    assert_eq!(after_indent(|scanner| scanner.bump(1)), ["Word ne", "Word two"]);
    assert_eq!(
        after_indent(|scanner| scanner.set_state(scanner.state())),
        ["Word one", "Word two"]
    );
}

#[test]
fn margins_are_the_same_through_every_layer() {
    let mut rng = fastrand::Rng::with_seed(1);
    let texts = [
        "a", "a b", "a b c d", "# c", "", "/* */", "/*\n*/", "; d", "(", ")", ")", "\\\n", "\t",
        "?", "\u{FEFF}",
    ];
    for _ in 0..300 {
        let line = |_| {
            let margin = " ".repeat([0, 0, 2, 2, 4, 7, 8, 31, 32, 33][rng.usize(..10)]);
            margin
                + &crate::support::soup(&mut rng, &texts, 3)
                + ["\n", "\n", "\r\n", "\r"][rng.usize(..4)]
        };
        lex(&(0..40).map(line).collect::<String>());
    }
}

#[test]
fn a_token_counts_behind_a_skip_that_is_no_blank() {
    lexer! {
        #[lexer(skip " +", skip ",", skip "~+")]
        enum Token {
            #[regex("[a-z]+")] A,
            #[lexer(newline)] End,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
        }
    }
    // Only with this much text ahead is a window cut.
    let long = "z".repeat(80);
    assert_eq!(
        lex(&format!(",a\n  ~~b\n,\n,c\n{long}")),
        format!("A`a` End`\n` In`` A`b` End`\n` Out`` A`c` End`\n` A`{long}` End``")
    );
}

#[test]
fn a_line_that_is_joined_in_column_zero_has_the_margin_of_the_next() {
    assert_eq!(kinds("a\n  b\n\\\n  c"), "A End In A End A End Out Eof");
    assert_eq!(kinds("a\n\\\n\\\n  b\n  c"), "A End In A End A End Out Eof");
    // As in CPython, the first backslash that has a margin decides.
    assert_eq!(kinds("a\n  b\n\\\n  \\\n      c\n  \\\nd"), "A End In A End A End A End Out Eof");
    assert_eq!(kinds("a\n/*\n  */ b"), "A End Block A End Eof");
}

#[test]
fn any_white_space_has_a_width() {
    lexer! {
        #[lexer(skip r"[^\S\r\n]|\u{200B}")]
        enum Token {
            #[regex("[a-z]+")] A,
            #[lexer(newline)] End,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
        }
    }
    for margin in ["\u{A0}\u{A0}", "\u{3000} ", " \u{2003}", "\x0B ", "\u{200B}  "] {
        let found = lex(&format!("a\n  b\n{margin}c"));
        assert_eq!(found, "A`a` End`\n` In`` A`b` End`\n` A`c` End`` Out``", "{margin:?}");
    }
}

#[test]
fn a_margin_is_measured_as_callbacks_leave_its_matches() {
    fn blanks(text: &str) -> usize {
        text.len() - text.trim_start_matches(' ').len()
    }
    macro_rules! assert_stairs {
        ($(#[$option:meta])* { $($variant:tt)* }) => {{
            lexer! {
                $(#[$option])*
                enum Token {
                    $($variant)*
                    #[regex("[a-z]+")] A,
                    #[lexer(newline)] End,
                    #[lexer(indent)] In,
                    #[lexer(dedent)] Out,
                }
            }
            let found: String = lex("a\n  b\n    c\n  d").split('`').step_by(2).collect();
            assert_eq!(found.replace("Blank ", ""), "A End In A End In A End Out A End Out");
        }};
    }
    assert_stairs!(
        #[lexer(skip(" ", |lex| lex.bump(blanks(lex.remainder()))))]
        {}
    );
    assert_stairs!(
        #[lexer(skip(" ", |lex| lex.seek(lex.span().end + blanks(lex.remainder()))))]
        {}
    );
    assert_stairs!({ #[token(" ", |lex| { lex.bump(blanks(lex.remainder())); Skip })] Blank, });
    assert_stairs!({ #[token(" ", |lex| lex.bump(blanks(lex.remainder())), trivia)] Blank, });

    // Blanks that are given back count once, so these two lines are level.
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(" +", |lex| lex.truncate(1)))]
    enum Cut {
        #[token("a")]
        A,
        #[regex("\t+", trivia)]
        Tabs,
        #[lexer(newline)]
        End,
        #[lexer(indent)]
        In,
        #[lexer(dedent)]
        Out,
    }
    let text = " ".repeat(16) + "a\n\t\ta";
    let (mut scanner, mut tokens) = (Cut::lexer(&text), Vec::new());
    while let Some(Ok(token)) = scanner.next() {
        if token == Cut::Tabs {
            scanner.truncate(1);
        }
        tokens.push(token);
    }
    use Cut::*;
    assert_eq!(tokens, [In, A, End, Tabs, Tabs, A, End, Out]);
}

#[test]
fn a_block_at_no_open_level_is_one_error() {
    lexer! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("[a-z]")] Word,
            #[lexer(newline)] Newline,
            #[lexer(indent)] Indent,
            #[lexer(dedent)] Dedent,
        }
    }
    let lex = |text| lex(text).replace(" Newline`\n`", "").replace("Word", "").replace('`', "");
    assert_eq!(lex("a\n    b\n  c\n  d\ne\n"), "a Indent b Dedent Err(()) c d e");
    assert_eq!(
        lex("a\n    b\n  c\n    d\n  e\n f\n"),
        "a Indent b Dedent Err(()) c Indent d Dedent e Err(()) f"
    );
    assert_eq!(lex("a\n b\n    c\n  d\ne\n"), "a Indent b Indent c Dedent Err(()) d Dedent e");
    assert_eq!(lex("a\n b\n    c\n  d\n"), "a Indent b Indent c Dedent Err(()) d Dedent");
}
