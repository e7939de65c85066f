//! The matching rules, on the kinds of case that users of lexer generators report.
//! The expected streams are model-labelled.

#[test]
fn a_failed_longer_attempt_leaves_no_bytes_behind() {
    assert_lexes!({ #[regex("v[0-9]+(-rc[0-9]+)?")] Ver, #[token("-")] Minus, #[regex("[a-u]+")] Id }
        "v2-rc" => "Ver 0..2, Minus 2..3, Id 3..5",
        "v2-r-v10-rc3" => "Ver 0..2, Minus 2..3, Id 3..4, Minus 4..5, Ver 5..12");
}

#[test]
fn a_loop_gives_characters_back() {
    assert_lexes!({ #[regex("[01]*0")] Even, #[token("1")] One } "1101" => "Even 0..3, One 3..4");
}

#[test]
fn length_beats_priority() {
    assert_lexes!(#[lexer(skip " ")] { #[token("#", priority = 50)] Hash, #[regex("[#=]+", priority = 1)] Op }
        "# #=" => "Hash 0..1, Op 2..4");
}

#[test]
fn priority_settles_a_tie() {
    assert_lexes!(#[lexer(skip " ")] { #[regex("[0-9a-f]+", priority = 3)] Hex, #[regex("[a-z]+", priority = 2)] Word }
        "fad fade9 fax" => "Hex 0..3, Hex 4..9, Word 10..13");
}

#[test]
fn a_token_beats_a_regex_of_equal_priority() {
    assert_lexes!({ #[regex("[a-z]+")] Word, #[token("a")] A } "a" => "A 0..1", "ab" => "Word 0..2");
}

#[test]
fn rules_with_the_same_effect_do_not_tie() {
    assert_lexes!(#[lexer(skip "[ \n]+", skip " +")] { #[regex("[a-c]+")] #[regex("[b-d]+")] Word }
        "bc abcd" => "Word 0..2, Word 3..6, Word 6..7");
}

#[test]
fn a_tie_that_a_higher_rule_always_takes_is_none() {
    assert_lexes!({ #[regex("[ab]")] Low, #[regex("[bc]")] High, #[token("b")] Both } "abc" => "Low 0..1, Both 1..2, High 2..3");
}

#[test]
fn neither_a_token_nor_an_error_splits_a_character() {
    assert_lexes!({ #[regex(".")] Any } "é€𝄞" => "Any 0..2, Any 2..5, Any 5..9");
    assert_lexes!({ #[token("a")] A, #[token("a€€")] Euros } "€a" => "Err 0..3, A 3..4", "a€₭" => "A 0..1, Err 1..4, Err 4..7");
    assert_lexes!({ #[token("a€")] Euro } "a₭a" => "Err 0..4, Err 4..5");
}

#[test]
fn an_error_runs_up_to_the_byte_that_no_rule_takes() {
    assert_lexes!({ #[token("==>")] Arrow, #[regex("'[^']*'")] Str, #[regex("[a-z]+")] Id }
        "==a" => "Err 0..2, Id 2..3", "'ab" => "Err 0..3");
}

#[test]
fn bad_input_never_ends_the_stream() {
    assert_lexes!({ #[token("begin")] Begin } "xy" => "Err 0..1, Err 1..2", "" => "");
    assert_lexes!({ #[regex("^a")] First } "aaa" => "First 0..1, Err 1..2, Err 2..3");
    assert_lexes!({} "ab" => "Err 0..1, Err 1..2");
}

#[test]
fn case_folding_is_unicodes() {
    assert_lexes!(#[lexer(skip " ", skip("x", ignore(case)))] { #[token("über", ignore(case))] Kw, #[token("k+", ignore(case))] K }
        "ÜBER Über" => "Kw 0..5, Kw 6..11", "X\u{212A}+" => "K 1..5");
}

#[test]
fn ascii_case_folds_nothing_else() {
    assert_lexes!({ #[token("kü", ignore(ascii_case))] Kw, #[regex("<[^a]>", ignore(ascii_case))] NotA }
        "Kü" => "Kw 0..3", "KÜ" => "Err 0..3", "\u{212A}" => "Err 0..3", "<B><A" => "NotA 0..3, Err 3..4, Err 4..5");
}

#[test]
fn keywords_in_any_case_do_not_blur_with_punctuation() {
    assert_lexes!(#[lexer(skip " ")] {
        #[token("a_b", ignore(case))] Kw, #[token("Exact")] Exact, #[regex("[A-Za-z_\x7f]+", priority = 1)] Id,
        #[token("^=")] Xor, #[token("~=")] Like, #[token("[")] Square, #[token("{")] Curly,
    } "A_B a\x7fb Exact exact ^= ~= [ {" => "Kw 0..3, Id 4..7, Exact 8..13, Id 14..19, Xor 20..22, Like 23..25, Square 26..27, Curly 28..29");
}

#[test]
fn a_keyword_before_a_non_ascii_letter_is_a_name() {
    assert_lexes!(#[lexer(skip " ")] { #[token("if")] If, #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Id }
        "if ifé 变量" => "If 0..2, Id 3..7, Id 8..14");
}

#[test]
fn a_line_comment_compiles_as_written() {
    assert_lexes!({ #[regex("REM[^\n]*")] Rem, #[token("\n")] Nl } "REM a\nREM" => "Rem 0..5, Nl 5..6, Rem 6..9");
}

#[test]
fn lazy_means_lazy() {
    assert_lexes!({ #[regex(r"(?s)\{%.*?%\}")] Tag, #[regex("[a-z]+")] Word } "{%a%}b{%c%}" => "Tag 0..5, Word 5..6, Tag 6..11");
    assert_lexes!({ #[allow(deprecated)] #[regex("(a|ab)c??")] Lazy, #[regex("x|xy")] Longest } "ab" => "Lazy 0..1, Err 1..2", "xy" => "Longest 0..2");
}

#[test]
fn nul_and_raw_bytes_are_input() {
    assert_lexes!(#[lexer(utf8 = false)] { #[token(b"\x00")] Nul, #[regex(br"[\x80-\xFF]+")] High, #[token(b"a")] A }
        b"a\x00\xFF\xC3a" => "A 0..1, Nul 1..2, High 2..4, A 4..5");
    assert_lexes!({ #[regex("[a-z\0]+")] Word, #[token("a\0")] Kw } "a" => "Word 0..1", "a\0" => "Kw 0..2", "a\0\0" => "Word 0..3");
}

#[test]
fn a_subpattern_is_a_unit() {
    assert_lexes!(#[lexer(subpattern ab = "a|b", subpattern any = "(?i)k", subpattern spaced = "1 2", subpattern noted = "(?x)3 # three")] {
        #[regex("x(?&ab)+")] Grouped, #[regex("(?&any)z")] Flagged, #[regex("(?x) (?&spaced) (?&noted) 4")] Spaced,
        #[regex(r"(\(?&ab)")] Escaped,
    } "xab" => "Grouped 0..3", "Kz" => "Flagged 0..2", "KZ" => "Err 0..1, Err 1..2", "1 234" => "Spaced 0..5", "(&ab" => "Escaped 0..4");
}
