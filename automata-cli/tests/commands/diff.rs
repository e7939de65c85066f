//! `automata diff`, on grammars that are written for each of its claims.

use std::collections::BTreeSet;

use crate::{Folder, GRAMMAR};

#[test]
fn diff_gives_a_shortest_input_or_a_proof() {
    let folder = Folder::with(GRAMMAR);
    folder.write("new.rs", GRAMMAR.replace("[^\\\"]+", "[^\\\"0]+"));
    folder.assert_prints(
        &["diff", "g.rs", "new.rs"],
        1,
        "They differ on \"\\\"0\". No shorter input shows it.\n\n\
         g.rs                new.rs\n\
         0..1 Quote \"\\\"\"     0..1 Quote \"\\\"\"\n\
         1..2 Text \"0\"    |  1..2 error \"0\"\n",
    );
    let by_switch = GRAMMAR
        .replace("push = string", "switch = inside")
        .replace("string, pop", "string, switch = main");
    for same in [GRAMMAR.replace(r"\s+", r"\s"), by_switch.replace("string", "inside")] {
        folder.write("new.rs", same);
        folder.assert_prints(
            &["diff", "g.rs", "new.rs"],
            0,
            "They are the same: every input gives the same items.\n",
        );
    }
    folder.write("new.rs", GRAMMAR.replace("\"if\")", "\"if\", |_| false)"));
    folder.assert_says(&["diff", "g.rs", "new.rs"], 2, "their callbacks differ at \"if\"");
}

/// Compares `grammar` with what it is once `old` is replaced by `new`. The output or the errors must have `part`.
#[track_caller]
fn assert_verdict(grammar: &str, [old, new]: [&str; 2], status: i32, part: &str) {
    assert!(grammar.contains(old));
    let folder = Folder::with(grammar);
    folder.write("new.rs", grammar.replace(old, new));
    for files in [["g.rs", "new.rs"], ["new.rs", "g.rs"]] {
        let (found, out, err) = folder.run(&["diff", files[0], files[1]]);
        assert!(
            found == status && (out.clone() + &err).contains(part),
            "{new}: {found}: {out}{err}"
        );
    }
}

#[test]
fn skips_may_be_divided_otherwise_unless_that_shows() {
    let grammar = r#"#[lexer(skip r"\s+", skip "//[^\n]*")] enum Token { #[regex(r"\w+")] A, #[token("/")] B }"#;
    assert_verdict(grammar, [r"\s+", r"\s"], 0, "the same");
    assert_verdict(grammar, [r#"+", skip "//[^\n]*""#, r#"+(//[^\n]*)?|//[^\n]*""#], 0, "the same");
    assert_verdict(grammar, [r"\s+", r"\s+/?"], 1, "differ on \" /\". No shorter");
    let grammar = r#"#[lexer(skip " +")] enum Token { #[token(" a")] A }"#;
    assert_verdict(grammar, [" +", " "], 1, "differ on \"  a\"");
}

#[test]
fn the_errors_of_variants_and_their_kinds_are_compared() {
    let grammar = r#"#[lexer(kinds, error = u8)] enum Token { #[token("a")] A, #[token("b", error = 1)] B, #[token(" ", trivia)] Blank }"#;
    assert_verdict(grammar, ["error = 1", "error = 2"], 1, "error(1) \"b\"");
    assert_verdict(grammar, [", error = 1", ""], 1, "differ on \"b\"");
    assert_verdict(grammar, ["] B,", "] C,"], 1, "error(1) \"b\" as C");
    assert_verdict(grammar, [", trivia", ""], 1, "Blank \" \" (trivia)");
    assert_verdict(grammar, ["kinds, ", ""], 0, "the same");
}

#[test]
fn fields_are_compared() {
    let grammar =
        r#"enum Token<'s> { #[regex("(?<a>x*)(?<b>x*)y")] Pair { a: &'s str, b: &'s str } }"#;
    assert_verdict(grammar, ["<a>x*", "<a>x?"], 1, "Pair \"xxy\" a=\"x\" b=\"x\"");
    assert_verdict(grammar, ["'s", "'a"], 0, "the same");
}

#[test]
fn errors_differ_only_by_their_values() {
    let grammar = r#"enum E { #[default] X, Y } #[lexer(error = E, reject("a", error = E::X))] enum Token { #[token("b")] B }"#;
    assert_verdict(grammar, ["= E::X", "= E::Y"], 1, "differ on \"a\"");
    assert_verdict(grammar, ["= E::X", "= self::E::X"], 2, "written differently at \"a\"");
    assert_verdict(grammar, ["#[default] X, Y", "X, #[default] Y"], 2, "near `enum E");
}

#[test]
fn the_code_of_callbacks_is_compared() {
    let grammar = r#"
        const MOST: usize = 3;
        /// Short ones.
        fn fits(text: &str) -> bool { text.len() < MOST }
        fn word(lex: &mut Scanner<Token>) -> bool { fits(lex.slice()) }
        fn main() { one() }
        mod unnamed { impl Trait for bool {} }
        #[cfg(test)] mod tests { fn three() {} }
        enum Token {
            #[regex("[a-z]+", word)] Word,
            #[token("if")] If,
            #[regex("[0-9]", |lex| lex.slice().parse().ok())] Number(u8),
        }"#;
    for same in
        [["Short", "Brief"], ["one()", "two()"], ["three", "four"], ["[a-z]+", "[a-z][a-z]*"]]
    {
        assert_verdict(grammar, same, 0, "the same");
    }
    for unknown in [["= 3", "= 4"], ["< MOST", "> MOST"], ["(u8)", "(bool)"], ["Trait", "Other"]] {
        assert_verdict(
            grammar,
            unknown,
            2,
            "the code that their callbacks or errors may use differs",
        );
    }
    // These callbacks can neither move the scanner nor give an `If`.
    assert_verdict(grammar, ["[0-9]", "[0-9]+"], 1, "differ on \"00\"");
    assert_verdict(grammar, ["#[token(\"if\")]", ""], 1, "differ on \"if\"");
    // This one makes up for the difference.
    let grammar = r#"enum Token { #[regex("-", |lex| lex.bump(lex.remainder().len()))] Rest }"#;
    assert_verdict(grammar, ["\"-\"", "\"-+\""], 2, "cannot prove");
}

#[test]
fn code_may_enter_modes_and_leave_them() {
    let grammar = r#"#[lexer(entered_by_code = raw)] enum Token { #[token("a")] A, #[token("]", mode = raw, pop)] Close }"#;
    assert_verdict(grammar, ["Close", "End"], 1, "on \"]\", once code has pushed the mode `raw`");
    // Only a stack that code has pushed on tells these apart.
    assert_verdict(grammar, ["pop", "switch = main"], 2, "change their modes differently");
    let grammar = r#"enum Token {
        #[token("(", push = inner)] Open,
        #[token(")", mode = inner, |lex| lex.pop_mode().is_ok())] Close,
    }"#;
    assert_verdict(grammar, ["push", "switch"], 2, "change their modes differently");
}

#[test]
fn a_difference_that_takes_a_full_stack_is_found() {
    let grammar = r#"enum Token { #[token("<", until = ">", push = main)] Open }"#;
    assert_verdict(grammar, [", push = main", ""], 1, "differ on \"<><>");
}

#[test]
fn starts_stops_and_the_items_of_otherwise_are_compared() {
    let grammar = r#"#[lexer(start = page, error = u8, mode(tag, otherwise(pop)))] enum Token {
        #[regex("[^>]+", stop_at = "<a", mode = page)] Text,
        #[token("<", mode = page, push = tag)] Open,
        #[token("a", mode = [main, tag], switch = main)] Name,
        #[token(">", switch = page)] Close,
        #[lexer(otherwise, mode = tag)] Left,
    }"#;
    assert_verdict(grammar, ["page", "text"], 0, "the same");
    assert_verdict(grammar, ["\"<a\"", "\"<a+\""], 0, "the same");
    assert_verdict(grammar, ["\"<a\"", "\"<aa\""], 1, "differ on \"<a\"");
    assert_verdict(grammar, ["start = page, ", ""], 1, "differ on \"<\".");
    assert_verdict(grammar, ["u8,", "u8, ignore(case),"], 1, "differ on \"<A\"");
    let grammar = grammar.replace("\"<a\"", "\"<\"");
    assert_verdict(&grammar, ["#[lexer(otherwise, mode = tag)]", ""], 1, "1..1 Left");
    assert_verdict(&grammar, ["(pop)", "(pop, error = 1)"], 1, "1..1 error(1)");
}

/// Each comment marks a place for one more option.
const OPEN_TO_OPTIONS: &str = r#"#[lexer(skip " ", subpattern letter = "a", type T = u8, /*ENUM*/)] enum Token<T> {
    #[token("<", /*RULE*/)] Less,
    #[token("[", until = "]", /*CLOSED*/)] Block,
    #[regex("<|(?&letter)")] Letter,
    #[token("(", opens, push = inner)] #[token(")", closes, mode = inner, pop)] Bracket,
    #[token("{", opens)] Brace,
    #[token("'", until = "'", unclosed = 3)] Quoted,
    #[lexer(newline, /*NEWLINE*/)] Newline, #[lexer(indent)] Indent, #[lexer(dedent)] Dedent,
    #[regex("\r", priority = 1, allow_shadowed)] Return,
    #[lexer(/*VARIANT*/)] Spare,
    Other(T),
}"#;

/// A new option fails here until `diff` is seen to compare it, or it is listed as one that changes no item.
#[test]
fn every_option_is_compared() {
    const VERDICTS: [&str; 3] = ["the same", "They differ", "cannot prove"];
    let mut covered = BTreeSet::new();
    for (place, status, options) in [
        ("ENUM", 0, "display; kinds; backend = table; export_dir = \"out\"; trace"),
        ("ENUM", 0, "lifetime = none; crate = runtime; allow_shadowed; entered_by_code = inner"),
        ("ENUM", 1, "skip \"b\"; reject \"bb\"; mode(inner, inherits = main); ignore(case)"),
        ("ENUM", 1, "layout(unclosed = 1); utf8 = false; source = [u8]; first_wins"),
        ("ENUM", 2, "extras = u8; error = u8"),
        ("RULE", 0, "allow_shadowed; allow_greedy"),
        ("RULE", 1, "priority = 0; followed_by = \"a\"; not_followed_by = \"a\"; except = \"<\""),
        ("RULE", 1, "stop_at = \"<a\"; mode = inner; push = inner; pop; switch = inner; error = 1"),
        ("RULE", 1, "until = \">\"; until_line = \">\"; trivia; opens; closes; never_in_brackets"),
        ("RULE", 1, "callback = automata_rt::skip"),
        ("CLOSED", 1, "nested; allow_unclosed"),
        ("VARIANT", 1, "fallback; eof; newline, trivia"),
        ("NEWLINE", 1, "priority = 0; mode = *"),
    ] {
        for option in options.split("; ") {
            assert_verdict(
                OPEN_TO_OPTIONS,
                [&format!("/*{place}*/"), option],
                status,
                VERDICTS[status as usize],
            );
            covered.extend(option.split([' ', '(', ',']).next());
        }
    }
    let with_kinds = OPEN_TO_OPTIONS.replace("/*ENUM*/", "kinds, mode(inner, otherwise(pop))");
    for (option, change, status) in [
        ("subpattern", ["\"a\"", "\"b\""], 1),
        ("start", ["kinds", "start = inner, entered_by_code = main"], 1),
        ("unclosed", ["= 3", "= 4"], 1),
        ("type", ["T = u8", "T = u16"], 2),
        ("indent", ["] Indent", "] In"], 1),
        ("dedent", ["] Dedent", "] Out"], 1),
        ("otherwise", ["/*VARIANT*/", "otherwise, mode = inner"], 1),
        ("name", ["/*VARIANT*/", "name = \"spare\""], 0),
        ("set", ["/*VARIANT*/", "set = SPARES"], 0),
    ] {
        assert_verdict(&with_kinds, change, status, VERDICTS[status as usize]);
        covered.insert(option);
    }
    for place in ["/*ENUM*/", "/*RULE*/", "/*VARIANT*/"] {
        let folder = Folder::with(&OPEN_TO_OPTIONS.replace(place, "unheard_of = 1"));
        let errors = folder.run(&["check", "g.rs"]).2;
        let choices = errors.split_once("it takes ").unwrap().1.lines().next().unwrap();
        for option in choices.split(", ").map(|choice| choice.trim_matches('`')) {
            assert!(covered.contains(option), "`{option}` has no case");
        }
    }
}
