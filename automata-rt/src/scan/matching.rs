//! What the layers know of a grammar.

use automata_tables::family::Family;
use automata_tables::program::Program;

use super::attempt::{Found, ModeIndex};
use super::engine::Search;
use super::lanes::queue::Lanes;
use super::meter::Meter;
use super::recall::MaybeMemory;
use super::rescans::Rescans;
use crate::source::Source;

/// The part of a grammar that finds matches. It knows no token type, and the derive implements it for a marker.
///
/// Each type but the first is `()` where the grammar has no use for it.
pub trait Matching: Sized + 'static {
    /// `str` or `[u8]`.
    type Source: Source + AsRef<[u8]> + ?Sized + 'static;
    /// What is kept of failed attempts.
    type Rescans: Rescans;
    /// What is kept for `\k`.
    type Recall: MaybeMemory;
    /// What is kept for lanes.
    type Lanes: Lanes;
    /// What the tests count.
    type Meter: Meter;

    /// What is known of its program at compile time.
    const PROGRAM: &'static Program;
    /// One of those in `longest.rs`.
    const ENGINE: Engine<Self>;
    /// Whether it has windows or lanes. Those find many matches at once, and give an action as data and not by a branch.
    const IS_BULK: bool = false;
    /// It has one if it has both modes and windows.
    const FAMILY: Option<Family> = None;

    /// Its program, which only a loaded lexer builds at run time.
    #[inline(always)]
    fn program() -> &'static Program {
        Self::PROGRAM
    }
}

/// Finds the longest match from a place.
pub type Engine<G> = fn(
    &mut Search<<G as Matching>::Recall, <G as Matching>::Meter>,
    &mut <G as Matching>::Rescans,
    ModeIndex,
    usize,
) -> Found;
