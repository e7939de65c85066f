//! Mistakes that only the whole automaton shows: ties, and rules that never win.

use super::ranking::Ranking;
use super::remedy::Remedy;
use super::{Compiled, overlap};
use crate::RuleId;
use crate::collections::{Gather, Interner, sort_by_key};
use crate::dfa::examples::{Examples, quoted, readable_bytes};
use crate::nfa::look::Neighbor;

/// A thousand copies of one rule tie in half a million ways, which nobody would read.
const MOST_TIES: usize = 200;
/// Each overlap costs a few automata, so only the first ties show theirs.
const MOST_OVERLAPS: usize = 10;

/// Two rules of equal rank and different effect that match the same text.
pub struct Tie {
    /// In the order written.
    pub rules: [RuleId; 2],
    /// A shortest text that both match, as a Rust literal.
    pub example: String,
    /// A pattern for all that both match, where it is short and says more than the example.
    pub overlap: Option<String>,
    /// For each of the rules, how to let it win.
    pub remedies: [Option<Remedy>; 2],
}

/// A rule that never wins.
pub struct Shadow {
    /// The rule.
    pub rule: RuleId,
    /// The rules that beat it, each with a text, as a Rust literal, on which it does.
    /// None, if the rule matches nothing.
    pub victors: Vec<(RuleId, String)>,
}

/// Some rules meet only after another has been pruned.
fn search(Compiled { grammar, subsets, rankings, .. }: &Compiled) -> Examples {
    Examples::with_jumps(subsets, grammar.starts(subsets), &|state| {
        let prunings = subsets.label(state).map_or(&[][..], |set| &rankings[set.index()].prunings);
        prunings.iter().map(|(.., entry)| subsets.entry(entry.index())[0]).gather()
    })
}

/// A shortest input for each distinct set of matching rules, shortest first.
pub(super) fn examples<'a>(compiled: &'a Compiled) -> Vec<(&'a Ranking, Vec<u8>)> {
    let (examples, mut seen, mut found) = (search(compiled), Interner::new(), Vec::new());
    for &state in &examples.order {
        if let Some(set) = compiled.subsets.label(state).filter(|set| seen.insert(set.index())) {
            found.push((&compiled.rankings[set.index()], examples.input_for(state)));
        }
    }
    found
}

/// Like [`examples`], but with one for each kind of last byte, which a condition such as `\B;` sees.
fn examples_by_last_byte<'a>(compiled: &'a Compiled) -> Vec<(&'a Ranking, Vec<u8>)> {
    let Compiled { subsets, rankings, .. } = compiled;
    let (examples, bytes) = (search(compiled), readable_bytes(&subsets.classes));
    let mut seen = vec![false; rankings.len() * Neighbor::COUNT];
    let mut found = Vec::new();
    for &state in &examples.order {
        for &byte in &bytes {
            let Some(set) = subsets.label(subsets.next(state, byte)) else { continue };
            let kind = set.index() * Neighbor::COUNT + Neighbor::of(byte) as usize;
            if !std::mem::replace(&mut seen[kind], true) {
                let input = [&examples.input_for(state)[..], &[byte]].concat();
                found.push((&rankings[set.index()], input));
            }
        }
    }
    found
}

pub(super) fn find(compiled: &Compiled) -> (Vec<Tie>, Vec<Shadow>) {
    let Compiled { grammar, rankings, automaton, .. } = compiled;
    let same_effect =
        |left: RuleId, right: RuleId| grammar.rule(left).action == grammar.rule(right).action;
    let mut wins = vec![false; grammar.rules.len()];
    for ranking in rankings {
        for &(rule, _) in &ranking.contenders {
            wins[rule.index()] = true;
        }
        for &(rule, victor) in &ranking.beaten {
            wins[rule.index()] |= same_effect(rule, victor);
        }
    }
    // Most grammars have nothing to report, and need no search for examples.
    if !wins.contains(&false) && rankings.iter().all(|ranking| ranking.contenders.len() < 2) {
        return (Vec::new(), Vec::new());
    }

    let mut ties: Vec<Tie> = Vec::new();
    let mut tied = Interner::new();
    let mut victors: Vec<Vec<(RuleId, String)>> = vec![Vec::new(); grammar.rules.len()];
    let examples = examples_by_last_byte(compiled);
    for (ranking, input) in &examples {
        let previous = input.last().map_or(Neighbor::Edge, |&byte| Neighbor::of(byte));
        for (index, &(first, first_guard)) in ranking.contenders.iter().enumerate() {
            for &(second, second_guard) in &ranking.contenders[index + 1..] {
                let (rules, both) = ([first, second], [grammar.rule(first), grammar.rule(second)]);
                if ties.len() == MOST_TIES || grammar.compare(first, second).is_ne() {
                    break;
                }
                if same_effect(first, second)
                    || tied.contains(&rules)
                    || !overlap::can_both_hold(automaton, previous, [first_guard, second_guard])
                {
                    continue;
                }
                tied.insert(rules);
                if overlap::are_kept_apart(both) {
                    continue;
                }
                let overlap =
                    if ties.len() < MOST_OVERLAPS { overlap::pattern(both) } else { None };
                let remedy = |winner, loser| Remedy::best(grammar, &examples, [winner, loser]);
                let remedies = [remedy(first, second), remedy(second, first)];
                ties.push(Tie { rules, example: quoted(input), overlap, remedies });
            }
        }
        for &(rule, victor) in &ranking.beaten {
            let known = &mut victors[rule.index()];
            if !wins[rule.index()] && known.iter().all(|&(other, _)| other != victor) {
                known.push((victor, quoted(input)));
            }
        }
    }
    sort_by_key(&mut ties, |tie| tie.rules);
    let losers = victors.into_iter().enumerate().filter(|&(rule, _)| !wins[rule]);
    (ties, losers.map(|(rule, victors)| Shadow { rule: RuleId::new(rule), victors }).gather())
}
