//! The header of the generated impl: the source's lifetime, and the enum with its types filled in.

use automata_core::lexer::Gather;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Ident, Lifetime, Type, WherePredicate};

use super::types::{mentions, replace_lifetimes, replace_paths};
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
    /// Each `N::Err` in those two, with the trait by which it is reached: only the enum's own
    /// bounds say which trait's `Err` it is.
    pub(crate) projections: Vec<(Ident, TokenStream)>,
    /// Whether the enum is the same lexer for every lifetime of its source, with the same extras.
    pub(crate) can_stream: bool,
    /// Whether each type parameter has been given a type.
    pub(crate) is_complete: bool,
}

impl Signature {
    pub(super) fn new(definition: &Definition, errors: &mut Errors) -> Self {
        let (name, generics, options) =
            (&definition.name, &definition.generics, &definition.options);
        let declared = generics.lifetimes().map(|parameter| &parameter.lifetime).gather();
        let source = source_lifetime(definition, &declared, errors);
        let is_declared = |name: &str| declared.iter().any(|lifetime| lifetime.ident == name);
        // As in logos, `'s` names the source's lifetime. In a `type`, so does an elided one, and any
        // at all unless `lifetime` is given.
        let is_short_name =
            |name: Option<&Ident>| name.is_some_and(|name| name == "s" && !is_declared("s"));
        let is_source_in_type = |name: Option<&Ident>| {
            options.lifetime.is_none() || name.is_none() || is_short_name(name)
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
        let types =
            options.types.iter().map(|(name, ty)| (name, resolve(ty, &is_source_in_type))).gather();
        let given = |name: &Ident| types.iter().find(|(known, _)| *known == name).map(|(_, ty)| ty);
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
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => match given(ident) {
                    Some(ty) => arguments.push(ty.clone()),
                    None => {
                        let attribute = definition.flavor.attribute();
                        errors.at(ident.span(), format!("the lexer needs a type for `{ident}`\nhelp: add `#[{attribute}(type {ident} = Type)]` to the enum"));
                        is_complete = false;
                        parameters.push(quote!(#ident: #bounds));
                        arguments.push(quote!(#ident));
                    }
                },
            }
        }

        let token = quote!(#name<#(#arguments),*>);
        let mut projections: Vec<(Ident, TokenStream)> = Vec::new();
        let mut fill = |tokens: TokenStream| {
            replace_paths(tokens, &mut |parameter, member| match (given(parameter)?, member) {
                (ty, None) => Some(ty.clone()),
                (_, Some(member)) => {
                    let path = format_ident!("__AutomataPath{}", projections.len());
                    projections.push((path.clone(), quote!(#parameter::#member)));
                    Some(quote!(<#token as #path>::Type))
                }
            })
        };
        let written = |ty: &Option<Type>| {
            ty.as_ref().map_or_else(|| quote!(()), |ty| resolve(ty, &is_short_name))
        };
        let (extras, error) = (written(&options.extras), written(&options.error));
        let predicates = open_predicates(definition, &|name| given(name).is_some());
        let fill_predicate = |&predicate: &&WherePredicate| {
            let WherePredicate::Type(own) = predicate else { return quote!(#predicate) };
            let (ty, bounds) =
                (fill(own.bounded_ty.to_token_stream()), fill(own.bounds.to_token_stream()));
            let lifetimes = &own.lifetimes;
            quote!(#lifetimes #ty: #bounds)
        };
        let predicates = predicates.iter().map(fill_predicate).gather();

        let names_source = |tokens: &TokenStream| {
            renamed(tokens, &source, "'static").to_string() != tokens.to_string()
        };
        let spelt_out = |tokens: &TokenStream, error: &TokenStream| {
            replace_paths(tokens.clone(), &mut |name, member| match member {
                _ if name != "Self" => given(name).cloned(),
                Some(member) if member == "Error" => Some(error.clone()),
                Some(_) => None,
                None => Some(token.clone()),
            })
        };
        let extras_borrow = names_source(&spelt_out(&extras, &spelt_out(&error, &quote!())));
        let can_stream = parameters.len() == 1
            && generics.lifetimes().all(|parameter| parameter.bounds.is_empty())
            && !extras_borrow
            && !predicates.iter().any(names_source);
        Self {
            parameters: quote!(#(#parameters),*),
            where_clause: quote!(where #(#predicates),*),
            extras: fill(extras),
            error: fill(error),
            projections,
            token,
            source,
            can_stream,
            is_complete,
        }
    }

    /// The enum, with `lifetime` in place of the source's.
    pub(crate) fn token_with(&self, lifetime: &str) -> TokenStream {
        renamed(&self.token, &self.source, lifetime)
    }
}

fn renamed(tokens: &TokenStream, old: &Lifetime, new: &str) -> TokenStream {
    replace_lifetimes(tokens.clone(), &|name| {
        (name == Some(&old.ident)).then(|| Lifetime::new(new, Span::call_site()))
    })
}

/// The parts of the enum's `where` that the impl must repeat: those about a parameter that it leaves
/// open. The compiler checks the others on the types that were given.
fn open_predicates<'a>(
    definition: &'a Definition,
    is_given: &dyn Fn(&Ident) -> bool,
) -> Vec<&'a WherePredicate> {
    let generics = &definition.generics;
    let is_open = |name: &Ident| {
        generics.params.iter().any(|parameter| match parameter {
            GenericParam::Lifetime(parameter) => parameter.lifetime.ident == *name,
            GenericParam::Const(parameter) => parameter.ident == *name,
            GenericParam::Type(parameter) => parameter.ident == *name && !is_given(name),
        })
    };
    let projects = |predicate: &WherePredicate| {
        let mut is_found = false;
        replace_paths(predicate.to_token_stream(), &mut |name, member| {
            is_found |= is_given(name) && member.is_some();
            None
        });
        is_found
    };
    let Some(clause) = &generics.where_clause else { return Vec::new() };
    (clause.predicates.iter())
        .filter(|predicate| mentions(predicate.to_token_stream(), &is_open) && !projects(predicate))
        .gather()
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
