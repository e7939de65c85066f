//! `mode(name, ..)` on the enum.

use automata_core::lexer::Interner;
use proc_macro2::Delimiter;
use syn::ext::IdentExt;
use syn::{Error, Expr, Ident, Result};

use super::list::{List, OptionName};
use super::literal::Literal;
use super::rule::{ModeChange, ModeList, Rule, RuleKind};

const USAGE: &str = "(name, inherits = other, otherwise(pop), unclosed = error)";

pub(crate) struct ModeOptions {
    pub(crate) name: Ident,
    /// A rule for any one character, which changes the mode and gives the character back.
    pub(crate) otherwise: Option<Rule>,
    pub(crate) unclosed: Option<Expr>,
    pub(crate) allow_unclosed: Option<Ident>,
    pub(crate) inherits: Option<Vec<Ident>>,
}

/// Adds to what earlier attributes have said of the same mode.
pub(super) fn parse(
    list: &mut List,
    word: &OptionName,
    known: &mut Vec<ModeOptions>,
    names: &mut Interner<String>,
) -> Result<()> {
    let is_grouped = list.group(Delimiter::Parenthesis, |list| {
        let Some(name) =
            list.one(|list| Ident::parse_any(list.input).map_err(|_| word.usage(USAGE)))
        else {
            return;
        };
        let index = names.intern(name.unraw().to_string());
        if index == known.len() {
            known.push(ModeOptions { name, otherwise: None, unclosed: None, allow_unclosed: None, inherits: None });
        }
        let mode = &mut known[index];
        list.each(|list| {
            let word = list.word(&["inherits", "otherwise", "unclosed", "allow_unclosed"], "a mode")?;
            match word.name {
                "unclosed" => word.set(&mut mode.unclosed, list.value(&word, "Error::Unclosed")?)?,
                "allow_unclosed" => word.set(&mut mode.allow_unclosed, word.ident.clone())?,
                "inherits" => return word.set(&mut mode.inherits, list.names(&word)?),
                _ => return otherwise(list, &word, mode),
            }
            if mode.unclosed.is_some() && mode.allow_unclosed.is_some() {
                let problem = "`unclosed` makes it an error if the input ends in this mode, and `allow_unclosed` allows that\nhelp: keep one of them";
                return Err(Error::new(word.ident.span(), problem));
            }
            Ok(())
        });
    });
    if is_grouped { Ok(()) } else { Err(word.usage(USAGE)) }
}

fn otherwise(list: &mut List, word: &OptionName, mode: &mut ModeOptions) -> Result<()> {
    let (mut change, mut error, before) = (None, None, list.errors.count());
    let is_grouped = list.group(Delimiter::Parenthesis, |list| {
        list.each(|list| {
            let word = list.word(&["pop", "switch", "error"], "`otherwise`")?;
            let own = match word.name {
                "error" => return word.set(&mut error, list.value(&word, "Error::Unclosed")?),
                "pop" if list.input.peek(syn::token::Paren) => {
                    return Err(list.input.error("this `pop` takes no options: if the mode could stay, the same text would be tried for ever"));
                }
                "pop" => ModeChange::Pop,
                _ => ModeChange::Switch(list.value_with(&word, "name", Ident::parse_any)?),
            };
            match change.replace(own) {
                Some(_) => Err(Error::new(word.ident.span(), "`otherwise` changes the mode once")),
                None => Ok(()),
            }
        })
    });
    if !is_grouped {
        return Err(word.usage("(pop)` or `otherwise(switch = name)"));
    } else if change.is_none() && list.errors.count() == before {
        list.errors.at(word.ident.span(), "`otherwise` must leave the mode, or the same text would be tried for ever\nhelp: add `pop` or `switch = name`, as in `otherwise(pop, error = ...)`");
    }
    let rule = Rule {
        priority: Some(0),
        modes: Some(ModeList::Named(vec![mode.name.clone()])),
        is_faulty: change.is_none(),
        change,
        error,
        allow_shadowed: Some(true),
        ..Rule::new(RuleKind::Otherwise, Literal::made(String::from("(?s:.)"), word.ident.span()))
    };
    word.set(&mut mode.otherwise, rule)
}
