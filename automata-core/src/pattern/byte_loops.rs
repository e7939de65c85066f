//! What a string pattern means to a byte lexer of logos 0.13 to 0.15.
//!
//! There, a repeated class that holds everything beyond ASCII takes single bytes, valid UTF-8 or
//! not. So `#[^\n]*` means `#(?-u:[^\n])*`, and `[^\n]+` means `[^\n](?-u:[^\n])*`.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind, Repetition,
};

use crate::limits::PATTERN_LENGTH;
use crate::{Error, Limit};

/// Where a class stands, which decides whether it takes bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    /// It takes characters.
    Required,
    /// It is repeated beside other parts, and takes bytes only if it is a single range.
    InRepeatedSequence,
    /// It is all that is repeated, or one alternative of that.
    Repeated,
}

pub(super) fn widen(hir: &Hir) -> Result<Hir, Error> {
    // Each `+` has its body twice, so nested ones could double without end.
    let mut budget = PATTERN_LENGTH;
    widen_at(hir, Setting::Required, &mut budget)
        .ok_or(Error::too_large(Limit::PatternLength, PATTERN_LENGTH))
}

fn widen_at(hir: &Hir, place: Setting, budget: &mut usize) -> Option<Hir> {
    *budget = budget.checked_sub(1)?;
    let in_sequence = if place == Setting::Required { place } else { Setting::InRepeatedSequence };
    let mut each = |parts: &[Hir], place: Setting| -> Option<Vec<Hir>> {
        parts.iter().map(|part| widen_at(part, place, budget)).collect()
    };
    Some(match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            as_bytes(class, place).unwrap_or_else(|| hir.clone())
        }
        HirKind::Concat(parts) => Hir::concat(each(parts, in_sequence)?),
        HirKind::Alternation(branches) => {
            let place = if place == Setting::Repeated { place } else { Setting::Required };
            Hir::alternation(each(branches, place)?)
        }
        HirKind::Capture(group) => {
            let sub = Box::new(widen_at(&group.sub, place, budget)?);
            Hir::capture(Capture { index: group.index, name: group.name.clone(), sub })
        }
        HirKind::Repetition(repetition) => {
            let Repetition { min, max, greedy, ref sub } = *repetition;
            let repeat = |body, min, max| {
                Hir::repetition(Repetition { min, max, greedy, sub: Box::new(body) })
            };
            let optional = widen_at(sub, Setting::Repeated, budget)?;
            if min == 0 {
                return Some(repeat(optional, min, max));
            }
            match widen_at(sub, in_sequence, budget)? {
                required if required == optional => repeat(optional, min, max),
                required => Hir::concat(vec![
                    repeat(required, min, Some(min)),
                    repeat(optional, 0, max.map(|max| max - min)),
                ]),
            }
        }
        _ => hir.clone(),
    })
}

fn as_bytes(class: &ClassUnicode, place: Setting) -> Option<Hir> {
    let (last, others) = class.ranges().split_last()?;
    let is_repeated =
        place == Setting::Repeated || place == Setting::InRepeatedSequence && others.is_empty();
    (is_repeated && last.start().is_ascii() && last.end() == char::MAX).then(|| {
        let byte = |c: char| u8::try_from(c).unwrap_or(u8::MAX);
        let ranges =
            class.iter().map(|range| ClassBytesRange::new(byte(range.start()), byte(range.end())));
        Hir::class(Class::Bytes(ClassBytes::new(ranges)))
    })
}
