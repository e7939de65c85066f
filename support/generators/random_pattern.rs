//! Seeded random patterns, shared by the build script and the pipeline's tests.

use fastrand::Rng;

/// What the patterns are written over, and so what inputs for them should hold.
pub const ALPHABET: [&str; 14] =
    ["a", "b", "c", "A", "0", "1", " ", "\n", "\r", "-", "*", "é", "€", "𝄞"];
const ATOMS: [&str; 20] = [
    "a", "b", "c", "a", "b", "0", "-", r"\*", " ", r"\n", "é", "€", "[ab]", "[a-c]", "[01]",
    "[^a]", "[^-*]", "[é-€]", "(?i:a)", "(?s:.)",
];

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

pub fn text(rng: &mut Rng, most_symbols: usize) -> String {
    // Few letters make matches likely.
    let letters = rng.usize(2..=ALPHABET.len());
    (0..rng.usize(..=most_symbols)).map(|_| pick(rng, &ALPHABET[..letters])).collect()
}

/// `extras` are more atoms to draw on. With `lazy`, some quantifiers are.
pub fn pattern(rng: &mut Rng, depth: usize, extras: &[&str], lazy: bool) -> String {
    let inner = |rng: &mut Rng| pattern(rng, depth - 1, extras, lazy);
    match if depth == 0 { 0 } else { rng.usize(..8) } {
        0 | 1 if !extras.is_empty() && rng.usize(..4) == 0 => pick(rng, extras).to_owned(),
        0 | 1 => pick(rng, &ATOMS).to_owned(),
        2..=4 => inner(rng) + &inner(rng),
        5 => format!("(?:{}|{})", inner(rng), inner(rng)),
        _ => {
            let quantifier = pick(rng, &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"]);
            format!("(?:{}){quantifier}{}", inner(rng), if lazy && rng.bool() { "?" } else { "" })
        }
    }
}

/// A pattern that cannot match the empty string.
pub fn rule_pattern(rng: &mut Rng, lazy: bool) -> String {
    rule_pattern_with(rng, &[], lazy)
}

pub fn rule_pattern_with(rng: &mut Rng, extras: &[&str], lazy: bool) -> String {
    let (atom, rest) = (pick(rng, &ATOMS), pattern(rng, 3, extras, lazy));
    if rng.usize(..3) == 0 { rest + atom } else { atom.to_owned() + &rest }
}
