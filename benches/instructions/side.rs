//! One side of the comparison: a program for each grammar, built against the working tree or a commit.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use support::scratch::{PROJECT, Scratch, succeed};
use test_grammars::rewrite::buffered;

use crate::rows;

pub struct Side {
    pub scratch: Scratch,
    /// The checkout from which the examples' grammars come.
    examples: Option<PathBuf>,
    fills_buffers: bool,
}

impl Side {
    pub fn working_tree() -> Self {
        Self::new("instructions", Path::new(PROJECT), false)
    }

    /// The working tree, with `buffer_program.rs` for its programs.
    pub fn filling_buffers() -> Self {
        Self { fills_buffers: true, ..Self::working_tree() }
    }

    /// The commit is unpacked once, so cargo builds its programs once.
    pub fn at(commit: &str, has_own_examples: bool) -> Self {
        let mut git = Command::new("git");
        let found = git
            .args(["-C", PROJECT, "rev-parse", "--verify", "--short=12"])
            .arg(format!("{commit}^{{commit}}"))
            .output()
            .unwrap();
        assert!(found.status.success(), "git has no commit {commit}");
        let hash = String::from_utf8(found.stdout).unwrap().trim().to_owned();
        let checkout = Path::new(PROJECT).join("target/tmp/commits").join(&hash);
        if !checkout.exists() {
            let script = r#"mkdir -p "$2.part" && git -C "$0" archive "$1" | tar -xC "$2.part" && mv "$2.part" "$2""#;
            succeed(Command::new("sh").args(["-c", script, PROJECT, &hash]).arg(&checkout));
        }
        Self::new(&format!("instructions-{hash}"), &checkout, has_own_examples)
    }

    fn new(name: &str, checkout: &Path, has_own_examples: bool) -> Self {
        let [runtime, logos] = ["automata-rt", "automata-logos"].map(|name| checkout.join(name));
        let dependencies = format!(
            "automata-rt.path = {runtime:?}\nlogos = {{ package = 'automata-logos', path = {logos:?} }}\n[profile.release]\ndebug = 'line-tables-only'"
        );
        let examples = has_own_examples.then(|| checkout.join("examples/grammars"));
        Self { scratch: Scratch::empty(name, &dependencies), examples, fills_buffers: false }
    }

    pub fn build(&self, grammars: &BTreeSet<&str>) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--release", "--target-dir", "target"]);
        for &name in grammars {
            let source = match self.examples.as_ref().filter(|_| rows::EXAMPLES.contains(&name)) {
                Some(folder) => fs::read_to_string(folder.join(format!("{name}.rs"))).unwrap(),
                None => rows::source(name),
            };
            let (source, main) = if self.fills_buffers {
                (buffered(&source), include_str!("buffer_program.rs").to_owned())
            } else {
                let (program, branches) = (include_str!("program.rs"), rows::branches(name));
                (source, format!("{program}\nbranches!({branches});\n"))
            };
            let name = self.program(name);
            self.scratch.write(&format!("src/bin/{name}/grammar.rs"), &source);
            self.scratch.write(&format!("src/bin/{name}/main.rs"), &main);
            cargo.args(["--bin", &name]);
        }
        succeed(cargo.current_dir(&self.scratch.folder));
    }

    fn program(&self, grammar: &str) -> String {
        format!("{grammar}{}", if self.fills_buffers { "-buffer" } else { "" })
    }

    /// Starts a grammar's program on the texts in `input`, under the command `wrapper`.
    pub fn start(&self, wrapper: &[&str], grammar: &str, input: &Path) -> Program {
        let mut command = Command::new(wrapper[0]);
        command
            .args(&wrapper[1..])
            .arg(self.scratch.folder.join("target/release").join(self.program(grammar)));
        let child = command.arg(input).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("cannot run {}: {error}", wrapper[0]));
        let mut answers = BufReader::new(child.stdout.take().unwrap());
        let first = read_line(&mut answers);
        let (tokens, sum) = first.split_once(' ').unwrap();
        Program { tokens: tokens.parse().unwrap(), sum: sum.parse().unwrap(), child, answers }
    }
}

/// A run of `program.rs`. It ends when this is dropped.
pub struct Program {
    pub tokens: u64,
    pub sum: u64,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Program {
    /// The seconds that `consumer` takes for all of the texts.
    pub fn run(&mut self, consumer: &str) -> f64 {
        writeln!(self.child.stdin.as_ref().unwrap(), "{consumer}").unwrap();
        read_line(&mut self.answers).parse().unwrap()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // This closes its input first.
        _ = self.child.wait();
    }
}

fn read_line(answers: &mut impl BufRead) -> String {
    answers.lines().next().expect("the program has failed").unwrap()
}
