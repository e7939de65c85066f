//! What `export_dir` writes: a picture of each stage, and a report.

use automata_tables::family::Family;

use super::acceptance::{Acceptance, Guard, Ranking};
use super::grammar::{ActionId, Clause, ModeId};
use super::plan::{Layer, Plan, Sample};
use super::{Compiled, OwnedTables, findings};
use crate::dfa::examples::quoted;
use crate::nfa::look::Neighbor;
use crate::{Picture, RuleId, StateId};

impl Compiled<'_> {
    /// The NFA, the DFA of subsets and the minimal DFA, each with a name for its file.
    pub fn pictures(&self) -> [(&'static str, Picture); 3] {
        let grammar = self.grammar;
        let clause_name = |index: usize| {
            let (rule, clause) = grammar.clause_of(RuleId::new(index));
            let name = &grammar.rule(rule).name;
            match clause {
                Clause::Pattern => name.clone(),
                Clause::Exception => format!("not {name}"),
                Clause::Prefix => format!("{name}, if its text follows"),
                _ => format!("after {name}"),
            }
        };
        let last = self.nfa.states.iter().filter_map(|state| state.accept).max();
        let clause_names: Vec<String> =
            (0..last.map_or(0, |id| id.index() + 1)).map(clause_name).collect();
        let ranks = grammar.ranks();
        let ranking_name =
            |ranking: &Ranking| self.acceptance_name(&ranking.acceptance(grammar, &ranks));
        let ranking_names: Vec<String> = self.rankings.iter().map(ranking_name).collect();
        let acceptance_names: Vec<String> = self
            .automaton
            .acceptances
            .iter()
            .map(|acceptance| self.acceptance_name(acceptance))
            .collect();

        let subsets = self.subsets.relabel(|set| {
            (!ranking_names[set.index()].is_empty()).then(|| RuleId::new(set.index()))
        });
        let minimal =
            self.automaton.dfa.relabel(|acceptance| Some(RuleId::new(acceptance.index())));
        [
            (
                "nfa",
                self.with_starts(
                    self.nfa.picture().with_rule_names(&clause_names),
                    &self.nfa.starts,
                    1,
                ),
            ),
            (
                "dfa",
                self.with_starts(
                    subsets.picture().with_rule_names(&ranking_names),
                    &subsets.starts,
                    Neighbor::ALL.len(),
                ),
            ),
            (
                "minimal",
                self.with_starts(
                    minimal.picture().with_rule_names(&acceptance_names),
                    &minimal.starts,
                    Neighbor::ALL.len(),
                ),
            ),
        ]
    }

    fn acceptance_name(&self, acceptance: &Acceptance) -> String {
        let name = |action: ActionId| match action {
            ActionId::CONDITION_MET => "condition met",
            _ => self
                .grammar
                .rules
                .iter()
                .find(|rule| rule.action == action)
                .map_or("", |rule| &rule.name),
        };
        let guarded = acceptance
            .guarded
            .iter()
            .map(|&(action, _): &(ActionId, Guard)| format!("{}?", name(action)));
        let recalls = acceptance
            .recalls
            .iter()
            .map(|&(action, ..)| format!("{}, if its text follows", name(action)));
        recalls
            .chain(guarded)
            .chain(acceptance.otherwise.map(|action| name(action).to_owned()))
            .collect::<Vec<String>>()
            .join(" or ")
    }

    fn with_starts(&self, mut picture: Picture, starts: &[StateId], contexts: usize) -> Picture {
        const WHERE: [&str; 5] = ["", " after a word", " after LF", " after CR", " at the start"];
        picture.starts.clear();
        for (entry, starts) in starts.chunks(contexts).enumerate() {
            let name = self.grammar.modes.get(entry).map_or("condition", String::as_str);
            let distinct = starts
                .iter()
                .zip(WHERE)
                .filter(|&(&start, place)| place.is_empty() || start != starts[0]);
            picture
                .starts
                .extend(distinct.map(|(&start, place)| (format!("{name}{place}"), start)));
        }
        picture
    }

    /// The sizes of the stages, and each rule with the layer that scans it. `plans` may be empty, and so may the `options` of each rule.
    pub fn report(&self, tables: &OwnedTables, plans: &[Plan], options: &[String]) -> String {
        let window_bytes: usize =
            plans.iter().flat_map(|plan| &plan.window).map(|window| window.size()).sum();
        let fast_bytes = match plans.first().and_then(|plan| plan.lanes.as_ref()) {
            Some(lanes) => format!("{} for lanes", lanes.rows.len() + lanes.cells.len()),
            None => format!("{window_bytes} for windows"),
        };
        let mut lines = vec![
            format!("NFA: {} states", self.nfa.state_count()),
            format!("DFA: {} states", self.subsets.state_count()),
            format!("minimal DFA: {} states", self.automaton.dfa.state_count()),
            format!("byte classes: {}", self.automaton.dfa.classes.len()),
            format!("table bytes: {} for the engine, {fast_bytes}", super::tables::size(tables)),
            format!("states watched for rescans: {}", tables.risky_count()),
            String::new(),
            String::from(
                "Rules, each with the first layer that takes its shortest token, and a typical one where that differs:",
            ),
        ];
        let examples = findings::examples(self.grammar, &self.subsets, &self.rankings);
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let options = options.get(index).map_or("", String::as_str);
            lines.push(format!(
                "\n{} {}, priority {}{options}",
                rule.name, rule.spelling, rule.priority
            ));
            let wins = |ranking: &Ranking| {
                ranking.contenders.iter().any(|&(contender, _)| contender.index() == index)
            };
            if rule.pattern.recall.is_some() {
                lines.push(String::from("  misses the fast paths, since it recalls a text"));
                continue;
            }
            if !rule.stop_at.is_empty() {
                lines.push(String::from("  table engine, which searches for its `stop_at`"));
                continue;
            }
            let Some((_, token)) = examples.iter().find(|(ranking, _)| wins(ranking)) else {
                lines.push(String::from("  never wins"));
                continue;
            };
            for &mode in &rule.modes {
                let place = if self.grammar.modes.len() > 1 {
                    format!(" in {}", self.grammar.modes[mode.index()])
                } else {
                    String::new()
                };
                let wins_after = |previous: Neighbor, text: &[u8]| {
                    let start =
                        self.subsets.starts[mode.index() * Neighbor::ALL.len() + previous as usize];
                    let end =
                        text.iter().fold(start, |state, &byte| self.subsets.next(state, byte));
                    self.subsets.label(end).is_some_and(|set| wins(&self.rankings[set.index()]))
                };
                let previous = Neighbor::ALL
                    .into_iter()
                    .find(|&previous| wins_after(previous, token))
                    .unwrap_or(Neighbor::Other);
                let describe = |text: &[u8]| {
                    let sample =
                        Sample { text, previous, needs_follower: rule.followed_by.is_some() };
                    self.describe_layer(plans, mode, &sample)
                };
                let mut layers: Vec<(Vec<u8>, String)> = ([token.clone()].into_iter())
                    .chain(lengthened(token).find(|longer| wins_after(previous, longer)))
                    .map(|token| (token.clone(), describe(&token)))
                    .collect();
                layers.dedup_by(|one, other| one.1 == other.1);
                lines.extend(
                    layers
                        .iter()
                        .map(|(token, layer)| format!("  {}{place}: {layer}", quoted(token))),
                );
            }
        }
        lines.join("\n") + "\n"
    }

    fn describe_layer(&self, plans: &[Plan], mode: ModeId, token: &Sample) -> String {
        let Some(plan) = plans.get(mode.index()) else {
            return String::from("table engine, since `backend = table` turns the fast paths off");
        };
        let is_member = |tables: &Family<Vec<u8>>| tables.member(mode.index() as u8).is_some();
        let is_blank = token.text.iter().all(|&byte| plan.direct.blanks.contains(byte));
        if is_blank && plans.iter().flat_map(|plan| &plan.family).any(is_member) {
            return String::from("windows");
        }
        let chief = plans.iter().position(|plan| plan.family.is_some());
        if let Some(chief) = chief.filter(|_| plan.direct.shared.contains(token.text[0])) {
            return self.describe_layer(plans, ModeId::new(chief), token);
        }
        let adapted = self.automaton.for_fast_paths(self.grammar.modes.len(), &[]);
        match plan.layer(
            adapted.as_ref().unwrap_or(&self.automaton),
            mode,
            self.grammar.utf8,
            token,
        ) {
            Layer::Window if chief.is_some() && plan.family.is_none() => {
                String::from("direct code, since the mode is unlike the one that has the windows")
            }
            Layer::Window => String::from("windows"),
            Layer::Lanes => String::from("lanes"),
            Layer::Direct if plan.window.is_none() => String::from(
                "direct code, since the mode has too few words and kinds of token for windows to pay",
            ),
            Layer::Direct => String::from(
                "direct code, since it is not a plain word, number, operator or run of blanks",
            ),
            Layer::Engine(reason) => format!("misses the fast paths, since {reason}"),
        }
    }
}

/// `token` with some ordinary text in it, as `"two words"` for `""`.
fn lengthened(token: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let with = move |text: &'static str| {
        (0..=token.len())
            .rev()
            .map(move |at| [&token[..at], text.as_bytes(), &token[at..]].concat())
    };
    ["two words", "word", "WORD", "123"].into_iter().flat_map(with)
}
