//! The `automata` command.

use std::io::{self, BufWriter};
use std::process::ExitCode;
use std::{env, thread};

use anstream::{AutoStream, ColorChoice};
use automata_cli::Console;

/// Rust source is parsed by recursion, and a file may nest deeply.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let run = || {
        let (out, err) = (io::stdout().lock(), io::stderr().lock());
        // Styles are left out and not stripped, since that would strip a user's text too.
        let mut console = Console {
            colours_out: AutoStream::choice(&out) != ColorChoice::Never,
            colours_err: AutoStream::choice(&err) != ColorChoice::Never,
            input: &mut io::stdin().lock(),
            out: &mut BufWriter::with_capacity(64 << 10, AutoStream::always(out)),
            err: &mut AutoStream::always(err),
        };
        automata_cli::run(env::args_os().collect(), &mut console)
    };
    let status = match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(thread) => thread.join().unwrap_or(2),
        Err(_) => run(),
    };
    ExitCode::from(status)
}
