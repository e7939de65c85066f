//! What the examples share: reading a file as people save it, and printing to a pipe that may close.
#![allow(dead_code)]

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs, str};

use automata_rt::{Lexer, LineIndex, Span};

/// A file's name and text.
pub struct Input {
    pub name: String,
    pub text: String,
}

/// Runs `job` on the file that the command line names, or on `sample` if it names none.
pub fn run(sample: &str, job: impl FnOnce(&Input, &mut dyn Write) -> io::Result<()>) -> ExitCode {
    report(|out| job(&input(sample)?, out))
}

/// Runs `job`, and turns its error into a message and an exit code.
pub fn report(job: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = job(&mut out);
    match out.flush().and(outcome) {
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// The name and the bytes of the file that the command line names, or those of `sample`.
pub fn read(sample: &str) -> io::Result<(String, Vec<u8>)> {
    let mut arguments = env::args_os().skip(1);
    let path = match (arguments.next(), arguments.next()) {
        (None, _) => return Ok((String::from("sample"), sample.into())),
        (Some(path), None) => path,
        _ => return Err(io::Error::other("expected one file")),
    };
    let name = path.to_string_lossy().into_owned();
    let bytes = fs::read(&path).map_err(|error| unreadable(&name, error))?;
    Ok((name, bytes))
}

fn unreadable(name: &str, cause: impl Display) -> io::Error {
    io::Error::other(format!("cannot read {name}: {cause}"))
}

fn input(sample: &str) -> io::Result<Input> {
    let (name, bytes) = read(sample)?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        unreadable(&name, format_args!("invalid UTF-8 at byte {}", error.valid_up_to()))
    })?;
    // A byte-order mark and the kind of line end must not change what is printed.
    let text =
        text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n");
    Ok(Input { name, text })
}

/// Prints each of `items` with its position and text. Fails at the end if any was an error.
pub fn print_items<Token: Debug, Error>(
    input: &Input,
    items: impl IntoIterator<Item = (Result<Token, Error>, Span)>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let lines = LineIndex::new(&input.text);
    let mut first_error = None;
    for (item, span) in items {
        let (position, text) = (lines.position(span.start), &input.text[span]);
        match item {
            Ok(token) => writeln!(out, "{position}\t{token:?}\t{text:?}")?,
            Err(_) => {
                writeln!(out, "{position}\terror\t{text:?}")?;
                first_error.get_or_insert(position);
            }
        }
    }
    first_error.map_or(Ok(()), |position| {
        Err(io::Error::other(format!("{}:{position}: this is not a valid token", input.name)))
    })
}

/// Prints the tokens of `input`.
pub fn print_tokens<Token>(input: &Input, out: &mut dyn Write) -> io::Result<()>
where
    Token: for<'s> Lexer<'s, Source = str, Extras = ()> + Debug,
{
    print_items(input, Token::lexer(&input.text).spanned(), out)
}
