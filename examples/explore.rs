//! Shows what becomes of a pattern, or how the languages of two patterns relate.
//!
//! `cargo run --example explore -- [--pictures FOLDER] PATTERN [PATTERN]`

mod support;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use automata_core::{Dfa, Error, Limits, Nfa, Verdict};

const SAMPLE: &str = "(a|b)*abb";
const USAGE: &str = "usage: explore [--pictures FOLDER] PATTERN [PATTERN]";
const LARGEST_TABLE_SHOWN: usize = 100;

/// Prints the stages of `pattern`, and writes their pictures to files whose names start with `stem`.
fn stages(pattern: &str, stem: Option<PathBuf>, out: &mut dyn Write) -> io::Result<Dfa> {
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

    if let Some(stem) = stem {
        for (stage, picture) in
            [("nfa", nfa.picture()), ("dfa", dfa.picture()), ("minimal", minimal.picture())]
        {
            for (format, text) in [("dot", picture.to_dot()), ("mmd", picture.to_mermaid())] {
                let path = stem.with_extension(format!("{stage}.{format}"));
                write_file(&path, &text).map_err(|error| {
                    io::Error::other(format!("cannot write {}: {error}", path.display()))
                })?;
                writeln!(out, "wrote {}", path.display())?;
            }
        }
    }
    Ok(minimal)
}

fn write_file(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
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
        let (mut folder, mut patterns) = (None, Vec::new());
        let mut arguments = env::args_os().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.to_str() {
                Some("--help") => return writeln!(out, "{USAGE}"),
                Some("--pictures") => {
                    folder = Some(PathBuf::from(arguments.next().ok_or(io::Error::other(USAGE))?))
                }
                Some(pattern) => patterns.push(pattern.to_owned()),
                None => {
                    return Err(io::Error::other(
                        "a pattern must be UTF-8; write other bytes as `(?-u:\\xFF)`",
                    ));
                }
            }
        }
        let stem = |name: &str| folder.as_ref().map(|folder| folder.join(name));
        match &patterns[..] {
            [] => stages(SAMPLE, stem("pattern"), out).map(drop),
            [only] => stages(only, stem("pattern"), out).map(drop),
            [first, second] => {
                let first = stages(first, stem("first"), out)?;
                writeln!(out)?;
                let second = stages(second, stem("second"), out)?;
                writeln!(out, "\n{}", relate(&first, &second).map_err(io::Error::other)?)
            }
            _ => Err(io::Error::other(USAGE)),
        }
    })
}
