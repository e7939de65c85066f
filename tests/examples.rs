//! The examples, run as programs on files as people save them.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

const SAMPLES: [(&str, &str); 9] = [
    ("json", "{\"café\": [1,\n  2.5]}\n"),
    ("json_parser", "{\"café\": [1,\n  2.5]}\n"),
    ("c", "#define A \\\n  \"café\"\nint x; // note\n"),
    ("rust", "let café = \"two\nlines\";\n// note\n"),
    ("indent", "if café:\n    pass\n"),
    ("python", "if café:\n    pass\nx"),
    ("javascript", "let café = `two\n${1 / 2}`;\n// note\n"),
    ("php", "café<?php echo <<<A\n  $b\n  A;\n"),
    ("template", "café\n{{ 1 }}\n"),
];

const LUA: &str = "#!/bin/lua\nprint([[café\n]], 'a\\\nb') -- note\n";

fn example(name: &str) -> Command {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        assert!(
            Command::new(env!("CARGO"))
                .args(["build", "--quiet", "--examples"])
                .status()
                .unwrap()
                .success()
        );
        Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("debug").join("examples")
    });
    Command::new(FOLDER.join(name))
}

/// The output, or the error message of a run that fails without a panic.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    match output.status.code() {
        Some(0) => Ok(out),
        Some(1) => Err(err),
        _ => panic!("{command:?} crashed: {err}"),
    }
}

fn file(contents: impl AsRef<[u8]>) -> PathBuf {
    let test = std::thread::current().name().unwrap().to_owned();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    fs::write(&path, contents).unwrap();
    path
}

fn run_on(name: &str, contents: impl AsRef<[u8]>) -> Result<String, String> {
    run(example(name).arg(file(contents)))
}

fn kinds(output: &str) -> String {
    output.lines().map(|line| line.split('\t').nth(1).unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_runs_on_a_sample_of_its_own() {
    for name in SAMPLES.map(|(name, _)| name).into_iter().chain([
        "calculator",
        "explore",
        "lua",
        "pretokenize",
    ]) {
        assert!(run(&mut example(name)).unwrap().len() > 20, "{name}");
    }
    assert_eq!(
        run_on("json", "[\n \"é\", 1]").unwrap(),
        "1:1\tLBracket\t\"[\"\n2:2\tString\t\"\\\"é\\\"\"\n2:5\tComma\t\",\"\n2:7\tNumber\t\"1\"\n2:8\tRBracket\t\"]\"\n"
    );
}

#[test]
fn a_byte_order_mark_and_line_ends_change_nothing() {
    for (name, text) in SAMPLES.into_iter().chain([("lua", LUA)]) {
        let expected = run_on(name, text).unwrap();
        for variant in [
            format!("\u{FEFF}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.trim_end().to_owned(),
        ] {
            assert_eq!(run_on(name, &variant).as_ref(), Ok(&expected), "{name} on {variant:?}");
        }
    }
}

#[test]
fn a_file_that_cannot_be_read_names_its_cause() {
    for (name, text) in SAMPLES {
        let wide = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let narrow: Vec<u8> = text.chars().map(|c| c as u8).collect();
        for (bytes, offset) in [(wide, 0), (narrow, text.find('é').unwrap())] {
            let message = run_on(name, bytes).unwrap_err();
            assert!(message.ends_with(&format!(": invalid UTF-8 at byte {offset}\n")), "{message}");
        }
        assert!(
            run(example(name).arg("no-such-file"))
                .unwrap_err()
                .contains("cannot read no-such-file: ")
        );
    }
}

#[test]
fn a_nul_is_text_like_any_other() {
    assert_eq!(kinds(&run_on("template", "a\0b\0").unwrap()), "Text");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let path = file(format!("[{}0]", "1,".repeat(100_000)));
    for name in ["json", "json_parser"] {
        let mut child =
            example(name).arg(&path).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn the_template_lexer_nests_and_tells_ranges_from_floats() {
    let output = run_on("template", "a{# {# b #} #}{{ 1..2 1. \"c${ d }\" }}").unwrap();
    assert_eq!(
        kinds(&output),
        "Text Open Integer Range Integer Float Quote StringPart Open Name Close Quote Close"
    );
    assert!(run_on("template", "{# {# #}").unwrap_err().contains("ends inside a comment"));
}

#[test]
fn indentation_becomes_tokens() {
    let output = run_on("indent", "a:\n  b:\n\n    (c\n)\n  # note\nd").unwrap();
    assert_eq!(
        kinds(&output),
        "Name Operator Newline Indent Name Operator Newline Indent Open Name Close Newline Dedent Dedent Name Newline"
    );
    assert!(run_on("indent", "a\n    b\n  c").unwrap_err().contains(":3:1: "));
    assert!(run_on("indent", "a = \"\"\"b\"\"").unwrap_err().contains(":1:5: "));
    assert_eq!(run_on("indent", "a\n  \n"), run_on("indent", "a"));
}

#[test]
fn a_slip_in_a_json_string_is_one_error() {
    let output = example("json")
        .arg(file("[\"D:\\work\", \"a\tb\", \"\\u12\", \"open\\\n, \"b\"]"))
        .output()
        .unwrap();
    assert_eq!(
        kinds(&String::from_utf8(output.stdout).unwrap()),
        "LBracket error Comma error Comma error Comma error Comma String RBracket"
    );
}

#[test]
fn the_json_parser_shows_the_faulty_line() {
    let message = run_on("json_parser", "{\"é\":\n  [1, 2,]}").unwrap_err();
    assert!(
        message.contains("`null`, a number or a string, found `]`")
            && message.contains("[1, 2,]}")
            && message.contains(":2:9"),
        "{message}"
    );
    assert!(run_on("json_parser", "").unwrap_err().contains("found the end of the input"));
    assert!(run_on("json_parser", "[1 2]").unwrap_err().contains("expected `,` or `]`, found `2`"));
    assert!(run_on("json_parser", "{\"").unwrap_err().contains("this string is never closed"));
    assert!(run_on("json_parser", r#"["\u12"]"#).unwrap_err().contains("a wrong escape"));
    assert!(run_on("json_parser", "[".repeat(100_000)).unwrap_err().contains("nested more than"));
    assert!(run_on("json_parser", r#""\ud834\udd1e\n""#).unwrap().contains(r#""𝄞\n""#));
}

#[test]
fn the_lua_parser_shows_each_faulty_line() {
    let text = "local é = 1\nif a = 1 then\n  print('b)\nend\nreturn 0x";
    for text in [text.to_owned(), format!("\u{FEFF}{}", text.replace('\n', "\r\n"))] {
        let message = run_on("lua", text).unwrap_err();
        for part in [":1:7", ":2:6", "expected `then`, found `=`", "if a = 1 then", ":3:9", ":5:8"]
        {
            assert!(message.contains(part), "{part} in {message}");
        }
    }
    assert!(!run_on("lua", "\x1B[2J").unwrap_err().contains('\x1B'));
    assert!(run_on("lua", "x = ").unwrap_err().contains("expected an expression, found the end"));
}

#[test]
fn lua_may_have_any_bytes_in_strings_and_comments() {
    assert!(run_on("lua", b"x = 'caf\xE9' -- \xFF").unwrap().contains("caf\u{FFFD}"));
    assert!(run_on("lua", b"\xFF\xFEx\0").unwrap_err().contains("invalid UTF-8 at byte 0"));
}

#[test]
fn the_calculator_keeps_precedence_and_explains_errors() {
    assert_eq!(
        run(example("calculator").arg("1 - 2 - -3 * (4 + 4) / 2")).unwrap(),
        "1 - 2 - -3 * (4 + 4) / 2 = 11\n"
    );
    assert!(
        run(example("calculator").arg("2 + )"))
            .unwrap_err()
            .contains("found ')' expected '-', a number, or '('")
    );
}

#[test]
fn explore_shows_stages_and_relations() {
    let output = run(example("explore").arg("(a|b)*abb")).unwrap();
    assert!(output.lines().any(|line| line == "minimal DFA: 4 states"), "{output}");
    assert!(run(example("explore").args(["a+", "a*"])).unwrap().ends_with(
        "proper subset of the second.\nboth match: \"a\"\nonly the second matches: \"\"\n"
    ));
    assert!(run(example("explore").arg("a(")).unwrap_err().contains("unclosed group"));
}

#[test]
fn pretokenize_keeps_every_byte_of_a_file_or_of_standard_input() {
    let path = file("\u{FEFF}I'm  1234\r\n");
    let from_input = |pattern: &str| {
        run(example("pretokenize").args([pattern, "-"]).stdin(fs::File::open(&path).unwrap()))
            .unwrap()
    };
    assert_eq!(run(example("pretokenize").arg(&path)).unwrap(), from_input("cl100k"));
    assert_eq!(kinds(&from_input("cl100k")), "Word Contraction Space Space Number Number Space");
    assert_eq!(kinds(&from_input("o200k")), "Word Space Space Number Number Space");
    assert!(from_input("gpt2").ends_with("7\tNumber\t\" 1234\"\n12\tSpace\t\"\\r\\n\"\n"));
    assert!(run_on("pretokenize", b"caf\xE9 ").unwrap_err().contains("invalid UTF-8 at byte 3"));
    assert!(
        run(example("pretokenize").arg("no-such-file"))
            .unwrap_err()
            .contains("cannot read no-such-file: ")
    );
}
