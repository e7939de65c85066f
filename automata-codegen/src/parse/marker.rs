//! The options on a variant, most of which make it stand for something other than a pattern.

use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, Result, Token, bracketed, token};

use super::list::{List, OptionName};
use super::literal::Literal;
use super::rule::{ModeList, Rule, RuleKind};

const NAMES: [&str; 11] = [
    "fallback",
    "eof",
    "otherwise",
    "newline",
    "indent",
    "dedent",
    "name",
    "set",
    "trivia",
    "mode",
    "priority",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MarkerKind {
    Fallback,
    Eof,
    Otherwise,
    Newline,
    /// `newline, trivia`.
    OtherNewline,
    Indent,
    Dedent,
}

pub(crate) struct Marker {
    pub(crate) kind: MarkerKind,
    pub(crate) word: Ident,
    /// The modes of an `eof` or an `otherwise`.
    pub(crate) modes: Option<ModeList>,
    /// The rules that a `newline` brings.
    pub(crate) rules: Vec<Rule>,
}

/// The options of one attribute that qualify its markers.
#[derive(Default)]
struct Qualifiers {
    trivia: Option<Ident>,
    modes: Option<(Ident, ModeList)>,
    priority: Option<(Ident, usize)>,
}

/// Reads one attribute.
pub(super) fn parse(
    list: &mut List,
    markers: &mut Vec<Marker>,
    name: &mut Option<Literal>,
    sets: &mut Vec<Ident>,
) {
    let mut words: Vec<OptionName> = Vec::new();
    let mut qualifiers = Qualifiers::default();
    list.each(|list| {
        let word = list.word(&NAMES, "a variant")?;
        match word.name {
            "name" => word.set(name, list.literal_value(&word, r#""a number""#)?),
            "set" => list
                .value_with(&word, "NAME` or `set = [ONE, ANOTHER]", set_names)
                .map(|names| sets.extend(names)),
            "trivia" | "mode" | "priority" => qualifiers.parse(list, &word),
            _ => {
                words.push(word);
                Ok(())
            }
        }
    });

    let has = |name: &str| words.iter().any(|word| word.name == name);
    let has_rules = has("newline") && qualifiers.trivia.is_none();
    let Qualifiers { trivia, modes, priority } = &qualifiers;
    let strays = [
        (trivia.as_ref().filter(|_| !has("newline")), "`newline`"),
        (
            modes
                .as_ref()
                .map(|(word, _)| word)
                .filter(|_| !has_rules && !has("eof") && !has("otherwise")),
            "`eof`, `otherwise`, or a `newline` that is not `trivia`",
        ),
        (
            priority.as_ref().map(|(word, _)| word).filter(|_| !has_rules),
            "a `newline` that is not `trivia`",
        ),
    ];
    for (word, owner) in strays.into_iter().filter_map(|(word, owner)| Some((word?, owner))) {
        list.errors.at(word.span(), format!(
            "on a variant, `{word}` must be in the same attribute as {owner}\nhelp: for a rule, write it after the pattern, as in `#[token(\"...\", {word}{})]`",
            if word == "trivia" { "" } else { " = ..." }
        ));
    }

    for word in words {
        let marker = qualifiers.marker(&word);
        let is_same = |known: &Marker| known.kind == marker.kind && known.modes.is_none();
        if marker.modes.is_none() && markers.iter().any(is_same) {
            list.errors
                .push(Error::new(word.ident.span(), format!("`{}` is given twice", word.name)));
        } else {
            markers.push(marker);
        }
    }
}

/// Reads `NAME` or `[ONE, ANOTHER]`. They become constants, so none may be a keyword.
fn set_names(input: ParseStream) -> Result<Vec<Ident>> {
    if !input.peek(token::Bracket) {
        return Ok(vec![input.parse()?]);
    }
    let inside;
    bracketed!(inside in input);
    Ok(inside.parse_terminated(Ident::parse, Token![,])?.into_iter().collect())
}

impl Qualifiers {
    fn parse(&mut self, list: &mut List, word: &OptionName) -> Result<()> {
        let ident = word.ident.clone();
        match word.name {
            "trivia" => word.set(&mut self.trivia, ident),
            "mode" => word.set(&mut self.modes, (ident, ModeList::parse(list, word)?)),
            _ => word
                .set(&mut self.priority, (ident, list.value::<LitInt>(word, "3")?.base10_parse()?)),
        }
    }

    fn marker(&self, word: &OptionName) -> Marker {
        let modes = self.modes.as_ref().map(|(_, modes)| modes.clone());
        let line_end = |text: &str| Rule {
            modes: modes.clone(),
            priority: self.priority.as_ref().map(|&(_, priority)| priority),
            // Rules of the user's may well take some of the three.
            allow_shadowed: (text != "\n").then_some(true),
            ..Rule::new(RuleKind::LineEnd, Literal::made(text.into(), word.ident.span()))
        };
        let kind = match word.name {
            "fallback" => MarkerKind::Fallback,
            "eof" => MarkerKind::Eof,
            "otherwise" => MarkerKind::Otherwise,
            "newline" if self.trivia.is_some() => MarkerKind::OtherNewline,
            "newline" => MarkerKind::Newline,
            "indent" => MarkerKind::Indent,
            _ => MarkerKind::Dedent,
        };
        let line_ends: &[&str] =
            if kind == MarkerKind::Newline { &["\n", "\r\n", "\r"] } else { &[] };
        Marker {
            kind,
            word: word.ident.clone(),
            rules: line_ends.iter().copied().map(line_end).collect(),
            modes: modes.filter(|_| matches!(kind, MarkerKind::Eof | MarkerKind::Otherwise)),
        }
    }
}
