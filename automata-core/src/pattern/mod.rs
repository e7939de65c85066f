//! Patterns: text to `regex-syntax`'s tree, with subpatterns filled in and case folded.

mod ascii_case;
mod bulk;
mod byte_loops;
mod explain;
mod flex;
mod laziness;
mod recall;
mod subpatterns;

use std::borrow::Cow;

use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind,
    Repetition,
};

use crate::Error;
use crate::collections::Gather;
use crate::limits::PATTERN_LENGTH;
pub use bulk::Bulk;
pub use explain::nearest_name;
pub use recall::Recall;
pub use subpatterns::Subpatterns;

/// Which letters match their other case. The greater has more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Folding {
    /// None.
    #[default]
    Exact,
    /// `A` to `Z`.
    Ascii,
    /// All that Unicode's simple case folding relates.
    Unicode,
}

/// The contents of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternText {
    /// Classes and `.` range over characters.
    Unicode(String),
    /// Classes and `.` range over bytes.
    Bytes(Vec<u8>),
}

impl PatternText {
    /// The text as bytes.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Unicode(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    fn is_unicode(&self) -> bool {
        matches!(self, Self::Unicode(_))
    }

    fn to_regex(&self) -> String {
        let spell = |&byte: &u8| {
            if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") }
        };
        match self {
            Self::Unicode(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }
}

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) hir: Hir,
    /// Whether it holds a lazy quantifier, and so prefers matches as the `regex` crate does.
    pub(crate) lazy: bool,
    /// Its `\k`.
    pub recall: Option<Recall>,
}

impl Pattern {
    /// Parses a regular expression.
    pub fn regex(
        text: &PatternText,
        folding: Folding,
        subpatterns: &Subpatterns,
    ) -> Result<Self, Error> {
        Self::parse(text, folding, subpatterns, false)
    }

    /// Parses one that may hold `\k` in several alternatives, as patterns that hold it at most once.
    pub fn branches(
        text: &PatternText,
        folding: Folding,
        subpatterns: &Subpatterns,
    ) -> Result<Vec<Self>, Error> {
        let whole = Self::parse(text, folding, subpatterns, true)?;
        let branch = |hir: Hir| Self { lazy: false, recall: Recall::within(&hir), hir };
        Ok(recall::branches(&whole.hir).into_iter().map(branch).gather())
    }

    fn parse(
        text: &PatternText,
        folding: Folding,
        subpatterns: &Subpatterns,
        may_branch: bool,
    ) -> Result<Self, Error> {
        let source = text.to_regex();
        let mut tree = subpatterns.parse(&source)?;
        let recalls = recall::check(&mut tree.ast, &source, may_branch)?.is_some();
        if folding == Folding::Ascii {
            ascii_case::fold(&mut tree.ast);
        }
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(text.is_unicode())
            .case_insensitive(folding == Folding::Unicode)
            .build()
            .translate(&source, &tree.ast)
            .map_err(|error| explain::translation_error(&source, &error))?;
        if hir.properties().look_set().contains_word_unicode() {
            return Err(explain::unicode_boundary(&source));
        }
        let recall = if recalls { Recall::within(&hir) } else { None };
        Ok(Self { lazy: laziness::occurs_in(&hir), hir, recall })
    }

    /// Parses a regular expression that stands alone, and so can recall nothing.
    pub(crate) fn alone(source: &str) -> Result<Self, Error> {
        if let Some(place) = recall::find(source).pop() {
            return Err(explain::backreference(source, place));
        }
        Self::regex(
            &PatternText::Unicode(source.to_owned()),
            Folding::Exact,
            &Subpatterns::default(),
        )
    }

    /// Its part before `\k`, or else all of it.
    pub(crate) fn head(&self) -> Cow<'_, Self> {
        if self.recall.is_none() {
            return Cow::Borrowed(self);
        }
        let [hir, _] = recall::split(&self.hir);
        Cow::Owned(Self { hir, lazy: self.lazy, recall: None })
    }

    /// Its part after `\k`.
    pub(crate) fn tail(&self) -> Self {
        let [_, hir] = recall::split(&self.hir);
        Self { hir, lazy: self.lazy, recall: None }
    }

    /// The pattern that matches just `text`.
    pub fn literal(text: &PatternText, folding: Folding) -> Self {
        let hir = match (text, folding) {
            (_, Folding::Exact) => Hir::literal(text.as_bytes()),
            (PatternText::Unicode(text), Folding::Unicode) => {
                Hir::concat(text.chars().map(either_case).gather())
            }
            _ => Hir::concat(text.as_bytes().iter().copied().map(either_ascii_case).gather()),
        };
        Self { hir, lazy: false, recall: None }
    }

    /// The pattern as a byte lexer of logos 0.13 to 0.15 reads it.
    pub fn with_byte_loops(self) -> Result<Self, Error> {
        Ok(Self { hir: byte_loops::widen(&self.hir)?, ..self })
    }

    /// Whether every match is valid UTF-8.
    pub fn is_utf8(&self) -> bool {
        self.hir.properties().is_utf8()
    }

    /// Whether it can read any distance.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.hir.properties().maximum_len().is_none()
    }

    /// Whether its matches depend on no text around them, and on no recalled one.
    pub(crate) fn is_plain(&self) -> bool {
        self.recall.is_none() && self.hir.properties().look_set().is_empty()
    }

    /// The pattern for all texts that hold a match of it.
    pub(crate) fn anywhere(&self) -> Self {
        let sub = Box::new(Hir::dot(Dot::AnyByte));
        let any = Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub });
        Self { hir: Hir::concat(vec![any.clone(), self.hir.clone(), any]), ..self.clone() }
    }

    /// Whether the empty string can match.
    pub fn matches_empty(&self) -> bool {
        shortest_path(&self.hir) == 0
    }

    /// Whether the empty string matches whatever the text around it.
    pub fn always_matches_empty(&self) -> bool {
        self.matches_empty() && self.hir.properties().look_set().is_empty()
    }

    /// Whether some lazy quantifier always takes the least that it can, since the match may end there.
    pub fn has_idle_quantifier(&self) -> bool {
        self.lazy && laziness::is_idle_in(&self.hir)
    }

    /// The one string that it matches, where that is so and assertions are left aside.
    pub fn only_string(&self) -> Option<Vec<u8>> {
        only_string(&self.hir).filter(|_| self.recall.is_none())
    }

    /// Two for each character or class on the shortest path.
    pub fn default_priority(&self) -> usize {
        shortest_path(&self.hir).saturating_mul(2)
    }
}

fn either_case(letter: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn either_ascii_case(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

fn only_string(hir: &Hir) -> Option<Vec<u8>> {
    let mut parts = hir.kind().subs().iter().map(only_string);
    match hir.kind() {
        _ if hir.properties().maximum_len()? > PATTERN_LENGTH => None,
        HirKind::Literal(literal) => Some(literal.0.to_vec()),
        // A class of one member has become a literal.
        HirKind::Class(_) => None,
        HirKind::Repetition(repetition) => {
            let once = parts.next()??;
            (once.is_empty() || repetition.max == Some(repetition.min))
                .then(|| once.repeat(repetition.min as usize))
        }
        HirKind::Alternation(_) => {
            let first = parts.next()?;
            parts.all(|other| other == first).then_some(first)?
        }
        _ => Some(parts.collect::<Option<Vec<Vec<u8>>>>()?.concat()),
    }
}

fn shortest_path(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Repetition(repetition) => {
            shortest_path(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(group) => shortest_path(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest_path).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(shortest_path).min().unwrap_or(0),
    }
}
