//! Errors for the spellings of flex, which mean something else here, or nothing.

use std::ops::Range;

use regex_syntax::ast::ErrorKind;

use super::explain::syntax;
use crate::Error;

/// That for a `pattern` which does not parse at `place`, if such a spelling is the cause.
pub(super) fn error(pattern: &str, place: &Range<usize>, kind: &ErrorKind) -> Option<Error> {
    let (before, rest) = pattern.split_at_checked(place.start)?;
    let with_help =
        |help: &str| Some(syntax(pattern, place.clone(), &kind.to_string(), Some(help)));
    let is_short_hex = |escape: &str| escape.starts_with('x') && escape.len() == 2;
    match kind {
        ErrorKind::UnsupportedBackreference => octal(pattern, place.start),
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\b") => {
            with_help(r"a backspace is written `\x08`")
        }
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\<") || rest.starts_with(r"\>") => {
            with_help(&bare(&rest[1..2]))
        }
        ErrorKind::EscapeUnrecognized if rest.starts_with(r"\e") => with_help(
            r"for the letter, write `e` without the backslash; the escape character is `\x1B`",
        ),
        ErrorKind::EscapeUnrecognized => with_help(&bare(pattern.get(place.start + 1..place.end)?)),
        ErrorKind::EscapeHexInvalidDigit | ErrorKind::EscapeUnexpectedEof
            if before.rsplit('\\').next().is_some_and(is_short_hex) =>
        {
            with_help(r"`\x` takes two digits, as in `\x0A`")
        }
        ErrorKind::FlagUnrecognized if rest.starts_with('#') => with_help(
            "for comments, start the pattern with `(?x)`; each then runs from `#` to the end of its line",
        ),
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed => {
            let help = quotation(before, rest).or_else(|| braces(pattern, place.start));
            match help {
                None if *kind == ErrorKind::ClassUnclosed && pattern.matches('[').count() > 1 => {
                    with_help(
                        r"within a class, `[` opens a further class; for the character itself, write `\[`",
                    )
                }
                help => with_help(&help?),
            }
        }
        _ => None,
    }
}

/// The help for a `character` that needs no backslash.
pub(super) fn bare(character: &str) -> String {
    format!("for the character itself, write `{character}` without the backslash")
}

/// For `\0` or `\33` at `start`. A lone `\1` is more likely a backreference, unless it stands in a class.
fn octal(pattern: &str, start: usize) -> Option<Error> {
    let digits = pattern[start + 1..].bytes().take(3);
    let length = digits.take_while(|digit| matches!(digit, b'0'..=b'7')).count();
    let place = start..start + 1 + length;
    let value = u8::from_str_radix(&pattern[start + 1..place.end], 8).ok()?;
    let is_in_class = pattern[..start].rfind('[') > pattern[..start].rfind(']');
    let help = format!("write it in hexadecimal, as `\\x{value:02X}`");
    (length > 1 || value == 0 || is_in_class)
        .then(|| syntax(pattern, place, "octal escapes are not supported", Some(&help)))
}

/// For a fault between the quotes of `"("`.
fn quotation(before: &str, rest: &str) -> Option<String> {
    let ((outside, start), (end, _)) = (before.rsplit_once('"')?, rest.split_once('"')?);
    let text = format!("{start}{end}");
    // In `"([^"]*"`, the quotes are meant to be matched.
    let is_quoted =
        outside.matches('"').count() % 2 == 0 && !text.contains("[^") && !text.contains('\\');
    let exact = regex_syntax::escape(&text);
    let mut help = format!(
        "quotes match themselves here; for flex's `\"{text}\"`, write `{exact}`, or use a `#[token]`"
    );
    if outside.ends_with('/') {
        help +=
            "\nhelp: flex's trailing context, after `/`, goes into the rule's option `followed_by`";
    }
    is_quoted.then_some(help)
}

/// For `{name}`, `{-}` and `{+}`, where the fault is at the brace or just after it.
fn braces(pattern: &str, at: usize) -> Option<String> {
    let open =
        (at.saturating_sub(1)..=at).rfind(|&at| pattern.as_bytes().get(at) == Some(&b'{'))?;
    let (inside, _) = pattern[open + 1..].split_once('}')?;
    let is_name = inside.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && inside.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    match inside {
        "-" => Some(String::from("for one class without another, write `[a-z--[aeiou]]`")),
        "+" => Some(String::from("for the union of two classes, write `[[a-z][0-9]]`")),
        _ if is_name => {
            let name = inside.replace('-', "_");
            Some(format!(
                "a subpattern is used as `(?&{name})`; for the brace itself, write `\\{{`"
            ))
        }
        _ => None,
    }
}
