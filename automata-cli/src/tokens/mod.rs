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
use crate::grammar::{Choice, LoadedLexer};
use crate::run::{Lexable, Placed, ShownOutcome, enter};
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
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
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
    let Arguments { choice, files, text, .. } = arguments;
    if text.is_none() && is_standard(&choice.grammar) && files.contains(&choice.grammar) {
        return Err(Trouble("standard input cannot be both the grammar and the text".into()));
    }
    let lexer = choice.load(console)?;
    lexer.note_callbacks(console);
    lexer.runner.choose();
    let mut printer = Printer {
        arguments,
        lexer: &lexer,
        mode: lexer.mode_or_start(arguments.mode.as_deref())?,
        has_colour: console.colours_out,
        file: None,
        is_read: true,
        is_cut_off: false,
        summary: Summary::new(&lexer),
    };
    let lex = if lexer.grammar.utf8 { Printer::lex::<str> } else { Printer::lex::<[u8]> };
    let mut has_trouble = false;
    for path in files {
        printer.file = (files.len() > 1).then(|| path.display().to_string());
        let mut lex =
            |reader: &mut dyn Read, has_end| lex(&mut printer, reader, has_end, console.out);
        let (name, cause) = match text {
            Some(text) => ("the text".into(), lex(&mut text.as_encoded_bytes(), true)?),
            None if is_standard(path) => ("standard input".into(), lex(console.input, false)?),
            None => match File::open(path) {
                Ok(mut file) => (path.to_string_lossy(), lex(&mut file, path.is_file())?),
                Err(error) => (path.to_string_lossy(), Some(error.to_string())),
            },
        };
        if let Some(cause) = cause {
            console.say("error", &format!("cannot read {name}: {cause}"));
            has_trouble = true;
        }
    }
    if arguments.summary && (!has_trouble || printer.summary.bytes > 0) {
        console.print(&printer.summary.text(&lexer))?;
    }
    Ok(match printer.summary.errors {
        _ if has_trouble => Status::Trouble,
        0 if printer.is_cut_off => Status::CutOff,
        errors => Status::found_if(errors > 0),
    })
}

struct Printer<'a> {
    arguments: &'a Arguments,
    lexer: &'a LoadedLexer,
    mode: u8,
    has_colour: bool,
    /// The present file, if there are several.
    file: Option<String>,
    /// Whether the output still has a reader.
    is_read: bool,
    is_cut_off: bool,
    summary: Summary,
}

impl Printer<'_> {
    /// Lexes all of `reader`. Returns why it could not be read to its end, if it could not.
    fn lex<T: Lexable + ?Sized>(
        &mut self,
        reader: &mut dyn Read,
        has_end: bool,
        out: &mut dyn Write,
    ) -> Result<Option<String>, Trouble> {
        let stream = Stream::<Loaded<T, true>, _>::new(reader);
        let (mut stream, mut unread) = (stream.max_token_size(LONGEST_TOKEN).track_positions(), 0);
        enter(&mut stream.scanner(), self.mode);
        while self.is_read || self.summary.errors == 0 && (has_end || unread < MOST_LEXED_UNREAD) {
            let mut batch = match stream.next_batch() {
                Ok(Some(batch)) => batch,
                Ok(None) => return Ok(None),
                Err(error) if matches!(error.kind(), StreamErrorKind::InvalidUtf8) => {
                    return Ok(Some(not_utf8(error.offset())));
                }
                Err(error) => return Ok(Some(error.to_string())),
            };
            while let Some(placed) = self.lexer.next(&mut batch) {
                let place = || place(self.file.as_deref(), batch.position());
                self.summary.count(&placed, batch.bytes(), place);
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
        self.is_cut_off = true;
        Ok(None)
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
        let (place, name) = (place(self.file.as_deref(), position), ShownOutcome(outcome));
        let (text, groups) = (Quoted(text), placed.shown_groups('\t'));
        writeln!(out, "{place}\t{style}{name}{style:#}\t{text}\t{mode}{groups}")
    }
}

fn place(file: Option<&str>, position: Position) -> String {
    file.map_or_else(|| position.to_string(), |file| format!("{}:{position}", printable(file)))
}
