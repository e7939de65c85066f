//! `automata tokens`: lexes files as streams.

mod json;
mod summary;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use automata_rt::__private::loaded::Loaded;
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::{Position, Stream, StreamErrorKind};

use crate::console::{
    BAD, Console, FAINT, GOOD, Quoted, Status, Trouble, is_standard, is_still_read, not_utf8,
    printable,
};
use crate::grammar::{Choice, Lexer};
use crate::run::{Named, Placed, Text, enter};
use summary::Summary;

/// A token is held whole, so this bounds the memory.
const LONGEST_TOKEN: usize = 64 << 20;
/// Once the output's reader has gone, lexing goes on for the status. Standard input may have no end, so it gets a limit.
const MOST_LEXED_UNREAD: usize = 1 << 20;

/// Print each item with its line and column, variant, text, mode and groups
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  automata tokens src/token.rs --text 'let x = 1'\n\nThe status is 1 if an item is an error."
)]
pub(crate) struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// What to lex, or - for standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// Lex this text
    #[arg(long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Option<OsString>,
    /// Start in this mode
    #[arg(long, value_name = "NAME", default_value = "main")]
    mode: String,
    /// Print the skips too
    #[arg(long)]
    skips: bool,
    /// Print a line of JSON for each item
    #[arg(long)]
    json: bool,
    /// Print how often each rule won, and the first errors
    #[arg(long, conflicts_with = "json")]
    summary: bool,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let reads_input =
        arguments.text.is_none() && arguments.files.iter().any(|path| is_standard(path));
    if reads_input && is_standard(&arguments.choice.grammar) {
        return Err(Trouble(String::from(
            "standard input cannot be both the grammar and the text",
        )));
    }
    let lexer = arguments.choice.load(console)?;
    lexer.note_callbacks(console);
    lexer.runner.choose();
    let mut printer = Printer {
        arguments,
        lexer: &lexer,
        mode: lexer.mode_named(&arguments.mode)?,
        has_colour: console.colours_out,
        file: None,
        is_read: true,
        summary: Summary::new(&lexer),
    };
    let (mut has_trouble, mut is_cut_off) = (false, false);
    for path in &arguments.files {
        printer.file = (arguments.files.len() > 1).then(|| path.display().to_string());
        let (name, end) = match (&arguments.text, &mut *console.out) {
            (Some(text), out) => {
                ("the text".into(), printer.read(text.as_encoded_bytes(), true, out)?)
            }
            (_, out) if is_standard(path) => {
                ("standard input".into(), printer.read(&mut console.input, false, out)?)
            }
            (_, out) => match File::open(path) {
                Ok(file) => (path.to_string_lossy(), printer.read(file, path.is_file(), out)?),
                Err(error) => (path.to_string_lossy(), End::Unreadable(error.to_string())),
            },
        };
        is_cut_off |= matches!(end, End::CutOff);
        if let End::Unreadable(cause) = end {
            console.say("error", &format!("cannot read {name}: {cause}"));
            has_trouble = true;
        }
    }
    if arguments.summary && (!has_trouble || printer.summary.bytes > 0) {
        console.print(&printer.summary.text(&lexer))?;
    }
    Ok(match printer.summary.errors {
        _ if has_trouble => Status::Trouble,
        0 if is_cut_off => Status::CutOff,
        errors => Status::found_if(errors > 0),
    })
}

/// How the lexing of one input has ended.
enum End {
    Reached,
    CutOff,
    Unreadable(String),
}

struct Printer<'a> {
    arguments: &'a Arguments,
    lexer: &'a Lexer,
    mode: u8,
    has_colour: bool,
    /// The present file, if there are several.
    file: Option<String>,
    /// Whether the output still has a reader.
    is_read: bool,
    summary: Summary,
}

impl Printer<'_> {
    fn read(
        &mut self,
        mut reader: impl Read,
        has_end: bool,
        out: &mut dyn Write,
    ) -> Result<End, Trouble> {
        let lex = if self.lexer.grammar.utf8 { Self::lex::<str> } else { Self::lex::<[u8]> };
        lex(self, &mut reader, has_end, out)
    }

    fn lex<T: Text + ?Sized>(
        &mut self,
        reader: &mut dyn Read,
        has_end: bool,
        out: &mut dyn Write,
    ) -> Result<End, Trouble> {
        let stream = Stream::<Loaded<T, true>, _>::new(reader);
        let (mut stream, mut unread) = (stream.max_token_size(LONGEST_TOKEN).track_positions(), 0);
        enter(&mut stream.scanner(), self.mode);
        while self.is_read || self.summary.errors == 0 && (has_end || unread < MOST_LEXED_UNREAD) {
            let mut batch = match stream.next_batch() {
                Ok(Some(batch)) => batch,
                Ok(None) => return Ok(End::Reached),
                Err(error) if matches!(error.kind(), StreamErrorKind::InvalidUtf8) => {
                    return Ok(End::Unreadable(not_utf8(error.offset())));
                }
                Err(error) => return Ok(End::Unreadable(error.to_string())),
            };
            while let Some(placed) = self.lexer.next(&mut batch) {
                self.summary.count(&placed, batch.bytes(), || {
                    place(self.file.as_deref(), batch.position())
                });
                let is_hidden = placed.item.outcome == Outcome::Skip && !self.arguments.skips;
                if !self.is_read {
                    unread += placed.span.len();
                } else if !is_hidden && !self.arguments.summary {
                    let written = self.print(&placed, batch.position(), batch.bytes(), out);
                    self.is_read = is_still_read(written)?;
                }
            }
            // Someone may be typing.
            self.is_read = self.is_read && is_still_read(out.flush())?;
        }
        Ok(End::CutOff)
    }

    fn print(
        &self,
        placed: &Placed,
        position: Position,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (outcome, mode) = (placed.item.outcome, self.lexer.mode_name(placed.item.mode));
        if self.arguments.json {
            return json::print(placed, position, text, mode, self.file.as_deref(), out);
        }
        let style = match outcome {
            _ if !self.has_colour => Default::default(),
            Outcome::Token(_) => GOOD,
            Outcome::Error(_) => BAD,
            _ => FAINT,
        };
        let (place, name) = (place(self.file.as_deref(), position), Named(outcome));
        let (text, groups) = (Quoted(text), placed.shown_groups('\t'));
        writeln!(out, "{place}\t{style}{name}{style:#}\t{text}\t{mode}{groups}")
    }
}

fn place(file: Option<&str>, position: Position) -> String {
    file.map_or_else(|| position.to_string(), |file| format!("{}:{position}", printable(file)))
}
