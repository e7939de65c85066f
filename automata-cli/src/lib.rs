//! The inside of the `automata` command, for its tests. It is no part of the API.
#![doc(hidden)]
#![forbid(unsafe_code)]

mod alphabet;
mod arguments;
mod check;
mod console;
mod diff;
mod features;
mod generate;
mod grammar;
mod run;
mod show;
mod source;
mod tokens;
mod why;

use std::ffi::OsString;

pub use console::Console;
use console::{Status, Trouble};

/// Runs the command with these `arguments`, the first of which is its own name, and returns its exit status.
pub fn run(arguments: Vec<OsString>, console: &mut Console) -> u8 {
    let outcome = dispatch(arguments, console);
    let flushed = console.out.flush().map_err(Trouble::from);
    match outcome.and_then(|status| flushed.map(|()| status)) {
        Ok(status) => status as u8,
        Err(Trouble::ClosedPipe) => Status::Fine as u8,
        Err(Trouble::Cause(cause)) => {
            console.say("error", &cause);
            Status::Trouble as u8
        }
    }
}

fn dispatch(arguments: Vec<OsString>, console: &mut Console) -> Result<Status, Trouble> {
    let matches = match arguments::command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(message) => return arguments::explain(&message, console),
    };
    let (name, arguments) = matches.subcommand().expect("one is required");
    let command = match name {
        "tokens" => tokens::run,
        "why" => why::run,
        "check" => check::run,
        "diff" => diff::run,
        "show" => show::run,
        _ => generate::run,
    };
    command(&arguments::Arguments(arguments), console)
}
