//! `automata why`, `check` and `show`.

use crate::{Folder, GRAMMAR};

#[test]
fn why_says_how_each_rule_loses() {
    let folder = Folder::with(GRAMMAR);
    folder.assert_prints(
        &["why", "g.rs", "if x"],
        0,
        "If \"if\"        \"if\"  wins\n\
         Call \"[a-z]+\"  \"if\"  loses by a condition: its `followed_by` does not follow\n\
         Name \"[a-z]+\"  \"if\"  loses by priority: 2 against 4\n",
    );
    assert!(
        folder
            .run(&["why", "g.rs", "iffy("])
            .1
            .ends_with("If \"if\"        \"if\"    loses by length\n")
    );
    folder.assert_prints(
        &["why", "g.rs", "-"],
        1,
        "No rule of the mode `main` matches. The unmatched text is \"-\".\n",
    );
    folder.assert_prints(
        &["why", "g.rs", "-", "--mode", "string"],
        0,
        "Text \"[^\\\"]+\"  \"-\"  wins\n",
    );
    folder.assert_says(&["why", "g.rs", "a", "--mode", "strng"], 2, "did you mean `string`?");
    folder.write(
        "g.rs",
        r#"#[lexer(first_wins)] enum Token { #[regex("a+")] A, #[regex("[ab]")] B }"#,
    );
    assert!(
        folder
            .run(&["why", "g.rs", "a"])
            .1
            .ends_with("loses by order: the winner is written first\n")
    );
}

#[test]
fn check_shows_findings_in_the_source_and_what_each_mode_leaves() {
    let folder = Folder::with(GRAMMAR);
    folder.assert_prints(
        &["check", "g.rs"],
        0,
        "main: no rule takes \"0\"\nstring: some rule takes the start of any text\n",
    );
    folder.write(
        "g.rs",
        format!(
            "\u{FEFF}{}",
            GRAMMAR.replace("\"if\")", "\"if\", priority = 1)").replace('\n', "\r\n")
        ),
    );
    folder.assert_says(
        &["check", "g.rs"],
        0,
        "--> g.rs:8:13\n  |\n8 |     #[token(\"if\", priority = 1)]\n  |             ^^^^\n",
    );
}

#[test]
fn show_reports_or_draws() {
    let folder = Folder::with(GRAMMAR);
    let report = folder.run(&["show", "g.rs"]).1;
    assert!(report.starts_with("Token lexes `str` by 7 rules with 0 callbacks, in 2 modes (main, string), without layout.\n"));
    assert!(report.contains("Call \"[a-z]+\", priority 3, followed_by = r\"\\(\"\n"), "{report}");
    assert!(folder.run(&["show", "g.rs", "--dot"]).1.starts_with("digraph"));
    assert!(folder.run(&["show", "g.rs", "--mermaid"]).1.starts_with("flowchart"));
}

#[test]
fn why_finds_the_cause_of_each_defeat_and_calls_no_error_a_win() {
    let folder = Folder::with(
        r#"#[lexer(error = u8, reject("0+", error = 7), mode(heir, inherits = main))] enum Token {
            #[token("a")] #[token("(", push = heir)] Literal,
            #[regex("[a-b]")] Class,
            #[regex("[b-c]", mode = heir, priority = 1)] Own,
            #[token("/*", until = "*/")] Comment,
            #[token(")", pop)] Close,
        }"#,
    );
    for (text, mode, end) in [
        ("a", "main", "both have 2, and a `#[token]` beats a regex\n"),
        ("b", "heir", "it is inherited from a more distant mode than the winner\n"),
        ("00", "main", "  matches best, but ends as error(7)\n"),
        (
            "/* a",
            "main",
            "ends as error, and its search for the closing delimiter takes \"/* a\"\n",
        ),
        ("/**/", "main", "  wins, and its search for the closing delimiter takes \"/**/\"\n"),
        (")", "main", "  matches best, but ends as error\n"),
        (")", "heir", "  wins\n"),
    ] {
        let (_, out, err) = folder.run(&["why", "g.rs", text, "--mode", mode]);
        assert!(out.ends_with(end), "{text}: {out}{err}");
    }
}

#[test]
fn check_claims_only_what_it_has_tried() {
    let folder = Folder::with("");
    for (rules, verdict) in [
        (r#"#[regex(r"(?-u:\b)x")] A, #[regex("[^x]")] B"#, "no rule takes \"x\" after \"a\""),
        (r#"#[regex("(?s:.)", not_followed_by = "€")] A"#, "no rule takes \"a€\""),
        (
            r#"#[regex("(?s:.)", not_followed_by = "xyz")] A"#,
            "found no text that no rule takes, but",
        ),
    ] {
        folder.write("g.rs", format!("enum Token {{ {rules} }}"));
        let (_, out, err) = folder.run(&["check", "g.rs"]);
        assert!(out.starts_with(&format!("main: {verdict}")), "{out}{err}");
    }
}

#[test]
fn carets_stand_under_their_text_after_a_tab() {
    let err = Folder::with("enum Token {\n\t#[regex(\"[\")]\tA }").run(&["check", "g.rs"]).2;
    let column = |text: &str| {
        err.lines().filter(|line| line.contains(" | ")).find_map(|line| line.find(text))
    };
    assert_eq!(column("\"[\"").unwrap(), column("^^^").unwrap(), "{err}");
}

#[test]
fn the_commands_begin_in_the_start_mode_and_know_stops_and_the_items_of_otherwise() {
    let folder = Folder::with(
        r#"#[lexer(start = page, mode(page, otherwise(switch = main)))] enum Token {
            #[regex("(?s:.)+", stop_at = "<", mode = page)] Text,
            #[regex("a<", mode = page)] Odd,
            #[lexer(otherwise, mode = page)] Left,
            #[token("<")] Less,
        }"#,
    );
    for (arguments, part) in [
        (&["tokens", "g.rs", "--text", "b<"][..], "Left"),
        (&["why", "g.rs", "a<"], "loses by a condition: its `stop_at` matches before that ends"),
        (&["why", "g.rs", "<"], "so `otherwise` gives Left and tries the text in `main`"),
        (&["check", "g.rs"], "page: no rule takes \"<\", which `otherwise` hands"),
        (&["show", "g.rs"], "stop_at = \"<\"\n  table engine"),
    ] {
        let (_, out, err) = folder.run(arguments);
        assert!(out.contains(part), "{arguments:?}: {out}{err}");
    }
}
