//! Runs the `automata` command within the test's own process.

use std::ops::Range;
use std::{env, fs, io, thread};

use automata_cli::Console;

/// Its status, its output and its errors.
pub fn automata(arguments: &[&str]) -> (u8, String, String) {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let mut console = Console {
        input: &mut io::empty(),
        out: &mut out,
        err: &mut err,
        colours_out: false,
        colours_err: false,
    };
    let status = automata_cli::run(
        ["automata"].iter().chain(arguments).map(Into::into).collect(),
        &mut console,
    );
    (status, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}

/// The path of a file of this test's own, which then holds `text`.
pub fn file(name: &str, text: &str) -> String {
    let test = thread::current().name().unwrap().replace("::", "-");
    let folder = env::current_exe().unwrap().with_extension("files").join(test);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), text).unwrap();
    folder.join(name).into_os_string().into_string().unwrap()
}

/// Holds `tokens` against the `derived` items of each text, which are in their `Debug` form. Returns whether it
/// could, which it cannot where the command says that it has left callbacks out.
#[track_caller]
pub fn assert_same_tokens(
    source: &str,
    texts: &[String],
    derived: impl Fn(&str) -> Vec<(String, Range<usize>)>,
) -> bool {
    let grammar = file("grammar.rs", source);
    let paths: Vec<String> =
        texts.iter().enumerate().map(|(index, text)| file(&index.to_string(), text)).collect();
    let arguments =
        ["tokens", "--json", &grammar].into_iter().chain(paths.iter().map(String::as_str));
    let (status, out, err) = automata(&arguments.collect::<Vec<_>>());
    if err.starts_with("note: callbacks cannot run") {
        return false;
    }
    let (mut lines, mut has_error) = (out.lines(), false);
    for text in texts {
        for (item, Range { start, end }) in derived(text) {
            let name =
                item.strip_prefix("Ok(").and_then(|token| token.split(['(', ')', ' ']).next());
            let token = name.map_or(String::from("null"), |name| format!("{name:?}"));
            let (line, expected) = (
                lines.next().unwrap_or(&err),
                format!(r#"{{"token":{token},"start":{start},"end":{end},"#),
            );
            assert!(line.starts_with(&expected), "{line}, expected {expected} in {text:.300?}");
            has_error |= name.is_none();
        }
    }
    assert_eq!((lines.next(), status, err.as_str()), (None, u8::from(has_error), ""));
    true
}

/// The same on a few seeded texts that are made of `parts`.
#[track_caller]
pub fn assert_same_on_soups(
    source: &str,
    parts: &[&str],
    derived: impl Fn(&str) -> Vec<(String, Range<usize>)>,
) {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut soup = |length: usize| {
        (0..length).map(|_| [parts[rng.usize(..parts.len())], " "][rng.usize(..3) / 2]).collect()
    };
    assert_same_tokens(source, &[3, 5, 10, 20, 40, 400].map(&mut soup), derived);
}
