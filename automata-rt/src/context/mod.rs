//! What a scanner remembers of the text behind it, as plain data.
//!
//! Each part is `()` in a lexer that has no use for it, and then takes no space and no time.

pub(crate) mod ending;
pub(crate) mod lines;
pub(crate) mod margin;
pub(crate) mod matched;
pub(crate) mod stack;
pub(crate) mod texts;

use core::fmt::Debug;
use core::hash::Hash;

use automata_tables::actions::{LayoutItem, Move};

use crate::lexer::Lexer;
use crate::scan::{Inert, ModeIndex};
use ending::EndItem;
use matched::Matched;
use stack::ModeError;

/// The parts side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context<Stack, Texts, Lines, Last, Ending> {
    pub(crate) stack: Stack,
    pub(crate) texts: Texts,
    pub(crate) lines: Lines,
    pub(crate) last: Last,
    pub(crate) ending: Ending,
}

pub(crate) type ContextOf<'s, Token> = Context<
    <Token as Lexer<'s>>::__Stack,
    <Token as Lexer<'s>>::__Texts,
    <Token as Lexer<'s>>::__Lines,
    <Token as Lexer<'s>>::__Last,
    <Token as Lexer<'s>>::__Ending,
>;

/// A part of a [`Context`]. The defaults are what a lexer without that part does.
pub trait Part: Inert + Eq + Hash + Debug {
    const NEW: Self;
    const IS_USED: bool = true;

    /// The mode in which the next token is lexed.
    #[inline(always)]
    fn mode(&self) -> ModeIndex {
        ModeIndex::MAIN
    }

    /// The modes to go back to, the latest last.
    fn outer_modes(&self) -> &[ModeIndex] {
        &[]
    }

    /// Changes the mode. Where it cannot, nothing changes.
    #[inline(always)]
    fn shift(&mut self, _change: Move) -> Result<(), ModeError> {
        Ok(())
    }

    /// The texts that the modes recall.
    #[inline(always)]
    fn texts(&mut self) -> Option<&mut texts::Texts> {
        None
    }

    /// Where one of those starts and ends in the last match with groups.
    #[inline(always)]
    fn recalled_place(&self) -> [usize; 2] {
        [0; 2]
    }

    /// Whether the line counts already, so that no indent or dedent can come before a match.
    #[inline(always)]
    fn is_in_line(&self) -> bool {
        true
    }

    /// Whether that is so, or the scanner stands just after a line end.
    #[inline(always)]
    fn is_in_stride(&self) -> bool {
        true
    }

    /// Whether no item comes before a token of this [wariness](automata_tables::actions::wary) then, and nothing need be measured. It follows so many `spaces`.
    #[inline(always)]
    fn admits(&self, _wariness: u8, _spaces: u32) -> bool {
        true
    }

    /// Passes a token that it admits. Returns whether that, as a line end, ends a line that counts.
    #[inline(always)]
    fn stride(&mut self, _is_line_end: bool, _gives_up_brackets: bool) -> bool {
        false
    }

    /// Counts an `opens`, as 1, or a `closes`, as -1. A stray `closes` changes nothing.
    #[inline(always)]
    fn nest(&mut self, _change: i8) {}

    /// Passes a line end, and returns whether it ends a line that counts. Between brackets, the next
    /// line's margin is measured only if they may be given up.
    #[inline(always)]
    fn end_line(&mut self, _gives_up_brackets: bool) -> bool {
        false
    }

    /// At the end of the input, the layout's next item.
    #[inline(always)]
    fn close(&mut self) -> Option<LayoutItem> {
        None
    }

    /// Remembers a match of a rule with named groups.
    #[inline(always)]
    fn note(&mut self, _matched: Matched) {}

    /// Takes the last token's `text` as final, after which no `bump` or `truncate` can change it.
    #[inline(always)]
    fn settle(&mut self, _text: &[u8]) {}

    /// The last match of a rule with named groups.
    #[inline(always)]
    fn last_match(&self) -> Option<Matched> {
        None
    }

    /// Goes along with a scanner that is moved, and does not lex its way, from one place to another.
    #[inline(always)]
    fn carry(&mut self, _from: usize, _to: usize) {}

    /// Whether `item` is still to come at `place`, the end of the input. It has then come.
    #[inline(always)]
    fn reach(&mut self, _item: EndItem, _place: usize) -> bool {
        false
    }

    /// `*self = *from`, without copying the unused part of a long stack.
    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        *self = *from;
    }
}

impl Part for () {
    const NEW: Self = ();
    const IS_USED: bool = false;
}

impl<Stack: Part, Texts: Part, Lines: Part, Last: Part, Ending: Part>
    Context<Stack, Texts, Lines, Last, Ending>
{
    pub(crate) const NEW: Self = Self {
        stack: Stack::NEW,
        texts: Texts::NEW,
        lines: Lines::NEW,
        last: Last::NEW,
        ending: Ending::NEW,
    };

    /// As it stands after a token of this `text`, which ends at `place`, but bound to no place.
    /// Such contexts lex any text alike where they are equal.
    #[inline]
    pub(crate) fn saved(mut self, text: &[u8], place: usize) -> Self {
        self.lines.settle(text);
        self.ending.carry(place, 0);
        Self { last: Last::NEW, ..self }
    }

    /// Takes over a [saved](Self::saved) context at `place`, and keeps what is known of the last token.
    #[inline]
    pub(crate) fn restore(&mut self, saved: Self, place: usize) {
        let recalled = self.texts.recalled_place();
        *self = Self { last: self.last, ..saved };
        if let Some(texts) = self.texts.texts() {
            texts.place_in_match = recalled;
        }
        self.ending.carry(0, place);
    }

    #[inline(always)]
    pub(crate) fn assign(&mut self, from: &Self) {
        self.stack.assign(&from.stack);
        self.texts.assign(&from.texts);
        self.lines.assign(&from.lines);
        (self.last, self.ending) = (from.last, from.ending);
    }
}

/// Copies at least `depth` entries of a stack over another.
#[inline(always)]
fn assign_stack<T: Copy, const N: usize>(to: &mut [T; N], from: &[T; N], depth: usize) {
    const SHALLOW: usize = 8;
    if depth > 0 {
        match (to.first_chunk_mut::<SHALLOW>(), from.first_chunk()) {
            (Some(to), Some(from)) if depth <= SHALLOW => *to = *from,
            _ => *to = *from,
        }
    }
}
