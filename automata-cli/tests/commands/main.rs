//! The commands as a user runs them: their output, their statuses and their files.

mod diff;
mod explaining;
mod generate;
mod reading;
mod tokens;

use std::io::Write;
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
                .join(thread::current().name().unwrap().replace("::", "-")),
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

    /// Its status and its output, with `input` as its standard input. Unless the output `is_read`, its pipe is closed first.
    fn feed(&self, arguments: &[&str], input: &str, is_read: bool) -> (i32, String) {
        let mut child = self.command(arguments).spawn().unwrap();
        drop(child.stdout.take_if(|_| !is_read));
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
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
    let (folder, mut count) = (Folder::with(""), 0);
    fs::create_dir(folder.0.join("src")).unwrap();
    for block in test_pages::pages().iter().flat_map(|page| test_pages::blocks(page)) {
        if block.language == "rust" {
            // A page calls the grammar that it has just shown by one of these names.
            folder.write("token.rs", &block.text);
            folder.write("src/main.rs", &block.text);
        } else if block.language == "console" {
            for run in block.text.split("$ ").skip(1) {
                let (line, shown) = run.split_once('\n').unwrap();
                let mut shell = Command::new("sh");
                shell
                    .args(["-c", &format!("exec 2>&1; {line}")])
                    .env("PATH", format!("{}:{}", programs.display(), env!("PATH")));
                let output = shell.current_dir(&folder.0).output().unwrap();
                assert_eq!(String::from_utf8(output.stdout).unwrap(), shown, "{line}");
                count += 1;
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let folder = Folder::with(GRAMMAR);
    folder.write("late.txt", "a ".repeat(1 << 20) + "?");
    // Each waits for its standard input, so the pipe is closed before it writes.
    for (arguments, input, status) in [
        (&["diff", "-", "g.rs"][..], &*GRAMMAR.replace("\"if\"", "\"of\""), 1),
        (&["diff", "-", "g.rs"], GRAMMAR, 0),
        (&["why", "-", "?"], GRAMMAR, 1),
        (&["tokens", "-", "late.txt"], GRAMMAR, 1),
        (&["tokens", "g.rs"], "a b ?", 1),
        (&["tokens", "g.rs", "--summary"], "?", 1),
        (&["tokens", "g.rs"], "a b", 0),
    ] {
        assert_eq!(folder.feed(arguments, input, false).0, status, "{arguments:?}");
    }
}
