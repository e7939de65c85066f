//! What the generator must be told, since it sees nothing but the enum.

use proc_macro2::{Span, TokenStream};

use crate::strip;

/// Whether the second token starts where the first ends, if that can be known.
pub(crate) type Touch = fn(Span, Span) -> Option<bool>;

/// Which of the two derives is running.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    /// `Lexer`.
    Native,
    /// `Logos`.
    Logos,
}

impl Flavor {
    /// The name of the attribute that holds the options.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::Native => "lexer",
            Self::Logos => "logos",
        }
    }

    /// The name of the runtime's crate.
    pub(crate) fn runtime(self) -> &'static str {
        match self {
            Self::Native => "automata_rt",
            Self::Logos => "logos",
        }
    }
}

/// How an enum is read.
#[derive(Clone, Copy)]
pub struct Settings {
    /// Which derive it is written for.
    pub flavor: Flavor,
    /// Whether text that does not parse is still being typed.
    pub is_in_editor: bool,
    /// Whether each rule gets an action of its own, as a program that is loaded needs.
    pub keeps_rules_apart: bool,
    /// A `stringify!` pattern has a blank between two tokens unless they touch.
    pub touch: Touch,
}

impl Settings {
    /// For the enum in `input`, which still has its derives, if it had any.
    pub fn outside_rustc(input: &TokenStream) -> Self {
        Self { flavor: strip::flavor(input), is_in_editor: false, keeps_rules_apart: false, touch }
    }
}

#[cfg(feature = "span-locations")]
fn touch(first: Span, second: Span) -> Option<bool> {
    // Within a macro, compilers before 1.88 give every token line 0.
    (first.start().line > 0)
        .then(|| first.end() == second.start() && first.start() != second.start())
}

#[cfg(not(feature = "span-locations"))]
fn touch(_: Span, _: Span) -> Option<bool> {
    None
}

/// The build that the code is for, which decides its fast paths and how they are inlined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    /// An editor's, which never runs.
    Editor,
    /// One at `opt-level` 0.
    Unoptimized,
    /// One that is not optimised, but has the fast paths of one that is.
    Forced,
    /// An optimised library with debug assertions, whose callers may well not be optimised.
    OptimizedAlone,
    /// One at `opt-level` 1 to 3, or `"s"`.
    Optimized,
    /// One at `opt-level = "z"`.
    Small,
    /// The code is written ahead. It takes a build with debug assertions for one that is not optimised.
    Any,
}

impl Build {
    pub(crate) fn is_optimized(self) -> bool {
        matches!(self, Self::OptimizedAlone | Self::Optimized | Self::Small)
    }
}
