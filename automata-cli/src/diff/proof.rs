//! Follows two lexers through their changes of mode, and has each pair of modes that can meet [walked](super::automata).
//!
//! A stack has no bound worth counting to, so only its top is kept. Where both push, the two modes that they save
//! become a case of their own, and what is above those has a *base*. So a pop by both into the base needs no more proof.
//!
//! ```text
//! `push = string`, `pop` against `switch = inside`, `switch = main`:
//! [main] [main]   then   [main, string] [inside]   then   [main] [main], which is known
//! ```

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashSet};

use automata_core::lexer::ModeId;
use automata_rt::__private::tables::loaded::{Loadable, Outcome};
use automata_rt::__private::tables::row::{Change, Row};
use automata_rt::__private::{Action, Program};

use super::automata::{Explored, walk};
use super::{Input, Pair};
use crate::grammar::LoadedLexer;

/// The pairs of states and of stacks that are looked at, before it gives up.
const ROOM: usize = 1_500_000;
/// By how many modes one stack may be higher than the other.
const MOST_AHEAD: usize = 3;
const MOST_MISMATCHES: usize = 256;

/// How far the proof has come. It holds if it has no doubts and no mismatches.
#[derive(Default)]
pub(super) struct Proof {
    /// The modes in which lexing may start: the first of each, and those that code enters.
    pub(super) starts: Vec<[u8; 2]>,
    /// What keeps it from holding for any input.
    pub(super) doubts: Vec<String>,
    /// Where it fails: the length of a text, that text, and how. It holds for each input that is shorter than the first.
    pub(super) mismatches: BTreeSet<(usize, Input, &'static str)>,
    /// Each pair of modes that meet.
    pub(super) walks: BTreeMap<[u8; 2], Explored>,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Stacks {
    /// The present modes are last.
    tops: [Vec<u8>; 2],
    /// Whether more may be below, and as much below each.
    has_base: bool,
}

pub(super) fn attempt(pair: &Pair) -> Proof {
    let ([old, new], mut proof) = (&pair.lexers, Proof::default());
    if settings(old) != settings(new) {
        proof.doubts.push(String::from("their sources, their layouts or their fallbacks differ"));
    }
    // A callback that steers may enter any mode by its name.
    let is_steered = pair.codes.iter().any(|code| code.may_steer);
    let mut names = BTreeMap::new();
    for lexer in &pair.lexers {
        for (index, name) in lexer.grammar.modes.iter().enumerate() {
            let is_entered = lexer.user_code.entered_by_code.contains(&ModeId::new(index));
            *names.entry(name).or_default() |= is_entered;
        }
    }
    let mut roots = vec![[vec![0], vec![0]]];
    proof.starts.push([0, 0]);
    for (name, is_start) in names.into_iter().filter(|&(_, is_start)| is_start || is_steered) {
        let (Ok(one), Ok(other)) = (old.mode_named(name), new.mode_named(name)) else {
            proof.doubts.push(format!("code may enter `{name}`, which only one of them has"));
            continue;
        };
        roots.push([vec![one], vec![other]]);
        // A search pushes no first mode, so it could not start both alike in such.
        proof.starts.extend((is_start && one.min(other) > 0).then_some([one, other]));
    }
    // Code may push and pop at any time, and `\k` has its texts in the stack. So the two must then keep in step.
    let recalls = pair.lexers.iter().any(|lexer| !lexer.runner.program.text_names.is_empty());
    let has_code = pair.lexers.iter().any(|lexer| !lexer.user_code.entered_by_code.is_empty());
    let has_base = has_code || is_steered || recalls;
    let roots = roots.into_iter().map(|tops| Stacks { tops, has_base });
    if follow(pair, roots, &mut proof).is_none() {
        proof.doubts.push(String::from("together they have too many states"));
    }
    let modes = |side: usize| BTreeSet::from_iter(proof.walks.keys().map(|modes| modes[side]));
    if (is_steered || recalls) && modes(0).len().min(modes(1).len()) < proof.walks.len() {
        proof.doubts.push(String::from("their modes do not match one to one"));
    }
    proof
}

/// `None` if there is no room.
fn follow(pair: &Pair, roots: impl Iterator<Item = Stacks>, proof: &mut Proof) -> Option<()> {
    let mut pending = BTreeSet::from_iter(roots.map(|stacks| (0, Input::new(), stacks)));
    let (mut seen, mut room) = (HashSet::new(), ROOM);
    while let Some((_, before, stacks)) = pending.pop_first() {
        if !seen.insert(stacks.clone()) {
            continue;
        }
        let modes = stacks.tops.each_ref().map(|top| top[top.len() - 1]);
        let walked = match proof.walks.entry(modes) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(walk(pair, modes, &mut room)?),
        };
        let mut mismatch = |text: &[u8], cause: &'static str| {
            let text = [&before, text].concat();
            proof.mismatches.insert((text.len(), text, cause));
            if proof.mismatches.len() > MOST_MISMATCHES {
                proof.mismatches.pop_last();
            }
        };
        if ending(&pair.lexers[0], &stacks.tops[0]) != ending(&pair.lexers[1], &stacks.tops[1]) {
            mismatch(&[], "their modes end differently");
        }
        walked.mismatches.iter().for_each(|(text, cause)| mismatch(text, cause));
        for &(ref text, rows) in &walked.matches {
            let Some(cases) = stacks.after(rows) else {
                mismatch(text, "they change their modes differently");
                continue;
            };
            // `otherwise` gives its text back.
            let is_taken = !rows[0].gives_back;
            for case in cases.into_iter().filter(|case| !seen.contains(case)) {
                let text = [&before[..], if is_taken { &text[..] } else { &[] }].concat();
                room = room.checked_sub(4 + text.len() / 64)?;
                pending.insert((text.len(), text, case));
            }
        }
        room = room.checked_sub(walked.matches.len() / 8)?;
    }
    Some(())
}

impl Stacks {
    /// The cases that the changes of these `rows` lead to, or `None` if the two may then part.
    fn after(&self, rows: [Row; 2]) -> Option<Vec<Self>> {
        let ([one, other], mut after) = (rows.map(|row| row.change), self.clone());
        let shapes = rows.map(|row| (row.change.saved.is_some(), row.change.next.is_some()));
        let is_at_bottom = |side: usize| rows[side].change.depth < 0 && self.tops[side].len() == 1;
        if is_at_bottom(0) && is_at_bottom(1) {
            // Both go back into the base, or both find nothing to pop.
            let tops = one.next.zip(other.next).map(|(one, other)| [vec![one], vec![other]]);
            let cases = Vec::from_iter(tops.map(|tops| Self { tops, ..after }));
            return (rows[0].may_stay == rows[1].may_stay && shapes[0] == shapes[1])
                .then_some(cases);
        } else if is_at_bottom(0)
            || is_at_bottom(1)
            || rows[0].moves_texts && shapes[0] != shapes[1]
        {
            return None;
        }
        for (top, Change { depth, saved, next }) in after.tops.iter_mut().zip([one, other]) {
            let present = top.len() - 1;
            match depth {
                ..0 => top.truncate(present),
                0 => {}
                1.. => top.insert(present, saved.unwrap_or(top[present])),
            }
            top.last_mut().into_iter().for_each(|mode| *mode = next.unwrap_or(*mode));
        }
        let mut cases = Vec::new();
        if after.tops.iter().all(|top| top.len() > 1) {
            let tops = after.tops.each_mut().map(|top| vec![top.remove(0)]);
            cases.push(Self { tops, has_base: std::mem::replace(&mut after.has_base, true) });
        }
        // Over a base, the higher stack could be full sooner.
        let ahead = after.tops[0].len().abs_diff(after.tops[1].len());
        let most_ahead = if after.has_base { 0 } else { MOST_AHEAD };
        (ahead <= most_ahead).then(|| [cases, vec![after]].concat())
    }
}

fn outcome(lexer: &LoadedLexer, action: Action) -> Outcome {
    lexer.runner.details(action).map_or(Outcome::Skip, |details| details.outcome)
}

/// What a `stack` gives where the input ends, and the texts that its top recalls.
fn ending(lexer: &LoadedLexer, stack: &[u8]) -> impl PartialEq + use<> {
    let program = lexer.runner.program;
    let items = |mode: &u8| program.end_items(*mode).map(|action| outcome(lexer, action));
    let (top, below) = stack.split_last().expect("there is a present mode");
    let unclosed = below.iter().map(|mode| items(mode)[0]).filter(|&item| item != Outcome::Skip);
    let texts = BTreeSet::from_iter(program.texts_of(*top).map(|(_, name)| name));
    (items(top), Vec::from_iter(unclosed), texts)
}

/// All of a program that is not a mode's or a rule's.
///
/// There is no `..` here, so that a new field does not compile until it is compared.
fn settings(lexer: &LoadedLexer) -> impl PartialEq + use<> {
    let Loadable { program, unmatched, walk: _, actions: _ } = **lexer.runner;
    let Program {
        tab_width,
        tables: _,
        plain_actions: _,
        layout,
        gives_up_brackets,
        reports_brackets,
        rows: _,
        end_items: _,
        text_names: _,
        texts: _,
    } = program;
    let layout = layout.map(|action| outcome(lexer, action));
    (lexer.grammar.utf8, tab_width, unmatched, layout, gives_up_brackets, reports_brackets)
}
