//! `automata tokens`: lexes files as streams.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use automata_rt::__private::loaded::{Input, Item, Loaded};
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::{Position, Stream, StreamError, StreamErrorKind, StreamSource};

use crate::arguments::Arguments;
use crate::console::{
    BAD, Console, FAINT, GOOD, Json, Quoted, Status, Trouble, not_utf8, printable, wide_encoding,
};
use crate::grammar::Lexer;
use crate::run::{Named, next};

/// A token is held whole, so this bounds the memory.
const LONGEST_TOKEN: usize = 64 << 20;
const ERRORS_IN_A_SUMMARY: usize = 10;
const LONGEST_TEXT_IN_A_SUMMARY: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Lines,
    Json,
    Summary,
}

struct Printer<'a> {
    lexer: &'a Lexer,
    format: Format,
    shows_skips: bool,
    /// The present file, if there are several.
    file: Option<String>,
    /// By action.
    wins: Vec<u64>,
    bytes: u64,
    errors: u64,
    first_errors: Vec<String>,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let lexer = Lexer::load(arguments.path("GRAMMAR"), arguments, console)?;
    lexer.note_callbacks(console);
    lexer.runner.choose();
    let format = match (arguments.has("json"), arguments.has("summary")) {
        (true, _) => Format::Json,
        (_, true) => Format::Summary,
        _ => Format::Lines,
    };
    let mut printer = Printer {
        lexer: &lexer,
        format,
        shows_skips: arguments.has("skips"),
        file: None,
        wins: vec![0; lexer.runner.program.actions.len()],
        bytes: 0,
        errors: 0,
        first_errors: Vec::new(),
    };
    let mut paths: Vec<&Path> = arguments.paths("FILE").collect();
    paths.extend(paths.is_empty().then_some(Path::new("-")));
    let mut has_trouble = false;
    for path in &paths {
        printer.file = (paths.len() > 1).then(|| path.display().to_string());
        let (name, outcome) = match (arguments.text("text"), path.to_str()) {
            (Some(mut text), _) => {
                ("the text".into(), printer.read(&mut text, console.out, console.colours_out))
            }
            (_, Some("-")) => (
                "standard input".into(),
                printer.read(console.input, console.out, console.colours_out),
            ),
            _ => (
                path.to_string_lossy(),
                match File::open(path) {
                    Ok(mut file) => printer.read(&mut file, console.out, console.colours_out),
                    Err(error) => Ok(Some(error.to_string())),
                },
            ),
        };
        if let Some(cause) = outcome? {
            console.out.flush()?;
            console.say("error", &format!("cannot read {name}: {cause}"));
            has_trouble = true;
        }
    }
    if format == Format::Summary && (!has_trouble || printer.bytes > 0) {
        printer.summarize(console.out)?;
    }
    Ok(if has_trouble { Status::Trouble } else { Status::found_if(printer.errors > 0) })
}

impl Printer<'_> {
    /// Lexes all of `reader`. Returns why it could not be read to its end, if it could not.
    fn read(
        &mut self,
        reader: &mut dyn Read,
        out: &mut dyn Write,
        has_colour: bool,
    ) -> io::Result<Option<String>> {
        if !self.lexer.grammar.utf8 {
            return self.lex::<[u8]>(reader, out, has_colour);
        }
        let mut reader = BufReader::new(reader);
        match reader.fill_buf().map(wide_encoding) {
            Ok(None) => self.lex::<str>(&mut reader, out, has_colour),
            Ok(Some(cause)) => Ok(Some(cause.to_owned())),
            Err(error) => Ok(Some(error.to_string())),
        }
    }

    fn lex<Text: Input + StreamSource + ?Sized>(
        &mut self,
        reader: &mut dyn Read,
        out: &mut dyn Write,
        has_colour: bool,
    ) -> io::Result<Option<String>> {
        let mut stream = Stream::<Loaded<Text, true>, _>::new(reader)
            .max_token_size(LONGEST_TOKEN)
            .track_positions();
        loop {
            let mut batch = match stream.next_batch() {
                Ok(Some(batch)) => batch,
                Ok(None) => return Ok(None),
                Err(error) => return Ok(Some(cause(&error))),
            };
            while let Some((item, span)) = next(&mut batch) {
                self.bytes += span.len() as u64;
                item.rule.into_iter().for_each(|rule| self.wins[rule.0 as usize] += 1);
                let is_error = matches!(item.outcome, Outcome::Error(_));
                self.errors += u64::from(is_error);
                match self.format {
                    Format::Summary
                        if is_error && self.first_errors.len() < ERRORS_IN_A_SUMMARY =>
                    {
                        let (text, place) = (batch.bytes(), self.place(batch.position()));
                        let start = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                        let end = start.char_indices().nth(LONGEST_TEXT_IN_A_SUMMARY).map_or(
                            text.len().min(start.len() + LONGEST_TEXT_IN_A_SUMMARY),
                            |(at, _)| at,
                        );
                        let rest = if end < text.len() { "..." } else { "" };
                        self.first_errors.push(format!(
                            "{place}\t{}\t{}{rest}",
                            Named(item.outcome),
                            Quoted(&text[..end])
                        ));
                    }
                    Format::Summary => {}
                    _ if item.outcome == Outcome::Skip && !self.shows_skips => {}
                    Format::Json => {
                        self.print_json(item, span, batch.position(), batch.bytes(), out)?
                    }
                    Format::Lines => {
                        self.print_line(item, batch.position(), batch.bytes(), out, has_colour)?
                    }
                }
            }
            // Someone may be typing.
            out.flush()?;
        }
    }

    fn place(&self, position: Position) -> String {
        self.file
            .as_ref()
            .map_or_else(|| position.to_string(), |file| format!("{}:{position}", printable(file)))
    }

    fn print_line(
        &self,
        item: Item,
        position: Position,
        text: &[u8],
        out: &mut dyn Write,
        has_colour: bool,
    ) -> io::Result<()> {
        let style = match item.outcome {
            _ if !has_colour => Default::default(),
            Outcome::Token(_) => GOOD,
            Outcome::Error(_) => BAD,
            _ => FAINT,
        };
        let (place, name, mode) =
            (self.place(position), Named(item.outcome), self.lexer.mode_name(item.mode));
        writeln!(out, "{place}\t{style}{name}{style:#}\t{}\t{mode}", Quoted(text))
    }

    fn print_json(
        &self,
        item: Item,
        span: std::ops::Range<usize>,
        position: Position,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match item.outcome {
            Outcome::Error(_) => write!(out, r#"{{"token":null"#)?,
            outcome => write!(out, r#"{{"token":"{}""#, Named(outcome))?,
        }
        let (Position { line, column }, text) = (position, String::from_utf8_lossy(text));
        let (text, mode) = (Json(&text), Json(self.lexer.mode_name(item.mode)));
        write!(
            out,
            r#","start":{},"end":{},"line":{line},"column":{column},"text":{text},"mode":{mode}"#,
            span.start, span.end
        )?;
        match item.outcome {
            Outcome::Skip => write!(out, r#","skip":true"#)?,
            Outcome::Error(value) if !value.is_empty() => {
                write!(out, r#","error":{}"#, Json(value))?
            }
            _ => {}
        }
        self.file.iter().try_for_each(|file| write!(out, r#","file":{}"#, Json(file)))?;
        writeln!(out, "}}")
    }

    fn summarize(&self, out: &mut dyn Write) -> io::Result<()> {
        let actions = self.lexer.runner.program.actions.iter().zip(&self.wins).enumerate();
        let mut rules: Vec<(u64, String)> = Vec::new();
        for (index, (details, &wins)) in actions {
            // The derive supplies those, and few files have all three line ends.
            let is_supplied = matches!(details.outcome, Outcome::Retry | Outcome::LineEnd);
            if !details.rule.is_empty() && (wins > 0 || !is_supplied) {
                let own =
                    self.lexer.grammar.rules.iter().filter(|rule| rule.action.index() == index);
                let modes: Vec<&str> = own
                    .flat_map(|rule| &rule.modes)
                    .map(|mode| self.lexer.mode_name(mode.index() as u8))
                    .collect();
                let modes = if self.lexer.grammar.modes.len() > 1 {
                    format!(" in {}", modes.join(", "))
                } else {
                    String::new()
                };
                rules.push((wins, printable(details.rule) + &modes));
            }
        }
        rules.sort_by_key(|&(wins, _)| std::cmp::Reverse(wins));
        let (winners, idle) = rules.split_at(rules.partition_point(|&(wins, _)| wins > 0));
        let matches: u64 = winners.iter().map(|(wins, _)| wins).sum();
        writeln!(out, "bytes: {}, matches: {matches}, errors: {}", self.bytes, self.errors)?;
        let width = winners.first().map_or(0, |(wins, _)| wins.to_string().len());
        let sections: [(&str, Vec<String>); 3] = [
            ("Wins", winners.iter().map(|(wins, rule)| format!("{wins:width$}  {rule}")).collect()),
            ("Rules that never won", idle.iter().map(|(_, rule)| rule.clone()).collect()),
            ("First errors", self.first_errors.clone()),
        ];
        for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
            writeln!(out, "\n{title}:\n  {}", lines.join("\n  "))?;
        }
        Ok(())
    }
}

fn cause(error: &StreamError) -> String {
    match error.kind() {
        StreamErrorKind::Io(cause) => cause.to_string(),
        StreamErrorKind::InvalidUtf8 { looks_like_utf16: false, .. } => not_utf8(error.offset()),
        _ => error.to_string(),
    }
}
