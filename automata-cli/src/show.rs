//! `automata show`: the report, or a picture of the minimal DFA.

use crate::console::{Console, Status, Trouble, printable};
use crate::grammar::{Choice, Purpose};

/// Print a report on the rules, or draw the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Example:\n  automata show src/token.rs --dot | dot -Tsvg > token.svg")]
pub(crate) struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// Draw it for Graphviz
    #[arg(long)]
    dot: bool,
    /// Draw it for Mermaid
    #[arg(long, conflicts_with = "dot")]
    mermaid: bool,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let (source, lexer) = arguments.choice.read(console)?;
    let text = source.check(&lexer, Purpose::Read, console, |checked| {
        let minimal = || checked.pictures().map(|[.., (_, minimal)]| minimal);
        match arguments {
            Arguments { dot: true, .. } => Some(minimal()?.to_dot()),
            Arguments { mermaid: true, .. } => Some(minimal()?.to_mermaid()),
            _ => Some(printable(&checked.report()?)),
        }
    })?;
    console.print(&text)?;
    Ok(Status::Fine)
}
