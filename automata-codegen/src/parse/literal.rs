//! The text of a pattern: a literal, or `concat!` and `stringify!` of literals.
//!
//! The compiler expands no macro in a derive's attributes, so these two are expanded here.

use std::fmt;

use automata_core::lexer::{Gather, PatternText};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprLit, ExprMacro, ExprUnary, Lit, Macro, Result, Token, UnOp};

use crate::settings::Touch;

const EXPECTED: &str = "expected a string, byte-string or character literal, such as `\"if\"` or `r\"[a-z]+\"`, or `concat!` or `stringify!` of literals";

#[derive(Clone)]
pub(crate) struct Literal {
    pub(crate) text: PatternText,
    span: Span,
    spelling: String,
}

/// As it stands in the source.
impl fmt::Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelling)
    }
}

impl Default for Literal {
    fn default() -> Self {
        Self::made("", Span::call_site())
    }
}

impl Literal {
    /// One that the user did not write as it is.
    pub(super) fn made(text: &str, span: Span) -> Self {
        Self { spelling: format!("{text:?}"), text: PatternText::Unicode(text.into()), span }
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    pub(super) fn parse(input: ParseStream, touch: Touch) -> Result<Self> {
        if !input.peek(Lit) {
            let span = input.span();
            let call: Macro = input.parse().map_err(|_| Error::new(span, EXPECTED))?;
            return Ok(Self::made(&expand(&call, touch)?, call.span()));
        }
        let syntax: Lit = input.parse()?;
        let text = match &syntax {
            Lit::Str(text) => PatternText::Unicode(text.value()),
            Lit::Char(letter) => PatternText::Unicode(letter.value().into()),
            Lit::ByteStr(bytes) => PatternText::Bytes(bytes.value()),
            Lit::Byte(byte) => PatternText::Bytes(vec![byte.value()]),
            _ => return Err(Error::new(syntax.span(), EXPECTED)),
        };
        Ok(Self { text, span: syntax.span(), spelling: syntax.to_token_stream().to_string() })
    }
}

fn expand(call: &Macro, touch: Touch) -> Result<String> {
    let names = call.path.segments.iter().map(|segment| segment.ident.to_string()).gather();
    match names.iter().map(String::as_str).gather()[..] {
        ["stringify"] | ["core" | "std", "stringify"] => stringified(call.tokens.clone(), touch).ok_or_else(|| {
            Error::new_spanned(call, "it is not known here which of these tokens touch\nhelp: write the text as a string, or give `automata-codegen` its feature `span-locations`")
        }),
        ["concat"] | ["core" | "std", "concat"] => {
            let mut text = String::new();
            for part in &call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)? {
                text += &concatenated(part, touch)?;
            }
            Ok(text)
        }
        _ => Err(Error::new_spanned(
            &call.path,
            "a derive cannot expand this macro; a pattern may use `concat!` and `stringify!` alone",
        )),
    }
}

fn concatenated(part: &Expr, touch: Touch) -> Result<String> {
    Ok(match part {
        Expr::Group(group) => concatenated(&group.expr, touch)?,
        Expr::Macro(ExprMacro { mac, .. }) => expand(mac, touch)?,
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => text.value(),
        Expr::Lit(ExprLit { lit: Lit::Char(letter), .. }) => letter.value().into(),
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.base10_digits().into(),
        Expr::Lit(ExprLit { lit: Lit::Float(number), .. }) => {
            number.to_string().trim_end_matches(number.suffix()).replace('_', "")
        }
        Expr::Lit(ExprLit { lit: Lit::Bool(truth), .. }) => truth.value.to_string(),
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => {
            format!("-{}", concatenated(expr, touch)?)
        }
        _ => {
            let problem = "`concat!` takes strings, characters, numbers and booleans as literals; a derive cannot read a constant";
            return Err(Error::new_spanned(part, problem));
        }
    })
}

/// A derive is not told which tokens touch, and would print `#include` as `# include`. Their places tell.
pub(crate) fn stringified(tokens: TokenStream, touch: Touch) -> Option<String> {
    let trees = tokens.into_iter().gather();
    let mut text = String::new();
    for (index, tree) in trees.iter().enumerate() {
        if let Some(last) = trees[..index].last() {
            let is_joined = quote!(#last #tree).to_string() == format!("{last}{tree}");
            if !is_joined && !touch(last.span(), tree.span())? {
                text.push(' ');
            }
        }
        let TokenTree::Group(group) = tree else {
            text += &tree.to_string();
            continue;
        };
        let inside = stringified(group.stream(), touch)?;
        text += &match group.delimiter() {
            Delimiter::Parenthesis => format!("({inside})"),
            Delimiter::Bracket => format!("[{inside}]"),
            Delimiter::Brace if inside.is_empty() => String::from("{}"),
            Delimiter::Brace if opens_tightly(group, touch)? => format!("{{{inside}}}"),
            Delimiter::Brace => format!("{{ {inside} }}"),
            Delimiter::None => inside,
        };
    }
    Some(text)
}

fn opens_tightly(group: &Group, touch: Touch) -> Option<bool> {
    touch(group.span_open(), group.stream().into_iter().next()?.span())
}
