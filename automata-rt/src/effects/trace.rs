//! `trace`: a line on standard error for each match.
//!
//! ```text
//! Token 4..6 "${" Open "${" in main/string -> main/string/main
//! ```

use std::format;
use std::string::String;

use super::Machine;
use crate::context::Part;
use crate::lexer::Lexer;

/// The stack of modes, by their `names`.
pub fn modes<'s, Token: Lexer<'s>>(machine: &Machine<'s, Token>, names: &[&str]) -> String {
    let stack = &machine.context.stack;
    let outer = stack.outer_modes().iter().flat_map(|mode| [names[usize::from(mode.0)], "/"]);
    outer.chain([names[usize::from(stack.mode().0)]]).collect()
}

/// Prints the line of a match that has acted, with the modes before and after that.
pub fn print<'s, Token: Lexer<'s>>(
    machine: &Machine<'s, Token>,
    [lexer, rule]: [&str; 2],
    [before, after]: [String; 2],
) {
    let span = machine.head.cursor.span();
    let bytes = machine.head.bytes(span.clone());
    let text = core::str::from_utf8(bytes)
        .map_or_else(|_| format!("b\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"));
    let change = if after == before { String::new() } else { format!(" -> {after}") };
    std::eprintln!("{lexer} {span:?} {text} {rule} in {before}{change}");
}
