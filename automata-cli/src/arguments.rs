//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::console::{Console, Status, Trouble};

pub(crate) fn command() -> Command {
    let path = |name: &'static str, help: &'static str| {
        Arg::new(name).required(true).value_parser(value_parser!(PathBuf)).help(help)
    };
    let flag = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    let text = |name: &'static str| {
        Arg::new(name).allow_hyphen_values(true).value_parser(value_parser!(OsString))
    };
    let choice = || {
        Arg::new("enum").long("enum").value_name("NAME").help("Which enum, if a file has several")
    };
    let grammar =
        || [path("GRAMMAR", "A Rust file with an enum that derives Lexer or Logos"), choice()];
    let commands = [
        Command::new("tokens")
            .about("Print each item with its line and column, variant, text and mode")
            .args(grammar())
            .arg(path("FILE", "What to lex. Without any, or for -, standard input").required(false).num_args(1..))
            .arg(text("text").long("text").value_name("TEXT").conflicts_with("FILE").help("Lex this text"))
            .arg(flag("skips", "Print the skips too"))
            .arg(flag("json", "Print a line of JSON for each item"))
            .arg(flag("summary", "Print how often each rule won, and the first errors").conflicts_with("json"))
            .after_help("Example:\n  automata tokens src/token.rs --text 'let x = 1'\n\nThe status is 1 if an item is an error."),
        Command::new("why")
            .about("Show each rule that matches at the start of a text, and why it loses")
            .args(grammar())
            .arg(text("TEXT").required(true).help("The text"))
            .arg(Arg::new("mode").long("mode").value_name("NAME").help("The mode to try it in [default: main]"))
            .after_help("Example:\n  automata why src/token.rs 'iffy ('\n\nThe status is 1 if nothing matches."),
        Command::new("check")
            .about("Report the derive's errors and warnings, and a text that no rule takes")
            .args(grammar())
            .after_help("Example:\n  automata check src/token.rs\n\nThe status is 1 if there is an error."),
        Command::new("diff")
            .about("Find a shortest input on which two grammars differ, or prove that there is none")
            .args([path("OLD", "One grammar"), path("NEW", "The other"), choice()])
            .after_help("Example:\n  git show main:src/token.rs > old.rs && automata diff old.rs src/token.rs\n\nThe status is 1 if they differ, and 2 if it cannot tell."),
        Command::new("show")
            .about("Print a report on the rules, or draw the minimal DFA")
            .args(grammar())
            .arg(flag("dot", "Draw it for Graphviz"))
            .arg(flag("mermaid", "Draw it for Mermaid").conflicts_with("dot"))
            .after_help("Example:\n  automata show src/token.rs --dot | dot -Tsvg > token.svg"),
        Command::new("generate")
            .about("Write a file with its lexers' code in place of their derives")
            .arg(path("INPUT", "A Rust file with such enums, or one enum with no derive"))
            .arg(choice().help("Generate only this enum, and leave the others to the derive"))
            .arg(path("output", "Write to this file, and not to standard output").required(false).short('o').long("output").value_name("PATH"))
            .arg(flag("check", "Write nothing, but see whether that file is up to date").requires("output"))
            .arg(flag("format", "Format the code with rustfmt"))
            .after_help("Example:\n  automata generate token.rs --output src/token.rs\n\nWith --check, the status is 1 if the file is stale or missing."),
    ];
    Command::new("automata")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Try, explain, compare and generate a lexer without writing a program")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands)
        .after_help("Example:\n  automata tokens src/token.rs input.txt\n\nThe status is 2 for trouble: wrong usage, a file that cannot be read, or a faulty grammar.")
}

/// Prints the help, the version or a mistake in the usage.
pub(crate) fn explain(message: &clap::Error, console: &mut Console) -> Result<Status, Trouble> {
    let text = |has_colour: bool| match has_colour {
        true => message.render().ansi().to_string(),
        false => message.render().to_string(),
    };
    if message.use_stderr() {
        _ = write!(console.err, "{}", text(console.colours_err));
        return Ok(Status::Trouble);
    }
    write!(console.out, "{}", text(console.colours_out))?;
    Ok(Status::Fine)
}

/// Those of one command.
pub(crate) struct Arguments<'a>(pub(crate) &'a ArgMatches);

impl Arguments<'_> {
    pub(crate) fn has(&self, flag: &str) -> bool {
        self.0.get_flag(flag)
    }

    pub(crate) fn paths(&self, name: &str) -> impl Iterator<Item = &Path> {
        self.0.get_many::<PathBuf>(name).into_iter().flatten().map(PathBuf::as_path)
    }

    /// One that is required.
    pub(crate) fn path(&self, name: &str) -> &Path {
        self.paths(name).next().expect("it is required")
    }

    pub(crate) fn name(&self, name: &str) -> Option<&str> {
        self.0.get_one::<String>(name).map(String::as_str)
    }

    pub(crate) fn text(&self, name: &str) -> Option<&[u8]> {
        self.0.get_one::<OsString>(name).map(|text| text.as_encoded_bytes())
    }
}
