//! Seeded random patterns and grammars. A build script derives some, and tests load others at run time.

pub mod description;
pub mod logos_grammar;
pub mod option_grammar;
pub mod random_pattern;

/// How many seeds a test tries: `usual`, or `all` where `ALL_SEEDS` is set, as it is before a release.
pub fn seeds(usual: u64, all: u64) -> u64 {
    if std::env::var_os("ALL_SEEDS").is_some() { all } else { usual }
}
