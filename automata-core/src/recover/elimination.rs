//! State elimination: each state is replaced by edges that bypass it, the least connected first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::Budget;
use super::expression::Expression;
use super::graph::Graph;
use crate::Error;

pub(super) fn solve(mut graph: Graph, budget: &mut Budget) -> Result<Option<Expression>, Error> {
    let (exit, entry) = (graph.exit(), graph.exit() + 1);
    graph.edges.push(BTreeMap::new());
    graph.edges[entry].insert(0, Expression::EMPTY);
    let mut sources = graph.sources();
    // A state's cost changes as its neighbours go, so it is weighed again when its turn comes.
    let mut queue: BinaryHeap<(Reverse<usize>, usize)> =
        (0..exit).map(|node| (Reverse(0), node)).collect();
    while let Some((Reverse(assumed), node)) = queue.pop() {
        sources[node].remove(&node);
        let bypasses = sources[node].len()
            * graph.edges[node].keys().filter(|&&target| target != node).count();
        if bypasses > assumed {
            queue.push((Reverse(bypasses), node));
            continue;
        }
        let mut outgoing = std::mem::take(&mut graph.edges[node]);
        let around = outgoing.remove(&node).map_or(Expression::EMPTY, Expression::star);
        for source in std::mem::take(&mut sources[node]) {
            let Some(into) = graph.edges[source].remove(&node) else { continue };
            let through = into.then(around.clone());
            for (&target, out) in &outgoing {
                graph.add_path(source, target, through.clone().then(out.clone()), budget)?;
                sources[target].insert(source);
            }
        }
        outgoing.keys().for_each(|&target| _ = sources[target].remove(&node));
    }
    Ok(graph.edges[entry].remove(&exit))
}
