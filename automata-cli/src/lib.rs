//! The inside of the `automata` command, for its tests. It is no part of the API.
#![doc(hidden)]
#![forbid(unsafe_code)]

mod alphabet;
mod check;
mod console;
mod diff;
mod enums;
mod features;
mod generate;
mod grammar;
mod run;
mod show;
mod source;
mod tokens;
mod why;

use std::ffi::OsString;

use clap::Parser;

pub use console::Console;
use console::{Status, Trouble};

/// Try, explain, compare and generate a lexer without writing a program
#[derive(Parser)]
#[command(name = "automata", version, after_help = HELP)]
enum Command {
    Tokens(tokens::Arguments),
    Why(why::Arguments),
    Check(check::Arguments),
    Diff(diff::Arguments),
    Show(show::Arguments),
    Generate(generate::Arguments),
}

const HELP: &str = "Example:
  automata tokens src/token.rs input.txt

The status is 2 for trouble: wrong usage, a file that cannot be read, or a faulty grammar.";

/// Runs the command with these `arguments`, the first of which is its own name, and returns its exit status.
pub fn run(arguments: Vec<OsString>, console: &mut Console) -> u8 {
    let outcome = match Command::try_parse_from(arguments) {
        Ok(Command::Tokens(arguments)) => tokens::run(&arguments, console),
        Ok(Command::Why(arguments)) => why::run(&arguments, console),
        Ok(Command::Check(arguments)) => check::run(&arguments, console),
        Ok(Command::Diff(arguments)) => diff::run(&arguments, console),
        Ok(Command::Show(arguments)) => show::run(&arguments, console),
        Ok(Command::Generate(arguments)) => generate::run(&arguments, console),
        Err(message) => explain(&message, console),
    };
    outcome.unwrap_or_else(|Trouble(cause)| {
        console.say("error", &cause);
        Status::Trouble
    }) as u8
}

/// Prints the help, the version or a mistake in the usage.
fn explain(message: &clap::Error, console: &mut Console) -> Result<Status, Trouble> {
    let text = |has_colour: bool| match has_colour {
        true => message.render().ansi().to_string(),
        false => message.render().to_string(),
    };
    if message.use_stderr() {
        _ = write!(console.err, "{}", text(console.colours_err));
        return Ok(Status::Trouble);
    }
    console.print(&text(console.colours_out))?;
    Ok(Status::Fine)
}
