//! What `export_dir` writes: a picture of each stage, and a report.

use super::automaton::Acceptance;
use super::grammar::{ActionId, Clause, ModeId, Rule};
use super::plan::{Plan, Sample, WindowTables};
use super::ranking::Ranking;
use super::{Compiled, OwnedTables, findings};
use crate::collections::Gather;
use crate::dfa::examples::quoted;
use crate::nfa::look::Neighbor;
use crate::{Dfa, Picture, RuleId, StateId};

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
            (0..last.map_or(0, |id| id.index() + 1)).map(clause_name).gather();
        let ranks = grammar.ranks();
        let ranking_name =
            |ranking: &Ranking| self.acceptance_name(&ranking.acceptance(grammar, &ranks));
        let ranking_names = self.rankings.iter().map(ranking_name).gather();
        let names = self.automaton.acceptances.iter().map(|own| self.acceptance_name(own)).gather();

        let subsets = self.subsets.relabel(|set| {
            (!ranking_names[set.index()].is_empty()).then(|| RuleId::new(set.index()))
        });
        let minimal =
            self.automaton.dfa.relabel(|acceptance| Some(RuleId::new(acceptance.index())));
        let named =
            |dfa: Dfa, names| self.named(dfa.picture(), names, &dfa.starts, Neighbor::COUNT);
        [
            ("nfa", self.named(self.nfa.picture(), &clause_names, &self.nfa.starts, 1)),
            ("dfa", named(subsets, &ranking_names)),
            ("minimal", named(minimal, &names)),
        ]
    }

    fn acceptance_name(&self, acceptance: &Acceptance) -> String {
        let rule = |action: ActionId| self.grammar.rules.iter().find(|rule| rule.action == action);
        let name = |action: ActionId, doubt: &str| match action {
            ActionId::CONDITION_MET => format!("condition met{doubt}"),
            _ => format!("{}{doubt}", rule(action).map_or("", |rule| &rule.name)),
        };
        let recalls = acceptance.recalls.iter();
        let mut names = recalls.map(|recall| name(recall.0, ", if its text follows")).gather();
        acceptance.guarded.iter().map(|&(action, _)| name(action, "?")).gather_into(&mut names);
        acceptance.otherwise.iter().map(|&action| name(action, "")).gather_into(&mut names);
        names.join(" or ")
    }

    /// Names the accepting states, and the `starts`, of which each entry has so many `contexts`.
    fn named(
        &self,
        picture: Picture,
        names: &[String],
        starts: &[StateId],
        contexts: usize,
    ) -> Picture {
        const WHERE: [&str; 5] = ["", " after a word", " after LF", " after CR", " at the start"];
        let mut picture = picture.with_rule_names(names);
        picture.starts.clear();
        for (index, &start) in starts.iter().enumerate() {
            let (entry, context) = (index / contexts, index % contexts);
            let name = self.grammar.modes.get(entry).map_or("condition", String::as_str);
            if context == 0 || start != starts[index - context] {
                picture.starts.push((format!("{name}{}", WHERE[context]), start));
            }
        }
        picture
    }

    /// The sizes of the stages, and each rule with the layer that scans it. `plans` may be empty, and so may the `options` of each rule.
    pub fn report(&self, tables: &OwnedTables, plans: &[Plan], options: &[String]) -> String {
        let window_bytes: usize =
            plans.iter().map(|plan| plan.window.as_ref().map_or(0, WindowTables::size)).sum();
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
        let examples = findings::examples(self);
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let (id, options) = (RuleId::new(index), options.get(index).map_or("", String::as_str));
            let Rule { name, spelling, priority, .. } = rule;
            lines.push(format!("\n{name} {spelling}, priority {priority}{options}"));
            let line = match examples.iter().find(|(ranking, _)| ranking.guard_of(id).is_some()) {
                _ if rule.pattern.recall.is_some() => {
                    "  misses the fast paths, since it recalls a text"
                }
                _ if !rule.stop_at.is_empty() => "  table engine, which searches for its `stop_at`",
                None => "  never wins",
                Some((_, token)) => {
                    for &mode in &rule.modes {
                        lines.push(self.layers(plans, id, mode, token));
                    }
                    continue;
                }
            };
            lines.push(line.to_owned());
        }
        lines.join("\n") + "\n"
    }

    /// A line for the shortest `token` of `rule`, and one for a typical token if another layer takes that.
    fn layers(&self, plans: &[Plan], rule: RuleId, mode: ModeId, token: &[u8]) -> String {
        let wins_after = |previous: Neighbor, text: &[u8]| {
            let end = self.subsets.after(self.subsets.entry(mode.index())[previous as usize], text);
            self.ranking(end).is_some_and(|ranking| ranking.guard_of(rule).is_some())
        };
        let first = Neighbor::ALL.iter().find(|&&previous| wins_after(previous, token));
        let previous = first.copied().unwrap_or(Neighbor::Other);
        let needs_follower = self.grammar.rule(rule).followed_by.is_some();
        let layer =
            |text: &[u8]| self.layer(plans, mode, &Sample { text, previous, needs_follower });
        let modes = &self.grammar.modes;
        let place =
            if modes.len() > 1 { format!(" in {}", modes[mode.index()]) } else { String::new() };
        let line = |text: &[u8]| format!("  {}{place}: {}", quoted(text), layer(text));
        match lengthened(token).iter().find(|longer| wins_after(previous, longer)) {
            Some(longer) if layer(longer) != layer(token) => line(token) + "\n" + &line(longer),
            _ => line(token),
        }
    }

    /// The first layer that can take a token, and why no earlier one can.
    pub fn layer(&self, plans: &[Plan], mode: ModeId, token: &Sample) -> &'static str {
        let adapted = self.automaton.for_fast_paths(self.grammar.modes.len(), &[]);
        let automaton = adapted.as_ref().unwrap_or(&self.automaton);
        token.layer(plans, automaton, mode, self.grammar.utf8)
    }
}

/// `token` with some ordinary text in it, as `"two words"` for `""`.
fn lengthened(token: &[u8]) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    for text in ["two words", "word", "WORD", "123"] {
        for at in (0..token.len() + 1).rev() {
            texts.push([&token[..at], text.as_bytes(), &token[at..]].concat());
        }
    }
    texts
}
