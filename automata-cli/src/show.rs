//! `automata show`: the report, or a picture of the minimal DFA.

use crate::arguments::Arguments;
use crate::console::{Console, Status, Trouble, printable};
use crate::grammar::Purpose;
use crate::source::Source;

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let source = Source::read(arguments.path("GRAMMAR"), console)?;
    let lexer = &source.lexer(arguments.name("enum"), console)?;
    let text = source.check(lexer, Purpose::Read, console, |checked| {
        let minimal = || checked.pictures().map(|[.., (_, minimal)]| minimal);
        match (arguments.has("dot"), arguments.has("mermaid")) {
            (true, _) => Some(minimal()?.to_dot()),
            (_, true) => Some(minimal()?.to_mermaid()),
            _ => Some(printable(&checked.report()?)),
        }
    });
    write!(console.out, "{}", text.flatten().ok_or_else(|| source.unusable(lexer))?)?;
    Ok(Status::Fine)
}
