//! `trace`: a line on standard error for each match.
//!
//! ```text
//! Token 4..6 "${" Open "${" in main/string -> main/string/main
//! ```

#[cfg(feature = "std")]
use std::{format, string::String};

#[cfg(feature = "std")]
use {crate::scan::attempt::ModeIndex, crate::source::Span, automata_tables::Action};

/// The names that a lexer's trace uses.
pub struct Trace {
    /// The enum's.
    pub lexer: &'static str,
    /// By mode.
    pub modes: &'static [&'static str],
    /// By action. It is empty for one that no rule has.
    pub rules: &'static [&'static str],
}

#[cfg(feature = "std")]
impl Trace {
    /// The stack of modes.
    pub(crate) fn modes(&self, stack: impl Iterator<Item = ModeIndex>) -> String {
        let names = stack.flat_map(|mode| ["/", self.modes[usize::from(mode.0)]]);
        names.skip(1).collect()
    }

    /// Prints the line of a match whose `action` has acted, with the modes `before` and `after` that.
    #[inline]
    pub(crate) fn print(
        &self,
        action: Action,
        span: Span,
        bytes: &[u8],
        [before, after]: [&str; 2],
    ) {
        let rule = match self.rules.get(action.0 as usize) {
            Some(&"") => return,
            rule => rule.unwrap_or(&"no rule"),
        };
        let text = core::str::from_utf8(bytes)
            .map_or_else(|_| format!("b\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"));
        let change = if after == before { String::new() } else { format!(" -> {after}") };
        std::eprintln!("{} {span:?} {text} {rule} in {before}{change}", self.lexer);
    }
}
