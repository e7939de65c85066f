//! Seeded random patterns and grammars. A build script derives some, and tests load others at run time.

pub mod description;
pub mod logos_grammar;
pub mod option_grammar;
pub mod random_pattern;
