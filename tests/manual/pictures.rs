//! Pictures, and what `export_dir` writes.

use automata_core::{Limits, Nfa};
use automata_rt::Lexer;

fn dfa(pattern: &str) -> automata_core::Dfa {
    automata_core::Dfa::from_pattern(pattern, &Default::default()).unwrap()
}

#[test]
fn byte_ranges_are_merged_into_one_label() {
    let dot = dfa("[a-z0-9_]|(?-u:[^\n])x").picture().to_dot();
    assert!(dot.contains(r#"[label="[0-9_a-z]"]"#), "{dot}");
    assert!(
        Nfa::from_pattern("a*$", &Limits::default())
            .unwrap()
            .picture()
            .to_dot()
            .contains(r#""ε if \\z""#)
    );
}

#[test]
fn labels_and_names_are_escaped() {
    let picture = dfa(r#""\\<&"#).picture().with_rule_names(&["a \"b\" <c>\n|"]);
    let (dot, mermaid) = (picture.to_dot(), picture.to_mermaid());
    for label in [
        r#"[label="\""]"#,
        r#"[label="\\"]"#,
        r#"[label="&amp;"]"#,
        r#"label="5\na \"b\" <c>\\n|""#,
    ] {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
    for label in
        [r##"|"#34;"|"##, r##"|"#60;"|"##, r#"((("5<br>a #34;b#34; #60;c#62;#10;#124;")))"#]
    {
        assert!(mermaid.contains(label), "{label} is not in {mermaid}");
    }
}

#[test]
fn the_empty_language_still_has_a_start() {
    assert!(dfa("a$b").picture().to_mermaid().contains("--> s0\n  s0((\"0\"))"));
}

/// The grammar that `docs/internals.md` walks through.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", export_dir = "../../target/exported")]
enum Walk {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[token("<=")]
    #[token(">=")]
    Compare,
}

#[derive(Lexer)]
#[lexer(export_dir = "../../target/exported")]
enum Awkward {
    #[token("if")]
    If,
    #[token("𝄞")]
    Clef,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+p?", followed_by = "px")]
    Size,
    #[regex("(?m)^#")]
    Directive,
    #[regex("^!")]
    First,
    #[token("→")]
    Arrow,
}

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// What `export_dir` has written into the file `name`, without the checksum in its last line.
fn exported(name: &str) -> String {
    let text = read(&format!("target/exported/{name}"));
    text[..text.rfind("// Written by Automata").unwrap()].to_owned()
}

#[test]
fn the_manual_shows_what_export_dir_writes() {
    assert_eq!(Walk::lexer("if").next(), Some(Ok(Walk::If)));
    for stage in ["nfa", "dfa", "minimal"] {
        assert_eq!(
            exported(&format!("walk.{stage}.dot")),
            read(&format!("docs/pictures/walk.{stage}.dot"))
        );
        assert!(read(&format!("target/exported/walk.{stage}.mmd")).contains("<br>Compare"));
    }
    let report = exported("walk.report.txt");
    assert!(read("docs/internals.md").contains(&report));
    let exported = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/exported/walk.rs");
    assert_eq!(test_command::automata(&["show", exported]), (0, report, String::new()));
}

#[test]
fn the_report_says_which_rules_miss_the_fast_paths_and_why() {
    assert_eq!(Awkward::lexer("#a→1px").flatten().count(), 5);
    let report = read("target/exported/awkward.report.txt");
    for line in [
        r#""a": windows"#,
        r#""0": misses the fast paths, since the text after it decides"#,
        r##""#": direct code"##,
        r#""!": misses the fast paths, since the text before it counts"#,
        r#""→": direct code"#,
        r#""𝄞": misses the fast paths, since direct code has no map for these characters"#,
    ] {
        assert!(report.contains(line), "{line} is not in {report}");
    }
}

#[test]
fn enums_of_one_name_keep_their_own_files() {
    macro_rules! twin {
        ($variant:ident) => {{
            #[derive(Lexer)]
            #[lexer(export_dir = "../../target/exported")]
            enum Twin {
                #[token("a")]
                $variant,
            }
            Twin::lexer("a").count()
        }};
    }
    assert_eq!(twin!(Elder) + twin!(Younger), 2);
    assert!(read("target/exported/twin.report.txt").contains("Elder"));
    assert!(read("target/exported/twin-2.report.txt").contains("Younger"));
}

#[test]
fn the_manual_shows_a_real_error_message() {
    let real = read("tests/ui/ties.stderr");
    for page in ["README.md", "docs/errors.md"] {
        let blocks = test_pages::blocks(page);
        let shown = blocks.iter().find(|block| block.text.starts_with("error:")).unwrap();
        assert!(real.contains(&shown.text), "{page}");
    }
}
