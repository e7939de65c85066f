//! Sets of kinds, with a bit for each.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::BitOr;

use super::kind::{Kind, SetBits};

/// A set of [kinds](Kind). It is `Copy`, and takes 8 bytes for every 64 kinds that the enum has.
///
/// Make one with [`kind_set!`](crate::kind_set), or with `#[lexer(set = NAME)]` on each of its variants.
/// It displays as a list of [names](Kind::name), in the enum's order.
///
/// ```
/// use automata_rt::{KindSet, Lexer, kind_set};
///
/// #[derive(Lexer, Clone, Copy)]
/// #[lexer(kinds)]
/// enum Token {
///     #[token(";")]
///     #[lexer(set = CLOSERS)]
///     Semicolon,
///     #[token(")")]
///     #[lexer(set = CLOSERS)]
///     Close,
///     #[regex("[a-z]+")]
///     #[lexer(name = "a name")]
///     Name,
/// }
/// const NEXT: KindSet<Token> = kind_set![Token::Name].union(Token::CLOSERS);
///
/// assert!(NEXT.contains(Token::Close));
/// assert_eq!(NEXT.to_string(), "`;`, `)` or a name");
/// ```
#[derive(Clone, Copy)]
pub struct KindSet<K: Kind> {
    words: K::__Words,
}

/// A [`KindSet`] of these kinds. It may stand in a constant.
///
/// ```
/// # use automata_rt::{KindSet, Lexer, kind_set};
/// # #[derive(Lexer, Clone, Copy)]
/// # #[lexer(kinds)]
/// # enum Token { #[token("+")] Plus, #[token("-")] Minus }
/// const SIGNS: KindSet<Token> = kind_set![Token::Plus, Token::Minus];
/// assert_eq!(SIGNS.len(), 2);
/// ```
#[macro_export]
macro_rules! kind_set {
    ($($kind:expr),* $(,)?) => {
        $crate::__private::kinds::set_of_places(&[$({
            let __kind = $crate::__private::kinds::member($kind);
            (__kind, __kind.__place())
        }),*])
    };
}

/// It is there for the message of its bound.
#[inline(always)]
pub const fn member<K: Kind>(kind: K) -> K {
    kind
}

/// The set of these kinds, each of which comes with its place.
#[inline]
pub const fn set_of_places<K: Kind<__Words = [u64; N]>, const N: usize>(
    mut kinds: &[(K, u16)],
) -> KindSet<K> {
    let mut words = [0; N];
    while let [(_, place), rest @ ..] = kinds {
        words[*place as usize / 64] |= 1 << (*place % 64);
        kinds = rest;
    }
    KindSet { words }
}

/// The set with these bits.
pub const fn set_of_words<K: Kind>(words: K::__Words) -> KindSet<K> {
    KindSet { words }
}

// A `const fn` can reach the words only where it knows them for an array.
impl<K: Kind<__Words = [u64; N]>, const N: usize> KindSet<K> {
    /// The kinds that are in either set. It may stand in a constant. In code that is generic over the kind, write `|`.
    #[inline]
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut index = 0;
        while index < N {
            self.words[index] |= other.words[index];
            index += 1;
        }
        self
    }
}

impl<K: Kind> KindSet<K> {
    /// The set with no kinds.
    pub const EMPTY: Self = Self { words: SetBits::EMPTY };

    /// Whether `kind` is in it.
    #[inline]
    pub fn contains(&self, kind: K) -> bool {
        self.__has(kind.to_raw())
    }

    /// Its kinds, in the enum's order.
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = K> + Clone + use<K> {
        let set = *self;
        K::ALL.iter().copied().filter(move |&kind| set.contains(kind))
    }

    /// How many kinds it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.words.as_ref().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        *self == Self::EMPTY
    }
}

/// One kind, or a [`KindSet`]: what a cursor can be asked for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a `{K}` nor a set of those",
    note = "write a variant of `{K}`, or `kind_set![..]` of several"
)]
pub trait KindOrSet<K: Kind>: Copy {
    /// Whether it has the kind at this place.
    #[doc(hidden)]
    fn __has(&self, raw: u16) -> bool;
    #[doc(hidden)]
    fn __add_to(&self, set: &mut KindSet<K>);
}

impl<K: Kind> KindOrSet<K> for K {
    #[inline(always)]
    fn __has(&self, raw: u16) -> bool {
        self.to_raw() == raw
    }

    #[inline(always)]
    fn __add_to(&self, set: &mut KindSet<K>) {
        let place = usize::from(self.to_raw());
        set.words.as_mut()[place / 64] |= 1 << (place % 64);
    }
}

impl<K: Kind> KindOrSet<K> for KindSet<K> {
    #[inline(always)]
    fn __has(&self, raw: u16) -> bool {
        let word = match self.words.as_ref() {
            [only] => only,
            words => &words[usize::from(raw) / 64],
        };
        word >> (raw % 64) & 1 == 1
    }

    #[inline(always)]
    fn __add_to(&self, set: &mut Self) {
        for (word, own) in set.words.as_mut().iter_mut().zip(self.words.as_ref()) {
            *word |= own;
        }
    }
}

impl<K: Kind, Other: KindOrSet<K>> BitOr<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitor(mut self, other: Other) -> Self {
        other.__add_to(&mut self);
        self
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[inline]
    fn from(kind: K) -> Self {
        Self::EMPTY | kind
    }
}

impl<K: Kind> FromIterator<K> for KindSet<K> {
    fn from_iter<Kinds: IntoIterator<Item = K>>(kinds: Kinds) -> Self {
        kinds.into_iter().fold(Self::EMPTY, |set, kind| set | kind)
    }
}

impl<K: Kind> Default for KindSet<K> {
    #[inline]
    fn default() -> Self {
        Self::EMPTY
    }
}

// A derive would ask these of the kind too.
impl<K: Kind> Eq for KindSet<K> {}
impl<K: Kind> PartialEq for KindSet<K> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl<K: Kind> Hash for KindSet<K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.words.hash(hasher);
    }
}

impl<K: Kind> fmt::Debug for KindSet<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(self.iter().map(K::name)).finish()
    }
}

/// The empty set is "nothing".
impl<K: Kind> fmt::Display for KindSet<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut kinds = self.iter();
        let Some(first) = kinds.next() else { return out.write_str("nothing") };
        let last = kinds.next_back();
        out.write_str(first.name())?;
        kinds.try_for_each(|kind| write!(out, ", {}", kind.name()))?;
        last.map_or(Ok(()), |kind| write!(out, " or {}", kind.name()))
    }
}
