//! The options on the enum.

use automata_core::lexer::{Folding, Interner};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Ident, Lifetime, LitBool, LitInt, LitStr, Path, Result, Token, Type};

use super::list::{List, Table};
use super::literal::Literal;
use super::mode::{self, ModeOptions};
use super::rule::{self, Rule, RuleKind};

pub(super) const OPTIONS: &Table<Options> = &[
    ("skip", |options, list| options.parse_rule(list, RuleKind::Skip)),
    ("reject", |options, list| options.parse_rule(list, RuleKind::Reject)),
    ("mode", mode::parse),
    ("start", |options, list| list.set(&mut options.start, list.mode_name()?)),
    ("ignore", |options, list| rule::ignore(list, &mut options.folding)),
    ("layout", Options::parse_layout),
    ("subpattern", |options, list| {
        let (name, value) = (bound_name(list, r#" name = r"pattern""#)?, list.literal());
        options.subpatterns.push((name, value.clone().ok()));
        value.map(drop)
    }),
    ("extras", |options, list| list.value(&mut options.extras, "Type")),
    ("error", Options::parse_error),
    ("utf8", |options, list| {
        list.set(&mut options.utf8, list.read("false", &LitBool::parse)?.value)
    }),
    ("source", Options::parse_source),
    ("first_wins", |options, list| list.flag(&mut options.first_wins)),
    ("display", |options, list| list.flag(&mut options.display)),
    ("kinds", |options, list| list.mark(&mut options.kinds)),
    ("backend", Options::parse_backend),
    ("export_dir", |options, list| list.value(&mut options.export_dir, r#""folder""#)),
    ("trace", |options, list| list.flag(&mut options.trace)),
    ("type", |options, list| {
        options.types.push((bound_name(list, " T = Type")?, list.input.parse()?));
        Ok(())
    }),
    ("lifetime", |options, list| {
        list.set(&mut options.lifetime, list.read("'a` or `lifetime = none", &lifetime)?)
    }),
    ("crate", |options, list| {
        list.set(&mut options.runtime, list.read("path::to::runtime", &module_path)?)
    }),
    ("entered_by_code", |options, list| {
        list.mode_names().map(|mut names| options.entered_by_code.append(&mut names))
    }),
    ("allow_shadowed", |options, list| list.flag(&mut options.allow_shadowed)),
    ("__lanes", |options, list| list.set(&mut options.forces_lanes, true)),
    ("__meter", |options, list| list.set(&mut options.meter, true)),
];

const OF_LAYOUT: &Table<LayoutOptions> = &[
    ("tab_width", |layout, list| {
        let number = list.read("4", &LitInt::parse)?;
        match number.base10_parse() {
            Ok(width @ 1..) => list.set(&mut layout.tab_width, width),
            _ => Err(Error::new(number.span(), "a tab's width is a number of columns, from 1")),
        }
    }),
    ("mixed_tabs", |layout, list| list.value(&mut layout.mixed_tabs, "Error::Tabs")),
    ("misaligned", |layout, list| list.value(&mut layout.misaligned, "Error::Dedent")),
    ("unclosed", |layout, list| list.value(&mut layout.unclosed, "Error::Unclosed")),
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
    fn parse_rule(&mut self, list: &mut List, kind: RuleKind) -> Result<()> {
        if !list.group(&mut |list| self.rules.extend(Rule::parse(list, kind))) {
            let usage = format!(r#" "pattern"` or `{}("pattern", options)"#, list.name);
            self.rules.push(Rule::new(kind, list.literal().map_err(|_| list.usage(&usage))?));
        }
        Ok(())
    }

    fn parse_layout(&mut self, list: &mut List) -> Result<()> {
        let usage = "(tab_width = 4, mixed_tabs = error, misaligned = error, unclosed = error)";
        self.layout.word.get_or_insert_with(|| list.word.clone());
        let is_grouped =
            list.group(&mut |list| list.options(&mut self.layout, OF_LAYOUT, "`layout`"));
        list.require(is_grouped, usage)
    }

    fn parse_error(&mut self, list: &mut List) -> Result<()> {
        let word = list.word.clone();
        let is_grouped = list.group(&mut |list| {
            list.one(&mut |list| list.set(&mut self.error, list.input.parse()?));
            list.each(&mut |list| {
                if list.input.peek(Ident) && list.input.peek2(Token![=]) {
                    list.choose(&["callback"], "`error`")?;
                    list.input.parse::<Token![=]>()?;
                }
                (list.word, list.name) = (word.clone(), "callback");
                list.set(&mut self.error_callback, rule::callback(list)?)
            });
        });
        if is_grouped {
            Ok(())
        } else {
            list.value(&mut self.error, "Type` or `error(Type, callback)")
        }
    }

    fn parse_source(&mut self, list: &mut List) -> Result<()> {
        self.names_source = true;
        let source = list.read("[u8]", &Type::parse)?;
        let problem = "the source is `str` or `[u8]`; pass the lexer a slice of any other type";
        match source.to_token_stream().to_string().replace(' ', "").as_str() {
            name @ ("str" | "[u8]") => list.set(&mut self.utf8, name == "str"),
            _ => Err(Error::new_spanned(source, problem)),
        }
    }

    fn parse_backend(&mut self, list: &mut List) -> Result<()> {
        list.require(list.input.parse::<Token![=]>().is_ok(), " = small")?;
        let option = (list.word.clone(), list.name);
        let index = list.choose(&["fast", "small", "table"], "`backend`")?;
        (list.word, list.name) = option;
        list.set(&mut self.backend, [Backend::Fast, Backend::Small, Backend::Table][index])
    }
}

/// Reads `name =`.
fn bound_name(list: &List, example: &str) -> Result<Ident> {
    let name = Ident::parse_any(list.input).map_err(|_| list.usage(example))?;
    list.require(list.input.parse::<Token![=]>().is_ok(), example)?;
    Ok(name)
}

/// Reads a lifetime, or `none`.
fn lifetime(input: ParseStream) -> Result<Option<Lifetime>> {
    let lifetime: Option<Lifetime> = input.parse()?;
    let is_right = lifetime.is_some() || Ident::parse(input)? == "none";
    if is_right { Ok(lifetime) } else { Err(input.error("expected a lifetime")) }
}

/// Reads a path that `use` can take.
fn module_path(input: ParseStream) -> Result<Path> {
    let path = Path::parse_mod_style(input)?;
    for (index, segment) in path.segments.iter().enumerate() {
        let is_misplaced = match segment.ident.to_string().as_str() {
            "self" | "crate" => index > 0 || path.leading_colon.is_some(),
            "super" => path.leading_colon.is_some(),
            name => name == "Self",
        };
        if is_misplaced {
            return Err(input.error("this is no path to a module"));
        }
    }
    Ok(path)
}
