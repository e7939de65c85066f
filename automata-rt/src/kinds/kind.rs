//! The trait of kinds, and the tables behind it.

use core::hash::Hash;

use automata_tables::u32_at;

/// A token's variant, without its fields. The derive implements it for an enum with `#[lexer(kinds)]`.
///
/// An enum without fields is its own kind, and must be `Copy`. For any other enum `Token`, the derive
/// declares `TokenKind`, and gives each token the method `kind()`.
///
/// ```
/// use automata_rt::{Kind, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(kinds)]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     #[lexer(name = "a name")]
///     Name(&'s str),
/// }
///
/// assert_eq!(Token::Name("x").kind(), TokenKind::Name);
/// assert_eq!(TokenKind::Name.name(), "a name");
/// assert_eq!(TokenKind::Let.name(), "`let`");
/// assert_eq!(TokenKind::from_raw(1), Some(TokenKind::Name));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a kind of token",
    note = "an enum without fields is its own kind once it has `#[lexer(kinds)]`",
    note = "for an enum `Token` with fields, the option declares `TokenKind`: write `TokenKind::Name`, or `token.kind()`"
)]
pub trait Kind: Copy + 'static {
    /// Every kind, in the enum's order. Variants without rules are kinds too.
    const ALL: &'static [Self];

    /// An array with a bit for each kind.
    #[doc(hidden)]
    type __Words: Words;
    #[doc(hidden)]
    const __TABLE: &'static Table;

    /// Its place in the enum, from 0, whatever its discriminant.
    fn to_raw(self) -> u16;

    /// The kind at this place in the enum, if there is one.
    #[inline]
    fn from_raw(raw: u16) -> Option<Self> {
        Self::ALL.get(usize::from(raw)).copied()
    }

    /// The text of its `#[token]`, as it is written there.
    ///
    /// It is `None` if the variant has several texts, a `#[regex]`, a closer or a marker such as `eof`, or if the
    /// text is not UTF-8. Rules with an `error` do not count.
    #[inline]
    fn literal(self) -> Option<&'static str> {
        Some(Self::__TABLE.literals.get(self.to_raw())).filter(|text| !text.is_empty())
    }

    /// Whether its rules have the option `trivia`. A cursor passes over such tokens.
    #[inline]
    fn is_trivia(self) -> bool {
        has_flag(Self::__TABLE.trivia, self.to_raw())
    }

    /// What a message calls it: its `name`, or else its [literal](Self::literal) in backticks with control
    /// characters escaped, or else its identifier.
    #[inline]
    fn name(self) -> &'static str {
        Self::__TABLE.names.get(self.to_raw())
    }
}

/// What is known of each kind.
pub struct Table {
    /// Its name in messages.
    pub names: Strings,
    /// Its only text, or nothing.
    pub literals: Strings,
    /// Its flag, for `has_flag`.
    pub trivia: &'static [u8],
}

/// Reads a table that has a byte for each kind, or is empty if no kind has the flag.
#[inline(always)]
pub(crate) fn has_flag(flags: &[u8], raw: u16) -> bool {
    flags.get(usize::from(raw)).is_some_and(|&flag| flag != 0)
}

/// A string for each kind.
pub struct Strings {
    /// One after the other.
    pub text: &'static str,
    /// As `u32`: where each starts, and where the last one ends.
    pub bounds: &'static [u8],
}

impl Strings {
    /// That of the kind at this place.
    #[inline]
    pub fn get(&self, raw: u16) -> &'static str {
        let bound = |index: usize| u32_at(self.bounds, index) as usize;
        &self.text[bound(raw.into())..bound(usize::from(raw) + 1)]
    }
}

/// The bits of a set.
pub trait Words: Copy + Eq + Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    /// With none set.
    const EMPTY: Self;
}

impl<const N: usize> Words for [u64; N] {
    const EMPTY: Self = [0; N];
}
