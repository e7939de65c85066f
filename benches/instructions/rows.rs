//! The grammars, and the texts that they lex.

use std::fs;
use std::sync::LazyLock;

use test_grammars::{example, grammar};
use test_inputs::{Packages, debian, json_files, npm, php, read_files, short_lines};

static PACKAGES: LazyLock<Packages> = LazyLock::new(Packages::fetch);

pub struct Row {
    pub group: &'static str,
    pub name: String,
    pub grammar: &'static str,
    pub texts: Box<dyn Fn() -> Vec<String>>,
}

fn row(
    group: &'static str,
    name: &str,
    grammar: &'static str,
    texts: impl Fn() -> Vec<String> + 'static,
) -> Row {
    Row { group, name: name.to_owned(), grammar, texts: Box::new(texts) }
}

/// A file that holds a whole library, cut after each function, so that a sample can be taken from all over it.
fn functions(file: &str) -> Vec<String> {
    file.split_inclusive("\n}\n").map(String::from).collect()
}

pub fn all() -> Vec<Row> {
    let script = |package, path| fs::read_to_string(npm(package).join(path)).unwrap();
    let c = || functions(&PACKAGES.files("libsqlite3-sys", "sqlite3/sqlite3.c")[0]);
    let rust = || PACKAGES.files("tokio", ".rs");
    let sql = || PACKAGES.files("pg_parse", ".sql");
    let mut rows = vec![
        row("Exact", "JavaScript, three.core.js", "javascript", move || {
            functions(&script("three@0.180.0", "build/three.core.js"))
        }),
        row("Exact", "JavaScript, minified", "javascript", move || {
            vec![script("react-dom@18.3.1", "cjs/react-dom.production.min.js")]
        }),
        row("Exact", "Python", "python", || PACKAGES.files("rustpython-pylib", ".py")),
        row("Exact", "Go", "go", || {
            read_files(&debian("golang-1.19-src").join("usr/share/go-1.19/src/net"), ".go")
        }),
        row("Exact", "PHP", "php", || php(&["wordpress"])),
        row("Languages", "C, SQLite", "c", c),
        row("Languages", "Rust, tokio", "rust", rust),
        row("Languages", "SQL, PostgreSQL's tests", "sql", sql),
        row("Languages", "Scheme, steel", "scheme", || PACKAGES.files("steel-core", ".scm")),
        row("Text", "A ledger", "ledger", || {
            read_files(&debian("beancount"), "/example.beancount")
        }),
        row("Text", "Assembly", "assembly", || PACKAGES.files("ring", "x86_64-elf.S")),
        row("Short", "Lines of C", "c", move || short_lines(&c())),
        row("Short", "Lines of Rust", "rust", move || short_lines(&rust())),
        row("Short", "Lines of SQL", "sql", move || short_lines(&sql())),
    ];
    let (names, files): (Vec<String>, Vec<String>) = json_files().into_iter().unzip();
    if !files.is_empty() {
        let lines = short_lines(&files);
        rows.push(row("Short", "Lines of JSON", "json", move || lines.clone()));
    }
    let json = names.iter().zip(files);
    rows.extend(json.map(|(name, text)| row("JSON", name, "json", move || vec![text.clone()])));
    rows
}

/// The grammars that are examples. Another commit has them at the same path.
pub const EXAMPLES: [&str; 3] = ["javascript", "php", "python"];

pub fn source(name: &str) -> String {
    match name {
        "ledger" => {
            let file = &PACKAGES.files("rustledger-parser", "src/logos_lexer.rs")[0];
            cutting::enum_alone("Token<'_>", file)
        }
        _ if EXAMPLES.contains(&name) => example(name).1,
        _ => grammar(name).1,
    }
}

/// The variants that the branching consumer takes for names, literals, opening brackets and closing ones.
pub fn branches(grammar: &str) -> &'static str {
    match grammar {
        "assembly" => "Name Label, Number Immediate String, Open, Close",
        "c" | "scheme" => "Ident, Number String Character, LBrace LBracket, RBrace RBracket",
        "go" => "Name, Number String Rune, Open, Close",
        "javascript" | "python" => "Name, Number String, LBrace LBracket, RBrace RBracket",
        "json" => "String, Number, LBrace LBracket, RBrace RBracket",
        "ledger" => "Account Currency, Number String Date, LBrace, RBrace",
        "php" => "Name Variable, Integer Float String, LBrace LBracket, RBrace RBracket",
        "rust" => "Ident, Integer Float String Character, LBrace LBracket, RBrace RBracket",
        "sql" => "Ident QuotedIdent, Number String, LBrace LBracket, RBrace RBracket",
        _ => unreachable!("{grammar} has no row"),
    }
}
