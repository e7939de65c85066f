//! Comma-separated options, of which a faulty one does not hide the next.

use automata_core::lexer::{Gather, nearest_name};
use proc_macro2::extra::DelimSpan;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitBool, MacroDelimiter, MetaList, Result, Token, token};

use super::fragments;
use super::literal::Literal;
use crate::errors::Errors;
use crate::trees::is_mark;

/// The options of a `T`: each name, and what reads the rest of that option.
pub(super) type Table<T> = [(&'static str, fn(&mut T, &mut List) -> Result<()>)];

/// The rest of an attribute's arguments.
pub(super) struct List<'a> {
    pub(super) input: ParseStream<'a>,
    pub(super) errors: &'a mut Errors,
    /// The start of the option that is being read.
    pub(super) word: Ident,
    /// What that means, even if it is misspelt.
    pub(super) name: &'static str,
}

impl List<'_> {
    pub(super) fn of_attribute(
        attribute: &Attribute,
        errors: &mut Errors,
        parse: &mut dyn FnMut(&mut List),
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
        parse: &mut dyn FnMut(&mut List),
    ) {
        let word = Ident::new("list", Span::call_site());
        // Only through this type does syn show an early end at the closing delimiter.
        let delimiter = MacroDelimiter::Paren(token::Paren(span));
        let syntax = MetaList { path: word.clone().into(), delimiter, tokens };
        let result = syntax.parse_args_with(|input: ParseStream| {
            parse(&mut List { input, errors, word, name: "" });
            input.parse::<TokenStream>()
        });
        if let Err(error) = result {
            errors.push(error);
        }
    }

    /// Parses the group in `delimiter` that comes next, if one does.
    fn delimited(&mut self, delimiter: Delimiter, parse: &mut dyn FnMut(&mut List)) -> bool {
        let Some((inside, span, _)) = self.input.cursor().group(delimiter) else { return false };
        Self::of(inside.token_stream(), span, self.errors, &mut |list| {
            (list.word, list.name) = (self.word.clone(), self.name);
            parse(list);
        });
        self.input.parse::<TokenTree>().is_ok()
    }

    /// Parses the parentheses that come next, if any do.
    pub(super) fn group(&mut self, parse: &mut dyn FnMut(&mut List)) -> bool {
        self.delimited(Delimiter::Parenthesis, parse)
    }

    /// Parses one item and the comma after it.
    pub(super) fn one(&mut self, parse: &mut dyn FnMut(&mut List) -> Result<()>) {
        if let Err(error) = parse(self) {
            self.errors.push(error);
        } else if !self.input.is_empty() && !self.input.peek(Token![,]) {
            self.errors.push(self.input.error("expected a comma"));
        }
        while self.input.parse::<TokenTree>().is_ok_and(|tree| !is_mark(&tree, ",")) {}
    }

    /// Parses all remaining items.
    pub(super) fn each(&mut self, parse: &mut dyn FnMut(&mut List) -> Result<()>) {
        while !self.input.is_empty() {
            self.one(parse);
        }
    }

    /// Parses all remaining items as options of `target`, which messages call `owner`.
    pub(super) fn options<T>(&mut self, target: &mut T, table: &Table<T>, owner: &str) {
        let names = table.iter().map(|(name, _)| *name).gather();
        self.each(&mut |list| table[list.choose(&names, owner)?].1(target, list));
    }

    /// Reads one of `known` as the present word, and gives its index.
    ///
    /// A misspelling is reported and then taken as meant, so that no error follows from it.
    pub(super) fn choose(&mut self, known: &[&'static str], owner: &str) -> Result<usize> {
        let choices = || {
            let public = known.iter().copied().filter(|name| !name.starts_with('_'));
            format!("`{}`", public.gather().join("`, `"))
        };
        self.word = Ident::parse_any(self.input).map_err(|error| {
            Error::new(error.span(), format!("expected an option of {owner}: {}", choices()))
        })?;
        let written = self.word.to_string();
        let mut name = written.as_str();
        if !known.contains(&name) {
            let problem = format!("`{written}` is not an option of {owner}\nhelp:");
            name = nearest_name(name, known.iter().copied())
                .ok_or_else(|| self.fault(&format!("{problem} it takes {}", choices())))?;
            self.errors.at(self.word.span(), format!("{problem} did you mean `{name}`?"));
        }
        let index = known.iter().position(|known| *known == name).unwrap_or_default();
        self.name = known[index];
        Ok(index)
    }

    /// An error at the present word.
    pub(super) fn fault(&self, problem: &str) -> Error {
        Error::new(self.word.span(), problem)
    }

    pub(super) fn usage(&self, example: &str) -> Error {
        self.fault(&format!("`{0}` is written as `{0}{example}`", self.name))
    }

    /// Fails with the usage unless the option `is_right`.
    pub(super) fn require(&self, is_right: bool, example: &str) -> Result<()> {
        if is_right { Ok(()) } else { Err(self.usage(example)) }
    }

    pub(super) fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<()> {
        if slot.is_some() {
            return Err(self.fault(&format!("`{}` is given twice", self.name)));
        }
        *slot = Some(value);
        Ok(())
    }

    /// Notes an option that is a word alone.
    pub(super) fn mark(&self, slot: &mut Option<Ident>) -> Result<()> {
        self.set(slot, self.word.clone())
    }

    /// Reads `=` and what `parse` takes, of which `example` is one.
    pub(super) fn read<T>(
        &self,
        example: &str,
        parse: &dyn Fn(ParseStream) -> Result<T>,
    ) -> Result<T> {
        match self.input.parse::<Token![=]>().is_ok().then(|| parse(self.input)) {
            Some(Ok(value)) => Ok(value),
            _ => Err(self.usage(&format!(" = {example}"))),
        }
    }

    /// Reads `= value`.
    pub(super) fn value<T: Parse>(&self, slot: &mut Option<T>, example: &str) -> Result<()> {
        self.set(slot, self.read(example, &T::parse)?)
    }

    pub(super) fn literal(&self) -> Result<Literal> {
        Literal::parse(self.input, self.errors.settings.touch)
    }

    /// Reads `= "text"`.
    pub(super) fn text(&self, slot: &mut Option<Literal>, example: &str) -> Result<()> {
        self.set(slot, self.read(example, &|_| self.literal())?)
    }

    /// Reads nothing, which means true, or `= true` or `= false`.
    pub(super) fn flag(&self, slot: &mut Option<bool>) -> Result<()> {
        self.set(slot, !self.input.peek(Token![=]) || self.read("true", &LitBool::parse)?.value)
    }

    /// Reads `= name`.
    pub(super) fn mode_name(&self) -> Result<Ident> {
        self.read("name", &Ident::parse_any)
    }

    /// Reads `= name` or `= [name, name]`.
    pub(super) fn mode_names(&mut self) -> Result<Vec<Ident>> {
        let example = format!(" = name` or `{} = [one, another]", self.name);
        self.require(self.input.parse::<Token![=]>().is_ok(), &example)?;
        let (mut names, before) = (Vec::new(), self.errors.count());
        let mut name = |list: &mut List| {
            names.push(Ident::parse_any(list.input).map_err(|_| list.usage(&example))?);
            Ok(())
        };
        if !self.delimited(Delimiter::Bracket, &mut |list| list.each(&mut name)) {
            name(self)?;
        }
        self.require(!names.is_empty() || self.errors.count() > before, &example)?;
        Ok(names)
    }
}
