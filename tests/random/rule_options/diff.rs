//! `automata diff` on seeded grammars, before and after a small change.

use automata_rt::__private::loaded::Runner;
use automata_rt::Lexer;
use fastrand::Rng;

use crate::command::{automata, file};
use crate::loaded::{Token, load};
use crate::random_pattern::ALPHABET;
use crate::support::{Items, describe};

/// The first few change no language.
const CHANGES: [(&str, &str); 30] = [
    ("[ab]", "(?:b|a)"),
    ("[01]+", "[01][01]*"),
    ("(?i:a)", "[aA]"),
    ("{2,}", "{2,}(?:){3}"),
    ("[a-c]", "[ab]"),
    ("[^a]", "[^ab]"),
    ("€", "é"),
    ("0", "1"),
    (")+", ")*"),
    (")*", ")?"),
    ("*?", "*"),
    ("{1,3}", "{1,4}"),
    (" +", " "),
    ("(?m:", "(?:"),
    ("priority = ", "priority = 3"),
    ("not_followed_by", "followed_by"),
    (" followed_by", " not_followed_by"),
    ("except = \"", "except = \"c|"),
    ("followed_by = \"", "followed_by = \"c?"),
    ("push = inner", "push = main"),
    ("switch = inner", "switch = main"),
    (", pop", ""),
    ("pop(or_stay)", "pop"),
    ("mode = [main]", "mode = [main, inner]"),
    ("otherwise(pop)", "otherwise(switch = main)"),
    ("until = \"", "until = \"a"),
    (", nested", ""),
    (", indented)", ")"),
    ("unclosed = 1", "allow_unclosed"),
    ("] V2", "] Renamed"),
];

fn changed(rng: &mut Rng, source: &str) -> String {
    loop {
        let (old, new) = CHANGES[rng.usize(..CHANGES.len())];
        let places: Vec<usize> = source.match_indices(old).map(|(at, _)| at).collect();
        let Some(at) = rng.choice(places) else { continue };
        let changed = [&source[..at], new, &source[at + old.len()..]].concat();
        if load(&changed).is_ok() {
            return changed;
        }
    }
}

fn differ(runners: [&'static Runner; 2], text: &str) -> bool {
    let [one, other]: [Items; 2] = runners.map(|runner| {
        runner.choose();
        describe(Token::lexer(text).spanned())
    });
    one != other
}

/// The text of a string as `Debug` has written it.
fn unquoted(quoted: &str) -> String {
    let (mut text, mut letters) = (String::new(), quoted[1..].chars());
    loop {
        text.push(match letters.next().unwrap() {
            '"' => return text,
            '\\' => match letters.next().unwrap() {
                'u' => {
                    let digits: String =
                        letters.by_ref().skip(1).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).unwrap()).unwrap()
                }
                letter => "nrt0".find(letter).map_or(letter, |at| b"\n\r\t\0"[at].into()),
            },
            letter => letter,
        });
    }
}

#[test]
fn examples_differ_and_grammars_that_are_the_same_do_not() {
    let mut short = vec![String::new()];
    for _ in 0..3 {
        short = short
            .iter()
            .flat_map(|text| ALPHABET.map(|letter| text.clone() + letter))
            .chain([String::new()])
            .collect();
    }
    let count = std::env::var("SEEDS").map_or(44, |count| count.parse().unwrap());
    let mut verdicts = [0; 3];
    for seed in 0..count {
        let (mut rng, old) = (Rng::with_seed(seed), crate::option_grammar::generate(seed).0);
        let new = changed(&mut rng, &old);
        let runners = [&old, &new].map(|source| load(source).unwrap());
        let (status, out, err) = automata(&["diff", &file("old.rs", &old), &file("new.rs", &new)]);
        verdicts[usize::from(status)] += 1;
        let bound = match out.strip_prefix("They differ on ").map(unquoted) {
            Some(text) => {
                assert!(status == 1 && differ(runners, &text), "{out}\n{old}\n{new}");
                if out.contains("No shorter") { text.len() } else { 0 }
            }
            None if status == 0 => usize::MAX,
            None => {
                assert!(err.contains("cannot prove"), "{err}");
                0
            }
        };
        let longer: Vec<String> =
            (0..300).map(|_| crate::random_pattern::text(&mut rng, 12)).collect();
        let missed =
            short.iter().chain(&longer).find(|text| text.len() < bound && differ(runners, text));
        assert_eq!(missed, None, "{out}\n{old}\n{new}");
    }
    let [same, different, undecided] = verdicts;
    println!("{same} are the same, {different} differ, and {undecided} are undecided");
    assert!(10 * undecided < count && 5 * same.min(different) > count);
}
