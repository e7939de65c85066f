//! The header of the generated impl: the source's lifetime, and the enum with its types filled in.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Lifetime, Type};

use crate::errors::Errors;
use crate::parse::Definition;

pub(crate) struct Signature {
    pub(crate) source: Lifetime,
    /// What goes between `impl<` and `>`.
    pub(crate) parameters: TokenStream,
    pub(crate) token: TokenStream,
    pub(crate) where_clause: TokenStream,
    pub(crate) extras: TokenStream,
    pub(crate) error: TokenStream,
    /// Whether the enum is the same lexer for every lifetime of its source, with the same extras.
    pub(crate) can_stream: bool,
    /// Whether each type parameter has been given a type.
    pub(crate) is_complete: bool,
}

impl Signature {
    pub(super) fn new(definition: &Definition, errors: &mut Errors) -> Self {
        let (name, generics, options) =
            (&definition.name, &definition.generics, &definition.options);
        let declared: Vec<&Lifetime> =
            generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
        let source = source_lifetime(definition, &declared, errors);
        let is_declared = |name: &str| declared.iter().any(|lifetime| lifetime.ident == name);
        // As in logos, `'s` names the source's lifetime. In a `type`, so does an elided one, and any
        // at all unless `lifetime` is given.
        let is_short_name =
            |name: Option<&Ident>| name.is_some_and(|name| name == "s" && !is_declared("s"));
        let is_source_in_type = |name: Option<&Ident>| {
            options.lifetime.is_none() || name.is_none_or(|name| name == "_") || is_short_name(name)
        };
        let resolve = |ty: &Type, is_source: &dyn Fn(Option<&Ident>) -> bool| {
            replace_lifetimes(ty.to_token_stream(), &|name| is_source(name).then(|| source.clone()))
        };

        for (index, (parameter, _)) in options.types.iter().enumerate() {
            if generics.type_params().all(|declared| declared.ident != *parameter) {
                errors
                    .at(parameter.span(), format!("`{name}` has no type parameter `{parameter}`"));
            } else if options.types[..index].iter().any(|(earlier, _)| earlier == parameter) {
                errors.at(parameter.span(), format!("`{parameter}` is given a type twice"));
            }
        }
        let types: Vec<(&Ident, TokenStream)> = options
            .types
            .iter()
            .map(|(parameter, ty)| (parameter, resolve(ty, &is_source_in_type)))
            .collect();
        let mut parameters =
            if declared.contains(&&source) { Vec::new() } else { vec![quote!(#source)] };
        let mut arguments = Vec::new();
        let mut is_complete = true;
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(parameter) => {
                    parameters.push(quote!(#parameter));
                    arguments.push(parameter.lifetime.to_token_stream());
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    match types.iter().find(|(name, _)| *name == ident) {
                        Some((_, ty)) => arguments.push(ty.clone()),
                        None => {
                            let attribute = definition.flavor.attribute();
                            errors.at(ident.span(), format!("the lexer needs a type for `{ident}`\nhelp: add `#[{attribute}(type {ident} = Type)]` to the enum"));
                            is_complete = false;
                            parameters.push(quote!(#ident: #bounds));
                            arguments.push(quote!(#ident));
                        }
                    }
                }
            }
        }

        let or_unit = |ty: &Option<Type>| {
            ty.as_ref()
                .map_or_else(|| quote!(()), |ty| replace_types(resolve(ty, &is_short_name), &types))
        };
        let extras = or_unit(&options.extras);
        let is_plain = parameters.len() == 1
            && generics.lifetimes().all(|parameter| parameter.bounds.is_empty());
        let mut signature = Self {
            parameters: quote!(#(#parameters),*),
            token: quote!(#name<#(#arguments),*>),
            where_clause: replace_types(generics.where_clause.to_token_stream(), &types),
            error: or_unit(&options.error),
            source: source.clone(),
            extras: extras.clone(),
            can_stream: false,
            is_complete,
        };
        let extras_borrow =
            signature.with_source(&extras, "'static").to_string() != extras.to_string();
        signature.can_stream = is_plain
            && !extras_borrow
            && generics
                .where_clause
                .iter()
                .all(|clause| !clause.to_token_stream().to_string().contains('\''));
        signature
    }

    /// `tokens`, with `lifetime` in place of the source's.
    pub(crate) fn with_source(&self, tokens: &TokenStream, lifetime: &str) -> TokenStream {
        replace_lifetimes(tokens.clone(), &|name| {
            (name == Some(&self.source.ident)).then(|| Lifetime::new(lifetime, Span::call_site()))
        })
    }
}

fn source_lifetime(
    definition: &Definition,
    declared: &[&Lifetime],
    errors: &mut Errors,
) -> Lifetime {
    let attribute = definition.flavor.attribute();
    match (&definition.options.lifetime, declared) {
        (Some(Some(named)), _) if declared.contains(&named) => return named.clone(),
        (Some(Some(named)), _) => errors.over(named, format!("`{}` has no lifetime `{named}`", definition.name)),
        (None, [first, _, ..]) => errors.over(
            &definition.generics,
            format!("which of these lifetimes is the source's?\nhelp: add `#[{attribute}(lifetime = {first})]` to the enum, or `lifetime = none`"),
        ),
        (None | Some(None), _) => {}
    }
    if let (Some(&first), false) =
        (declared.first(), matches!(definition.options.lifetime, Some(None)))
    {
        return first.clone();
    }
    let mut fresh = String::from("s");
    while declared.iter().any(|lifetime| lifetime.ident == fresh) {
        fresh.push('_');
    }
    Lifetime::new(&format!("'{fresh}"), Span::call_site())
}

fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// `replace` sees the name of each lifetime, and `None` for each that a reference elides.
fn replace_lifetimes(
    tokens: TokenStream,
    replace: &dyn Fn(Option<&Ident>) -> Option<Lifetime>,
) -> TokenStream {
    let is_quote =
        |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
    let mut output = TokenStream::new();
    let mut trees = tokens.into_iter().peekable();
    while let Some(tree) = trees.next() {
        match (&tree, trees.peek()) {
            (_, Some(TokenTree::Ident(name))) if is_quote(&tree) => match replace(Some(name)) {
                Some(lifetime) => {
                    lifetime.to_tokens(&mut output);
                    trees.next();
                }
                None => output.extend([tree]),
            },
            (TokenTree::Punct(punct), next)
                if punct.as_char() == '&' && !next.is_some_and(is_quote) =>
            {
                output.extend([tree]);
                replace(None).to_tokens(&mut output);
            }
            (TokenTree::Group(group), _) => {
                output.extend([regroup(group, replace_lifetimes(group.stream(), replace))])
            }
            _ => output.extend([tree]),
        }
    }
    output
}

fn replace_types(tokens: TokenStream, types: &[(&Ident, TokenStream)]) -> TokenStream {
    let replace = |tree: TokenTree| match &tree {
        TokenTree::Ident(name) => types
            .iter()
            .find(|(parameter, _)| *parameter == name)
            .map_or_else(|| tree.clone().into(), |(_, ty)| ty.clone()),
        TokenTree::Group(group) => regroup(group, replace_types(group.stream(), types)).into(),
        _ => TokenStream::from(tree),
    };
    tokens.into_iter().map(replace).collect()
}
