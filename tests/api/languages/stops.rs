//! `stop_at`: text up to the first place where a pattern matches.

use automata_rt::__private::counts;
use automata_rt::Lexer;

use crate::assert_linear;

#[test]
fn the_match_ends_before_the_first_place_and_is_none_at_the_start() {
    lexer! {
        enum Token {
            #[regex("(?s:.)+", stop_at = r"<\?php|\{\{")] Text,
            #[token("<?php")] Open,
        }
    }
    assert_eq!(lex("a<é<?p<?php<?phpb<?ph"), "Text`a<é<?p` Open`<?php` Open`<?php` Text`b<?ph`");
    assert_eq!(lex("a{{{b"), "Text`a` Err(())`{` Err(())`{` Text`{b`");
}

#[test]
fn a_stop_may_start_with_a_wide_character() {
    lexer! {
        enum Token {
            #[regex("[^0-9]+", stop_at = "é|€")] Text,
            #[regex("[é€0-9]")] Sign,
        }
    }
    assert_eq!(lex("0èa€é1₭"), "Sign`0` Text`èa` Sign`€` Sign`é` Sign`1` Text`₭`");
}

#[test]
fn it_takes_part_in_the_longest_match() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("[a-z]+", stop_at = "end", priority = 3)] Before,
            #[regex("[a-z]+", stop_at = "x|y")] Other,
            #[regex("[a-z]+!", priority = 1)] Shout,
            #[regex("[xy]", priority = 1)] Letter,
        }
    }
    assert_eq!(
        lex("abend axbend xendy abend!"),
        "Other`abend` Before`axb` Other`end` Before`x` Other`end` Before`y` Shout`abend!`"
    );
}

#[test]
fn the_rule_goes_back_to_its_last_match_before_the_place() {
    lexer! {
        enum Token<'s> {
            #[regex("(?<first>ab)+", stop_at = "bc")] Pairs { first: &'s str },
            #[regex("<[^>]*>", stop_at = "(?m:^)#")] Tag,
            #[regex("[0-9]+", stop_at = "00", followed_by = "0")] Digits,
            #[regex(r"/\*(?s:.)*?\*/", stop_at = "@")] Comment,
        }
    }
    assert_eq!(lex("ababc"), r#"Pairs { first: "ab" }`ab` Err(())`a` Err(())`b` Err(())`c`"#);
    assert_eq!(lex("<#\n><\n#"), "Tag`<#\n>` Err(())`<\n` Err(())`#`");
    assert_eq!(lex("10200"), "Digits`102` Err(())`0` Err(())`0`");
    assert_eq!(lex("/**//*@"), "Comment`/**/` Err(())`/*` Err(())`@`");
}

#[test]
fn a_rule_for_just_the_stop_does_not_tie_with_the_text() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token {
            #[regex(b"(?s:.)+", stop_at = b"[<&]|\xFF")] Text,
            #[regex(b"[<&\xFF]")] Mark,
        }
    }
    assert_eq!(lex(b"a\x80<&b\xFF"), "Text`a\u{FFFD}` Mark`<` Mark`&` Text`b` Mark`\u{FFFD}`");
}

#[test]
fn any_branch_may_recall_a_text() {
    lexer! {
        enum Token {
            #[regex("<(?<a>[a-zé]*),(?<b>[A-Z]+)>", push = inside)] Open,
            #[regex("(?s:.)+", stop_at = r"\k<a>|=((?i:\k<b>)|0);", mode = inside)] Text,
            #[regex(r"\k<a>", mode = inside, pop)] Close,
            #[token("=", mode = inside)] Equal,
        }
    }
    assert_eq!(
        lex("<né,XY>n=XY =xY;=0;nné"),
        "Open`<né,XY>` Text`n=XY ` Equal`=` Text`xY;` Equal`=` Text`0;n` Close`né`"
    );
    // An empty text stands everywhere.
    assert_eq!(lex("<,X>a"), "Open`<,X>` Err(())`a`");
}

#[test]
fn a_recalled_text_in_either_case_is_found_however_far_it_is() {
    lexer! {
        enum Token {
            #[regex("(?<end>[a-z]+):", push = inside, ignore(case))] Open,
            #[regex("(?s:.)+", stop_at = r"\k<end>|#\{", mode = inside, ignore(case))] Text,
            #[regex(r"\k<end>", mode = inside, pop, ignore(case))] Close,
        }
    }
    for length in [1, 31, 32, 33, 100] {
        let text = "é#eN".repeat(length);
        assert_eq!(lex(&format!("End:{text}eND")), format!("Open`End:` Text`{text}` Close`eND`"));
        assert_eq!(lex(&format!("end:{text}END")), format!("Open`end:` Text`{text}` Close`END`"));
    }
}

#[test]
fn the_pattern_is_tried_only_where_it_may_start() {
    lexer! {
        enum Token {
            #[regex("%(?<end>[a-z]+):", push = inside)] Open,
            #[regex("(?s:.)+", stop_at = r"\k<end>|<\?php", mode = inside)] Text,
        }
    }
    let input = String::from("%end:") + &"<p>e é</p>\n".repeat(1_000);
    let mut scanner = Token::lexer(&input);
    assert_eq!(scanner.by_ref().count(), 2);
    assert!(counts(&scanner).condition_steps < 20, "{}", counts(&scanner).condition_steps);
    assert_linear::<Token>(&(String::from("%end:") + &"<?phen".repeat(3_000)), 6);
}

/// The failures of `Tag` are remembered, and must not be taken for those of `Text`, which has only stopped.
#[test]
fn failed_attempts_beside_a_stop_stay_linear_and_hide_no_match() {
    lexer! {
        enum Token {
            #[regex("[<abc]", priority = 1)] Letter,
            #[regex("<[^>]*>")] Tag,
            #[regex("<[^!]*!", stop_at = "c", priority = 3)] Text,
            #[regex("<ab(?s:.)*", stop_at = "b", priority = 9)] Never,
        }
    }
    let run = "a".repeat(40);
    let letters = "Letter`a` ".repeat(40);
    assert_eq!(
        lex(&format!("<{run}c<{run}!{run}")),
        format!("Letter`<` {letters}Letter`c` Text`<{run}!` {}", letters.trim_end())
    );
    for unit in ["<", "<c", "<ab", "<aaaac"] {
        assert_linear::<Token>(&unit.repeat(3_000), 40);
    }
}
