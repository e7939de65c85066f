//! A `#[token]`, a `#[regex]`, a `skip` or a `reject`, with its options.

use automata_core::lexer::{Folding, nearest_name};
use proc_macro2::{Delimiter, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, LitInt, Result, Token, token};

use super::list::{List, OptionName};
use super::literal::Literal;
use super::{Flavor, logos_words, unfinished};
use crate::errors::Errors;

const NAMES: [&str; 23] = [
    "priority",
    "callback",
    "ignore",
    "followed_by",
    "not_followed_by",
    "except",
    "stop_at",
    "mode",
    "push",
    "pop",
    "switch",
    "allow_shadowed",
    "allow_greedy",
    "until",
    "until_line",
    "nested",
    "unclosed",
    "error",
    "trivia",
    "opens",
    "closes",
    "allow_unclosed",
    "never_in_brackets",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleKind {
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Bracket {
    Opens,
    Closes,
}

/// The value of `mode`.
#[derive(Clone)]
pub(crate) enum ModeList {
    All,
    Named(Vec<Ident>),
}

impl ModeList {
    pub(super) fn parse(list: &mut List, word: &OptionName) -> Result<Self> {
        // Without a blank between them, `=*` is still two tokens.
        if list.input.peek(Token![=]) && list.input.peek2(Token![*]) {
            return list.value::<Token![*]>(word, "*").map(|_| Self::All);
        }
        list.names(word).map(Self::Named)
    }

    pub(crate) fn names(&self) -> &[Ident] {
        match self {
            Self::All => &[],
            Self::Named(names) => names,
        }
    }
}

/// What a rule does to the mode stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum ModeChange<Mode> {
    Push(Mode),
    Pop,
    Switch(Mode),
    /// A later `pop` goes to the first.
    SwitchAndPush(Mode, Mode),
    PopAndSwitch(Mode),
}

impl<Mode> ModeChange<Mode> {
    /// The modes that it names.
    pub(crate) fn targets(&self) -> Vec<&Mode> {
        match self {
            Self::Push(mode) | Self::Switch(mode) | Self::PopAndSwitch(mode) => vec![mode],
            Self::SwitchAndPush(outer, inner) => vec![outer, inner],
            Self::Pop => Vec::new(),
        }
    }
}

pub(crate) struct Rule {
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
    pub(crate) change: Option<ModeChange<Ident>>,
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
    pub(crate) bracket: Option<(Ident, Bracket)>,
    pub(crate) never_in_brackets: Option<Ident>,
    pub(crate) allow_shadowed: Option<bool>,
    /// Whether an option was faulty. The rule then stays out of the automaton, where it might tie.
    pub(crate) is_faulty: bool,
}

impl Rule {
    pub(super) fn new(kind: RuleKind, pattern: Literal) -> Self {
        Self {
            kind,
            pattern,
            callback: None,
            priority: None,
            folding: Folding::Exact,
            followed_by: None,
            not_followed_by: None,
            except: None,
            stop_at: None,
            modes: None,
            change: None,
            or_stay: None,
            until: None,
            until_line: None,
            nested: None,
            nested_text: None,
            unclosed: None,
            allow_unclosed: None,
            error: None,
            trivia: None,
            bracket: None,
            never_in_brackets: None,
            allow_shadowed: None,
            is_faulty: false,
        }
    }

    pub(super) fn parse(list: &mut List, kind: RuleKind, flavor: Flavor) -> Option<Self> {
        let before = list.errors.count();
        let mut rule = Self::new(kind, list.one(|list| list.literal())?);
        let mut is_logos_callback =
            flavor == Flavor::Logos && logos_words::starts_callback(list.input);
        list.each(|list| {
            if std::mem::take(&mut is_logos_callback) || !starts_option(list.input) {
                let callback = callback(list)?;
                if rule.callback.is_some() {
                    return Err(Error::new_spanned(
                        callback,
                        "this is not an option, and the rule already has a callback",
                    ));
                }
                rule.callback = Some(callback);
                return Ok(());
            }
            let word = list.word(&NAMES, "a rule")?;
            let may_mean_callback = list.input.is_empty()
                || list.input.peek(Token![,])
                || list.input.peek(token::Paren);
            let parsed = rule.parse_option(list, &word).and_then(|()| {
                if list.input.peek(token::Paren) {
                    Err(Error::new(
                        word.ident.span(),
                        format!("`{}` takes no arguments", word.name),
                    ))
                } else {
                    Ok(())
                }
            });
            parsed.map_err(|error| match may_mean_callback {
                true => Error::new(error.span(), format!("{error}\n{}", as_callback(&word.ident))),
                false => error,
            })
        });
        if list.errors.count() == before {
            if flavor == Flavor::Logos {
                logos_words::without_closer(&mut rule);
            }
            rule.check_options(list.errors);
        }
        rule.is_faulty = list.errors.count() > before;
        Some(rule)
    }

    fn check_options(&self, errors: &mut Errors) {
        if self.until.is_none() {
            let help = "help: add `until = \"...\"` to the rule";
            if let Some(nested) = &self.nested {
                errors.at(
                    nested.span(),
                    format!(
                        "`nested` needs a closing delimiter, and this rule has none\n{help}\n{}",
                        as_callback(nested)
                    ),
                );
            }
            if let Some(error) = &self.unclosed {
                errors.over(error, format!("`unclosed` is the error for a missing closing delimiter, and this rule has none\n{help}"));
            } else if let Some(word) = &self.allow_unclosed {
                errors.at(
                    word.span(),
                    format!(
                        "`allow_unclosed` lets the closing delimiter be missing, and this rule has none\n{help}\n{}", as_callback(word)
                    ),
                );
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
    pub(crate) fn layout_words(&self) -> impl Iterator<Item = &Ident> {
        self.bracket.iter().map(|(word, _)| word).chain(&self.never_in_brackets)
    }

    fn parse_option(&mut self, list: &mut List, word: &OptionName) -> Result<()> {
        const PATTERN: &str = r#"r"pattern""#;
        match word.name {
            "priority" => word.set(
                &mut self.priority,
                list.value::<LitInt>(word, "3")?.base10_parse().map_err(|_| word.usage(" = 3"))?,
            ),
            "callback" => {
                list.value_with(word, "function", |_| Ok(()))?;
                word.set(&mut self.callback, callback(list)?)
            }
            "ignore" => ignore(list, word, &mut self.folding),
            "followed_by" => word.set(&mut self.followed_by, list.literal_value(word, PATTERN)?),
            "not_followed_by" => {
                word.set(&mut self.not_followed_by, list.literal_value(word, PATTERN)?)
            }
            "except" => word.set(&mut self.except, list.literal_value(word, PATTERN)?),
            "stop_at" => word.set(&mut self.stop_at, list.literal_value(word, PATTERN)?),
            "mode" => word.set(&mut self.modes, ModeList::parse(list, word)?),
            "until" | "until_line"
                if self.until.is_some()
                    && self.until_line.is_some() != (word.name == "until_line") =>
            {
                Err(Error::new(
                    word.ident.span(),
                    "a rule cannot have both `until` and `until_line`",
                ))
            }
            "until_line" => self.parse_until_line(list, word),
            "nested" if list.input.peek(Token![=]) => {
                self.nested_text = Some(list.literal_value(word, r#""text""#)?);
                word.set(&mut self.nested, word.ident.clone())
            }
            "until" => word.set(&mut self.until, list.literal_value(word, r#""text""#)?),
            "nested" => word.set(&mut self.nested, word.ident.clone()),
            "unclosed" => word.set(&mut self.unclosed, list.value(word, "Error::Unclosed")?),
            "error" => word.set(&mut self.error, list.value(word, "Error::Invalid")?),
            "trivia" => word.set(&mut self.trivia, word.ident.clone()),
            "opens" | "closes" if self.bracket.is_some() => {
                Err(Error::new(word.ident.span(), "a rule can have only one `opens` or `closes`"))
            }
            "opens" => word.set(&mut self.bracket, (word.ident.clone(), Bracket::Opens)),
            "closes" => word.set(&mut self.bracket, (word.ident.clone(), Bracket::Closes)),
            "push" => self.set_change(
                word,
                ModeChange::Push(list.value_with(word, "name", Ident::parse_any)?),
            ),
            "switch" => self.set_change(
                word,
                ModeChange::Switch(list.value_with(word, "name", Ident::parse_any)?),
            ),
            "pop" => {
                list.group(Delimiter::Parenthesis, |list| {
                    list.each(|list| {
                        let word = list.word(&["or_stay"], "`pop`")?;
                        word.set(&mut self.or_stay, word.ident.clone())
                    })
                });
                self.set_change(word, ModeChange::Pop)
            }
            "allow_unclosed" => word.set(&mut self.allow_unclosed, word.ident.clone()),
            "never_in_brackets" => word.set(&mut self.never_in_brackets, word.ident.clone()),
            "allow_shadowed" => word.set(&mut self.allow_shadowed, list.flag(word)?),
            // `.*` needs no permission here.
            _ => list.flag(word).map(drop),
        }
    }

    fn parse_until_line(&mut self, list: &mut List, word: &OptionName) -> Result<()> {
        let mut text = None;
        let is_indented = list.group(Delimiter::Parenthesis, |list| {
            text = list.one(|list| list.literal());
            list.each(|list| list.word(&["indented"], "`until_line`").map(drop));
        });
        if !is_indented {
            text = Some(list.literal_value(word, r#""text"` or `until_line("text", indented)"#)?);
        }
        self.until_line = Some(is_indented);
        text.map_or(Ok(()), |text| word.set(&mut self.until, text))
    }

    fn set_change(&mut self, word: &OptionName, change: ModeChange<Ident>) -> Result<()> {
        use ModeChange::*;
        self.change = Some(match (self.change.clone(), change) {
            (None, change) => change,
            (Some(Switch(outer)), Push(inner)) | (Some(Push(inner)), Switch(outer)) => {
                SwitchAndPush(outer, inner)
            }
            (Some(Switch(mode)), Pop) | (Some(Pop), Switch(mode)) => PopAndSwitch(mode),
            _ => {
                return Err(Error::new(
                    word.ident.span(),
                    "a rule has at most one `switch`, and one `push` or one `pop`\nnote: `switch = a, push = b` enters `b` over `a`, and `pop, switch = a` leaves this mode and replaces the one below",
                ));
            }
        });
        Ok(())
    }
}

/// Reads the parentheses after `ignore`, and widens `folding` by them.
pub(super) fn ignore(list: &mut List, word: &OptionName, folding: &mut Folding) -> Result<()> {
    let is_grouped = list.group(Delimiter::Parenthesis, |list| {
        loop {
            match list.one(|list| list.word(&["case", "ascii_case"], "`ignore`")) {
                Some(OptionName { name: "case", .. }) => *folding = Folding::Unicode,
                Some(_) => *folding = Folding::Ascii.max(*folding),
                None => {}
            }
            if list.input.is_empty() {
                break;
            }
        }
    });
    if is_grouped { Ok(()) } else { Err(word.usage("(case)")) }
}

/// The help for an option's `word` that may have been meant as a function.
pub(crate) fn as_callback(word: &Ident) -> String {
    format!("help: for a callback of this name, write `callback = {word}`")
}

/// Tells an option, or a misspelling of one, from a callback, which may start with a name too.
fn starts_option(input: ParseStream) -> bool {
    let Some((ident, rest)) = input.cursor().ident() else {
        return false;
    };
    let name = ident.to_string();
    let is_option_or_near =
        |meant| NAMES.contains(&&*name) || nearest_name(&name, [meant]).is_some();
    match rest.token_tree().map(|(tree, _)| tree) {
        // A path such as `error::report` is no word.
        Some(TokenTree::Punct(punct)) if punct.as_char() != ',' => punct.as_char() == '=',
        None | Some(TokenTree::Punct(_)) => is_option_or_near("allow_shadowed"),
        Some(TokenTree::Group(_)) => is_option_or_near("ignore"),
        Some(TokenTree::Ident(_) | TokenTree::Literal(_)) => nearest_name(&name, NAMES).is_some(),
    }
}

/// Reads a callback, without the invisible groups that `macro_rules!` puts round it.
pub(super) fn callback(list: &List) -> Result<Expr> {
    if let Some(callback) =
        list.errors.settings.is_in_editor.then(|| unfinished::callback(list.input)).flatten()
    {
        return Ok(callback);
    }
    let mut callback: Expr = list.input.parse()?;
    loop {
        callback = match callback {
            Expr::Group(group) => *group.expr,
            Expr::Paren(group) => *group.expr,
            Expr::Closure(closure) if closure.inputs.len() != 1 => {
                return Err(Error::new_spanned(
                    closure,
                    "a callback takes one parameter, the scanner: `|lex| ...`",
                ));
            }
            // logos drops the closure, so parentheses round its body raise no lint there.
            Expr::Closure(mut closure) => {
                while let Expr::Paren(group) = *closure.body {
                    closure.body = group.expr;
                }
                return Ok(Expr::Closure(closure));
            }
            Expr::Lit(literal) => {
                return Err(Error::new_spanned(
                    literal,
                    "expected a callback or an option; a rule has one pattern, and a variant may have several rules",
                ));
            }
            _ => return Ok(callback),
        };
    }
}
