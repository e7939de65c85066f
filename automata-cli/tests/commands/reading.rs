//! How each command finds its grammar in a file.

use std::fs;

use crate::{COMMANDS, Folder, GRAMMAR};

#[test]
fn a_grammar_that_cannot_be_found_names_its_cause() {
    let folder = Folder::with("enum Plain { A }");
    folder.assert_refused(2, "has no enum that derives");
    folder.write(
        "g.rs",
        format!("macro_rules! tokens {{ () => {{ {} }} }}", GRAMMAR.replace("//!", "//")),
    );
    folder.assert_refused(2, "`target/lexer/token.rs`");
    folder.write("g.rs", GRAMMAR.replace("    If,", "    #[cfg(unix)] If,"));
    folder.assert_refused(2, "what `cfg` makes of `Token`");
    folder.write("g.rs", "enum Token { #[token(\"a)] A }");
    folder.assert_refused(2, "is not Rust");
    folder.write("g.rs", "(".repeat(2_000) + &")".repeat(2_000));
    folder.assert_refused(2, "deep");
    folder.write("g.rs", b"// caf\xE9");
    folder.assert_refused(2, "byte 6 is not UTF-8");
    fs::remove_file(folder.0.join("g.rs")).unwrap();
    folder.assert_refused(2, "cannot read g.rs: ");
}

#[test]
fn features_are_taken_to_be_on_but_not_generated() {
    let folder = Folder::with(
        r#"#[cfg(test)] #[cfg_attr(feature = "l", derive(Lexer), lexer(skip " "))] pub enum Token {
            #[cfg(all(feature = "a", not(any())))] #[token("a")] A,
            #[cfg(not(feature = "a"))] #[token("a")] Absent,
            #[cfg_attr(unix, doc = "")] #[cfg_attr(feature = "b", cfg_attr(all(), token("b")))] #[cfg_attr(any(), token("a"))] B
        }"#,
    );
    let note = "note: `Token` in g.rs depends on features, which are all assumed to be on\n";
    let out = "1:1\tA\t\"a\"\tmain\n1:3\tB\t\"b\"\tmain\n";
    assert_eq!(folder.run(&["tokens", "g.rs", "--text", "a b"]), (0, out.into(), note.into()));
    folder.assert_says(&["generate", "g.rs"], 2, "what `cfg` makes of `Token`");
}

#[test]
fn one_of_several_enums_must_be_chosen() {
    let folder = Folder::with(&format!(
        "{GRAMMAR} mod inner {{ #[derive(Lexer)] enum Second {{ #[token(\"a\")] A }} }}"
    ));
    COMMANDS[..5].iter().for_each(|arguments| {
        folder.assert_says(arguments, 2, "several lexers: `Token`, `inner::Second`")
    });
    folder.assert_prints(
        &["tokens", "g.rs", "--enum", "Second", "--text", "a"],
        0,
        "1:1\tA\t\"a\"\tmain\n",
    );
    let twin = |name: &str| format!("#[derive(Lexer)] enum Token {{ #[token(\"a\")] {name} }}");
    let [one, other, outer] = ["One", "Other", "Outer"].map(twin);
    folder.write("twins.rs", format!("mod m {{ fn f(_: fn(u8)) {{ {one} }} {other} }} {outer}"));
    for (name, variant) in [("f::Token", "One"), ("m::Token", "Other"), ("Token", "Outer")] {
        folder.assert_prints(
            &["tokens", "twins.rs", "--enum", name, "--text", "a"],
            0,
            &format!("1:1\t{variant}\t\"a\"\tmain\n"),
        );
    }
    folder.assert_says(&["show", "g.rs", "--enum", "Third"], 2, "no lexer `Third`");
    assert!(!folder.run(&["generate", "g.rs"]).1.contains("#[token"));
}

#[test]
fn a_faulty_grammar_and_each_limit_are_errors() {
    let rules = |count: usize, rule: fn(usize) -> String| (0..count).map(rule).collect::<String>();
    let regex = |pattern: &str| format!("#[regex({pattern:?})]");
    let groups = rules(9, |index| format!("(?<g{index}>a)"));
    for (attributes, part) in [
        (regex("[a-c]+") + "B," + &regex("[a-z]+"), "both match \"a\""),
        (String::from("#[token(\"\x1B\", priorty = 1)]"), "did you mean `priority`?"),
        (regex("a{1000}{1000}"), "the NFA is too large"),
        (regex("[01]*1[01]{17}"), "too many states"),
        (regex("x(a?){6000}(a?){6000}"), "20000000 steps"),
        (regex(&("(".repeat(300) + "a" + &")".repeat(300))), "nested too deeply"),
        (regex(&"a".repeat(200_001)), "the pattern is too long"),
        (regex("(?<g>a{61000})"), "too long to find groups in"),
        (rules(20_001, |index| format!("#[token(\"{index}\")]\n")), "too many rules"),
        (rules(257, |index| format!("#[token(\"a\", mode = m{index})]\n")), "too many modes"),
        (
            format!(
                "#[regex({groups:?}, until = {:?})]",
                rules(9, |index| format!("{{g{index}}}"))
            ),
            "8 different groups",
        ),
        (
            rules(33, |index| format!("#[regex(r\"\\k<g{index}>\", mode = inner)]\n")),
            "refers to too many groups",
        ),
        (
            rules(2_001, |index| format!("#[regex(r\"\\k<g>{index}\", mode = inner)]\n")),
            "too many rules have",
        ),
    ] {
        let folder = Folder::with(&format!("#[derive(Lexer)] enum Token {{ {attributes} A }}"));
        folder.assert_says(COMMANDS[2], 1, part);
        if part.starts_with("both") {
            folder.assert_refused(1, part);
        }
    }
}

#[test]
fn twins_under_cfg_are_told_apart_and_other_crates_attributes_do_not_count() {
    let twin = |condition: &str, name: &str| {
        format!(
            r#"#[cfg({condition})] #[derive(Lexer)] #[cfg_attr(test, other(lexer, Logos))]
            enum Token {{ #[token("a")] #[cfg_attr(unix, other(regex = "b"))] {name} }}"#
        )
    };
    let folder = Folder::with(
        &(twin("not(feature = \"a\")", "Off") + &twin("any(unix, feature = \"a\")", "On")),
    );
    assert_eq!(folder.run(&["tokens", "g.rs", "--text", "a"]).1, "1:1\tOn\t\"a\"\tmain\n");
    let code = folder.run(&["generate", "g.rs"]).1;
    assert_eq!(code.matches("))]\n::automata_rt::__private::generated!").count(), 2);
    folder.write("g.rs", twin("unix", "Unix") + &twin("windows", "Windows"));
    folder.assert_says(&["check", "g.rs"], 2, "what `cfg` makes of `Token`");
}
