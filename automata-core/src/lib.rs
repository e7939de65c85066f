//! Finite automata over bytes: build them, minimise them, combine them, and look at them.
//!
//! ```
//! use automata_core::{Dfa, Limits, Nfa};
//!
//! let limits = Limits::default();
//! let nfa = Nfa::from_pattern("(a|b)*abb", &limits)?;
//! let dfa = Dfa::from_nfa(&nfa, &limits)?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.matches("babb"));
//! assert!(dfa.picture().to_dot().starts_with("digraph"));
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! Patterns have the syntax of the `regex` crate and stand for their UTF-8 encodings. An automaton
//! matches a whole input, never a part of it. Whatever can blow up takes [`Limits`] and returns an
//! [`Error`].
//!
//! The default feature `toolkit` holds all that the lexer derive does not need: building by hand,
//! NFA simulation, the two slower minimisers, most set operations, and Arden's rule.
#![forbid(unsafe_code)]

mod byte_set;
mod collections;
mod dfa;
mod error;
mod hash;
mod ids;
#[doc(hidden)]
pub mod lexer;
mod limits;
mod nfa;
mod pattern;
mod picture;
mod recover;
mod symbols;

pub use dfa::Dfa;
#[cfg(feature = "toolkit")]
pub use dfa::{by_hand::DfaBuilder, decide::Verdict};
pub use error::{Error, Limit};
pub use ids::{RuleId, StateId};
pub use limits::Limits;
pub use nfa::Nfa;
pub use picture::Picture;
