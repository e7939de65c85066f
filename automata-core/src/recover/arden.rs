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
    let mut users = system.sources();
    let exit = system.exit();
    for unknown in (0..exit).rev() {
        if let Some(own) = system.edges[unknown].remove(&unknown) {
            let repeated = own.star();
            for (other, factor) in std::mem::take(&mut system.edges[unknown]) {
                system.add_path(unknown, other, repeated.clone().then(factor), budget)?;
            }
        }
        let solution = system.edges[unknown].clone();
        for &equation in std::mem::take(&mut users[unknown]).range(..unknown) {
            let Some(coefficient) = system.edges[equation].remove(&unknown) else { continue };
            for (&other, factor) in &solution {
                system.add_path(
                    equation,
                    other,
                    coefficient.clone().then(factor.clone()),
                    budget,
                )?;
                users[other].insert(equation);
            }
        }
    }
    Ok(system.edges[0].remove(&exit))
}
