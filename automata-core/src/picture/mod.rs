//! Pictures of automata.

mod formats;
#[cfg(feature = "toolkit")]
mod table;

use regex_syntax::hir::Hir;

use crate::byte_set::ByteSet;
use crate::collections::{Map, sort_by_key};
use crate::symbols::Symbols;
use crate::{Dfa, Nfa, RuleId, StateId};

/// The states and edges of an automaton, ready to be written for Graphviz or Mermaid.
///
/// ```
/// # use automata_core::{Dfa, Limits};
/// let dfa = Dfa::from_pattern("[0-9]+", &Limits::default())?;
/// let dot = dfa.picture().with_rule_names(&["Number"]).to_dot();
/// assert!(dot.contains("[0-9]") && dot.contains("Number"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    /// Each way in, with its name, which may be empty.
    pub(crate) starts: Vec<(String, StateId)>,
    nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
struct Node {
    state: StateId,
    rule: Option<RuleId>,
    name: Option<String>,
    edges: Vec<(String, StateId)>,
}

impl Picture {
    /// Writes `names[i]` on the states that accept rule `i`.
    #[must_use]
    pub fn with_rule_names(mut self, names: &[impl AsRef<str>]) -> Self {
        for node in &mut self.nodes {
            let name = node.rule.and_then(|rule| names.get(rule.index()));
            node.name = name.map(|name| name.as_ref().to_owned()).or(node.name.take());
        }
        self
    }

    /// Where there are several rules, they are told apart by number until they are named.
    fn new(start: StateId, mut nodes: Vec<Node>) -> Self {
        if nodes.iter().any(|node| node.rule > Some(RuleId::new(0))) {
            nodes.iter_mut().for_each(|node| {
                node.name = node.rule.map(|rule| format!("rule {}", rule.index()))
            });
        }
        Self { starts: vec![(String::new(), start)], nodes }
    }
}

impl Nfa {
    /// A picture of this NFA. See [`Picture`].
    pub fn picture(&self) -> Picture {
        let node = |(index, state): (usize, &crate::nfa::State)| {
            let mut by_target: Map<StateId, ByteSet> = Map::new();
            state.edges.iter().for_each(|edge| {
                *by_target.get_or_insert_with(edge.target, ByteSet::default) |=
                    (edge.low..=edge.high).collect()
            });
            let mut by_target = by_target.into_entries();
            sort_by_key(&mut by_target, |&(target, _)| target);
            let free = state
                .look
                .map_or_else(|| String::from("ε"), |look| format!("ε if {}", Hir::look(look)));
            let epsilons = state.epsilons.iter().map(|&target| (free.clone(), target));
            let edges = by_target
                .into_iter()
                .map(|(target, bytes)| (label(bytes), target))
                .chain(epsilons)
                .collect();
            Node { state: StateId::new(index), rule: state.accept, name: None, edges }
        };
        Picture::new(self.start(), self.states.iter().enumerate().map(node).collect())
    }
}

impl Dfa {
    /// A picture of this DFA, without its dead state unless it starts there. See [`Picture`].
    pub fn picture(&self) -> Picture {
        let members = self.classes.members();
        let node = |state: StateId| {
            let edges = self
                .successors(state, &members)
                .into_iter()
                .map(|(target, bytes)| (label(bytes), target))
                .collect();
            Node { state, rule: self.label(state), name: None, edges }
        };
        let dead_start = self.starts.contains(&StateId::DEAD).then_some(StateId::DEAD);
        Picture::new(self.start(), dead_start.into_iter().chain(self.states()).map(node).collect())
    }
}

/// Bytes as a pattern would spell them, but for what is clearer in a picture.
fn label(bytes: ByteSet) -> String {
    match bytes.ranges()[..] {
        [(0, 255)] => String::from("any byte"),
        [(b' ', b' ')] => String::from("space"),
        [(0, 9), (11, 255)] => String::from(r"[^\n]"),
        [(low, high)] if low == high && low.is_ascii_graphic() => char::from(low).to_string(),
        _ => Symbols::of_bytes(bytes).spell().replace(' ', "␣"),
    }
}
