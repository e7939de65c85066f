//! State elimination: each state is replaced by edges that bypass it, the least connected first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Budget;
use super::expression::Expression;
use super::graph::Graph;
use crate::Error;

pub(super) fn solve(mut graph: Graph, budget: &mut Budget) -> Result<Option<Expression>, Error> {
    let (exit, entry) = (graph.exit(), graph.exit() + 1);
    graph.put(entry, 0, Expression::EMPTY);
    // A state's cost changes as its neighbours go, so it is weighed again when its turn comes.
    let mut queue: BinaryHeap<(Reverse<usize>, usize)> = BinaryHeap::new();
    for node in 0..exit {
        queue.push((Reverse(0), node));
    }
    while let Some((Reverse(assumed), node)) = queue.pop() {
        let loops = usize::from(graph.sources[node].contains(&node));
        let bypasses = (graph.sources[node].len() - loops) * (graph.edges[node].len() - loops);
        if bypasses > assumed {
            queue.push((Reverse(bypasses), node));
            continue;
        }
        let around = graph.take(node, node).map_or(Expression::EMPTY, Expression::star);
        for source in graph.sources[node].clone() {
            graph.bypass(source, node, &around, budget)?;
        }
        while let Some(&(target, _)) = graph.edges[node].last() {
            graph.take(node, target);
        }
    }
    Ok(graph.take(entry, exit))
}
