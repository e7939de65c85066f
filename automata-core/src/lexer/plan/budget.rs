//! Bounds the direct code of a whole lexer, so that its build time does not grow with its modes.
//!
//! A mode that starts most tokens as an earlier one does, as an heir will, calls that one's code for
//! them. The chief mode keeps all its code. The others share a fixed amount: those that need little get
//! what they need, and the larger ones equal parts of the rest.
//!
//! ```text
//! nodes wanted   125 (chief)  2  33  110  214
//! nodes allowed  125          2  33   82   83
//! ```

use super::Plan;
use super::view::View;
use crate::byte_set::ByteSet;
use crate::collections::sort_by_key;
use crate::lexer::grammar::ModeId;

/// For all the modes but the chief.
const MOST_NODES: usize = 200;
/// Less than this is not worth a further call.
const FEWEST_NODES_SHARED: usize = 24;
/// With these a mode still passes its commonest text in one run.
const FEWEST_HOT_STATES: usize = 2;

/// `views` are those of the modes of `plans`.
pub(super) fn fit(plans: &mut [Plan], views: &[View], chief: ModeId) {
    for mode in (1..plans.len()).filter(|&mode| mode != chief.index()) {
        share(plans, views, mode);
    }
    let mut others: Vec<usize> = (0..plans.len()).filter(|&mode| mode != chief.index()).collect();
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

/// Lets `mode` use the code of the earlier mode with which it has most first bytes in common, if that pays.
fn share(plans: &mut [Plan], views: &[View], mode: usize) {
    let (size, blanks) = (plans[mode].direct.size(), plans[mode].direct.blanks);
    if size <= FEWEST_NODES_SHARED || plans[mode].direct.shared.is_some() {
        return;
    }
    let common = |other: usize| {
        let bytes = views[mode].starts_alike(&views[other]) & views[mode].live(views[mode].start);
        // Characters beyond ASCII are told apart in one step.
        let is_all_wide = (views[mode].live(views[mode].start) - bytes - ByteSet::ASCII).is_empty();
        (ModeId::new(other), if is_all_wide { bytes } else { bytes & ByteSet::ASCII })
    };
    let siblings = (0..mode).filter(|&other| {
        let Plan { direct, family, .. } = &plans[other];
        // Only its members can read the actions of a chief that has some.
        let has_members = family.as_ref().is_some_and(|family| family.members.count_ones() > 1);
        direct.blanks == blanks && direct.shared.is_none() && !has_members
    });
    let Some(shared) = siblings
        .map(common)
        .max_by_key(|(_, bytes)| bytes.len())
        .filter(|(_, bytes)| !bytes.is_empty())
    else {
        return;
    };
    let plan = &mut plans[mode];
    plan.lay_out(&views[mode], usize::MAX, Some(shared));
    if plan.direct.size() + FEWEST_NODES_SHARED > size {
        plan.lay_out(&views[mode], usize::MAX, None);
    }
}
