//! The standard streams, the exit statuses, and text that is safe to print.

use std::fmt;
use std::io::{self, Read, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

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

    /// Writes to standard output. A reader that has gone, such as `head`, changes no status.
    pub(crate) fn print(&mut self, text: &str) -> Result<(), Trouble> {
        is_still_read(self.out.write_all(text.as_bytes()).and_then(|()| self.out.flush()))?;
        Ok(())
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
    /// It has stopped with no verdict, since its reader has gone. A shell shows this for `SIGPIPE`.
    CutOff = 141,
}

impl Status {
    pub(crate) fn found_if(is_found: bool) -> Self {
        if is_found { Self::Found } else { Self::Fine }
    }
}

/// Why a command cannot go on.
pub(crate) struct Trouble(pub(crate) String);

/// Whether standard output still has a reader, after it was `written` to.
pub(crate) fn is_still_read(written: io::Result<()>) -> Result<bool, Trouble> {
    match written {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Trouble(format!("cannot write the output: {error}"))),
    }
}

/// Whether `path` stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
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

pub(crate) fn not_utf8(offset: usize) -> String {
    format!("byte {offset} is not UTF-8; save the text as UTF-8")
}
