//! The `automata` command.

use std::io::{self, BufWriter, IsTerminal};
use std::process::ExitCode;
use std::{env, thread};

use automata_cli::Console;

/// Rust source is parsed by recursion, and a file may nest deeply.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let run = || {
        let allows_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|name| name != "dumb");
        let (out, err) = (io::stdout(), io::stderr());
        let mut console = Console {
            colours_out: allows_colour && out.is_terminal(),
            colours_err: allows_colour && err.is_terminal(),
            input: &mut io::stdin().lock(),
            out: &mut BufWriter::with_capacity(64 << 10, out.lock()),
            err: &mut err.lock(),
        };
        automata_cli::run(env::args_os().collect(), &mut console)
    };
    let status = match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(thread) => thread.join().unwrap_or(2),
        Err(_) => run(),
    };
    ExitCode::from(status)
}
