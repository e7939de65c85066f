//! What a callback may return, and how generated code finds out what that means.

pub(crate) mod failures;
pub(crate) mod fields;
pub(crate) mod guesses;
pub(crate) mod outputs;
pub(crate) mod returns;
