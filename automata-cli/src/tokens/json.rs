//! `--json`: an object for each item, on a line of its own.

use std::collections::BTreeMap;
use std::io::{self, Write};

use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::Position;
use serde_core::ser::{SerializeMap, Serializer};

use crate::console::is_control;
use crate::run::{Placed, ShownOutcome};

pub(super) fn print(
    Placed { item, span, groups }: &Placed,
    Position { line, column }: Position,
    text: &[u8],
    mode: &str,
    file: Option<&str>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::with_formatter(&mut *out, Printable);
    let mut object = serializer.serialize_map(None)?;
    let is_error = matches!(item.outcome, Outcome::Error(_));
    object
        .serialize_entry("token", &(!is_error).then(|| ShownOutcome(item.outcome).to_string()))?;
    object.serialize_entry("start", &span.start)?;
    object.serialize_entry("end", &span.end)?;
    object.serialize_entry("line", &line)?;
    object.serialize_entry("column", &column)?;
    object.serialize_entry("text", &String::from_utf8_lossy(text))?;
    object.serialize_entry("mode", mode)?;
    match item.outcome {
        Outcome::Skip => object.serialize_entry("skip", &true)?,
        Outcome::Error(value) if !value.is_empty() => object.serialize_entry("error", value)?,
        _ => {}
    }
    if !groups.is_empty() {
        let values =
            groups.iter().map(|(name, text)| (name, text.as_deref().map(String::from_utf8_lossy)));
        object.serialize_entry("groups", &BTreeMap::from_iter(values))?;
    }
    file.iter().try_for_each(|file| object.serialize_entry("file", file))?;
    object.end()?;
    writeln!(out)
}

/// Escapes the control characters that JSON would allow, since a terminal acts on those too.
struct Printable;

impl serde_json::ser::Formatter for Printable {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let mut done = 0;
        for (at, letter) in text.char_indices().filter(|&(_, letter)| is_control(letter)) {
            write!(out, "{}\\u{:04x}", &text[done..at], u32::from(letter))?;
            done = at + letter.len_utf8();
        }
        out.write_all(&text.as_bytes()[done..])
    }
}
