//! A `#[token]`, a `#[regex]` or a `skip`, with its options.

use automata_core::lexer::{Folding, nearest_name};
use proc_macro2::{Delimiter, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, LitInt, Result};

use super::Flavor;
use super::list::{List, Literal, Word};

const NAMES: [&str; 12] = [
    "priority",
    "callback",
    "ignore",
    "followed_by",
    "not_followed_by",
    "except",
    "mode",
    "push",
    "pop",
    "switch",
    "allow_shadowed",
    "allow_greedy",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Token,
    Regex,
    Skip,
}

/// What a rule does to the mode stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ModeChange<Mode> {
    Push(Mode),
    Pop,
    Switch(Mode),
}

impl<Mode> ModeChange<Mode> {
    pub(crate) fn target(&self) -> Option<&Mode> {
        match self {
            Self::Push(mode) | Self::Switch(mode) => Some(mode),
            Self::Pop => None,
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
    pub(crate) modes: Option<Vec<Ident>>,
    pub(crate) change: Option<ModeChange<Ident>>,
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
            modes: None,
            change: None,
            allow_shadowed: None,
            is_faulty: false,
        }
    }

    pub(super) fn parse(list: &mut List, kind: RuleKind, flavor: Flavor) -> Option<Self> {
        let before = list.errors.count();
        let mut rule = Self::new(kind, list.one(|list| list.input.parse())?);
        // Where logos takes a callback, one may be called `pop`.
        let mut prefers_callback = flavor == Flavor::Logos;
        list.each(|list| {
            if !starts_option(list.input, std::mem::take(&mut prefers_callback)) {
                let callback = callback(list.input)?;
                if rule.callback.is_some() {
                    return Err(Error::new_spanned(
                        callback,
                        "a rule has one callback, and this is no option",
                    ));
                }
                rule.callback = Some(callback);
                return Ok(());
            }
            let word = list.word(&NAMES, "a rule")?;
            rule.parse_option(list, &word)
        });
        rule.is_faulty = list.errors.count() > before;
        Some(rule)
    }

    fn parse_option(&mut self, list: &mut List, word: &Word) -> Result<()> {
        const PATTERN: &str = r#"r"pattern""#;
        match word.name {
            "priority" => word.set(
                &mut self.priority,
                list.value::<LitInt>(word, "3")?.base10_parse().map_err(|_| word.usage(" = 3"))?,
            ),
            "callback" => {
                list.value_with(word, "function", |_| Ok(()))?;
                word.set(&mut self.callback, callback(list.input)?)
            }
            "ignore" => self.parse_ignore(list, word),
            "followed_by" => word.set(&mut self.followed_by, list.value(word, PATTERN)?),
            "not_followed_by" => word.set(&mut self.not_followed_by, list.value(word, PATTERN)?),
            "except" => word.set(&mut self.except, list.value(word, PATTERN)?),
            "mode" => word.set(&mut self.modes, list.names(word)?),
            "push" => self.set_change(
                word,
                ModeChange::Push(list.value_with(word, "name", Ident::parse_any)?),
            ),
            "switch" => self.set_change(
                word,
                ModeChange::Switch(list.value_with(word, "name", Ident::parse_any)?),
            ),
            "pop" => self.set_change(word, ModeChange::Pop),
            "allow_shadowed" => word.set(&mut self.allow_shadowed, list.flag(word)?),
            // `.*` needs no permission here.
            _ => list.flag(word).map(drop),
        }
    }

    fn parse_ignore(&mut self, list: &mut List, word: &Word) -> Result<()> {
        let is_grouped = list.group(word, Delimiter::Parenthesis, |list| {
            loop {
                match list
                    .one(|list| list.word(&["case", "ascii_case"], "`ignore`"))
                    .map(|word| word.name)
                {
                    Some("case") => self.folding = Folding::Unicode,
                    Some(_) if self.folding == Folding::Exact => self.folding = Folding::Ascii,
                    _ => {}
                }
                if list.input.is_empty() {
                    break;
                }
            }
        });
        if is_grouped { Ok(()) } else { Err(word.usage("(case)")) }
    }

    fn set_change(&mut self, word: &Word, change: ModeChange<Ident>) -> Result<()> {
        if self.change.is_some() {
            return Err(Error::new(
                word.ident.span(),
                "a rule changes the mode once: give one of `push`, `pop` and `switch`",
            ));
        }
        self.change = Some(change);
        Ok(())
    }
}

/// Tells an option from a callback, which may start with a name too.
fn starts_option(input: ParseStream, prefers_callback: bool) -> bool {
    let Some((ident, rest)) = input.cursor().ident() else {
        return false;
    };
    let name = ident.to_string();
    let is_bare_option = || {
        name == "pop" && !prefers_callback
            || nearest_name(&name, ["allow_shadowed"]).is_some()
            || name == "allow_greedy"
    };
    match rest.token_tree().map(|(tree, _)| tree) {
        None => is_bare_option(),
        Some(TokenTree::Punct(punct)) => {
            punct.as_char() == '=' || punct.as_char() == ',' && is_bare_option()
        }
        Some(TokenTree::Group(_)) => {
            NAMES.contains(&name.as_str()) || nearest_name(&name, ["ignore"]).is_some()
        }
        Some(TokenTree::Ident(_) | TokenTree::Literal(_)) => nearest_name(&name, NAMES).is_some(),
    }
}

/// Reads a callback, without the invisible groups that `macro_rules!` puts round it.
pub(super) fn callback(input: ParseStream) -> Result<Expr> {
    let mut callback: Expr = input.parse()?;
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
