//! `trace`: a line on standard error for each match.
//!
//! ```text
//! Token 4..6 "${" Open "${" in main/string -> main/string/main
//! ```

#[cfg(feature = "std")]
use std::{format, string::String};

#[cfg(feature = "std")]
use {super::Machine, crate::context::Part, crate::lexer::Lexer, crate::scan::Action};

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
    pub(crate) fn modes<'s, Token: Lexer<'s>>(&self, machine: &Machine<'s, Token>) -> String {
        let (stack, names) = (&machine.context.stack, self.modes);
        let outer = stack.outer_modes().iter().flat_map(|mode| [names[usize::from(mode.0)], "/"]);
        outer.chain([names[usize::from(stack.mode().0)]]).collect()
    }

    /// Prints the line of a match whose `action` has acted, with the modes `before` that.
    pub(crate) fn print<'s, Token: Lexer<'s>>(
        &self,
        machine: &Machine<'s, Token>,
        action: Action,
        before: &str,
    ) {
        let rule = match self.rules.get(action.0 as usize) {
            Some(&"") => return,
            rule => rule.unwrap_or(&"no rule"),
        };
        let (span, after) = (machine.head.cursor.span(), self.modes(machine));
        let bytes = machine.head.bytes(span.clone());
        let text = core::str::from_utf8(bytes)
            .map_or_else(|_| format!("b\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"));
        let change = if after == before { String::new() } else { format!(" -> {after}") };
        std::eprintln!("{} {span:?} {text} {rule} in {before}{change}", self.lexer);
    }
}
