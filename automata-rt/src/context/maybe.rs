//! A part of a scanner that not every lexer has.

use core::fmt::Debug;
use core::hash::Hash;

use crate::inert::Inert;

/// A `T`, or `()` in a lexer that has no use for one. That takes no space and no time.
pub trait Maybe<T: ?Sized>: Inert + Eq + Hash + Debug {
    /// That of a new scanner.
    const NEW: Self;
    /// Whether it is a `T`.
    const IS_USED: bool = true;

    /// The `T`.
    fn get(&self) -> Option<&T>;
    /// The same, to change.
    fn get_mut(&mut self) -> Option<&mut T>;

    /// `*self = *from`, without copying the unused part of a long stack.
    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        *self = *from;
    }
}

impl<T: ?Sized> Maybe<T> for () {
    const NEW: Self = ();
    const IS_USED: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}

/// The two getters of [`Maybe`], for the type that is there.
macro_rules! is_there {
    ($part:ty) => {
        #[inline(always)]
        fn get(&self) -> Option<&$part> {
            Some(self)
        }

        #[inline(always)]
        fn get_mut(&mut self) -> Option<&mut $part> {
            Some(self)
        }
    };
}
pub(super) use is_there;

/// Copies at least `count` entries of a stack over another.
#[inline(always)]
pub(super) fn assign_stack<T: Copy, const N: usize>(to: &mut [T; N], from: &[T; N], count: usize) {
    const SHALLOW: usize = 16;
    match (to.first_chunk_mut::<SHALLOW>(), from.first_chunk()) {
        (Some(to), Some(from)) if count <= SHALLOW => *to = *from,
        _ => *to = *from,
    }
}
