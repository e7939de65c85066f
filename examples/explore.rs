//! Shows what becomes of a pattern, or how the languages of two patterns relate.
//!
//! `cargo run --example explore -- PATTERN [PATTERN]`

mod support;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use automata_core::{Dfa, Error, Limits, Nfa, Verdict};

const SAMPLE: &str = "(a|b)*abb";
const USAGE: &str = "usage: explore PATTERN [PATTERN]";
const LARGEST_TABLE_SHOWN: usize = 100;

fn stages(pattern: &str, out: &mut dyn Write) -> io::Result<Dfa> {
    let limits = Limits::default();
    let nfa = Nfa::from_pattern(pattern, &limits).map_err(io::Error::other)?;
    writeln!(out, "pattern: {pattern}\nNFA: {} states", nfa.state_count())?;
    let dfa = Dfa::from_nfa(&nfa, &limits).map_err(io::Error::other)?;
    let minimal = dfa.minimize();
    writeln!(
        out,
        "DFA: {} states\nminimal DFA: {} states\n",
        dfa.state_count(),
        minimal.state_count()
    )?;
    if minimal.state_count() <= LARGEST_TABLE_SHOWN {
        writeln!(out, "{}", minimal.to_table())?;
    } else {
        writeln!(
            out,
            "The transition table is left out, as it has more than {LARGEST_TABLE_SHOWN} rows.\n"
        )?;
    }
    let spell = |recovered: Result<String, Error>| {
        recovered.unwrap_or_else(|error| format!("none, as {error}"))
    };
    writeln!(out, "recovered by state elimination: {}", spell(minimal.to_pattern(&limits)))?;
    writeln!(out, "recovered by Arden's rule: {}", spell(minimal.to_pattern_by_arden(&limits)))?;
    Ok(minimal)
}

fn relate(first: &Dfa, second: &Dfa) -> Result<String, Error> {
    let limits = Limits::default();
    let both = first.intersection(second, &limits)?.emptiness();
    let (only_first, only_second) =
        (first.inclusion(second, &limits)?, second.inclusion(first, &limits)?);
    let mut lines = String::from(match (&only_first, &only_second, &both) {
        (Verdict::Holds, Verdict::Holds, _) => "The patterns are equivalent.",
        (Verdict::Holds, _, _) => "The first is a proper subset of the second.",
        (_, Verdict::Holds, _) => "The first is a proper superset of the second.",
        (_, _, Verdict::Holds) => "The patterns are disjoint.",
        _ => "The patterns overlap, and neither includes the other.",
    });
    for (who, verdict) in [
        ("both match", both),
        ("only the first matches", only_first),
        ("only the second matches", only_second),
    ] {
        if let Verdict::Fails(example) = verdict {
            let example = str::from_utf8(&example).map_or_else(
                |_| format!("b\"{}\"", example.escape_ascii()),
                |text| format!("{text:?}"),
            );
            lines += &format!("\n{who}: {example}");
        }
    }
    Ok(lines)
}

fn main() -> ExitCode {
    support::report(|out| {
        let mut patterns = Vec::new();
        for argument in env::args_os().skip(1) {
            match argument.to_str() {
                Some("--help") => return writeln!(out, "{USAGE}"),
                Some(pattern) => patterns.push(pattern.to_owned()),
                None => {
                    return Err(io::Error::other(
                        "a pattern must be UTF-8; write other bytes as `(?-u:\\xFF)`",
                    ));
                }
            }
        }
        match &patterns[..] {
            [] => stages(SAMPLE, out).map(drop),
            [only] => stages(only, out).map(drop),
            [first, second] => {
                let first = stages(first, out)?;
                writeln!(out)?;
                let second = stages(second, out)?;
                writeln!(out, "\n{}", relate(&first, &second).map_err(io::Error::other)?)
            }
            _ => Err(io::Error::other(USAGE)),
        }
    })
}
