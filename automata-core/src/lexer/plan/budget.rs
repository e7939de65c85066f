//! Bounds the direct code of a whole lexer, so that its build time does not grow with its modes.
//!
//! The chief mode keeps all its code. The others share a fixed amount: those that need little get
//! what they need, and the larger ones equal parts of the rest.
//!
//! ```text
//! nodes wanted   125 (chief)  2  33  110  214
//! nodes allowed  125          2  33   82   83
//! ```

use super::Plan;
use super::view::View;
use crate::collections::{Gather, sort_by_key};
use crate::lexer::grammar::ModeId;

/// For all the modes but the chief.
const MOST_NODES: usize = 200;
/// With these a mode still passes its commonest text in one run.
const FEWEST_HOT_STATES: usize = 2;

/// `views` are those of the modes of `plans`.
pub(super) fn fit(plans: &mut [Plan], views: &[View], chief: ModeId) {
    let mut others: Vec<usize> = (0..plans.len()).filter(|&mode| mode != chief.index()).gather();
    sort_by_key(&mut others, |&mode| plans[mode].direct.size());
    let mut left = MOST_NODES;
    for (served, &mode) in others.iter().enumerate() {
        let (plan, allowed) = (&mut plans[mode], left / (others.len() - served));
        let mut room = plan.hot.moves.keys().len();
        while plan.direct.size() > allowed && room > FEWEST_HOT_STATES {
            room = room * 7 / 8;
            plan.lay_out(&views[mode], room, plan.direct.shared);
        }
        left = left.saturating_sub(plan.direct.size());
    }
}
