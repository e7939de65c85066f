//! The same source through three derives: logos's, that of `automata-logos`, and the native one.

// logos takes long to derive these lexers, and its code is not ours to lint.
#[cfg(clippy)]
extern crate automata_logos as logos;
#[cfg(clippy)]
extern crate automata_logos as logos_015;

#[cfg(any(feature = "slow", clippy))]
mod against_015;
mod example_grammars;
#[macro_use]
mod features;
mod older_versions;

use test_support as support;

mod theirs {
    use logos::{self as library, Lexer, Logos};
    features!(logos);
}

mod compatible {
    use automata_logos::{self as library, Lexer, Logos};
    features!(logos);
}

mod native {
    use automata_rt::{Lexer as Logos, Scanner as Lexer};

    mod library {
        pub use automata_rt::*;

        pub mod source {
            pub use automata_rt::Chunk;
        }
    }
    features!(lexer);
}

macro_rules! compare {
    ($($feature:ident),*) => {$(
        #[test]
        fn $feature() {
            let expected = theirs::$feature();
            assert_eq!(compatible::$feature(), expected, "through automata-logos");
            assert_eq!(native::$feature(), expected, "through automata-rt");
        }
    )*};
}

compare!(
    callbacks_without_a_field,
    callbacks_with_a_field,
    callbacks_of_skips_and_errors,
    generics,
    generic_code,
    morphs,
    spanned,
    partial,
    assertions,
    sources,
    priorities
);
