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
//! Lexing takes linear time and constant stack, and never allocates.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | The derive macro |
//! | `std` | yes | `Stream`, and `alloc` |
//! | `alloc` | yes | `LineIndex` |
//! | `forbid_unsafe` | no | No `unsafe` code, at some cost in speed |
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(not(feature = "forbid_unsafe"))]
#[macro_use]
#[allow(unsafe_code)]
mod raw;

mod callback;
mod closing;
mod context;
mod groups;
mod held_back;
mod layout;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod lookahead;
mod modes;
#[cfg(feature = "std")]
mod parked;
mod scan;
mod scanner;
mod source;
mod spanned;
mod state;
mod steering;
#[cfg(feature = "std")]
mod stream;
mod tokens;
mod vector;

#[cfg(feature = "derive")]
pub use automata_macro::Lexer;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use layout::MAX_INDENT_DEPTH;
pub use lexer::{Fallback, Lexer, Streamable};
#[cfg(feature = "alloc")]
pub use line_index::{LineIndex, Position};
pub use lookahead::Lookahead;
pub use modes::{MAX_MODE_DEPTH, Modal, ModeError};
pub use scanner::{Scanner, Span};
pub use source::{Chunk, Source};
pub use spanned::SpannedIter;
pub use state::State;
#[cfg(feature = "std")]
pub use stream::{Batch, Stream, StreamError, StreamErrorKind, StreamIter, StreamSource};
pub use tokens::Tokens;

/// Tells the compiler to lay the calling branch out of line.
#[cold]
#[inline(always)]
fn unlikely() {}

/// What generated code calls. It is no part of the API, and changes with the derive.
#[doc(hidden)]
pub mod __private {
    pub use automata_tables as tables;
    pub use core::marker::PhantomData;
    pub use core::mem::ManuallyDrop;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, i8, str, u8, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::callback::failures::{finish_error, finish_skip};
    pub use crate::callback::fields::{field, marker_with_slice, with_slice};
    pub use crate::callback::guesses::{
        guess_error, guess_failure, guess_payload, guess_skip, guess_token,
    };
    pub use crate::callback::outputs::{makes_tokens, only_token, returned, types_of};
    pub use crate::callback::{Effect, call};
    pub use crate::closing::{Closing, Ending, Part, close};
    pub use crate::context::Context;
    pub use crate::groups::program::{Program, Step, StepId};
    pub use crate::groups::{
        Bounds, Matched, Opener, certain_group, note_match, opener, optional_group,
    };
    pub use crate::held_back::{hold_back, reveal};
    pub use crate::layout::{
        LaidOut, Lines, MAX_INDENT_DEPTH, Role, by_layout, end_last_line, end_level, end_line, nest,
    };
    pub use crate::lexer::{Fallback, Lexer, Streamable};
    pub use crate::modes::{
        Farewell, Modal, ModeIndex, ModeStack, current_mode, last_mode, pop_mode, push_mode,
        switch_mode, try_again,
    };
    pub use crate::scan::direct::{Direct, at_end, by_direct_code, fall_back};
    pub use crate::scan::meter::{Counts, counts};
    pub use crate::scan::pieces::{WindowPlan, Windowed, word};
    pub use crate::scan::rescans::Doomed;
    pub use crate::scan::run::{byte_at, indentation, run, run_by_table};
    pub use crate::scan::tables::Tables;
    pub use crate::scan::walk::by_walk;
    pub use crate::scan::{Action, Found, by_engine, by_window};
    pub use crate::scanner::Scanner;
    pub use crate::vector::vector_name;
}
