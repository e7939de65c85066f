//! Solves the DFA as a system of equations.
//!
//! Each state's language is `X = a Y | b Z | …`, with the exit as the empty string. Arden's rule
//! says that `X = A X | B` has the solution `X = A* B`. That is put in for `X` in the earlier
//! equations, from the last unknown to the first.

use super::Budget;
use super::expression::Expression;
use super::graph::Graph;
use crate::Error;

pub(super) fn solve(mut system: Graph, budget: &mut Budget) -> Result<Option<Expression>, Error> {
    let exit = system.exit();
    for unknown in (0..exit).rev() {
        if let Some(own) = system.take(unknown, unknown) {
            let repeated = own.star();
            for (other, factor) in system.edges[unknown].clone() {
                system.take(unknown, other);
                system.add_path(unknown, other, repeated.clone().then(factor), budget)?;
            }
        }
        for equation in system.sources[unknown].clone().into_iter().filter(|&user| user < unknown) {
            system.bypass(equation, unknown, &Expression::EMPTY, budget)?;
        }
    }
    Ok(system.take(0, exit))
}
