//! The options that logos lacks. `tests/random/rule_options` checks them on random grammars too.

use automata_rt::{Lexer, Scanner};

#[test]
fn look_ahead_adds_nothing_to_the_length() {
    assert_lexes!(#[lexer(skip " ")] {
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)] Call, #[regex("[a-z]+")] Name, #[token("(")] Open, #[token("f(")] Special,
    } "go (x" => "Call 0..2, Open 3..4, Name 4..5", "f(" => "Special 0..2");
}

#[test]
fn conditions_that_exclude_each_other_do_not_tie() {
    assert_lexes!({
        #[token("<", followed_by = "[a-z]+>")] Tag, #[token("<", followed_by = "[a-z]+/")] Empty,
        #[token("<", not_followed_by = "[a-z]")] Less, #[regex("[a-z>/]+")] Rest,
    } "<a><b/<" => "Tag 0..1, Rest 1..3, Empty 3..4, Rest 4..6, Less 6..7", "<a" => "Err 0..1, Rest 1..2");
}

#[test]
fn a_failed_condition_falls_back_to_a_shorter_match() {
    assert_lexes!({ #[regex("[0-9]+", not_followed_by = "x")] Number, #[regex("[0-9]x")] Times } "123x" => "Number 0..2, Times 2..4");
}

#[test]
fn anchors_see_the_text_round_the_token() {
    assert_lexes!(#[lexer(skip "[ \n]")] {
        #[regex("^#!")] Shebang, #[regex("(?m)^#", priority = 3)] Heading, #[token("#")] Hash,
        #[regex("(?m);$", priority = 3)] LineEnd, #[regex(";$", priority = 4)] Last, #[token(";")] Semi,
    } "#! #\n#;;\n;" => "Shebang 0..2, Hash 3..4, Heading 5..6, Semi 6..7, LineEnd 7..8, Last 9..10");
}

#[test]
fn except_removes_whole_strings() {
    assert_lexes!(#[lexer(skip " ")] { #[regex("[a-z]+", except = "if|.*x")] Name, #[regex("[0-9]*", except = "|0.+")] Number }
        "iffy if" => "Name 0..4, Name 5..6, Name 6..7", "ax" => "Name 0..1, Err 1..2", "012" => "Number 0..1, Number 1..3");
}

#[test]
fn first_wins_goes_by_order_unless_a_priority_is_given() {
    assert_lexes!(#[lexer(first_wins, skip " ", allow_shadowed)] {
        #[token("if")] If, #[regex("[a-z]+")] Name, #[token("else")] Else, #[token("do", priority = 1)] Do,
    } "if else do iffy" => "If 0..2, Name 3..7, Do 8..10, Name 11..15");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", display, extras = usize)]
enum Token<'s> {
    #[token("{")]
    Open,
    #[token("and")]
    #[token("&&")]
    And,
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse().ok() })]
    Number(u8),
    #[lexer(fallback)]
    Unknown(&'s str),
    #[lexer(eof)]
    End,
}

#[test]
fn display_gives_the_literal_or_the_name() {
    assert_eq!(
        format!("{} {:>4} {} {}", Token::Open, Token::And, Token::Number(1), Token::End),
        "{  and Number End"
    );
}

#[test]
fn fallback_takes_unmatched_text_but_not_failed_callbacks() {
    assert_eq!(crate::support::lex::<Token>("é 999"), r#"Unknown("é") 0..2, Err 3..6, End 6..6"#);
}

#[test]
fn eof_comes_once_and_only_at_the_true_end() {
    let mut scanner = Token::lexer("{  ");
    assert_eq!(scanner.nth(1), Some(Ok(Token::End)));
    assert_eq!((scanner.span(), scanner.next(), scanner.next()), (3..3, None, None));
    assert_eq!(Token::lexer("").count(), 1);
    assert_eq!(Scanner::<Token>::new_partial("{").count(), 1);
}

#[test]
fn lookahead_runs_each_callback_once_and_keeps_the_span() {
    let mut tokens = Token::lexer("1 22 {").lookahead();
    assert_eq!(tokens.next(), Some(Ok(Token::Number(1))));
    assert_eq!(tokens.peek(), Some(&Ok(Token::Number(22))));
    assert_eq!(tokens.next_if(|item| *item == Ok(Token::Open)), None);
    assert_eq!((tokens.span(), tokens.slice(), tokens.peek_span()), (0..1, "1", 2..4));
    assert_eq!(tokens.clone().count(), 3);
    assert_eq!(tokens.next_if(Result::is_ok), Some(Ok(Token::Number(22))));
    assert_eq!((tokens.slice(), tokens.extras), ("22", 2));
    tokens.bump(1);
    assert_eq!((tokens.peek_span(), tokens.slice(), tokens.remainder()), (5..6, "22 ", "{"));
    assert_eq!((tokens.nth(2), tokens.span()), (None, 6..6));
}

#[test]
fn ascii_case_folds_before_negation_and_stops_at_its_flag() {
    assert_lexes!({ #[regex("[^[:lower:]]|[[:^upper:]]", ignore(ascii_case))] X } "aA1" => "Err 0..1, Err 1..2, X 2..3");
    assert_lexes!({ #[regex(r"\P{Ll}|[^\p{Lu}]!|\p{gc!=Lu}\?", ignore(ascii_case))] X } "aAÉ" => "Err 0..1, Err 1..2, X 2..4");
    assert_lexes!({ #[regex(r"\p{Lu}+", ignore(ascii_case))] X } "aAÉé" => "X 0..4, Err 4..6");
    assert_lexes!({ #[regex("a(?-i:b[c])d((?-i)e|f)g", ignore(ascii_case))] X }
        "AbcDfG" => "X 0..6", "aB" => "Err 0..1, Err 1..2", "abcdF" => "Err 0..4, Err 4..5");
}

#[test]
fn a_lazy_rule_with_an_assertion_in_a_loop_stops_where_regex_does() {
    assert_lexes!({ #[allow(deprecated)] #[regex(r"z(?:(?-u:\b)|%)+x??")] X } "z%" => "X 0..1, Err 1..2");
}
