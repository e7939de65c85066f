//! Pictures of automata.

mod formats;
#[cfg(feature = "toolkit")]
mod table;

use regex_syntax::hir::Hir;

use crate::byte_set::ByteSet;
use crate::collections::{Gather, sort_by_key};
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
    nodes: Vec<DrawnState>,
}

#[derive(Clone, Debug)]
struct DrawnState {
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
    fn new(start: StateId, mut nodes: Vec<DrawnState>) -> Self {
        if nodes.iter().any(|node| node.rule > Some(RuleId::new(0))) {
            for node in &mut nodes {
                node.name = node.rule.map(|rule| format!("rule {}", rule.index()));
            }
        }
        Self { starts: vec![(String::new(), start)], nodes }
    }
}

impl Nfa {
    /// A picture of this NFA. See [`Picture`].
    pub fn picture(&self) -> Picture {
        let node = |(index, state): (usize, &crate::nfa::NfaState)| {
            let mut by_target: Vec<(StateId, ByteSet)> = Vec::new();
            for edge in &state.edges {
                ByteSet::from_iter(edge.low..=edge.high).join(&mut by_target, edge.target);
            }
            sort_by_key(&mut by_target, |&(target, _)| target);
            let mut edges = labelled(&by_target);
            let free =
                state.look.map_or(String::from("ε"), |look| format!("ε if {}", Hir::look(look)));
            state.epsilons.iter().map(|&target| (free.clone(), target)).gather_into(&mut edges);
            DrawnState { state: StateId::new(index), rule: state.accept, name: None, edges }
        };
        Picture::new(self.start(), self.states.iter().enumerate().map(node).gather())
    }
}

impl Dfa {
    /// A picture of this DFA, without its dead state unless it starts there. See [`Picture`].
    pub fn picture(&self) -> Picture {
        let members = self.classes.members();
        let node = |state: StateId| {
            let edges = labelled(&self.successors(state, &members));
            DrawnState { state, rule: self.label(state), name: None, edges }
        };
        let first = usize::from(!self.starts.contains(&StateId::DEAD));
        Picture::new(self.start(), (first..self.labels.len()).map(StateId::new).map(node).gather())
    }
}

fn labelled(edges: &[(StateId, ByteSet)]) -> Vec<(String, StateId)> {
    edges.iter().map(|&(target, bytes)| (label(bytes), target)).gather()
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
