//! Makes a doctest of every Rust block in the README and the manual. The recipes have a package of their own.
#![cfg(doctest)]

macro_rules! pages {
    ($($page:ident)*) => {$(
        #[doc = include_str!(concat!("../../docs/", stringify!($page), ".md"))]
        mod $page {}
    )*};
}

pages! {
    attributes callbacks command contributing delimiters errors groups internals languages layout
    matching migrating modes parsing performance scanner streams
}

#[doc = include_str!("../../README.md")]
mod readme {}
