//! `mode(name, ..)` on the enum.

use syn::ext::IdentExt;
use syn::{Expr, Ident, Result, token};

use super::Options;
use super::list::{List, Table};
use super::literal::Literal;
use super::rule::{ModeList, Rule, RuleKind};

const USAGE: &str = "(name, inherits = other, otherwise(pop), unclosed = error)";

const OPTIONS: &Table<ModeOptions> = &[
    ("inherits", |mode, list| {
        list.mode_names().and_then(|names| list.set(&mut mode.inherits, names))
    }),
    ("otherwise", otherwise),
    ("unclosed", |mode, list| {
        list.value(&mut mode.unclosed, "Error::Unclosed").and(mode.check(list))
    }),
    ("allow_unclosed", |mode, list| list.mark(&mut mode.allow_unclosed).and(mode.check(list))),
];

const OF_OTHERWISE: &Table<Rule> = &[
    ("pop", |rule, list| {
        if list.input.peek(token::Paren) {
            return Err(list.input.error("this `pop` takes no options: if the mode could stay, the same text would be tried for ever"));
        }
        leave(rule, list, None)
    }),
    ("switch", |rule, list| leave(rule, list, Some(list.mode_name()?))),
    ("error", |rule, list| list.value(&mut rule.error, "Error::Unclosed")),
];

pub(crate) struct ModeOptions {
    pub(crate) name: Ident,
    /// A rule for any one character, which changes the mode and gives the character back.
    pub(crate) otherwise: Option<Rule>,
    pub(crate) unclosed: Option<Expr>,
    pub(crate) allow_unclosed: Option<Ident>,
    pub(crate) inherits: Option<Vec<Ident>>,
}

impl ModeOptions {
    fn check(&self, list: &List) -> Result<()> {
        if self.unclosed.is_some() && self.allow_unclosed.is_some() {
            return Err(list.fault("`unclosed` makes it an error if the input ends in this mode, and `allow_unclosed` allows that\nhelp: keep one of them"));
        }
        Ok(())
    }
}

/// Adds to what earlier attributes have said of the same mode.
pub(super) fn parse(options: &mut Options, list: &mut List) -> Result<()> {
    let is_grouped = list.group(&mut |list| {
        let mut name = None;
        list.one(&mut |list| {
            list.set(&mut name, Ident::parse_any(list.input).map_err(|_| list.usage(USAGE))?)
        });
        let Some(name) = name else { return };
        let index = options.mode_names.intern(name.unraw().to_string());
        if index == options.modes.len() {
            let (otherwise, unclosed, allow_unclosed, inherits) = Default::default();
            options.modes.push(ModeOptions { name, otherwise, unclosed, allow_unclosed, inherits });
        }
        list.options(&mut options.modes[index], OPTIONS, "a mode");
    });
    list.require(is_grouped, USAGE)
}

fn otherwise(mode: &mut ModeOptions, list: &mut List) -> Result<()> {
    let mut rule = Rule {
        priority: Some(0),
        modes: Some(ModeList::Named(vec![mode.name.clone()])),
        allow_shadowed: Some(true),
        is_faulty: true,
        ..Rule::new(RuleKind::Otherwise, Literal::made("(?s:.)", list.word.span()))
    };
    let before = list.errors.count();
    let is_grouped = list.group(&mut |list| list.options(&mut rule, OF_OTHERWISE, "`otherwise`"));
    list.require(is_grouped, "(pop)` or `otherwise(switch = name)")?;
    if rule.is_faulty && list.errors.count() == before {
        list.errors.at(list.word.span(), "`otherwise` must leave the mode, or the same text would be tried for ever\nhelp: add `pop` or `switch = name`, as in `otherwise(pop, error = ...)`");
    }
    list.set(&mut mode.otherwise, rule)
}

/// Makes the `rule` of an `otherwise` leave its mode, for the `next` or else by a pop. It is faulty until it does.
fn leave(rule: &mut Rule, list: &List, next: Option<Ident>) -> Result<()> {
    (rule.pop, rule.switch) = (next.is_none().then(|| list.word.clone()), next);
    let is_first = std::mem::take(&mut rule.is_faulty);
    if is_first { Ok(()) } else { Err(list.fault("`otherwise` changes the mode once")) }
}
