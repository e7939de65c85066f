//! Which layer the plan gives each kind of token to.

use automata_core::Limits;
use automata_core::lexer::formats::engine::Neighbor;
use automata_core::lexer::plan::{Exit, Hints, Plan, Run, Sample, Transition};
use automata_core::lexer::{ActionId, ByteSet, Compiled, Grammar, ModeId, Rule, compile};

use crate::regex;

const NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";

/// The earlier rule wins, and skips come first.
fn grammar(skips: &[&str], tokens: &[&str]) -> Grammar {
    let rule = |(index, pattern): (usize, &&str)| Rule {
        name: index.to_string(),
        spelling: pattern.to_string(),
        pattern: regex(pattern),
        priority: 0,
        tier: 0,
        is_literal: false,
        action: index.checked_sub(skips.len()).map_or(ActionId::SKIP, ActionId::new),
        modes: vec![ModeId::new(0)],
        followed_by: None,
        not_followed_by: None,
        except: None,
        stop_at: Vec::new(),
    };
    let rules = skips.iter().chain(tokens).enumerate().map(rule).collect();
    Grammar { rules, modes: vec![String::from("main")], utf8: true, first_wins: true }
}

fn plan_of(grammar: &Grammar) -> (Compiled<'_>, Plan) {
    let compiled = compile(grammar, &Limits::default()).unwrap();
    let plan = compiled.plans(Hints::NONE).remove(0);
    (compiled, plan)
}

#[track_caller]
fn assert_layers(grammar: &Grammar, windows: &[&str], direct: &[&str], engine: &[&str]) {
    let (compiled, plan) = plan_of(grammar);
    // A `^` stands for the line feed before a token.
    let layer = |token: &str| {
        let (previous, text) = token
            .strip_prefix('^')
            .map_or((Neighbor::Other, token), |text| (Neighbor::LineFeed, text));
        let sample = Sample { text: text.as_bytes(), previous, needs_follower: false };
        compiled.layer(std::slice::from_ref(&plan), ModeId::new(0), &sample)
    };
    for (tokens, wanted) in [(windows, "windows"), (direct, "direct code"), (engine, "misses the")]
    {
        for token in tokens {
            assert!(layer(token).starts_with(wanted), "{token:?}: {}", layer(token));
        }
    }
}

fn blanks(skips: &[&str], tokens: &[&str]) -> Vec<u8> {
    plan_of(&grammar(skips, tokens)).1.direct.blanks.iter().collect()
}

#[test]
fn words_numbers_and_operators_are_settled_by_windows() {
    let tokens = [
        "if",
        "->",
        "-",
        "<<=",
        "<<",
        "<=",
        "<",
        r"\.",
        "/",
        NAME,
        "[0-9]+",
        r"[0-9]+\.[0-9]+",
        r#""[^"]*""#,
    ];
    let grammar = grammar(&[" +", "//[^\n]*"], &tokens);
    assert_layers(
        &grammar,
        &["if", "iff", "x1", "->", "-", "<<=", ".", "/", "42", "  "],
        &["1.5", "\"é\"", "// é"],
        &[],
    );
}

#[test]
fn a_unicode_identifier_leaves_only_its_wide_characters_to_direct_code() {
    assert_layers(
        &grammar(&[" +"], &["if", r"\p{XID_Start}\p{XID_Continue}*"]),
        &["if", "name"],
        &["größe", "变量", "ißt"],
        &["𝛑"],
    );
}

#[test]
fn identifiers_may_hold_punctuation_or_start_with_a_sigil() {
    assert_layers(&grammar(&[" "], &["if", "[a-z$][a-z$-]*"]), &["a-b", "$a"], &[], &[]);
    assert_layers(
        &grammar(&[" "], &["if", NAME, "@[a-z_][A-Za-z0-9_]*", r"\$[A-Za-z_][A-Za-z0-9_]*"]),
        &["$name"],
        &["@name"],
        &[],
    );
    assert_layers(
        &grammar(&[" "], &["let", "[a-z]+(-[a-z]+)*"]),
        &["let", "lot", "let-go", "a-b-c"],
        &[],
        &[],
    );
}

#[test]
fn a_second_identifier_rule_costs_only_its_own_first_bytes() {
    assert_layers(
        &grammar(&[" "], &["if", "[a-z][A-Za-z0-9]*", "[A-Z][A-Za-z0-9]*"]),
        &["name", "Type"],
        &[],
        &[],
    );
    assert_layers(
        &grammar(&[" "], &["if", "[A-Z][A-Z_]+", NAME]),
        &["name", "if"],
        &["MAX", "Max"],
        &[],
    );
}

#[test]
fn keywords_may_be_long_many_and_in_any_case() {
    let many: Vec<String> =
        (0..900).map(|index| format!("(?i)word{}", index * 7919 % 100_000)).collect();
    let fixed = ["(?i)references", "(?i)an_exceedingly_long_keyword", NAME];
    let grammar =
        grammar(&[" "], &many.iter().map(String::as_str).chain(fixed).collect::<Vec<_>>());
    assert_layers(
        &grammar,
        &["WORD7919", "References", "AN_exceedingly_long_keyword", "words"],
        &[],
        &[],
    );
    let direct = plan_of(&grammar).1.direct;
    assert!(direct.size() < 10, "keywords must not be direct-coded as well");
}

#[test]
fn words_that_a_table_reads_get_no_copies_in_direct_code() {
    let endings = grammar(&[" "], &["[a-z]*(case|chan|const|default|defer|else|func)", "[a-z]+"]);
    let direct = plan_of(&endings).1.direct;
    assert!(direct.words.is_some() && direct.size() < 20, "{} nodes", direct.size());
    assert!(plan_of(&grammar(&[" "], &["case", "chan", NAME])).1.direct.words.is_none());
}

#[test]
fn white_space_may_be_a_token() {
    let runs = grammar(&[], &["[ \t]+", "(\r?\n)+", "if", NAME]);
    assert_layers(&runs, &["  ", "\n", "\n\n"], &["\r\n\n"], &[]);
    assert_layers(&grammar(&[], &["[ \t]+", "\n", "if", NAME]), &[" \t ", "\n", "x"], &[], &[]);
}

#[test]
fn a_string_prefix_keeps_its_strings_in_direct_code() {
    assert_layers(
        &grammar(&[" "], &["break", NAME, r#"(br?)?"[^"]*""#]),
        &["break", "b", "brr"],
        &["b\"x\"", "br\"x\""],
        &[],
    );
}

#[test]
fn a_condition_reaches_the_engine_only_where_its_token_may_go_on() {
    let tokens = ["if", r"[0-9]+\.", "(?m)^#[a-z]+", NAME, NAME, "[0-9]+", "%", "@ *"];
    let mut grammar = grammar(&[" "], &tokens);
    grammar.rules[2].not_followed_by = Some(regex(r"\."));
    grammar.rules[4].followed_by = Some(regex(r"\("));
    grammar.rules[7].followed_by = Some(regex(" +x"));
    grammar.rules[8].followed_by = Some(regex(" +x"));
    assert_layers(&grammar, &["name", "if", "12"], &["1.", "^#if", "%"], &["@"]);
    assert!(plan_of(&grammar).1.window.unwrap().has_special);
}

#[test]
fn keywords_that_ignore_case_do_not_slow_those_that_heed_it() {
    assert_layers(
        &grammar(&[" "], &["if", "(?i)null", "(?i)with_very_many_spellings", NAME]),
        &["if", "If", "NULL", "nUll", "With_Very_Many_Spellings"],
        &[],
        &[],
    );
}

#[test]
fn a_large_rare_rule_leaves_room_for_everyday_ones() {
    let date = r"\d{4}-(0[1-9]|1[0-2])-([0-2]\d|3[01])T\d\d:\d\d:\d\d";
    let codes: Vec<String> =
        (0..90).map(|code| format!("#{code:02}[A-F]{{{}}}!", code % 9 + 1)).collect();
    let everyday = [
        "true",
        NAME,
        r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r#""([^"\\]|\\(u[0-9a-f]{4}|[^u]))*""#,
    ];
    let tokens: Vec<&str> =
        codes.iter().map(String::as_str).chain([date]).chain(everyday).collect();
    assert_layers(
        &grammar(&[" "], &tokens),
        &["true", "name", "20261"],
        &["1.25e-10", r#""a\u00e9""#],
        &[],
    );
}

#[test]
fn any_class_of_characters_beyond_ascii_is_taken_by_direct_code() {
    let grammar = grammar(&[r"\s+"], &[r"\p{L}+", r"\p{P}"]);
    assert_layers(&grammar, &[], &["слово", "词", "。", "«", "\u{A0}"], &[]);
    assert_layers(&self::grammar(&[" "], &["[а-я]+(-[а-я]+)*"]), &[], &["слово", "что-то"], &[]);
}

#[test]
fn grammars_without_words_or_with_few_kinds_get_no_windows() {
    assert!(plan_of(&grammar(&[" +"], &[NAME, "=", ">"])).1.window.is_none());
    assert!(plan_of(&grammar(&[], &["\"\"\"", "(?s)."])).1.window.is_none());
    assert!(plan_of(&grammar(&[" +"], &["true", "[0-9]+", r#""[^"]*""#])).1.window.is_none());
    assert!(plan_of(&grammar(&[], &["[^<]+", "<"])).1.window.is_none());
}

#[test]
fn keywords_get_no_windows_where_each_letter_alone_is_a_token() {
    let keywords: Vec<String> = ('a'..='z').map(|letter| format!("{letter}nd")).collect();
    let has_window = |word: &str| {
        let tokens: Vec<&str> = keywords.iter().map(String::as_str).chain([word]).collect();
        plan_of(&grammar(&[" +"], &tokens)).1.window.is_some()
    };
    assert_eq!(["[a-z]", "[a-y]", "[a-z]+"].map(has_window), [false, true, true]);
}

#[test]
fn a_blank_is_droppable_only_if_no_token_can_tell() {
    assert_eq!(blanks(&["[ \t]+"], &[NAME]), b"\t ");
    assert_eq!(blanks(&[" ", "\n"], &[NAME]), b"\n ");
    assert_eq!(blanks(&[r"\s+"], &[r"\w+"]), b"\t\n\x0B\x0C\r ");
    assert_eq!(blanks(&["( |#[^\n]*\n)+"], &[NAME]), b" ");
    assert_eq!(blanks(&[" +"], &[" *\n"]), b"", "a token may start with the blank");
    assert_eq!(blanks(&[" +x?"], &["x"]), b"", "the skip may take what would be a token");
    assert_eq!(blanks(&["[ \n]+"], &["(?m)^ +x"]), b"", "it depends on the byte before");
}

#[test]
fn a_lazy_block_comment_runs_to_its_pair_like_the_spelled_out_one() {
    for comment in [r"/\*([^*]|\*+[^*/])*\*+/", r"/\*(?s:.)*?\*/"] {
        let direct = plan_of(&grammar(&[comment], &[NAME])).1.direct;
        let wanted = Some(Run { stops: ByteSet::EMPTY, pair: Some(*b"*/"), is_plain: false });
        assert!(direct.nodes().iter().any(|node| node.run == wanted), "{comment}");
    }
}

#[test]
fn numbers_are_peeled_more_than_words_and_text_not_at_all() {
    let peeled = |pattern| {
        let direct = plan_of(&grammar(&[], &[pattern])).1.direct;
        direct.nodes().iter().map(|node| node.peeled()).max()
    };
    assert_eq!(["[0-9]+", r"\p{L}+", "#[^\n]*"].map(peeled), [Some(2), Some(1), Some(0)]);
}

#[test]
fn a_short_failure_falls_back_without_the_engine() {
    let direct = plan_of(&grammar(&[], &["[0-9]+", r"[0-9]+\.[0-9]+"])).1.direct;
    let notes = |step: &Transition| matches!(step, Transition::Note(Exit::Accept(action), _) if action.index() == 0);
    assert!(direct.nodes().iter().flat_map(|node| &node.arms).any(|(_, step)| notes(step)));
}

#[test]
fn only_grammars_that_can_rescan_are_watched() {
    let watched = |tokens: &[&str]| plan_of(&grammar(&[], tokens)).0.tables().risky_count();
    assert_eq!(watched(&[NAME, r"\.", r"\.\.\.", r#""[^"]*""#]), 0);
    assert_eq!(watched(&[r"\w+"]), 0);
    assert_eq!(watched(&["a", "a*b"]), 1);
}

#[test]
fn letters_of_both_cases_take_one_range() {
    let ranges = |members: &[u8]| {
        let stops = members.iter().copied().collect();
        let found = Run { stops, pair: Some(*b"*/"), is_plain: false }.ranges().unwrap();
        (found.ranges[..found.count].to_vec(), found.ignores_case)
    };
    assert_eq!(ranges(b"01ABab"), (vec![*b"ab", *b"01"], true));
    assert_eq!(ranges(b"ABCab"), (vec![*b"AC", *b"ab"], false));
    assert_eq!(ranges(b"Z[z{"), (vec![*b"Z[", *b"z{"], false));
}

#[test]
fn scattered_stops_take_in_the_rarest_bytes_between_them() {
    let run =
        |stops: &[u8]| Run { stops: stops.iter().copied().collect(), pair: None, is_plain: false };
    let markdown = run(b"\n!#()*<>[\\]_`");
    assert_eq!(markdown.ranges(), None);
    assert_eq!(markdown.wider_ranges(), run(b"\n!\"#()*<=>[\\]_`").ranges());
    assert_eq!(run(b"acegikmo").wider_ranges(), None);
}
