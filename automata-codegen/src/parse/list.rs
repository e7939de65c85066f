//! Comma-separated options, of which a faulty one does not hide the next.

use automata_core::lexer::nearest_name;
use proc_macro2::extra::DelimSpan;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitBool, MacroDelimiter, MetaList, Result, Token, token};

use super::fragments;
use super::literal::Literal;
use crate::errors::Errors;

/// The rest of an attribute's arguments.
pub(super) struct List<'a> {
    pub(super) input: ParseStream<'a>,
    pub(super) errors: &'a mut Errors,
}

/// The name of an option.
pub(super) struct OptionName {
    pub(super) ident: Ident,
    /// What was meant, where `ident` is misspelt.
    pub(super) name: &'static str,
}

impl OptionName {
    pub(super) fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<()> {
        if slot.is_some() {
            return Err(Error::new(self.ident.span(), format!("`{}` is given twice", self.name)));
        }
        *slot = Some(value);
        Ok(())
    }

    pub(super) fn usage(&self, example: &str) -> Error {
        Error::new(
            self.ident.span(),
            format!("`{}` is written as `{}{example}`", self.name, self.name),
        )
    }
}

impl List<'_> {
    pub(super) fn of_attribute(
        attribute: &Attribute,
        errors: &mut Errors,
        parse: impl FnOnce(&mut List),
    ) {
        match attribute.meta.require_list() {
            Ok(syntax) => {
                let tokens = fragments::parenthesize(syntax.tokens.clone());
                Self::of(tokens, *syntax.delimiter.span(), errors, parse);
            }
            Err(error) => errors.push(error),
        }
    }

    fn of(
        tokens: TokenStream,
        span: DelimSpan,
        errors: &mut Errors,
        parse: impl FnOnce(&mut List),
    ) {
        // Only through this type does syn show an early end at the closing delimiter.
        let syntax = MetaList {
            path: Ident::new("list", span.join()).into(),
            delimiter: MacroDelimiter::Paren(token::Paren(span)),
            tokens,
        };
        let result = syntax.parse_args_with(|input: ParseStream| {
            parse(&mut List { input, errors });
            input.parse::<TokenStream>()
        });
        if let Err(error) = result {
            errors.push(error);
        }
    }

    /// Parses the group in `delimiter` that comes next, if one does.
    pub(super) fn group(&mut self, delimiter: Delimiter, parse: impl FnOnce(&mut List)) -> bool {
        let Some((inside, span, _)) = self.input.cursor().group(delimiter) else {
            return false;
        };
        Self::of(inside.token_stream(), span, self.errors, parse);
        self.input.parse::<TokenTree>().is_ok()
    }

    /// Parses one item and the comma after it.
    pub(super) fn one<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let item = parse(self).map_err(|error| self.errors.push(error)).ok();
        if item.is_some() && !self.input.is_empty() && !self.input.peek(Token![,]) {
            self.errors.push(self.input.error("expected a comma"));
        }
        while self
            .input
            .parse::<TokenTree>()
            .is_ok_and(|tree| !matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ','))
        {
        }
        item
    }

    /// Parses all remaining items.
    pub(super) fn each(&mut self, mut parse: impl FnMut(&mut Self) -> Result<()>) {
        while !self.input.is_empty() {
            self.one(&mut parse);
        }
    }

    /// Reads one of `known`. A misspelling is reported and then taken as meant, so that no error follows from it.
    pub(super) fn word(&mut self, known: &[&'static str], owner: &str) -> Result<OptionName> {
        let choices = || {
            known
                .iter()
                .filter(|name| !name.starts_with('_'))
                .map(|name| format!("`{name}`"))
                .collect::<Vec<String>>()
                .join(", ")
        };
        let ident = Ident::parse_any(self.input).map_err(|error| {
            Error::new(error.span(), format!("expected an option of {owner}: {}", choices()))
        })?;
        if let Some(name) = known.iter().find(|&name| ident == name) {
            return Ok(OptionName { ident, name });
        }
        let Some(name) = nearest_name(&ident.to_string(), known.iter().copied()) else {
            return Err(Error::new(
                ident.span(),
                format!("`{ident}` is not an option of {owner}\nhelp: it takes {}", choices()),
            ));
        };
        self.errors.at(
            ident.span(),
            format!("`{ident}` is not an option of {owner}\nhelp: did you mean `{name}`?"),
        );
        Ok(OptionName { ident, name })
    }

    /// Reads `= value`. `example` is such a value.
    pub(super) fn value<T: Parse>(&mut self, word: &OptionName, example: &str) -> Result<T> {
        self.value_with(word, example, T::parse)
    }

    pub(super) fn literal(&mut self) -> Result<Literal> {
        Literal::parse(self.input, self.errors.settings.touch)
    }

    /// Reads `= "text"`.
    pub(super) fn literal_value(&mut self, word: &OptionName, example: &str) -> Result<Literal> {
        let touch = self.errors.settings.touch;
        self.value_with(word, example, |input| Literal::parse(input, touch))
    }

    pub(super) fn value_with<T>(
        &mut self,
        word: &OptionName,
        example: &str,
        parse: impl FnOnce(ParseStream) -> Result<T>,
    ) -> Result<T> {
        self.input
            .parse::<Token![=]>()
            .and_then(|_| parse(self.input))
            .map_err(|_| word.usage(&format!(" = {example}")))
    }

    /// Reads nothing, which means true, or `= true` or `= false`.
    pub(super) fn flag(&mut self, word: &OptionName) -> Result<bool> {
        if self.input.peek(Token![=]) {
            Ok(self.value::<LitBool>(word, "true")?.value)
        } else {
            Ok(true)
        }
    }

    /// Reads `= name` or `= [name, name]`.
    pub(super) fn names(&mut self, word: &OptionName) -> Result<Vec<Ident>> {
        let usage = || word.usage(&format!(" = name` or `{} = [one, another]", word.name));
        self.input.parse::<Token![=]>().map_err(|_| usage())?;
        let mut names = Vec::new();
        let mut name = |list: &mut List| {
            Ident::parse_any(list.input).map(|name| names.push(name)).map_err(|_| usage())
        };
        let before = self.errors.count();
        if !self.group(Delimiter::Bracket, |list| list.each(|list| name(list))) {
            name(self)?;
        }
        if names.is_empty() && self.errors.count() == before { Err(usage()) } else { Ok(names) }
    }
}
