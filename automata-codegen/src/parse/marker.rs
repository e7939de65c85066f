//! The options on a variant, most of which make it stand for something other than a pattern.

use automata_core::lexer::Gather;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitInt, Result, Token, bracketed, token};

use super::Variant;
use super::list::{List, Table};
use super::literal::Literal;
use super::rule::{ModeList, Rule, RuleKind};

const OPTIONS: &Table<Written> = &[
    ("fallback", |written, list| written.add(MarkerKind::Fallback, list)),
    ("eof", |written, list| written.add(MarkerKind::Eof, list)),
    ("otherwise", |written, list| written.add(MarkerKind::Otherwise, list)),
    ("newline", |written, list| written.add(MarkerKind::Newline, list)),
    ("indent", |written, list| written.add(MarkerKind::Indent, list)),
    ("dedent", |written, list| written.add(MarkerKind::Dedent, list)),
    ("name", |written, list| list.text(&mut written.name, r#""a number""#)),
    ("set", |written, list| {
        written.sets.append(&mut list.read("NAME` or `set = [ONE, ANOTHER]", &set_names)?);
        Ok(())
    }),
    ("trivia", |written, list| list.mark(&mut written.trivia)),
    ("mode", |written, list| {
        ModeList::parse(list, &mut written.modes)?;
        list.mark(&mut written.mode_word)
    }),
    ("priority", |written, list| {
        list.set(&mut written.priority, list.read("3", &LitInt::parse)?.base10_parse()?)?;
        list.mark(&mut written.priority_word)
    }),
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

/// What one attribute says.
#[derive(Default)]
struct Written {
    /// Each with its word, and the right spelling of that.
    markers: Vec<(MarkerKind, Ident, &'static str)>,
    name: Option<Literal>,
    sets: Vec<Ident>,
    trivia: Option<Ident>,
    modes: Option<ModeList>,
    mode_word: Option<Ident>,
    priority: Option<usize>,
    priority_word: Option<Ident>,
}

impl Written {
    fn add(&mut self, kind: MarkerKind, list: &List) -> Result<()> {
        self.markers.push((kind, list.word.clone(), list.name));
        Ok(())
    }

    fn marker(&self, kind: MarkerKind, word: &Ident, variant: &Variant) -> Marker {
        let line_end = |text: &&str| Rule {
            owner: Some((variant.place, variant.name.clone())),
            modes: self.modes.clone(),
            priority: self.priority,
            // Rules of the user's may well take some of the three.
            allow_shadowed: (*text != "\n").then_some(true),
            ..Rule::new(RuleKind::LineEnd, Literal::made(text, word.span()))
        };
        let mut marker = Marker { kind, word: word.clone(), modes: None, rules: Vec::new() };
        match kind {
            MarkerKind::Newline if self.trivia.is_some() => marker.kind = MarkerKind::OtherNewline,
            MarkerKind::Newline => {
                marker.rules = ["\n", "\r\n", "\r"].iter().map(line_end).gather()
            }
            MarkerKind::Eof | MarkerKind::Otherwise => marker.modes = self.modes.clone(),
            _ => {}
        }
        marker
    }
}

/// Reads one attribute of `variant`.
pub(super) fn parse(list: &mut List, variant: &mut Variant) {
    let mut written = Written { name: variant.display_name.take(), ..Written::default() };
    list.options(&mut written, OPTIONS, "a variant");

    let has = |kind: MarkerKind| written.markers.iter().any(|(known, ..)| *known == kind);
    let has_rules = has(MarkerKind::Newline) && written.trivia.is_none();
    let has_modes = has_rules || has(MarkerKind::Eof) || has(MarkerKind::Otherwise);
    let mut require = |word: &Option<Ident>, is_there: bool, owner: &str| {
        let (Some(word), false) = (word, is_there) else { return };
        let value = if word == "trivia" { "" } else { " = ..." };
        list.errors.at(word.span(), format!("on a variant, `{word}` must be in the same attribute as {owner}\nhelp: for a rule, write it after the pattern, as in `#[token(\"...\", {word}{value})]`"));
    };
    require(&written.trivia, has(MarkerKind::Newline), "`newline`");
    require(
        &written.mode_word,
        has_modes,
        "`eof`, `otherwise`, or a `newline` that is not `trivia`",
    );
    require(&written.priority_word, has_rules, "a `newline` that is not `trivia`");

    for (kind, word, name) in &written.markers {
        let marker = written.marker(*kind, word, variant);
        let is_same = |known: &Marker| known.kind == marker.kind && known.modes.is_none();
        if marker.modes.is_none() && variant.markers.iter().any(is_same) {
            list.errors.at(word.span(), format!("`{name}` is given twice"));
        } else {
            variant.markers.push(marker);
        }
    }
    variant.display_name = written.name;
    variant.sets.append(&mut written.sets);
}

/// Reads `NAME` or `[ONE, ANOTHER]`. They become constants, so none may be a keyword.
fn set_names(input: ParseStream) -> Result<Vec<Ident>> {
    if !input.peek(token::Bracket) {
        return Ok(vec![input.parse()?]);
    }
    let inside;
    bracketed!(inside in input);
    Ok(inside.parse_terminated(Ident::parse, Token![,])?.iter().cloned().gather())
}
