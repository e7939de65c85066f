//! A `#[token]`, a `#[regex]`, a `skip` or a `reject`, with its options.

use std::fmt;

use automata_core::lexer::{Folding, Gather, nearest_name};
use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Ident, LitInt, Result, Token, token};

use super::list::{List, Table};
use super::literal::Literal;
use super::{logos_words, unfinished};
use crate::errors::Errors;
use crate::settings::Flavor;

const PATTERN: &str = r#"r"pattern""#;
const TEXT: &str = r#""text""#;

const OPTIONS: &Table<Rule> = &[
    ("priority", |rule, list| {
        let priority = list.read("3", &|input| LitInt::parse(input)?.base10_parse())?;
        list.set(&mut rule.priority, priority)
    }),
    ("callback", |rule, list| {
        list.require(list.input.parse::<Token![=]>().is_ok(), " = function")?;
        list.set(&mut rule.callback, callback(list)?)
    }),
    ("ignore", |rule, list| ignore(list, &mut rule.folding)),
    ("followed_by", |rule, list| list.text(&mut rule.followed_by, PATTERN)),
    ("not_followed_by", |rule, list| list.text(&mut rule.not_followed_by, PATTERN)),
    ("except", |rule, list| list.text(&mut rule.except, PATTERN)),
    ("stop_at", |rule, list| list.text(&mut rule.stop_at, PATTERN)),
    ("mode", |rule, list| ModeList::parse(list, &mut rule.modes)),
    ("push", |rule, list| change_once(list, &mut rule.push, list.mode_name()?, &rule.pop)),
    ("pop", |rule, list| {
        let options: &Table<Rule> = &[("or_stay", |rule, list| list.mark(&mut rule.or_stay))];
        list.group(&mut |list| list.options(rule, options, "`pop`"));
        change_once(list, &mut rule.pop, list.word.clone(), &rule.push)
    }),
    ("switch", |rule, list| change_once(list, &mut rule.switch, list.mode_name()?, &None)),
    ("allow_shadowed", |rule, list| list.flag(&mut rule.allow_shadowed)),
    // `.*` needs no permission here.
    ("allow_greedy", |_, list| list.flag(&mut None)),
    ("until", Rule::parse_closer),
    ("until_line", Rule::parse_closer),
    ("nested", |rule, list| {
        if list.input.peek(Token![=]) {
            rule.nested_text = Some(list.read(TEXT, &|_| list.literal())?);
        }
        list.mark(&mut rule.nested)
    }),
    ("unclosed", |rule, list| list.value(&mut rule.unclosed, "Error::Unclosed")),
    ("error", |rule, list| list.value(&mut rule.error, "Error::Invalid")),
    ("trivia", |rule, list| list.mark(&mut rule.trivia)),
    ("opens", |rule, list| rule.set_bracket(list, 1)),
    ("closes", |rule, list| rule.set_bracket(list, -1)),
    ("allow_unclosed", |rule, list| list.mark(&mut rule.allow_unclosed)),
    ("never_in_brackets", |rule, list| list.mark(&mut rule.never_in_brackets)),
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum RuleKind {
    #[default]
    Token,
    Regex,
    Skip,
    Reject,
    /// One of those that `newline` brings.
    LineEnd,
    /// The one that a mode's `otherwise` brings.
    Otherwise,
}

impl RuleKind {
    pub(crate) fn is_literal(self) -> bool {
        matches!(self, Self::Token | Self::LineEnd)
    }
}

/// The value of `mode`.
#[derive(Clone)]
pub(crate) enum ModeList {
    All,
    Named(Vec<Ident>),
}

impl ModeList {
    pub(super) fn parse(list: &mut List, slot: &mut Option<Self>) -> Result<()> {
        // Without a blank between them, `=*` is still two tokens.
        let modes = match list.input.peek(Token![=]) && list.input.peek2(Token![*]) {
            true => list.read("*", &<Token![*]>::parse).map(|_| Self::All)?,
            false => Self::Named(list.mode_names()?),
        };
        list.set(slot, modes)
    }

    pub(crate) fn names(&self) -> &[Ident] {
        match self {
            Self::All => &[],
            Self::Named(names) => names,
        }
    }
}

#[derive(Default)]
pub(crate) struct Rule {
    /// The place and the name of the variant that it stands on.
    pub(crate) owner: Option<(usize, Ident)>,
    pub(crate) kind: RuleKind,
    pub(crate) pattern: Literal,
    pub(crate) callback: Option<Expr>,
    pub(crate) priority: Option<usize>,
    pub(crate) folding: Folding,
    pub(crate) followed_by: Option<Literal>,
    pub(crate) not_followed_by: Option<Literal>,
    pub(crate) except: Option<Literal>,
    pub(crate) stop_at: Option<Literal>,
    pub(crate) modes: Option<ModeList>,
    pub(crate) pop: Option<Ident>,
    pub(crate) switch: Option<Ident>,
    pub(crate) push: Option<Ident>,
    /// The `or_stay` of its `pop`.
    pub(crate) or_stay: Option<Ident>,
    /// The text of `until` or of `until_line`.
    pub(crate) until: Option<Literal>,
    /// With `until_line`, whether it is `indented`.
    pub(crate) until_line: Option<bool>,
    pub(crate) nested: Option<Ident>,
    pub(crate) nested_text: Option<Literal>,
    pub(crate) unclosed: Option<Expr>,
    pub(crate) allow_unclosed: Option<Ident>,
    /// The error that a `reject`, or a variant's rule, gives for its match.
    pub(crate) error: Option<Expr>,
    pub(crate) trivia: Option<Ident>,
    /// `opens` with 1, or `closes` with -1.
    pub(crate) bracket: Option<(Ident, i8)>,
    pub(crate) never_in_brackets: Option<Ident>,
    pub(crate) allow_shadowed: Option<bool>,
    /// Whether an option was faulty. The rule then stays out of the automaton, where it might tie.
    pub(crate) is_faulty: bool,
}

impl Rule {
    pub(super) fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self { kind, pattern, ..Self::default() }
    }

    pub(super) fn parse(list: &mut List, kind: RuleKind) -> Option<Self> {
        let (before, mut pattern) = (list.errors.count(), None);
        list.one(&mut |list| list.set(&mut pattern, list.literal()?));
        let mut rule = Self::new(kind, pattern?);
        let is_logos = list.errors.settings.flavor == Flavor::Logos;
        if is_logos && logos_words::starts_callback(list.input) {
            list.one(&mut |list| rule.parse_callback(list));
        }
        if !list.input.is_empty() {
            let names = OPTIONS.iter().map(|(name, _)| *name).gather();
            list.each(&mut |list| match starts_option(list.input, &names) {
                true => rule.parse_option(list, &names),
                false => rule.parse_callback(list),
            });
        }
        if list.errors.count() == before {
            if is_logos {
                logos_words::without_closer(&mut rule);
            }
            rule.check_options(list.errors);
        }
        rule.is_faulty = list.errors.count() > before;
        Some(rule)
    }

    fn parse_callback(&mut self, list: &List) -> Result<()> {
        let callback = callback(list)?;
        if self.callback.is_some() {
            let problem = "this is not an option, and the rule already has a callback";
            return Err(Error::new_spanned(callback, problem));
        }
        list.set(&mut self.callback, callback)
    }

    fn parse_option(&mut self, list: &mut List, names: &[&'static str]) -> Result<()> {
        let (parse, input) = (OPTIONS[list.choose(names, "a rule")?].1, list.input);
        let may_be_callback = input.is_empty() || input.peek(Token![,]) || input.peek(token::Paren);
        let error = match parse(self, list) {
            Ok(()) if !input.peek(token::Paren) => return Ok(()),
            Ok(()) => list.fault(&format!("`{}` takes no arguments", list.name)),

            Err(error) => error,
        };
        match may_be_callback {
            true => Err(Error::new(error.span(), format!("{error}\n{}", as_callback(&list.word)))),
            false => Err(error),
        }
    }

    /// Reads the rest of `until` or of `until_line`.
    fn parse_closer(&mut self, list: &mut List) -> Result<()> {
        let is_line = list.name == "until_line";
        if self.until.is_some() && self.until_line.is_some() != is_line {
            return Err(list.fault("a rule cannot have both `until` and `until_line`"));
        } else if !is_line {
            return list.text(&mut self.until, TEXT);
        }
        let mut text = None;
        let is_indented = list.group(&mut |list| {
            list.one(&mut |list| list.set(&mut text, list.literal()?));
            list.each(&mut |list| list.choose(&["indented"], "`until_line`").map(drop));
        });
        if !is_indented {
            list.text(&mut text, r#""text"` or `until_line("text", indented)"#)?;
        }
        self.until_line = Some(is_indented);
        text.map_or(Ok(()), |text| list.set(&mut self.until, text))
    }

    fn set_bracket(&mut self, list: &List, step: i8) -> Result<()> {
        list.set(&mut self.bracket, (list.word.clone(), step))
            .map_err(|_| list.fault("a rule can have only one `opens` or `closes`"))
    }

    fn check_options(&self, errors: &mut Errors) {
        if self.until.is_none() {
            let lack = "and this rule has none\nhelp: add `until = \"...\"` to the rule";
            if let Some(word) = &self.nested {
                let need = "`nested` needs a closing delimiter";
                errors.at(word.span(), format!("{need}, {lack}\n{}", as_callback(word)));
            }
            if let Some(error) = &self.unclosed {
                let need = "`unclosed` is the error for a missing closing delimiter";
                errors.over(error, format!("{need}, {lack}"));
            } else if let Some(word) = &self.allow_unclosed {
                let need = "`allow_unclosed` lets the closing delimiter be missing";
                errors.at(word.span(), format!("{need}, {lack}\n{}", as_callback(word)));
            }
        } else if let (Some(word), Some(_)) = (&self.allow_unclosed, &self.unclosed) {
            errors.at(word.span(), "`allow_unclosed` contradicts `unclosed`; keep one of them");
        }
        if let Some(nested) = self.nested.as_ref().filter(|_| self.until_line.is_some()) {
            errors.at(nested.span(), "`nested` cannot go with `until_line`, since the first such line ends the token\nhelp: nest with a mode and `push`");
        }
        if let Some(stop) = self.stop_at.as_ref().filter(|_| self.until.is_some()) {
            errors.at(stop.span(), "`stop_at` cannot be combined with `until`, which would take the token past the place to stop\nhelp: enter a mode at the opening delimiter, and give `stop_at` to the rule for the text inside");
        }
        match &self.error {
            Some(error) if self.kind == RuleKind::Skip => errors.over(error, "a `skip` gives no item, and so no `error`\nhelp: write `reject(\"...\", error = ...)` in its place"),
            Some(error) if self.callback.is_some() => errors.over(error, "a rule takes its error from `error` or from a callback, not both\nhelp: remove `error`, and let the callback return the error"),
            _ => {}
        }
    }

    /// Its options that mean nothing without layout.
    pub(crate) fn layout_words(&self) -> Vec<&Ident> {
        let bracket = self.bracket.as_ref().map(|(word, _)| word);
        bracket.into_iter().chain(self.never_in_brackets.as_ref()).gather()
    }

    /// The modes that it enters.
    pub(crate) fn targets(&self) -> Vec<&Ident> {
        self.switch.as_ref().into_iter().chain(self.push.as_ref()).gather()
    }

    /// That of its variant, or else the word that brings it.
    pub(crate) fn name(&self) -> String {
        match (&self.owner, self.kind) {
            (Some((_, variant)), _) => variant.unraw().to_string(),
            (None, RuleKind::Reject) => String::from("reject"),
            (None, RuleKind::Otherwise) => String::from("otherwise"),
            (None, _) => String::from("skip"),
        }
    }
}

/// As messages call it.
impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.owner, self.kind) {
            (Some(_), _) => write!(out, "`{}` ({})", self.name(), self.pattern),
            (None, RuleKind::Otherwise) => out.write_str("`otherwise`"),
            (None, _) => write!(out, "the {} {}", self.name(), self.pattern),
        }
    }
}

/// Sets a part of a change of mode, which cannot go with its `opposite`.
fn change_once(
    list: &List,
    part: &mut Option<Ident>,
    value: Ident,
    opposite: &Option<Ident>,
) -> Result<()> {
    if part.is_some() || opposite.is_some() {
        return Err(list.fault("a rule has at most one `switch`, and one `push` or one `pop`\nnote: `switch = a, push = b` enters `b` over `a`, and `pop, switch = a` leaves this mode and replaces the one below"));
    }
    list.set(part, value)
}

/// Reads the parentheses after `ignore`, and widens `folding` by them.
pub(super) fn ignore(list: &mut List, folding: &mut Folding) -> Result<()> {
    let mut widen = |list: &mut List| {
        let index = list.choose(&["case", "ascii_case"], "`ignore`")?;
        *folding = [Folding::Unicode, Folding::Ascii][index].max(*folding);
        Ok(())
    };
    let is_grouped = list.group(&mut |list| {
        list.one(&mut widen);
        list.each(&mut widen);
    });
    list.require(is_grouped, "(case)")
}

/// The help for an option's `word` that may have been meant as a function.
pub(crate) fn as_callback(word: &Ident) -> String {
    format!("help: for a callback of this name, write `callback = {word}`")
}

/// Tells an option, or a misspelling of one, from a callback, which may start with a name too.
fn starts_option(input: ParseStream, options: &[&str]) -> bool {
    let Some((ident, rest)) = input.cursor().ident() else {
        return false;
    };
    let name = ident.to_string();
    let is_near = |known: &[&str]| nearest_name(&name, known.iter().copied()).is_some();
    let is_option_or_near = |meant| options.contains(&&*name) || is_near(&[meant]);
    match rest.token_tree().map(|(tree, _)| tree) {
        // A path such as `error::report` is no word.
        Some(TokenTree::Punct(punct)) if punct.as_char() != ',' => punct.as_char() == '=',
        None | Some(TokenTree::Punct(_)) => is_option_or_near("allow_shadowed"),
        Some(TokenTree::Group(_)) => is_option_or_near("ignore"),
        Some(TokenTree::Ident(_) | TokenTree::Literal(_)) => is_near(options),
    }
}

/// Reads a callback, without the invisible groups that `macro_rules!` puts round it.
pub(super) fn callback(list: &List) -> Result<Expr> {
    let is_in_editor = list.errors.settings.is_in_editor;
    if let Some(callback) = is_in_editor.then(|| unfinished::callback(list.input)).flatten() {
        return Ok(callback);
    }
    let mut callback: Expr = list.input.parse()?;
    loop {
        callback = match callback {
            Expr::Group(group) => *group.expr,
            Expr::Paren(group) => *group.expr,
            Expr::Closure(closure) if closure.inputs.len() != 1 => {
                let problem = "a callback takes one parameter, the scanner: `|lex| ...`";
                return Err(Error::new_spanned(closure, problem));
            }
            // logos drops the closure, so parentheses round its body raise no lint there.
            Expr::Closure(mut closure) => {
                while let Expr::Paren(group) = *closure.body {
                    closure.body = group.expr;
                }
                return Ok(Expr::Closure(closure));
            }
            Expr::Lit(literal) => {
                let problem = "expected a callback or an option; a rule has one pattern, and a variant may have several rules";
                return Err(Error::new_spanned(literal, problem));
            }
            _ => return Ok(callback),
        };
    }
}
