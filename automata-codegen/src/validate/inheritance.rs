//! Which modes have the rules of which others.
//!
//! On equal length a mode's own rule beats one that it inherits. So each mode has a *tier* above those
//! of all its ancestors, and a rule goes into the grammar once for each tier among its own modes:
//!
//! ```text
//! mode(field, inherits = main)     main is at tier 0, and field at 1
//! #[token("}", mode = field)]      at tier 1, live in field
//! #[token("}")]                    at tier 0, live in main and in field
//! ```

use automata_core::lexer::{Gather, ModeId};
use syn::Ident;

use crate::errors::Errors;

/// Each field is by [`ModeId`].
#[derive(Default)]
pub(super) struct Inheritance {
    /// All that it inherits from, directly or not.
    ancestors: Vec<Vec<ModeId>>,
    tiers: Vec<usize>,
}

impl Inheritance {
    /// `links` are heirs, each with a parent and where that is named. One that would close a cycle is left out.
    pub(super) fn new(
        names: &[String],
        links: &[(ModeId, ModeId, &Ident)],
        errors: &mut Errors,
    ) -> Self {
        let mut ancestors: Vec<Vec<ModeId>> = vec![Vec::new(); names.len()];
        for &(heir, parent, place) in links {
            let mut gained = vec![parent];
            gained.extend_from_slice(&ancestors[parent.index()]);
            if gained.contains(&heir) {
                let (heir, parent) = (&names[heir.index()], &names[parent.index()]);
                let through =
                    if heir == parent { String::new() } else { format!(", through `{parent}`") };
                errors.at(place.span(), format!("the mode `{heir}` would inherit from itself{through}\nhelp: put the rules that they share in a mode of their own, and inherit that"));
                continue;
            }
            for (mode, known) in ancestors.iter_mut().enumerate() {
                if mode == heir.index() || known.contains(&heir) {
                    let new = gained.iter().filter(|own| !known.contains(own));
                    known.append(&mut new.copied().gather());
                }
            }
        }
        // A mode has more ancestors than any of those has.
        let mut tiers = vec![0; names.len()];
        for count in 1..names.len() {
            for mode in (0..names.len()).filter(|&mode| ancestors[mode].len() == count) {
                for other in &ancestors[mode] {
                    tiers[mode] = tiers[mode].max(tiers[other.index()] + 1);
                }
            }
        }
        Self { ancestors, tiers }
    }

    pub(super) fn ancestors(&self, mode: ModeId) -> &[ModeId] {
        &self.ancestors[mode.index()]
    }

    /// The tiers of a rule that is written for the modes `own`, each with the modes in which it has that.
    pub(super) fn spread(&self, own: &[ModeId]) -> Vec<(usize, Vec<ModeId>)> {
        let mut spread: Vec<(usize, Vec<ModeId>)> = Vec::new();
        for mode in (0..self.tiers.len()).map(ModeId::new) {
            let owners =
                own.iter().filter(|owner| **owner == mode || self.ancestors(mode).contains(owner));
            let Some(tier) = owners.map(|owner| self.tiers[owner.index()]).max() else { continue };
            match spread.iter_mut().find(|(known, _)| *known == tier) {
                Some((_, modes)) => modes.push(mode),
                None => spread.push((tier, vec![mode])),
            }
        }
        spread
    }
}
