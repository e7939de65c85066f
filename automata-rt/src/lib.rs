//! A lexer generator. Derive [`Lexer`](macro@Lexer) on a token enum, and iterate over its [`Scanner`].
//!
//! ```
//! use automata_rt::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Number(42)]));
//! ```
//!
//! Lexing takes linear time and constant stack, and a scanner never allocates.
#![cfg_attr(
    all(feature = "derive", not(doctest)),
    doc = "The [manual] describes all that a lexer can say."
)]
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | The derive macro |
//! | `std` | yes | `Stream`, and `alloc` |
//! | `alloc` | yes | `TokenBuffer` and `LineIndex` |
//! | `forbid_unsafe` | no | No `unsafe` code, at some cost in speed |
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

/// A loop that is unrolled in every profile, also where the compiler optimises for size.
macro_rules! unrolled {
    ($name:ident in [$($value:literal)*] $body:block) => {$({
        const $name: usize = $value;
        $body
    })*};
}

#[cfg(not(feature = "forbid_unsafe"))]
#[macro_use]
#[allow(unsafe_code)]
mod raw;

#[cfg(feature = "alloc")]
mod buffer;
mod callback;
mod context;
mod inert;
mod kinds;
#[cfg(feature = "loaded")]
#[doc(hidden)]
pub mod loaded;
mod scan;
mod scanner;
mod source;
mod step;
#[cfg(feature = "std")]
mod stream;
mod vector;

/// The manual. Start with the [`tutorial`](manual::tutorial), or with [`from_logos`](manual::from_logos).
///
/// A path such as `examples/json.rs` is one in Automata's repository.
#[cfg(all(doc, not(doctest), feature = "derive"))]
pub mod manual {
    automata_macro::__manual! {
        attributes callbacks command comments editors errors from_antlr from_flex from_logos generating
        indentation languages libraries matching modes parsing performance scanner streams strings text
        tutorial
    }
}

#[cfg(feature = "derive")]
pub use automata_macro::Lexer;
#[cfg(feature = "alloc")]
pub use buffer::{Cursor, SourceTooLong, TokenBuffer, Unexpected};
pub use callback::returns::{Filter, FilterResult, Skip, skip};
pub use context::lines::MAX_INDENT_DEPTH;
pub use context::stack::{MAX_MODE_DEPTH, ModeError};
pub use kinds::{Buffered, Kind, KindOrSet, KindSet};
pub use scanner::adapters::{SpannedIter, Tokens};
pub use scanner::lexer::{Fallback, Lexer, Modal, Scanner, Streamable};
#[cfg(feature = "alloc")]
pub use scanner::line_index::{LineIndex, Position};
pub use scanner::lookahead::Lookahead;
pub use scanner::state::State;
pub use source::{Chunk, Source, Span};
#[cfg(feature = "std")]
pub use stream::{Batch, Stream, StreamError, StreamErrorKind, StreamIter, StreamSource};

/// Gives the code with `trace`, where there is a standard error.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __traced {
    ($traced:expr) => {
        $traced
    };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __traced {
    ($traced:expr) => {
        ::core::compile_error!(
            "`trace` prints to standard error, which needs the `std` feature of the runtime"
        )
    };
}

/// Code that was generated ahead names the hidden interface that it needs. A test keeps this fingerprint current.
#[doc(hidden)]
#[macro_export]
macro_rules! __interface {
    ("d01da399") => {};
    ($other:tt) => {
        ::core::compile_error!(
            "this lexer was generated for another version of `automata-rt`: generate it again, with the same version of `automata` or `automata-codegen`"
        );
    };
}

/// Gives code that was generated ahead the standing of a derive's, which lints leave alone.
///
/// An `allow` could not do that, since the user may `forbid` the lint. But the compiler takes the body of a macro for
/// the work of the crate in whose text its `macro_rules!` stands.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($($code:tt)*) => {
        macro_rules! __automata_lexer {
            () => { $($code)* };
        }
        __automata_lexer! {}
    };
}

/// What generated code calls. It is no part of the API, and changes with the derive.
#[doc(hidden)]
pub mod __private {
    pub use automata_tables as tables;
    pub use automata_tables::Action;
    pub use automata_tables::closers::{Occurrence, Segment};
    pub use automata_tables::family::Family;
    pub use automata_tables::groups::{Instruction, InstructionId};
    pub use automata_tables::pieces::Sighting;
    pub use automata_tables::program::Program;
    pub use core::marker::PhantomData;
    pub use core::mem::ManuallyDrop;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, i8, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::callback::failures::{finish_error, finish_skip};
    pub use crate::callback::fields::{field, with_slice};
    pub use crate::callback::guesses::{
        Prefer, Settle, guess_failure, guess_payload, guess_same, guess_skip, guess_token,
        note_type, settle_error,
    };
    pub use crate::callback::outputs::{makes_tokens, only_token, returned, types_of};
    pub use crate::callback::returns::{Skip, skip};
    pub use crate::context::ending::Ending;
    pub use crate::context::lines::{Lines, MAX_INDENT_DEPTH};
    pub use crate::context::matched::Matched;
    pub use crate::context::stack::ModeStack;
    pub use crate::context::texts::Texts;
    #[cfg(feature = "loaded")]
    pub use crate::loaded;
    pub use crate::scan::attempt::{Found, ModeIndex};
    pub use crate::scan::code::{Direct, at_end, fall_back};
    pub use crate::scan::direct::{by_direct_code, by_direct_code_apart};
    pub use crate::scan::head::Head;
    pub use crate::scan::lanes::{FromQueue, Laned, by_lanes, queue::Lanes, queue::Queue};
    pub use crate::scan::longest::*;
    pub use crate::scan::matching::{Engine, Matching};
    pub use crate::scan::meter::{Counts, Meter, Route};
    pub use crate::scan::pieces::{WindowPlan, Windowed, word};
    pub use crate::scan::ready::{Ready, Singles, Taker};
    pub use crate::scan::recall::Memory;
    pub use crate::scan::rescans::Doomed;
    pub use crate::scan::run::{
        byte_at, indentation, plain_blanks, run, run_by_both, run_by_table,
    };
    pub use crate::scan::walk::by_walk;
    pub use crate::scan::windows::{Pieces, by_window};
    pub use crate::scan::words::word_by_table;
    pub use crate::scanner::lexer::{Fallback, Lexer, Modal, Scanner, Streamable};
    pub use crate::scanner::next::{call, counts, go_on, machine, next_item, set_route};
    pub use crate::step::closing::search::Closing;
    pub use crate::step::effect::Effect;
    pub use crate::step::groups::{bounds::*, opener, threads::GroupFinder};
    pub use crate::step::machine::Grammar;
    pub use crate::step::trace::Trace;
    pub use crate::vector::vector_name;
    pub use crate::{__generated as generated, __interface as interface, __traced as traced};

    /// What the option `kinds` needs.
    pub mod kinds {
        pub use crate::kinds::kind::{SetBits, identifier};
        pub use crate::kinds::set::{member, set_of_places, set_of_words};
        pub use crate::kinds::{Buffered, Kind, KindSet};
    }
}
