//! Mistakes that only the whole automaton shows: ties, and rules that never win.

use super::acceptance::{Automaton, MatchSetId, Ranking};
use super::grammar::Grammar;
use super::overlap;
use super::remedy::Remedy;
use crate::collections::{Interner, sort_by_key};
use crate::dfa::examples::{Examples, quoted, readable_bytes};
use crate::nfa::look::Neighbor;
use crate::{Dfa, RuleId};

/// A thousand copies of one rule tie in half a million ways, which nobody would read.
const MOST_TIES: usize = 200;
/// Each overlap costs a few automata, so only the first ties show theirs.
const MOST_OVERLAPS: usize = 10;

/// Two rules of equal rank and different effect that match the same text.
#[derive(Debug)]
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
#[derive(Debug)]
pub struct Shadow {
    /// The rule.
    pub rule: RuleId,
    /// The rules that beat it, each with a text, as a Rust literal, on which it does.
    /// None, if the rule matches nothing.
    pub victors: Vec<(RuleId, String)>,
}

/// Some rules meet only after another has been pruned.
fn search(grammar: &Grammar, subsets: &Dfa<MatchSetId>, rankings: &[Ranking]) -> Examples {
    Examples::with_jumps(subsets, grammar.starts(subsets), &|state| {
        let prunings =
            subsets.label(state).into_iter().flat_map(|set| &rankings[set.index()].prunings);
        prunings.map(|(.., entry)| subsets.starts[entry.index() * Neighbor::COUNT]).collect()
    })
}

/// A shortest input for each distinct set of matching rules, shortest first.
pub(super) fn examples<'a>(
    grammar: &Grammar,
    subsets: &Dfa<MatchSetId>,
    rankings: &'a [Ranking],
) -> Vec<(&'a Ranking, Vec<u8>)> {
    let examples = search(grammar, subsets, rankings);
    let mut seen = vec![false; rankings.len()];
    (examples.order.iter())
        .filter_map(|&state| {
            let set = subsets.label(state)?.index();
            (!std::mem::replace(&mut seen[set], true))
                .then(|| (&rankings[set], examples.input_for(state)))
        })
        .collect()
}

/// Like [`examples`], but with one for each kind of last byte, which a condition such as `\B;` sees.
fn examples_by_last_byte<'a>(
    grammar: &Grammar,
    subsets: &Dfa<MatchSetId>,
    rankings: &'a [Ranking],
) -> Vec<(&'a Ranking, Vec<u8>)> {
    let examples = search(grammar, subsets, rankings);
    let bytes = readable_bytes(&subsets.classes);
    let mut seen = vec![[false; Neighbor::ALL.len()]; rankings.len()];
    let mut found = Vec::new();
    for &state in &examples.order {
        for &byte in &bytes {
            let Some(set) = subsets.label(subsets.next(state, byte)) else { continue };
            if !std::mem::replace(&mut seen[set.index()][Neighbor::of(byte) as usize], true) {
                found.push((
                    &rankings[set.index()],
                    [examples.input_for(state), vec![byte]].concat(),
                ));
            }
        }
    }
    found
}

pub(super) fn find(
    grammar: &Grammar,
    subsets: &Dfa<MatchSetId>,
    rankings: &[Ranking],
    automaton: &Automaton,
) -> (Vec<Tie>, Vec<Shadow>) {
    let same_effect =
        |left: RuleId, right: RuleId| grammar.rule(left).action == grammar.rule(right).action;
    let mut wins = vec![false; grammar.rules.len()];
    for ranking in rankings {
        let harmless = ranking
            .beaten
            .iter()
            .filter(|&&(rule, victor)| same_effect(rule, victor))
            .map(|&(rule, _)| rule);
        ranking
            .contenders
            .iter()
            .map(|&(rule, _)| rule)
            .chain(harmless)
            .for_each(|rule| wins[rule.index()] = true);
    }
    // Most grammars have nothing to report, and need no search for examples.
    if wins.iter().all(|&wins| wins) && rankings.iter().all(|ranking| ranking.contenders.len() < 2)
    {
        return (Vec::new(), Vec::new());
    }

    let mut ties: Vec<Tie> = Vec::new();
    let mut tied = Interner::new();
    let mut victors: Vec<Vec<(RuleId, String)>> = vec![Vec::new(); grammar.rules.len()];
    let examples = examples_by_last_byte(grammar, subsets, rankings);
    for (ranking, input) in &examples {
        let previous = input.last().map_or(Neighbor::Edge, |&byte| Neighbor::of(byte));
        for (index, &(first, first_guard)) in ranking.contenders.iter().enumerate() {
            let peers = ranking.contenders[index + 1..]
                .iter()
                .take_while(|&&(second, _)| grammar.compare(first, second).is_eq());
            for &(second, second_guard) in peers {
                let rules = [first, second];
                if ties.len() == MOST_TIES {
                    break;
                }
                if same_effect(first, second)
                    || tied.contains(&rules)
                    || !overlap::can_both_hold(automaton, previous, [first_guard, second_guard])
                {
                    continue;
                }
                tied.insert(rules);
                if overlap::are_kept_apart(rules.map(|rule| grammar.rule(rule))) {
                    continue;
                }
                let overlap = (ties.len() < MOST_OVERLAPS)
                    .then(|| overlap::pattern(rules.map(|rule| grammar.rule(rule))))
                    .flatten();
                let remedies =
                    [rules, [second, first]].map(|order| Remedy::best(grammar, &examples, order));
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
    (ties, losers.map(|(rule, victors)| Shadow { rule: RuleId::new(rule), victors }).collect())
}
