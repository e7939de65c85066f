//! `automata diff`: a proof that two lexers are the same, or an input on which they differ, or neither.
//!
//! | Part | Does |
//! |---|---|
//! | [`automata`] | Walks two modes' automata side by side, and compares what each match does |
//! | [`proof`] | Follows the changes of mode, so that all pairs of modes which can meet are walked |
//! | [`code`] | Compares the user's code that the items depend on, and says what a callback may do |
//! | [`search`] | Lexes texts with both, starting with those at which the proof has failed |
//!
//! The first three never match a text, and can only say "the same". Only the runtime's own engine says "differ".

mod automata;
mod code;
mod proof;
mod search;

use std::path::PathBuf;

use automata_rt::__private::tables::loaded::Outcome;

use crate::alphabet::symbols;
use crate::console::{BAD, Console, Quoted, Status, Trouble, printable};
use crate::grammar::{Choice, LoadedLexer};
use crate::run::{Placed, ShownOutcome};
use code::Code;

/// Find a short input on which two grammars differ, or prove that there is none
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  git show main:src/token.rs | automata diff - src/token.rs\n\nThe status is 1 if they differ, and 2 if it cannot tell."
)]
pub(crate) struct Arguments {
    /// One grammar, or - for standard input
    old: PathBuf,
    /// The other
    new: PathBuf,
    /// Which enum, if a file has several
    #[arg(long = "enum")]
    name: Option<String>,
}

type Input = Vec<u8>;

/// The two lexers.
struct Pair {
    lexers: [LoadedLexer; 2],
    codes: [Code; 2],
    /// The bytes that they tell apart.
    symbols: Vec<u8>,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let mut load = |path: &PathBuf| {
        let choice = Choice { grammar: path.clone(), name: arguments.name.clone() };
        let (source, found) = choice.read(console)?;
        let lexer = LoadedLexer::of(&source, &found, console)?;
        Ok((Code::of(&source, &found, &lexer), lexer))
    };
    let ((old_code, old), (new_code, new)) = (load(&arguments.old)?, load(&arguments.new)?);
    let symbols = symbols(&[old.runner, new.runner]);
    let pair = Pair { lexers: [old, new], codes: [old_code, new_code], symbols };

    let mut proof = proof::attempt(&pair);
    let rules_agree = proof.doubts.is_empty() && proof.mismatches.is_empty();
    proof.doubts.extend(pair.codes[0].difference(&pair.codes[1]));
    if rules_agree && proof.doubts.is_empty() {
        console.print("They are the same: every input gives the same items.\n")?;
        if pair.codes[0].reaches_outside {
            console.say("note", "code that is outside the two files is assumed to be the same");
        }
        return Ok(Status::Fine);
    }
    for &modes in proof.starts.iter().filter(|_| !rules_agree) {
        let Some((text, is_shortest)) = search::search(&pair, modes, &proof) else { continue };
        let place = match modes[0] {
            0 => String::new(),
            mode => format!(", once code has pushed the mode `{}`", pair.lexers[0].mode_name(mode)),
        };
        let claim = if is_shortest {
            "No shorter input shows it"
        } else {
            "A shorter input may show it too"
        };
        console.print(&format!("They differ on {}{place}. {claim}.\n\n", Quoted(&text)))?;
        pair.print_items(modes, &text, console)?;
        return Ok(Status::Found);
    }
    let first = proof.mismatches.iter().find(|(_, text, _)| pair.takes(text));
    let first = first.or(proof.mismatches.first());
    let first = first.map(|(_, text, cause)| format!("{cause} at {}", Quoted(text)));
    Err(Trouble(format!(
        "found no input on which they surely differ, but cannot prove that there is none: {}",
        Vec::from_iter(first.into_iter().chain(proof.doubts)).join("; ")
    )))
}

impl Pair {
    /// Whether the input must be UTF-8.
    fn utf8(&self) -> bool {
        self.lexers.iter().any(|lexer| lexer.grammar.utf8)
    }

    fn takes(&self, text: &[u8]) -> bool {
        !self.utf8() || std::str::from_utf8(text).is_ok()
    }

    fn print_items(
        &self,
        modes: [u8; 2],
        text: &[u8],
        console: &mut Console,
    ) -> Result<(), Trouble> {
        let line = |side: usize, placed: &Placed| {
            let (name, own) =
                (ShownOutcome(placed.item.outcome), Quoted(&text[placed.span.clone()]));
            let mut line = format!("{:?} {name} {own}{}", placed.span, placed.shown_groups(' '));
            if let Some(kind) = self.lexers[side].kind(placed) {
                line.extend((!kind.name.is_empty()).then(|| format!(" as {}", kind.name)));
                line.extend(kind.is_trivia.then_some(" (trivia)"));
            }
            line
        };
        let [old, new] = [0, 1].map(|side| {
            let items = self.lexers[side].lex(modes[side], text).0;
            let lines = items
                .iter()
                .filter(|placed| placed.item.outcome != Outcome::Skip)
                .map(|placed| line(side, placed));
            Vec::from_iter([printable(&self.lexers[side].file)].into_iter().chain(lines))
        });
        let width = old.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        for index in 0..old.len().max(new.len()) {
            let [left, right] =
                [&old, &new].map(|lines| lines.get(index).map_or("", String::as_str));
            let is_plain = index == 0 || left == right;
            let (mark, style) =
                if is_plain { (' ', Default::default()) } else { ('|', console.style(BAD)) };
            let line = format!("{left:width$}  {mark}  {right}");
            console.print(&format!("{style}{}{style:#}\n", line.trim_end()))?;
        }
        Ok(())
    }
}
