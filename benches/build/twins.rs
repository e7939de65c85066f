//! The examples as a user of logos would write them, with callbacks for what logos cannot say.

const RUST: [(&str, &str); 3] = [
    (r#"until = "*/", nested"#, "callbacks::block_comment"),
    (r#"until = "\"{hashes}""#, "callbacks::raw_string"),
    (
        r#"#[regex(r"[0-9][0-9_]*\.", not_followed_by = r"[._\p{XID_Start}]")]"#,
        "#[regex(r\"[0-9][0-9_]*\", bare_dot, priority = 3)]",
    ),
];
const RUST_CALLBACKS: &str = r#"
    use super::callbacks;

    /// logos cannot give text back, so a number without a suffix looks for its own dot.
    fn bare_dot(lex: &mut logos::Lexer<Token>) -> Token {
        let is_float = lex.remainder().strip_prefix('.').is_some_and(|rest| {
            !rest.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic())
        });
        lex.bump(usize::from(is_float));
        if is_float { Token::Float } else { Token::Integer }
    }
"#;

/// The benchmark's wrapper makes the layout.
const PYTHON: [(&str, &str); 11] = [
    (r#"#[token("async", followed_by = "#, "// "),
    (", trivia)]\n    Comment", ", allow_greedy = true)]\n    Comment"),
    (", never_in_brackets)", ")"),
    (", opens)", ")"),
    (", closes)", ")"),
    ("#[lexer(newline)]", r#"#[regex("\n|\r\n?")]"#),
    ("#[lexer(newline, trivia)]", ""),
    ("#[lexer(indent)]", ""),
    ("#[lexer(dedent)]", ""),
    ("#[lexer(eof)]", ""),
    ("#[lexer(", "#[logos("),
];

/// The functions of the Rust grammar that both libraries can build, without its enum.
pub fn callbacks(source: &str) -> String {
    let (_, functions) = source.split_once("\n}\n").expect("the enum ends");
    format!("use automata_rt::{{Lexer, Scanner}};\n{functions}")
}

pub fn rust(source: &str) -> String {
    replace_each(source, &RUST) + RUST_CALLBACKS
}

pub fn python(source: &str) -> String {
    replace_each(source, &PYTHON)
}

/// `rules` has all but the example's keywords and marks.
pub fn php(source: &str, rules: &str) -> String {
    let (_, literals) = source.split_once("HaltCompiler,").expect("the keywords follow it");
    let lines = literals.split_inclusive('\n').filter(|line| !line.contains("mode = halting"));
    let with_case = |line: &str| match line.trim_start().strip_prefix("#[token(\"") {
        Some(text) if text.starts_with(char::is_alphabetic) => {
            line.replace(")]", ", ignore(case))]")
        }
        _ => line.to_owned(),
    };
    let literals = String::from_iter(lines.map(with_case));
    rules.replace("    // The build script adds the example's keywords and marks.\n}", &literals)
}

fn replace_each(source: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(for_valid_files(source), |source, (old, new)| source.replace(old, new))
}

/// Drops the options for faults and for `#!`, and an anchor, which logos cannot say and no input needs.
fn for_valid_files(source: &str) -> String {
    let is_needless = |attribute: &str| {
        ["reject(", "layout(", "FEFF}?#!"].iter().any(|part| attribute.contains(part))
    };
    let kept: String = source.split_inclusive(")]\n").filter(|part| !is_needless(part)).collect();
    kept.replace(r"^\u{FEFF}", r"\u{FEFF}")
}
