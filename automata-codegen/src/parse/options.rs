//! The options on the enum.

use automata_core::lexer::{Folding, Interner};
use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{
    Error, Expr, Ident, Lifetime, LitBool, LitInt, LitStr, Path, PathSegment, Result, Token, Type,
};

use super::Flavor;
use super::list::{List, OptionName};
use super::literal::Literal;
use super::mode::{self, ModeOptions};
use super::rule::{self, Rule, RuleKind};

const NAMES: [&str; 24] = [
    "skip",
    "reject",
    "mode",
    "start",
    "ignore",
    "layout",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "source",
    "first_wins",
    "display",
    "kinds",
    "backend",
    "export_dir",
    "trace",
    "type",
    "lifetime",
    "crate",
    "entered_by_code",
    "allow_shadowed",
    "__lanes",
    "__meter",
];

/// What stands before the engine, whatever the build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Backend {
    Fast,
    Small,
    Table,
}

/// What `layout(..)` says.
#[derive(Default)]
pub(crate) struct LayoutOptions {
    /// Where it is first written.
    pub(crate) word: Option<Ident>,
    pub(crate) tab_width: Option<u32>,
    pub(crate) mixed_tabs: Option<Expr>,
    pub(crate) misaligned: Option<Expr>,
    pub(crate) unclosed: Option<Expr>,
}

#[derive(Default)]
pub(crate) struct Options {
    /// The skips and the rejects.
    pub(crate) rules: Vec<Rule>,
    pub(crate) modes: Vec<ModeOptions>,
    /// Numbers those.
    pub(crate) mode_names: Interner<String>,
    pub(crate) start: Option<Ident>,
    /// What `ignore` adds to every rule.
    pub(crate) folding: Folding,
    pub(crate) layout: LayoutOptions,
    pub(crate) trace: Option<bool>,
    /// Each with its value, unless that could not be read.
    pub(crate) subpatterns: Vec<(Ident, Option<Literal>)>,
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Expr>,
    pub(crate) utf8: Option<bool>,
    /// Whether `utf8` was given as `source`, which logos has not taken since 0.15.
    pub(crate) names_source: bool,
    pub(crate) first_wins: Option<bool>,
    pub(crate) display: Option<bool>,
    pub(crate) kinds: Option<Ident>,
    pub(crate) backend: Option<Backend>,
    pub(crate) export_dir: Option<LitStr>,
    pub(crate) types: Vec<(Ident, Type)>,
    /// The inner `None` is `lifetime = none`.
    pub(crate) lifetime: Option<Option<Lifetime>>,
    pub(crate) runtime: Option<Path>,
    pub(crate) entered_by_code: Vec<Ident>,
    pub(crate) allow_shadowed: Option<bool>,
    /// Takes lanes wherever they are possible, for this project's tests.
    pub(crate) forces_lanes: Option<bool>,
    /// Makes the scanner count its work and take any route, for this project's tests.
    pub(crate) meter: Option<bool>,
}

impl Options {
    pub(crate) fn is_table_backend(&self) -> bool {
        self.backend == Some(Backend::Table)
    }

    pub(super) fn parse(&mut self, list: &mut List, flavor: Flavor) {
        list.each(|list| {
            let word = list.word(&NAMES, "the lexer")?;
            self.parse_one(list, &word, flavor)
        });
    }

    fn parse_one(&mut self, list: &mut List, word: &OptionName, flavor: Flavor) -> Result<()> {
        match word.name {
            "skip" | "reject" => {
                let kind = if word.name == "skip" { RuleKind::Skip } else { RuleKind::Reject };
                if !list.group(Delimiter::Parenthesis, |list| {
                    self.rules.extend(Rule::parse(list, kind, flavor))
                }) {
                    let usage = format!(r#" "pattern"` or `{}("pattern", options)"#, word.name);
                    let pattern = list.literal().map_err(|_| word.usage(&usage))?;
                    self.rules.push(Rule::new(kind, pattern));
                }
                Ok(())
            }
            "mode" => mode::parse(list, word, &mut self.modes, &mut self.mode_names),
            "start" => word.set(&mut self.start, list.value_with(word, "name", Ident::parse_any)?),
            "ignore" => rule::ignore(list, word, &mut self.folding),
            "layout" => self.layout.parse(list, word),
            "trace" => word.set(&mut self.trace, list.flag(word)?),
            "subpattern" => {
                let name = bound_name(list, word, r#" name = r"pattern""#)?;
                let value = list.literal();
                self.subpatterns.push((name, value.clone().ok()));
                value.map(drop)
            }
            "type" => {
                self.types.push((bound_name(list, word, " T = Type")?, list.input.parse()?));
                Ok(())
            }
            "extras" => word.set(&mut self.extras, list.value(word, "Type")?),
            "error" => self.parse_error(list, word),
            "utf8" => word.set(&mut self.utf8, list.value::<LitBool>(word, "false")?.value),
            "source" => {
                self.names_source = true;
                let source: Type = list.value(word, "[u8]")?;
                match source.to_token_stream().to_string().replace(' ', "").as_str() {
                    name @ ("str" | "[u8]") => word.set(&mut self.utf8, name == "str"),
                    _ => Err(Error::new_spanned(
                        source,
                        "the source is `str` or `[u8]`; pass the lexer a slice of any other type",
                    )),
                }
            }
            "first_wins" => word.set(&mut self.first_wins, list.flag(word)?),
            "display" => word.set(&mut self.display, list.flag(word)?),
            "kinds" => word.set(&mut self.kinds, word.ident.clone()),
            "backend" => {
                list.input.parse::<Token![=]>().map_err(|_| word.usage(" = small"))?;
                let backend = match list.word(&["fast", "small", "table"], "`backend`")?.name {
                    "fast" => Backend::Fast,
                    "small" => Backend::Small,
                    _ => Backend::Table,
                };
                word.set(&mut self.backend, backend)
            }
            "export_dir" => word.set(&mut self.export_dir, list.value(word, r#""folder""#)?),
            "lifetime" if list.input.peek2(Lifetime) => {
                word.set(&mut self.lifetime, Some(list.value(word, "'a")?))
            }
            "lifetime" => match list.value::<Ident>(word, "'a` or `lifetime = none")? {
                none if none == "none" => word.set(&mut self.lifetime, None),
                _ => Err(word.usage(" = 'a` or `lifetime = none")),
            },
            "crate" => word
                .set(&mut self.runtime, list.value_with(word, "path::to::runtime", module_path)?),
            "entered_by_code" => list.names(word).map(|names| self.entered_by_code.extend(names)),
            "allow_shadowed" => word.set(&mut self.allow_shadowed, list.flag(word)?),
            "__lanes" => word.set(&mut self.forces_lanes, true),
            _ => word.set(&mut self.meter, true),
        }
    }

    fn parse_error(&mut self, list: &mut List, word: &OptionName) -> Result<()> {
        let is_grouped = list.group(Delimiter::Parenthesis, |list| {
            list.one(|list| word.set(&mut self.error, list.input.parse()?));
            list.each(|list| {
                if list.input.peek(Ident) && list.input.peek2(Token![=]) {
                    list.word(&["callback"], "`error`")?;
                    list.input.parse::<Token![=]>()?;
                }
                OptionName { ident: word.ident.clone(), name: "callback" }
                    .set(&mut self.error_callback, rule::callback(list)?)
            });
        });
        if is_grouped {
            Ok(())
        } else {
            word.set(&mut self.error, list.value(word, "Type` or `error(Type, callback)")?)
        }
    }
}

impl LayoutOptions {
    pub(crate) fn tab_width(&self) -> u32 {
        self.tab_width.unwrap_or(8)
    }

    fn parse(&mut self, list: &mut List, word: &OptionName) -> Result<()> {
        self.word.get_or_insert_with(|| word.ident.clone());
        let is_grouped = list.group(Delimiter::Parenthesis, |list| {
            list.each(|list| {
                let word =
                    list.word(&["tab_width", "mixed_tabs", "misaligned", "unclosed"], "`layout`")?;
                match word.name {
                    "mixed_tabs" => {
                        word.set(&mut self.mixed_tabs, list.value(&word, "Error::Tabs")?)
                    }
                    "unclosed" => {
                        word.set(&mut self.unclosed, list.value(&word, "Error::Unclosed")?)
                    }
                    "misaligned" => {
                        word.set(&mut self.misaligned, list.value(&word, "Error::Dedent")?)
                    }
                    _ => {
                        let number: LitInt = list.value(&word, "4")?;
                        let width = number.base10_parse().ok().filter(|&width| width > 0);
                        let fault = || {
                            Error::new(
                                number.span(),
                                "a tab's width is a number of columns, from 1",
                            )
                        };
                        word.set(&mut self.tab_width, width.ok_or_else(fault)?)
                    }
                }
            })
        });
        if is_grouped {
            Ok(())
        } else {
            Err(word
                .usage("(tab_width = 4, mixed_tabs = error, misaligned = error, unclosed = error)"))
        }
    }
}

/// Reads `name =`.
fn bound_name(list: &mut List, word: &OptionName, example: &str) -> Result<Ident> {
    let name = list.input.call(Ident::parse_any).map_err(|_| word.usage(example))?;
    list.input.parse::<Token![=]>().map_err(|_| word.usage(example))?;
    Ok(name)
}

/// Reads a path that `use` can take.
fn module_path(input: ParseStream) -> Result<Path> {
    let path = Path::parse_mod_style(input)?;
    let is_misplaced = |(index, segment): (usize, &PathSegment)| {
        let is_one_of = |words: &[&str]| words.iter().any(|word| segment.ident == word);
        is_one_of(&["Self"])
            || path.leading_colon.is_some() && is_one_of(&["self", "super", "crate"])
            || index > 0 && is_one_of(&["self", "crate"])
    };
    if path.segments.iter().enumerate().any(is_misplaced) {
        return Err(Error::new_spanned(path, "this is no path to a module"));
    }
    Ok(path)
}
