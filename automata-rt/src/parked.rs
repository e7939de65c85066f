//! A scanner without its source, which a stream keeps while its buffer changes.

use crate::modes::Modes;
use crate::scan::Cursor;
use crate::scan::meter::Meter;
use crate::scan::rescans::Rescans;
use crate::{Scanner, Streamable};

/// Each part is carried whole, so state that is added to one of them needs no change here.
pub(crate) struct Parked<Token: Streamable> {
    pub(crate) cursor: Cursor,
    pub(crate) modes: Token::__Modes,
    pub(crate) rescans: Token::__Rescans,
    pub(crate) meter: Token::__Meter,
    extras: Token::Extras,
}

impl<Token: Streamable> Parked<Token> {
    /// At the start, and in need of input.
    pub(crate) fn new(extras: Token::Extras) -> Self {
        let mut cursor = Cursor::new(true);
        cursor.drained = true;
        Self { cursor, modes: Modes::NEW, rescans: Rescans::NEW, meter: Meter::NEW, extras }
    }

    #[inline]
    pub(crate) fn park<'b>(scanner: Scanner<'b, Token::Token<'b>>) -> Self {
        let Scanner { source: _, input: _, cursor, modes, rescans, meter, extras } = scanner;
        Self { cursor, modes, rescans, meter, extras }
    }

    /// A scanner that matches in the first `visible` bytes of `source`.
    #[inline]
    pub(crate) fn resume<'b>(
        self,
        source: &'b Token::Source,
        visible: usize,
    ) -> Scanner<'b, Token::Token<'b>> {
        let Self { cursor, modes, rescans, meter, extras } = self;
        let input = &source.as_ref()[..visible];
        Scanner { source, input, cursor, modes, rescans, meter, extras }
    }
}
