//! The error for a token that a parser did not ask for.

use core::fmt;

use crate::kinds::{Kind, KindSet};
use crate::source::Span;

/// The most bytes of a token that a message shows.
const MOST_SHOWN: usize = 32;

/// A token that is none of the kinds that a [`Cursor`](crate::Cursor) was asked for. It borrows nothing.
///
/// It displays as "expected \`;\` or \`)\`, found \`y\`". The text is escaped, and a long one is cut short.
/// A token without text is called by its [name](Kind::name), or "the end of the input" if it stands there.
#[derive(Clone)]
pub struct Unexpected<K: Kind> {
    /// Where the token lies.
    pub span: Span,
    /// Its kind.
    pub found: K,
    /// All that was asked for at this place.
    pub expected: KindSet<K>,
    pub(super) shown: Shown,
}

/// What a message says of the token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shown {
    Text { bytes: [u8; MOST_SHOWN], length: u8, is_cut: bool },
    Name,
    End,
}

impl Shown {
    #[inline]
    pub(super) fn text(text: &[u8]) -> Self {
        let is_boundary = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let length =
            (MOST_SHOWN - 3..=MOST_SHOWN).rfind(is_boundary).unwrap_or(MOST_SHOWN).min(text.len());
        let mut bytes = [0; MOST_SHOWN];
        bytes[..length].copy_from_slice(&text[..length]);
        Self::Text { bytes, length: length as u8, is_cut: length < text.len() }
    }
}

impl<K: Kind> fmt::Display for Unexpected<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.expected.is_empty() {
            true => out.write_str("did not expect ")?,
            false => write!(out, "expected {}, found ", self.expected)?,
        }
        match self.shown {
            Shown::Text { bytes, length, is_cut } => {
                out.write_str("`")?;
                write_escaped(&bytes[..length.into()], out)?;
                out.write_str(if is_cut { "…`" } else { "`" })
            }
            Shown::Name => out.write_str(self.found.name()),
            Shown::End => out.write_str("the end of the input"),
        }
    }
}

/// Escapes what is not printable. Quotes and backslashes stay as the source has them.
#[inline]
fn write_escaped(text: &[u8], out: &mut fmt::Formatter<'_>) -> fmt::Result {
    const KEPT: [char; 3] = ['"', '\'', '\\'];
    for chunk in text.utf8_chunks() {
        for part in chunk.valid().split_inclusive(KEPT) {
            let escaped = part.strip_suffix(KEPT).unwrap_or(part);
            write!(out, "{}{}", escaped.escape_debug(), &part[escaped.len()..])?;
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    Ok(())
}

// A derive would ask these of the kind too.
impl<K: Kind> fmt::Debug for Unexpected<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Unexpected");
        fields.field("span", &self.span).field("found", &self.found.name());
        fields.field("expected", &self.expected).finish_non_exhaustive()
    }
}

impl<K: Kind> Eq for Unexpected<K> {}
impl<K: Kind> PartialEq for Unexpected<K> {
    fn eq(&self, other: &Self) -> bool {
        let parts = |own: &Self| (own.span.clone(), own.found.to_raw(), own.expected, own.shown);
        parts(self) == parts(other)
    }
}

impl<K: Kind> core::error::Error for Unexpected<K> {}
