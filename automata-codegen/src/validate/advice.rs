//! Spells the options that mend a trap.

use automata_core::lexer::{Folding, Pattern, PatternText, Subpatterns, escape};

use crate::parse::{Literal, Rule};

/// As a Rust literal, a pattern for all that starts with `opener`, and all that `rival` leaves out already.
pub(super) fn exception(opener: &Rule, rival: &Rule, utf8: bool) -> String {
    let rest = if utf8 { "(?s:.*)" } else { "(?s-u:.*)" };
    let after = match (one_character(&opener.followed_by), one_character(&opener.not_followed_by)) {
        (Some(next), _) => format!("[{next}]{rest}"),
        (_, Some(next)) if utf8 => format!("[^{next}]{rest}"),
        (_, Some(next)) if next.is_ascii() => format!("(?-u:[^{next}]){rest}"),
        _ => rest.to_owned(),
    };
    let known =
        rival.except.as_ref().map_or_else(String::new, |known| enclosed(known, false) + "|");
    let flags = if opener.folding == Folding::Exact { "" } else { "(?i)" };
    let pattern =
        format!("{known}{flags}{}{after}", enclosed(&opener.pattern, opener.kind.is_literal()));
    as_literal(&pattern)
}

/// The option that keeps `opener` from matching `text` up to `end`, with what that option has already.
pub(super) fn refusal(opener: &Rule, text: &[u8], end: usize) -> String {
    let (option, known, refused) = match &text[end..] {
        [] => ("except", &opener.except, text),
        rest => ("not_followed_by", &opener.not_followed_by, rest),
    };
    let known = known.as_ref().map_or_else(String::new, |known| enclosed(known, false) + "|");
    let refused = match std::str::from_utf8(refused) {
        Ok(text) => escape(text),
        Err(_) => refused.iter().map(|byte| format!("(?-u:\\x{byte:02X})")).collect(),
    };
    format!("{option} = {}", as_literal(&(known + &refused)))
}

fn as_literal(pattern: &str) -> String {
    if pattern.contains(char::is_control) {
        return format!("{pattern:?}");
    }
    let hashes = "#".repeat(pattern.matches('"').count().min(1) + pattern.matches("\"#").count());
    format!("r{hashes}\"{pattern}\"{hashes}")
}

/// The text of a condition, if it means the same between `[` and `]`.
fn one_character(condition: &Option<Literal>) -> Option<&str> {
    let PatternText::Unicode(text) = &condition.as_ref()?.text else { return None };
    let parse = |text: String| {
        Pattern::regex(&PatternText::Unicode(text), Folding::Exact, &Subpatterns::default()).ok()
    };
    (parse(text.clone())? == parse(format!("[{text}]"))?).then_some(text)
}

/// A pattern that means what `literal` does, whatever stands beside it.
fn enclosed(literal: &Literal, is_exact: bool) -> String {
    let spell = |text: &str| if is_exact { escape(text) } else { text.to_owned() };
    let of_byte = |&byte: &u8| match byte {
        ..0x80 => spell(&char::from(byte).to_string()),
        _ => format!("\\x{byte:02X}"),
    };
    let (text, flags) = match &literal.text {
        PatternText::Unicode(text) => (spell(text), ""),
        PatternText::Bytes(bytes) => (bytes.iter().map(of_byte).collect(), "-u"),
    };
    let own_flags =
        || text.split("(?").skip(1).filter_map(|rest| rest.split([':', ')', '<']).next());
    // A comment takes the `(?x)` and ends with the line. Elsewhere that flag drops the line end.
    let end = if text.contains('#') && own_flags().any(|flags| flags.contains('x')) {
        "(?x)\n"
    } else {
        ""
    };
    let is_closed =
        flags.is_empty() && (is_exact || !text.contains('|') && own_flags().all(str::is_empty));
    if is_closed { text } else { format!("(?{flags}:{text}{end})") }
}
