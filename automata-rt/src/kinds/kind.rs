//! The trait of kinds.

use core::hash::Hash;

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
    type __Words: SetBits;
    #[doc(hidden)]
    const __NAMES: &'static [&'static str];
    /// A kind without one has the empty text.
    #[doc(hidden)]
    const __LITERALS: &'static [&'static str];
    /// The `flag` of each kind that is trivia.
    #[doc(hidden)]
    const __TRIVIA: &'static [u8];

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
        Some(Self::__LITERALS[usize::from(self.to_raw())]).filter(|text| !text.is_empty())
    }

    /// Whether its rules have the option `trivia`. A cursor passes over such tokens.
    #[inline]
    fn is_trivia(self) -> bool {
        flag(Self::__TRIVIA, self.to_raw()) == 1
    }

    /// What a message calls it: its `name`, or else its [literal](Self::literal) in backticks with control
    /// characters escaped, or else its identifier.
    #[inline]
    fn name(self) -> &'static str {
        Self::__NAMES[usize::from(self.to_raw())]
    }
}

/// Reads a table that has 0 or 1 for each kind, or is empty if no kind has the flag.
/// Its length is a power of two, so that a mask takes the place of a test.
#[inline(always)]
pub(crate) fn flag(flags: &[u8], raw: u16) -> u8 {
    usize::from(raw).checked_rem(flags.len()).map_or(0, |place| flags[place])
}

/// That of the kind numbered `raw`. Generated code may not index, since its user may forbid that.
#[inline]
pub fn identifier(identifiers: &[&'static str], raw: u16) -> &'static str {
    identifiers[usize::from(raw)]
}

/// The bits of a set.
pub trait SetBits: Copy + Eq + Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    /// With none set.
    const EMPTY: Self;
}

impl<const N: usize> SetBits for [u64; N] {
    const EMPTY: Self = [0; N];
}
