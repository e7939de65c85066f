//! From one token to the next: a [ready](ready) token at once, or else a match and all that follows it.
//!
//! What follows is a closer, groups, a change of mode, the layout's step, and at last the user's code.

pub(crate) mod apply;
mod around;
pub(crate) mod closing;
pub(crate) mod effect;
mod ending;
mod find;
pub(crate) mod groups;
pub(crate) mod machine;
mod modes;
mod ready;
pub(crate) mod trace;
