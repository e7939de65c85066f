//! The commands as a user runs them: their output, their statuses and their files.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

const GRAMMAR: &str = r#"//! A language.
use automata_rt::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
pub enum Token {
    /// A keyword.
    #[token("if")]
    If,
    #[regex("[a-z]+", followed_by = r"\(", priority = 3)]
    Call,
    #[regex("[a-z]+")] // Any other word.
    Name,
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    #[regex("[^\"]+", mode = string)]
    Text,
}

fn other() {}
"#;

/// Each command with the grammar `g.rs`.
const COMMANDS: [&[&str]; 6] = [
    &["tokens", "g.rs", "--text", "a"],
    &["why", "g.rs", "a"],
    &["check", "g.rs"],
    &["diff", "g.rs", "g.rs"],
    &["show", "g.rs"],
    &["generate", "g.rs", "-o", "out.rs"],
];

/// A test's own folder.
struct Folder(PathBuf);

impl Folder {
    fn with(grammar: &str) -> Self {
        let folder = Self(
            Path::new(env!("CARGO_TARGET_TMPDIR"))
                .join("commands")
                .join(thread::current().name().unwrap()),
        );
        _ = fs::remove_dir_all(&folder.0);
        fs::create_dir_all(&folder.0).unwrap();
        folder.write("g.rs", grammar);
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
        command
            .args(arguments)
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> (i32, String, String) {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked") && !(out.clone() + &err).contains('\x1B'), "{out}{err}");
        (output.status.code().unwrap(), out, err)
    }

    #[track_caller]
    fn assert_prints(&self, arguments: &[&str], status: i32, out: &str) {
        assert_eq!(self.run(arguments), (status, out.to_owned(), String::new()));
    }

    #[track_caller]
    fn assert_says(&self, arguments: &[&str], status: i32, part: &str) {
        let (found, _, err) = self.run(arguments);
        assert!(found == status && err.contains(part), "{arguments:?}: {found}, {err}");
    }

    /// Every command refuses the grammar, and leaves no file. An error in it is what `check` looks for.
    #[track_caller]
    fn assert_refused(&self, status_of_check: i32, part: &str) {
        let before = fs::read_dir(&self.0).unwrap().count();
        for arguments in COMMANDS {
            self.assert_says(
                arguments,
                if arguments[0] == "check" { status_of_check } else { 2 },
                part,
            );
        }
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), before);
    }
}

#[test]
fn tokens_prints_places_variants_texts_and_modes() {
    let folder = Folder::with(GRAMMAR);
    folder.write("a.txt", "\u{FEFF}if\r\n \"é\x1B\"");
    folder.assert_prints(
        &["tokens", "g.rs", "a.txt"],
        1,
        "1:1\terror\t\"\\u{feff}\"\tmain\n1:2\tIf\t\"if\"\tmain\n2:2\tQuote\t\"\\\"\"\tmain\n2:3\tText\t\"é\\u{1b}\"\tstring\n2:5\tQuote\t\"\\\"\"\tstring\n",
    );
    folder.assert_prints(
        &["tokens", "g.rs", "--skips", "--text", " a"],
        0,
        "1:1\tskip\t\" \"\tmain\n1:2\tName\t\"a\"\tmain\n",
    );
    folder.assert_prints(
        &["tokens", "g.rs", "--json", "--text", "a\u{9B}"],
        1,
        concat!(
            r#"{"token":"Name","start":0,"end":1,"line":1,"column":1,"text":"a","mode":"main"}"#,
            "\n",
            r#"{"token":null,"start":1,"end":3,"line":1,"column":2,"text":"\u009b","mode":"main"}"#,
            "\n",
        ),
    );
    folder.write("b.txt", "a b\n?");
    folder.assert_prints(
        &["tokens", "g.rs", "--summary", "b.txt", "-"],
        1,
        "bytes: 5, matches: 4, errors: 1\n\nWins:\n  2  skip r\"\\s+\" in main\n  2  Name \"[a-z]+\" in main\n\n\
         Rules that never won:\n  If \"if\" in main\n  Call \"[a-z]+\" in main\n  Quote \"\\\"\" in main\n  Quote \"\\\"\" in string\n  \
         Text \"[^\\\"]+\" in string\n\nFirst errors:\n  b.txt:2:1\terror\t\"?\"\n",
    );
}

#[test]
fn tokens_names_the_cause_where_input_cannot_be_read() {
    let folder = Folder::with(GRAMMAR);
    for text in ["\u{FEFF}if a", "if a"] {
        folder
            .write("wide.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
        folder.assert_says(&["tokens", "g.rs", "wide.txt"], 2, "UTF-16");
    }
    folder.write("latin.txt", b"a caf\xE9 b");
    folder.assert_says(
        &["tokens", "g.rs", "latin.txt"],
        2,
        "byte 5 is not UTF-8; the text may be in a legacy code page",
    );
    folder.assert_says(&["tokens", "g.rs", "gone.txt", "latin.txt"], 2, "cannot read gone.txt: ");
    folder.assert_says(&["tokens", "g.rs", "."], 2, "cannot read .: ");
    folder.write("long.txt", "a".repeat((64 << 20) + 1));
    folder.assert_says(&["tokens", "g.rs", "long.txt"], 2, "longer than the limit");
    fs::remove_file(folder.0.join("long.txt")).unwrap();

    folder.write("g.rs", r#"#[lexer(utf8 = false)] enum Token { #[regex(b"(?s:.)+")] All }"#);
    folder.assert_prints(
        &["tokens", "g.rs", "latin.txt"],
        0,
        "1:1\tAll\tb\"a caf\\xe9 b\"\tmain\n",
    );
}

#[test]
fn tokens_streams_and_ends_quietly_when_its_reader_has_gone() {
    let folder = Folder::with(GRAMMAR);
    let mut child = folder.command(&["tokens", "g.rs"]).spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), [0; 6]);
    input.write_all(b"if a").unwrap();
    child.stdout.take().unwrap().read_exact(&mut line).unwrap();
    assert_eq!(&line, b"1:1\tIf");
    while input.write_all(b" a b").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn callbacks_are_named_and_a_stringified_pattern_keeps_its_blanks() {
    let folder = Folder::with(
        r#"#[derive(logos::Logos)] enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
            #[token(stringify!(#if a))] #[token(" ", logos::skip)] Directive,
        }"#,
    );
    let note =
        "note: callbacks cannot run here, so these of g.rs do without theirs: Number \"[0-9]+\"\n";
    let out = "1:1\tNumber\t\"999\"\tmain\n1:5\tDirective\t\"#if a\"\tmain\n";
    assert_eq!(
        folder.run(&["tokens", "g.rs", "--text", "999 #if a"]),
        (0, out.into(), note.into())
    );
}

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
        "--> g.rs:8:13\n  |\n8 |     #[token(\"if\", priority = 1)]\n  |             ----\n",
    );
}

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
    folder.assert_says(
        &["diff", "g.rs", "new.rs"],
        2,
        "their callbacks differ, or their rules, at \"if\"",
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
fn generate_keeps_the_file_and_writes_only_what_has_changed() {
    let folder = Folder::with(GRAMMAR);
    let [write, check] = [
        &["generate", "g.rs", "--output", "out.rs"][..],
        &["generate", "g.rs", "-o", "out.rs", "--check"],
    ];
    folder.assert_says(check, 1, "out.rs is missing");
    folder.assert_prints(write, 0, "");
    let code = folder.read("out.rs");
    assert!(code.starts_with(
        "// This file is @generated by `automata generate g.rs`. Edit that, and run it again.\n\n//! A language.\n\
         #[allow(unused_imports)]\nuse automata_rt::Lexer;\n\n#[derive(Debug)]\npub enum Token {\n    /// A keyword.\n    If,\n    \
         Call,\n    // Any other word.\n    Name,\n    Quote,\n    Text,\n}\n\n"
    ), "{code:.600}");
    assert!(code.ends_with("\n\nfn other() {}\n"));
    folder.assert_prints(&["generate", folder.0.join("g.rs").to_str().unwrap()], 0, &code);

    let crlf = code.replace('\n', "\r\n");
    folder.write("out.rs", &crlf);
    [check, write].into_iter().for_each(|arguments| folder.assert_prints(arguments, 0, ""));
    folder.write("g.rs", GRAMMAR.replace("\"if\"", "\"of\""));
    folder.assert_says(check, 1, "out.rs is stale");
    folder.write("g.rs", GRAMMAR.replace("[a-z]+", "["));
    folder.assert_says(write, 2, "unclosed character class");
    assert_eq!(folder.read("out.rs"), crlf);

    folder.write("g.rs", GRAMMAR);
    folder.assert_says(&["generate", "g.rs", "--check"], 2, "--output");
    folder.assert_says(&["generate", "g.rs", "-o", "g.rs"], 2, "is the input too");
    folder.assert_says(&["generate", "g.rs", "-o", "gone/out.rs"], 2, "cannot write gone/out.rs");
    assert!(folder.run(&["generate", "g.rs", "--format"]).1.contains("\nconst _: () = {\n"));
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn generate_takes_one_enum_with_no_derive() {
    let folder = Folder::with(r#"#[logos(skip " ")] enum Token { #[token("a")] A }"#);
    let code = folder.run(&["generate", "g.rs"]).1;
    assert!(
        code.contains("\nenum Token { A }\n") && code.contains("use :: logos :: __private"),
        "{code:.600}"
    );
}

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
    folder.write("g.rs", GRAMMAR.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    folder.assert_refused(2, "UTF-16");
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
    let note = "note: `Token` in g.rs depends on features, and all are taken to be on\n";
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
            "too many groups are recalled",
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
fn each_help_has_an_example_and_wrong_usage_is_trouble() {
    let folder = Folder::with("");
    for arguments in
        COMMANDS.map(|arguments| vec![arguments[0], "--help"]).into_iter().chain([vec!["--help"]])
    {
        let (status, out, _) = folder.run(&arguments);
        assert!(status == 0 && out.contains("Example:\n  "), "{out}");
    }
    folder.assert_says(&[], 2, "Usage:");
    folder.assert_says(&["tokens", "g.rs", "--json", "--summary"], 2, "cannot be used with");
}

#[cfg(unix)]
#[test]
fn the_manual_shows_what_the_commands_print() {
    let programs = Path::new(env!("CARGO_BIN_EXE_automata")).parent().unwrap();
    for (page, grammar, count) in [("README.md", "main.rs", 1), ("docs/command.md", "token.rs", 5)]
    {
        let page = fs::read_to_string(format!("{}/../{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let blocks = |kind| page.split("```").filter_map(move |block| block.strip_prefix(kind));
        let folder = Folder::with("");
        folder.write(grammar, blocks("rust\n").next().unwrap());
        let runs: Vec<_> =
            blocks("console\n").flat_map(|block| block.split("$ ").skip(1)).collect();
        assert_eq!(runs.len(), count);
        for (line, shown) in runs.iter().map(|run| run.split_once('\n').unwrap()) {
            let mut shell = Command::new("sh");
            shell
                .args(["-c", line])
                .env("PATH", format!("{}:{}", programs.display(), env!("PATH")));
            let output = shell.current_dir(&folder.0).output().unwrap();
            assert_eq!(String::from_utf8(output.stdout).unwrap(), shown);
        }
    }
}
