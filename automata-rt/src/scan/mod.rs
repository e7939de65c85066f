//! Finding the next match. Each *layer* hands what it cannot settle to one further down.
//!
//! | Layer | Takes |
//! |---|---|
//! | A [window](windows) | Words and operators, without walking the DFA |
//! | [Lanes](lanes) | Short tokens that are no such pieces, in place of windows |
//! | [Direct](direct) code | The hot states, in code that the derive writes |
//! | The [walk](walk) | What those three would, in an unoptimised build |
//! | The [engine](engine) | The rest. It alone implements every matching rule. |

pub(crate) mod attempt;
pub(crate) mod candidates;
pub(crate) mod code;
mod cut;
pub(crate) mod direct;
pub(crate) mod engine;
mod gauge;
pub(crate) mod head;
pub(crate) mod lanes;
pub(crate) mod longest;
pub(crate) mod matching;
pub(crate) mod meter;
mod offers;
pub(crate) mod pieces;
pub(crate) mod ready;
pub(crate) mod recall;
pub(crate) mod rescans;
pub(crate) mod run;
pub(crate) mod spot;
mod tails;
mod trails;
pub(crate) mod walk;
mod window;
pub(crate) mod windows;
pub(crate) mod words;
