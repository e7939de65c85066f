//! A scanner without its source, which a stream keeps while its buffer changes.

use crate::context::{Context, ContextOf};
use crate::effects::Machine;
use crate::lexer::Streamable;
use crate::scan::meter::Meter;
use crate::scan::rescans::Rescans;
use crate::scan::{Cursor, Head};
use crate::scanner::Scanner;

/// Each part is carried whole, so state that is added to one of them needs no change here.
pub(super) struct Parked<Token: Streamable> {
    pub(super) cursor: Cursor,
    pub(super) context: ContextOf<'static, Token>,
    pub(super) rescans: Token::__Rescans,
    pub(super) meter: Token::__Meter,
    extras: Token::Extras,
}

impl<Token: Streamable> Parked<Token> {
    /// At the start, and in need of input.
    pub(super) fn new(extras: Token::Extras) -> Self {
        let mut cursor = Cursor::new(0, true);
        cursor.has_stopped = true;
        Self { cursor, context: Context::NEW, rescans: Rescans::NEW, meter: Meter::NEW, extras }
    }

    #[inline]
    pub(super) fn park<'b>(scanner: Scanner<'b, Token::Token<'b>>) -> Self {
        let Scanner { machine: Machine { head, context }, extras } = scanner;
        let Head { source: _, input: _, cursor, rescans, meter } = head;
        Self { cursor, context, rescans, meter, extras }
    }

    /// A scanner that matches in `source` as far as the cursor's limit.
    #[inline]
    pub(super) fn resume<'b>(self, source: &'b Token::Source) -> Scanner<'b, Token::Token<'b>> {
        let Self { cursor, context, rescans, meter, extras } = self;
        let mut head = Head { source, input: &[], cursor, rescans, meter };
        head.limit_to(cursor.limit);
        Scanner { machine: Machine { head, context }, extras }
    }
}
