//! Splits a text as a language model does before it encodes it, and prints a piece on each line:
//! `cargo run --release --example pretokenize -- [cl100k | o200k | gpt2] [FILE | -]`.
//!
//! The file, or standard input for `-`, is read as a stream, so it may be of any size. A model sees every
//! byte, so a byte-order mark and each kind of line end stay as they are.

mod grammars {
    pub mod pretokenizers;
}
mod support;

use std::env;
use std::fmt::Debug;
use std::fs::File;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use automata_rt::{Stream, Streamable};
use grammars::pretokenizers::{Cl100k, Gpt2, O200k};

const SAMPLE: &str = "We'll see:  1234567 pieces, naïvely.\n\n";

type Printer = fn(&mut dyn Read, &str, &mut dyn Write) -> io::Result<()>;

fn print_pieces<Token>(reader: &mut dyn Read, name: &str, out: &mut dyn Write) -> io::Result<()>
where
    Token: Streamable<Source = str, Extras = ()>,
    for<'b> Token::Token<'b>: Debug,
{
    let mut stream = Stream::<Token, _>::new(reader);
    while let Some(mut batch) =
        stream.next_batch().map_err(|error| io::Error::other(format!("{name}: {error}")))?
    {
        while let Some(item) = batch.next() {
            let kind = item.expect("every character is in some piece");
            writeln!(out, "{}\t{kind:?}\t{:?}", batch.span().start, batch.slice())?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let patterns: [(&str, Printer); 3] = [
        ("cl100k", print_pieces::<Cl100k>),
        ("o200k", print_pieces::<O200k>),
        ("gpt2", print_pieces::<Gpt2>),
    ];
    let named =
        patterns.iter().find(|(name, _)| arguments.next_if(|first| first == name).is_some());
    let (_, print) = named.unwrap_or(&patterns[0]);
    support::report(|out| match (arguments.next(), arguments.next()) {
        (None, _) => print(&mut SAMPLE.as_bytes(), "sample", out),
        (Some(path), None) if path == "-" => print(&mut io::stdin().lock(), "standard input", out),
        (Some(path), None) => {
            let name = path.to_string_lossy();
            let unreadable = |cause| io::Error::other(format!("cannot read {name}: {cause}"));
            print(&mut File::open(&path).map_err(unreadable)?, &name, out)
        }
        _ => Err(io::Error::other("expected `cl100k`, `o200k` or `gpt2`, and then one file")),
    })
}
