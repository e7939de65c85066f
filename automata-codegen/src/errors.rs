//! Collects mistakes, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::Span;
use quote::ToTokens;

use crate::settings::Settings;

pub(crate) struct Errors {
    pub(crate) list: Vec<syn::Error>,
    /// They decide what is a mistake.
    pub(crate) settings: Settings,
}

impl Errors {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { list: Vec::new(), settings }
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        self.list.push(error);
    }

    pub(crate) fn at(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    /// Underlines all of `tokens`.
    pub(crate) fn over(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    pub(crate) fn count(&self) -> usize {
        self.list.len()
    }
}
