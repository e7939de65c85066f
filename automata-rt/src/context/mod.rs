//! What a scanner remembers of the text behind it, as plain data.

pub(crate) mod ending;
pub(crate) mod lines;
mod margin;
pub(crate) mod matched;
pub(crate) mod maybe;
pub(crate) mod stack;
pub(crate) mod texts;

use automata_tables::program::Program;

use crate::scan::attempt::ModeIndex;
use ending::Ending;
use lines::Lines;
use matched::Matched;
use maybe::Maybe;
use stack::ModeStack;
use texts::Texts;

/// The parts side by side. Each is [`Maybe`] there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context<S, T, L, M, E> {
    pub(crate) stack: S,
    pub(crate) texts: T,
    pub(crate) lines: L,
    pub(crate) last: M,
    pub(crate) ending: E,
}

impl<S, T, L, M, E> Default for Context<S, T, L, M, E>
where
    S: Maybe<ModeStack>,
    T: Maybe<Texts>,
    L: Maybe<Lines>,
    M: Maybe<Matched>,
    E: Maybe<Ending>,
{
    #[inline(always)]
    fn default() -> Self {
        const { Self { stack: S::NEW, texts: T::NEW, lines: L::NEW, last: M::NEW, ending: E::NEW } }
    }
}

impl<S, T, L, M, E> Context<S, T, L, M, E>
where
    S: Maybe<ModeStack>,
    T: Maybe<Texts>,
    L: Maybe<Lines>,
    M: Maybe<Matched>,
    E: Maybe<Ending>,
{
    /// The mode in which the next token is lexed.
    #[inline(always)]
    pub(crate) fn mode(&self) -> ModeIndex {
        match self.stack.get() {
            Some(stack) => stack.mode(),
            None => ModeIndex::START,
        }
    }

    /// How many modes there are to go back to.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.stack.get().map_or(0, |stack| stack.outer_modes().len())
    }

    /// Those, the latest last, and then the present one.
    #[inline]
    pub(crate) fn modes(
        &self,
    ) -> impl DoubleEndedIterator<Item = ModeIndex> + use<'_, S, T, L, M, E> {
        let outer = self.stack.get().map_or(&[][..], ModeStack::outer_modes);
        outer.iter().copied().chain([self.mode()])
    }

    /// Where a recalled text starts and ends in the last match with groups.
    #[inline(always)]
    pub(crate) fn recalled_place(&self) -> [usize; 2] {
        self.texts.get().map_or([0; 2], |texts| texts.place_in_match)
    }

    /// Takes the last token's `text` as final, after which no `bump` or `truncate` can change it.
    #[inline(always)]
    pub(crate) fn settle(&mut self, text: &[u8], program: &Program) {
        if let Some(lines) = self.lines.get_mut() {
            lines.settle(text, program);
        }
    }

    /// Goes along with a scanner that is moved, and does not lex its way, from one place to another.
    #[inline(always)]
    pub(crate) fn carry(&mut self, from: usize, to: usize) {
        if let Some(ending) = self.ending.get_mut() {
            ending.carry(from, to);
        }
    }

    /// As it stands after a token of this `text`, which ends at `place`, but bound to no place.
    /// Such contexts lex any text alike where they are equal.
    #[inline]
    pub(crate) fn saved(mut self, text: &[u8], place: usize, program: &Program) -> Self {
        self.settle(text, program);
        self.carry(place, 0);
        Self { last: M::NEW, ..self }
    }

    /// Takes over a [saved](Self::saved) context at `place`, and keeps what is known of the last token.
    #[inline]
    pub(crate) fn restore(&mut self, saved: Self, place: usize) {
        let recalled = self.recalled_place();
        *self = Self { last: self.last, ..saved };
        if let Some(texts) = self.texts.get_mut() {
            texts.place_in_match = recalled;
        }
        self.carry(0, place);
    }

    #[inline(always)]
    pub(crate) fn assign(&mut self, from: &Self) {
        self.stack.assign(&from.stack);
        self.texts.assign(&from.texts);
        self.lines.assign(&from.lines);
        (self.last, self.ending) = (from.last, from.ending);
    }
}
