//! Lexers whose tables are built at run time, and that need no compiler.

use automata_codegen::__private::{Settings, check};
use automata_rt::__private::Counts;
use automata_rt::__private::loaded::{Loaded, Runner};

/// That of the runner which this thread has chosen.
pub type Token = Loaded<str, false, Counts>;

/// The lexer of the enum in `source`, or its first error.
pub fn load(source: &str) -> Result<&'static Runner, String> {
    let tokens = source.parse().map_err(|error| format!("{error:?}"))?;
    let settings = Settings { keeps_rules_apart: true, ..Settings::outside_rustc(&tokens) };
    let loaded = check(tokens, settings, |checked| match checked.errors.first() {
        Some(error) => Err(error.to_string()),
        None => Ok(Runner::new(checked.loadable().unwrap())),
    });
    loaded.map_err(|error| error.to_string())?
}
