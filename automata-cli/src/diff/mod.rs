//! `automata diff`: three ways to compare two lexers, each for what the one before cannot settle.
//!
//! | Way | Can |
//! |---|---|
//! | Their [structure] | Prove that they are the same, where their automata and effects agree state by state |
//! | The [graph] of both reading one text | Prove it where they get there differently, and give a shortest input on which they differ |
//! | Sequences of [words] | Find such an input where it takes layout, `\k` or a closer that the graph cannot follow |
//!
//! No input is printed unless the runtime has lexed it with both.

mod graph;
mod reading;
mod structure;
mod words;

use std::ops::Range;

use automata_rt::__private::Action;
use automata_rt::__private::tables::actions::LayoutItem;
use automata_rt::__private::tables::loaded::{Outcome, Program};

use crate::alphabet::{Rest, symbols};
use crate::arguments::Arguments;
use crate::console::{BAD, Console, Quoted, Status, Trouble, printable};
use crate::grammar::Lexer;
use crate::run::Named;
use graph::Search;

/// To be sure that an example is a shortest, no more texts than this are lexed one by one.
const MOST_TRIED: usize = 30_000;

/// Two lexers, and the mode in which each starts.
struct Pair<'a> {
    lexers: [&'a Lexer; 2],
    modes: [u8; 2],
    /// Whether the input must be UTF-8.
    utf8: bool,
    symbols: Vec<u8>,
}

type Items = Vec<(Outcome, Range<usize>)>;

enum Verdict {
    Same,
    Differ {
        text: Vec<u8>,
        is_shortest: bool,
    },
    /// With a text at which their rules or effects differ.
    Unknown(Option<Vec<u8>>),
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let old = Lexer::load(arguments.path("OLD"), arguments, console)?;
    let new = Lexer::load(arguments.path("NEW"), arguments, console)?;
    let lexers = [&old, &new];
    lexers.iter().for_each(|lexer| lexer.note_callbacks(console));
    let by_code = lexers.iter().flat_map(|lexer| {
        lexer.entered_by_code.iter().map(|mode| lexer.mode_name(mode.index() as u8))
    });
    let mut starts: Vec<&str> = by_code.filter(|&name| name != "main").collect();
    starts.sort_unstable();
    starts.dedup();

    let mut doubts = Vec::new();
    for name in ["main"].into_iter().chain(starts) {
        let [Some(one), Some(other)] =
            lexers.map(|lexer| lexer.grammar.modes.iter().position(|known| known == name))
        else {
            doubts.push(format!("code enters the mode `{name}`, which only one of them has"));
            continue;
        };
        let symbols = symbols(&lexers.map(|lexer| &lexer.runner.program));
        let pair = Pair {
            lexers,
            modes: [one as u8, other as u8],
            utf8: old.grammar.utf8 || new.grammar.utf8,
            symbols,
        };
        let place = if name == "main" {
            String::new()
        } else {
            format!(", from the mode `{name}` that code enters")
        };
        match pair.compare() {
            Verdict::Same => {}
            Verdict::Differ { text, is_shortest } => {
                let claim = if is_shortest {
                    "No shorter input shows it"
                } else {
                    "A shorter input may show it too"
                };
                writeln!(console.out, "They differ on {}{place}. {claim}.\n", Quoted(&text))?;
                pair.print_streams(&text, console)?;
                return Ok(Status::Found);
            }
            Verdict::Unknown(text) => doubts.push(pair.doubt(text) + &place),
        }
    }
    doubts.extend(
        (old.error_callback != new.error_callback)
            .then(|| String::from("the callbacks of their error types differ")),
    );
    if !doubts.is_empty() {
        return Err(format!(
            "found no input on which they differ, but cannot prove that there is none: {}",
            doubts.join("; ")
        )
        .into());
    }
    writeln!(console.out, "They are the same: every input gives the same items.")?;
    Ok(Status::Fine)
}

impl Pair<'_> {
    fn programs(&self) -> [&Program; 2] {
        self.lexers.map(|lexer| &lexer.runner.program)
    }

    fn recalls(&self) -> bool {
        self.programs().iter().any(|program| !program.effects.text_names.is_empty())
    }

    /// Whether they agree in all that is not a rule's.
    fn have_same_settings(&self) -> bool {
        let [one, other] = self.lexers.map(|lexer| {
            let Program { effects, tab_width, .. } = lexer.runner.program;
            let outcomes = effects.layout.map(|action| outcome(lexer, action));
            (
                lexer.grammar.utf8,
                outcomes,
                effects.gives_up_brackets,
                effects.reports_brackets,
                tab_width,
            )
        });
        one == other
    }

    fn compare(&self) -> Verdict {
        let have_same_settings = self.have_same_settings();
        if have_same_settings && structure::is_same(self) {
            return Verdict::Same;
        }
        // Only then does every input on which they differ lead the graph to a difference.
        let is_faithful = have_same_settings && !self.recalls();
        let (hints, shortest) = match graph::search(self, is_faithful) {
            Search::Same if is_faithful => return Verdict::Same,
            Search::Same => (Vec::new(), 0),
            Search::Found(text) if is_faithful => {
                return Verdict::Differ { text, is_shortest: true };
            }
            Search::Found(text) => (vec![text], 0),
            Search::Open { hints, shortest } => (hints, if is_faithful { shortest } else { 0 }),
        };
        let Some(text) = words::search(self, &hints) else {
            return Verdict::Unknown(hints.into_iter().next());
        };
        let mut room = MOST_TRIED;
        for length in shortest..text.len() {
            match self.try_all(&mut Vec::new(), Rest::NONE, length, &mut room) {
                Some(text) => return Verdict::Differ { text, is_shortest: true },
                None if room == 0 => return Verdict::Differ { text, is_shortest: false },
                None => {}
            }
        }
        Verdict::Differ { text, is_shortest: true }
    }

    /// Lexes each text of `length` that starts with `text`, while there is `room`.
    fn try_all(
        &self,
        text: &mut Vec<u8>,
        rest: Rest,
        length: usize,
        room: &mut usize,
    ) -> Option<Vec<u8>> {
        if text.len() == length {
            *room = room.checked_sub(1)?;
            return (rest == Rest::NONE && self.differ_on(text)).then(|| text.clone());
        }
        self.symbols.iter().find_map(|&byte| {
            let rest = rest.after_in(self.utf8, byte).filter(|_| *room > 0)?;
            text.push(byte);
            let found = self.try_all(text, rest, length, room);
            text.pop();
            found
        })
    }

    /// The items of each on `text`, and a hash of its last state.
    fn lex(&self, text: &[u8]) -> [(Items, u64); 2] {
        [0, 1].map(|side| {
            let lexed = self.lexers[side].lex(self.modes[side], text);
            let items = lexed.items.into_iter().map(|(item, span)| (item.outcome, span));
            (items.filter(|(outcome, _)| *outcome != Outcome::Skip).collect(), lexed.state)
        })
    }

    fn differ_on(&self, text: &[u8]) -> bool {
        let [(one, _), (other, _)] = self.lex(text);
        one != other
    }

    fn doubt(&self, text: Option<Vec<u8>>) -> String {
        let callbacks = |program: &Program| {
            let mut callbacks: Vec<&str> =
                program.actions.iter().map(|action| action.callback).collect();
            callbacks.sort_unstable();
            callbacks.dedup();
            callbacks
        };
        let [one, other] = self.programs().map(callbacks);
        match text {
            _ if self.lexers[0].grammar.utf8 != self.lexers[1].grammar.utf8 => {
                String::from("only one of them reads `str`")
            }
            Some(text) if one != other => {
                format!("their callbacks differ, or their rules, at {}", Quoted(&text))
            }
            Some(text) => format!("their rules have other effects at {}", Quoted(&text)),
            None if !self.have_same_settings() => {
                String::from("the options of their layouts differ")
            }
            None if self.recalls() => {
                String::from("their automata differ, and have rules with `\\k`")
            }
            None => String::from("together they have too many states"),
        }
    }

    fn print_streams(&self, text: &[u8], console: &mut Console) -> Result<(), Trouble> {
        let line = |(outcome, span): &(Outcome, Range<usize>)| {
            format!("{span:?} {} {}", Named(*outcome), Quoted(&text[span.clone()]))
        };
        let [old, new] =
            self.lex(text).map(|(items, _)| items.iter().map(line).collect::<Vec<String>>());
        let [old_name, new_name] = self.lexers.map(|lexer| printable(&lexer.file));
        let width =
            old.iter().chain([&old_name]).map(|line| line.chars().count()).max().unwrap_or(0);
        writeln!(console.out, "{old_name:width$}     {new_name}")?;
        for index in 0..old.len().max(new.len()) {
            let [left, right] =
                [&old, &new].map(|lines| lines.get(index).map_or("", String::as_str));
            let (mark, style) =
                if left == right { (' ', Default::default()) } else { ('|', console.style(BAD)) };
            writeln!(
                console.out,
                "{style}{}{style:#}",
                format!("{left:width$}  {mark}  {right}").trim_end()
            )?;
        }
        Ok(())
    }
}

fn outcome(lexer: &Lexer, action: Action) -> Outcome {
    lexer.runner.details(action).map_or(Outcome::Skip, |details| details.outcome)
}

fn has(lexer: &Lexer, item: LayoutItem) -> bool {
    lexer.runner.program.effects.action(item) != Action::SKIP
}

/// What comes at the end of the input in `mode`, with a skip where the layout's items do.
fn end_items(lexer: &Lexer, mode: u8) -> Vec<Outcome> {
    let [unclosed, own, last] =
        lexer.runner.program.effects.end_items(mode).map(|action| outcome(lexer, action));
    let given = |outcome: &Outcome| *outcome != Outcome::Skip;
    let layout = has(lexer, LayoutItem::Newline).then_some(Outcome::Skip);
    [unclosed, own]
        .into_iter()
        .filter(given)
        .chain(layout)
        .chain(Some(last).filter(given))
        .collect()
}
