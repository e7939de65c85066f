//! The grammars that tests and benchmarks share, as text.
//!
//! Each user derives them in its own way: with a meter, by logos, or against an earlier commit.

pub mod f_strings;
pub mod rewrite;
pub mod split_patterns;

/// A module's name and its source.
pub type Grammar = (String, String);

macro_rules! files {
    ($folder:literal: $($name:ident)*) => {
        &[$((stringify!($name), include_str!(concat!($folder, "/", stringify!($name), ".rs")))),*]
    };
}

const EXAMPLES: &[(&str, &str)] =
    files!("../../examples/grammars": c javascript json lua php pretokenizers python rust);
const SOURCES: &[(&str, &str)] = files!("sources":
    assembly c css go json numbers php_by_logos prose python rust rust_trivia scheme six sql toml words
);

/// The grammar of the example with that name.
pub fn example(name: &str) -> Grammar {
    (name.to_owned(), find(EXAMPLES, name).to_owned())
}

/// The grammar with that name in `sources`. Most have only rules that logos has too.
pub fn grammar(name: &str) -> Grammar {
    (name.to_owned(), find(SOURCES, name).split_inclusive('\n').map(expand).collect())
}

/// Puts the variants in place of a line such as ``// The variants of the example `json`, up to `String`.``
fn expand(line: &str) -> &str {
    let ["    // The variants of the example ", name, ", up to ", last, _] =
        line.split('`').collect::<Vec<_>>()[..]
    else {
        return line;
    };
    let (_, variants) = find(EXAMPLES, name).split_once("pub enum Token {\n").expect("an enum");
    let last = format!("    {last},\n");
    &variants[..variants.find(&last).expect("the example has that variant") + last.len()]
}

fn find(files: &[(&str, &'static str)], name: &str) -> &'static str {
    let file = files.iter().find(|file| file.0 == name);
    file.unwrap_or_else(|| panic!("there is no grammar `{name}`")).1
}
