//! The standard streams, the exit statuses, and text that is safe to print.

use std::fmt;
use std::io::{self, Read, Write};

use clap::builder::styling::{AnsiColor, Style};

/// Where a command reads and writes.
pub struct Console<'a> {
    /// Standard input.
    pub input: &'a mut dyn Read,
    /// Standard output.
    pub out: &'a mut dyn Write,
    /// Standard error.
    pub err: &'a mut dyn Write,
    /// Whether standard output gets colour.
    pub colours_out: bool,
    /// Whether standard error does.
    pub colours_err: bool,
}

pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();

impl Console<'_> {
    /// `style`, if standard output gets colour.
    pub(crate) fn style(&self, style: Style) -> Style {
        if self.colours_out { style } else { Style::new() }
    }

    /// Writes an error or a note to standard error. If that is closed, nobody can be told.
    pub(crate) fn say(&mut self, level: &str, message: &str) {
        let style = match level {
            _ if !self.colours_err => Style::new(),
            "error" => BAD,
            _ => Style::new().bold(),
        };
        _ = writeln!(self.err, "{style}{level}{style:#}: {}", printable(message));
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Fine = 0,
    /// The command has found what it looks for: an error, a difference, or stale output.
    Found = 1,
    Trouble = 2,
}

impl Status {
    pub(crate) fn found_if(is_found: bool) -> Self {
        if is_found { Self::Found } else { Self::Fine }
    }
}

/// Why a command cannot go on.
pub(crate) enum Trouble {
    /// The reader, such as `head`, has seen enough.
    ClosedPipe,
    Cause(String),
}

impl From<String> for Trouble {
    fn from(cause: String) -> Self {
        Self::Cause(cause)
    }
}

/// Only an error in writing the output is passed on as it is.
impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Cause(format!("cannot write the output: {error}")),
        }
    }
}

/// Whether a terminal would act on `letter`, or reorder the text round it.
pub(crate) fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its control characters escaped, but for line feeds.
pub(crate) fn printable(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        match letter != '\n' && is_control(letter) {
            true => safe.extend(letter.escape_debug()),
            false => safe.push(letter),
        }
    }
    safe
}

/// Shows bytes as a Rust literal.
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match std::str::from_utf8(self.0) {
            Ok(text) => write!(out, "{text:?}"),
            Err(_) => write!(out, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}

/// Shows text as a string of JSON.
pub(crate) struct Json<'a>(pub(crate) &'a str);

impl fmt::Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut rest, is_escaped) =
            (self.0, |letter: char| matches!(letter, '"' | '\\') || is_control(letter));
        out.write_str("\"")?;
        while let Some((at, letter)) = rest.char_indices().find(|&(_, letter)| is_escaped(letter)) {
            out.write_str(&rest[..at])?;
            match letter {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", letter.escape_default())?,
                _ => write!(out, "\\u{:04x}", u32::from(letter))?,
            }
            rest = &rest[at + letter.len_utf8()..];
        }
        write!(out, "{rest}\"")
    }
}

/// Why `start`, the first bytes of a file, cannot be UTF-8, if they show it.
pub(crate) fn wide_encoding(start: &[u8]) -> Option<&'static str> {
    let pairs = start[..start.len().min(64)].chunks_exact(2);
    let is_zero = |side: usize| {
        pairs.len() >= 2
            && 4 * pairs.clone().filter(|pair| pair[side] == 0).count() > 3 * pairs.len()
    };
    let has_mark = matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..]);
    (has_mark || is_zero(0) != is_zero(1))
        .then_some("it looks like UTF-16 or UTF-32; save it as UTF-8")
}

pub(crate) fn not_utf8(offset: usize) -> String {
    format!(
        "byte {offset} is not UTF-8; the text may be in a legacy code page such as Windows-1252, so save it as UTF-8"
    )
}
