//! Reads the text of `until` and `until_line`, in which `{name}` is a group and `{{` and `}}` are braces.

use automata_core::lexer::formats::closers::MOST_IN_A_CLOSER;
use automata_core::lexer::groups::{GroupId, Groups};
use automata_core::lexer::{Gather, Pattern, nearest_name};

use crate::errors::Errors;

use crate::parse::{Literal, Rule};

pub(crate) struct Closer {
    pub(crate) segments: Vec<Segment>,
    /// The distinct groups that it names.
    pub(crate) groups: Vec<GroupId>,
    pub(crate) kind: CloserKind,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum CloserKind {
    First,
    /// With the text of a further opener.
    Nested(Vec<u8>),
    Line {
        is_indented: bool,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Segment {
    Text(Vec<u8>),
    /// An index into [`Closer::groups`].
    Group(usize),
}

impl Closer {
    /// It takes no text, but makes partial input wait for the byte after the match.
    pub(super) const NEXT_BYTE: &Self =
        &Self { segments: Vec::new(), groups: Vec::new(), kind: CloserKind::First };

    pub(super) fn of(
        rule: &Rule,
        pattern: &Pattern,
        groups: Option<&Groups>,
        utf8: bool,
        errors: &mut Errors,
    ) -> Option<Self> {
        let until = rule.until.as_ref()?;
        let text = until.text.as_bytes();
        let closer = match text {
            _ if rule.until_line.is_some() && (text.contains(&b'\r') || text.contains(&b'\n')) => Err(
                "`until_line` compares one line at a time, so its text cannot contain a line break\nhelp: give only the line's text".into(),
            ),
            [] if rule.until_line.is_none() => {
                Err("an empty closing delimiter would end the token at once; leave `until` out".into())
            }
            _ if utf8 && std::str::from_utf8(text).is_err() => {
                Err("this closing delimiter is not UTF-8, but the lexer reads `str`".into())
            }
            _ => Self::parse(text, groups),
        };
        let mut closer = closer.map_err(|message| errors.at(until.span(), message)).ok()?;
        if let Some(is_indented) = rule.until_line {
            closer.kind = CloserKind::Line { is_indented };
        } else if let Some(nested) = &rule.nested {
            let span = rule.nested_text.as_ref().map_or(nested.span(), Literal::span);
            let opener = match &rule.nested_text {
                Some(text) => further_opener(text.text.as_bytes(), groups, utf8),
                None => pattern.only_string().ok_or("this rule matches several strings, so `nested` cannot tell which text opens an inner level\nhelp: name that text, as in `nested = \"/*\"`"),
            };
            match opener {
                Err(message) => errors.at(span, message),
                Ok(opener) if closer.segments == [Segment::Text(opener.clone())] => errors.at(
                    span,
                    "the opening and closing delimiters are the same, so they cannot nest",
                ),
                Ok(opener) => closer.kind = CloserKind::Nested(opener),
            }
        }
        Some(closer)
    }

    /// The segments that are no group's text, joined.
    pub(super) fn text(&self) -> Vec<u8> {
        let mut all = Vec::new();
        for segment in &self.segments {
            all.extend_from_slice(if let Segment::Text(text) = segment { text } else { &[] });
        }
        all
    }

    fn parse(mut rest: &[u8], groups: Option<&Groups>) -> Result<Self, String> {
        let mut closer = Self { segments: Vec::new(), groups: Vec::new(), kind: CloserKind::First };
        loop {
            rest = match rest {
                [] => return Ok(closer),
                [b'{', b'{', after @ ..] | [b'}', b'}', after @ ..] => {
                    closer.push_byte(rest[0]);
                    after
                }
                [b'{', after @ ..] if name_in_braces(after).is_some() => {
                    let name = name_in_braces(after).unwrap_or_default();
                    closer.push_group(&String::from_utf8_lossy(name), groups)?;
                    &after[name.len() + 1..]
                }
                [brace @ (b'{' | b'}'), ..] => {
                    let brace = char::from(*brace);
                    return Err(format!(
                        "this delimiter has a lone `{brace}`\nhelp: as in `format!`, `{{name}}` is the text of a group, and a brace is written `{brace}{brace}`"
                    ));
                }
                [byte, after @ ..] => {
                    closer.push_byte(*byte);
                    after
                }
            };
        }
    }

    fn push_byte(&mut self, byte: u8) {
        match self.segments.last_mut() {
            Some(Segment::Text(text)) => text.push(byte),
            _ => self.segments.push(Segment::Text(vec![byte])),
        }
    }

    fn push_group(&mut self, name: &str, groups: Option<&Groups>) -> Result<(), String> {
        let Some(group) = groups.and_then(|groups| groups.find(name)) else {
            let problem = match name
                .starts_with(|first: char| first.is_alphabetic() || first == '_')
            {
                true => format!(
                    "the rule's pattern has no group `{name}`\nhelp: {}",
                    missing_group_help(name, groups.as_slice())
                ),
                false => format!(
                    "`{{{name}}}` names no group\nhelp: for a group's text write `{{name}}`, with `(?<name>...)` in the pattern"
                ),
            };
            return Err(problem + "\nnote: a brace is written `{{` or `}}`");
        };
        let index = self.groups.iter().position(|&known| known == group).unwrap_or_else(|| {
            self.groups.push(group);
            self.groups.len() - 1
        });
        self.segments.push(Segment::Group(index));
        if index < MOST_IN_A_CLOSER {
            Ok(())
        } else {
            Err(format!("a closing delimiter can name {MOST_IN_A_CLOSER} different groups at most"))
        }
    }
}

/// The text of `nested`. It names no group, so a brace need not be doubled, though it may be.
fn further_opener(
    text: &[u8],
    groups: Option<&Groups>,
    utf8: bool,
) -> Result<Vec<u8>, &'static str> {
    match Closer::parse(text, groups) {
        _ if text.is_empty() => {
            Err("`nested` cannot be empty; give the text that opens an inner level")
        }
        _ if utf8 && std::str::from_utf8(text).is_err() => {
            Err("this opening delimiter is not UTF-8, but the lexer reads `str`")
        }
        Ok(parsed) if parsed.groups.is_empty() => Ok(parsed.text()),
        Ok(_) => Err(
            "the text of `nested` is fixed, so it cannot name a group\nhelp: nest with a mode and `push`",
        ),
        Err(_) => Ok(text.to_vec()),
    }
}

/// What stands before the next `}`.
fn name_in_braces(text: &[u8]) -> Option<&[u8]> {
    Some(&text[..text.iter().position(|&byte| byte == b'}')?])
}

pub(super) fn missing_group_help(name: &str, groups: &[&Groups]) -> String {
    let mut known = Vec::new();
    for groups in groups {
        groups.named.iter().map(|group| group.name.as_str()).gather_into(&mut known);
    }
    match nearest_name(name, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("name a part of the pattern with `(?<{name}>...)`"),
    }
}
