//! Says which layer takes a token, for the report.

use super::Plan;
use super::pieces::{Claim, Claims};
use super::places::Meaning;
use super::view::View;
use crate::StateId;
use crate::lexer::automaton::Automaton;
use crate::lexer::grammar::ModeId;
use crate::nfa::look::Neighbor;

/// A token of some rule, which is followed by nothing that could lengthen it.
pub struct Sample<'a> {
    /// The token.
    pub text: &'a [u8],
    /// What comes before it.
    pub previous: Neighbor,
    /// Whether the rule has a `followed_by`.
    pub needs_follower: bool,
}

impl Sample<'_> {
    /// The first layer that can take it, and why no earlier one can.
    pub(in crate::lexer) fn layer(
        &self,
        plans: &[Plan],
        automaton: &Automaton,
        mode: ModeId,
        utf8: bool,
    ) -> &'static str {
        let (token, Some(plan)) = (self.text, plans.get(mode.index())) else {
            return "table engine, since `backend = table` turns the fast paths off";
        };
        let chief = plans.iter().position(|plan| plan.family.is_some());
        if let Some(chief) = chief {
            let column =
                plans[chief].family.as_ref().and_then(|all| all.member(mode.index() as u8));
            if column.is_some() && token.iter().all(|&byte| plan.direct.blanks.contains(byte)) {
                return "windows";
            } else if plan.direct.shared.contains(token[0]) {
                return self.layer(plans, automaton, ModeId::new(chief), utf8);
            }
        }
        let view = View::new(automaton, mode, utf8);
        let start = automaton.dfa.entry(mode.index())[self.previous as usize];
        let end = view.after(start, token);
        let undecided = view.verdicts(end).undecided;
        let is_undecided = undecided.contains(b' ') || self.needs_follower && !undecided.is_empty();
        let pieces = plan.pieces.as_ref().filter(|_| start == view.start && !is_undecided);
        let is_word = plan.direct.words.as_ref().is_some_and(|words| words.covers(token));
        if view.starts_with_recall {
            "misses the fast paths, since a rule of its mode starts with `\\k`"
        } else if start != view.start && Some(start) != view.line_start && !is_word {
            "misses the fast paths, since the text before it counts, and is no line feed"
        } else if plan.lanes.is_some() && token.iter().all(|&byte| byte < 0xF0) {
            "lanes"
        } else if is_undecided && !(view.can_ask(end) && (undecided & view.live(end)).is_empty()) {
            "misses the fast paths, since the text after it decides whether it matches, and one byte may not tell"
        } else if pieces.is_some_and(|pieces| settles(pieces, token)) {
            match chief.is_some() && plan.family.is_none() {
                true => "direct code, since the mode is unlike the one that has the windows",
                false => "windows",
            }
        } else if is_word || is_hot(plan, &view, pieces, start, token) {
            match plan.window {
                None => {
                    "direct code, since the mode has too few words and kinds of token for windows to pay"
                }
                Some(_) => {
                    "direct code, since it is not a plain word, number, operator or run of blanks"
                }
            }
        } else if token.is_ascii() {
            "misses the fast paths, since the grammar has more states than are direct-coded"
        } else {
            "misses the fast paths, since direct code has no map for these characters beyond ASCII"
        }
    }
}

/// Whether a window settles `token`, unless the byte after it is in the way.
fn settles(pieces: &Claims, token: &[u8]) -> bool {
    let is_blank = |&byte: &u8| pieces.cuts.classes.space.contains(byte);
    pieces.cuts.rules.drops_space && token.iter().all(is_blank)
        || pieces.claim(token).is_some_and(|Claim { meaning, blockers, .. }| {
            meaning != Meaning::default() && !(blockers.contains(b' ') && blockers.contains(b';'))
        })
}

/// Whether the hot states take all of `token`, from the state `start`.
fn is_hot(plan: &Plan, view: &View, pieces: Option<&Claims>, start: StateId, token: &[u8]) -> bool {
    let resumed = pieces.and_then(|pieces| {
        let word = pieces.cuts.classes.word;
        let length = token.iter().take_while(|&&byte| word.contains(byte)).count();
        let blockers = pieces.claim(&token[..length])?.blockers;
        let resume = pieces.firsts[token[0] as usize].resume?;
        (!blockers.contains(*token.get(length)?)).then_some((resume, &token[length..]))
    });
    let (mut state, mut rest) = resumed.unwrap_or((start, token));
    while let (Some(moves), Some(&byte)) = (plan.hot.moves.get(&state), rest.first()) {
        // A map has the characters of two and three bytes.
        let character =
            rest.get(..byte.leading_ones() as usize).filter(|text| (1..4).contains(&text.len()));
        (state, rest) =
            match (moves.by_byte.iter().find(|(_, bytes)| bytes.contains(byte)), character) {
                (Some(&(target, _)), _) => (target, &rest[1..]),
                (_, Some(text)) if moves.by_character().contains(&view.after(state, text)) => {
                    (view.after(state, text), &rest[text.len()..])
                }
                _ => return false,
            };
    }
    plan.hot.moves.get(&state).is_some()
}
