//! `automata diff` on seeded grammars, before and after a small change.

use automata_rt::__private::loaded::Runner;
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::Lexer;
use fastrand::Rng;

use crate::command::{automata, file};
use crate::loaded::Token;
use crate::random_pattern::ALPHABET;

const HARMLESS: usize = 6;
/// The first [`HARMLESS`] change no language.
const CHANGES: [(&str, &str); 45] = [
    ("[ab]", "(?:b|a)"),
    ("[01]+", "[01][01]*"),
    ("(?i:a)", "[aA]"),
    ("{2,}", "{2,}(?:){3}"),
    ("\"(?:", "\"(?:(?:)"),
    ("stop_at = \"", "stop_at = \"[a&&b]|"),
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
    ("stop_at = \"", "stop_at = \"c|"),
    ("#[lexer(start = inner)]", ""),
    ("#[lexer(ignore(case))]", ""),
    (", error = 8", ""),
    ("until = \"", "until = \"a"),
    (", nested", ""),
    (", indented)", ")"),
    ("unclosed = 1", "allow_unclosed"),
    ("] V2", "] Renamed"),
    ("<h>", "<g2>"),
    ("(?<g>(?<h>", "(?<h>(?<g>"),
    ("error = 2", "error = 1 + 1"),
    ("error = 7", "error = 8"),
    (", error = 7", ""),
    ("{ true }", "{ false }"),
    ("callback = keep", "callback = leave"),
    (", callback = rest", ""),
    (", pop", ", callback = leave"),
];

/// What [`items`] does in their place.
const CALLBACKS: &str = "
    fn keep(_: &mut Scanner<Token>) -> bool { true }
    fn leave(lex: &mut Scanner<Token>) -> bool { lex.pop_mode().is_ok() }
    fn rest(lex: &mut Scanner<Token>) { lex.bump(lex.remainder().len()) }";

/// Half of the grammars get a callback, and some a mode that code enters.
fn grammar(rng: &mut Rng, seed: u64) -> String {
    let mut source = crate::option_grammar::generate(seed).0;
    if rng.bool() {
        let (end, name) =
            (format!(")] V{},", rng.usize(..3)), rng.choice(["keep", "leave", "rest"]));
        // A rule with an `error` takes none.
        if !source.contains(&format!("error = 7{end}")) {
            source = source.replace(&end, &format!(", callback = {}{end}", name.unwrap()));
        }
    }
    if source.contains("inner") && !source.contains("start = inner") && rng.bool() {
        source = source.replace("pub enum", "#[lexer(entered_by_code = inner)] pub enum");
    }
    source + CALLBACKS
}

fn load(source: &str) -> Result<&'static Runner, String> {
    crate::loaded::load(source.split_once("fn keep").unwrap().0)
}

fn changed(rng: &mut Rng, source: &str) -> String {
    load(source).unwrap();
    let choices = if rng.usize(..4) == 0 { HARMLESS } else { CHANGES.len() };
    loop {
        let (old, new) = CHANGES[rng.usize(..choices)];
        let places: Vec<usize> = source.match_indices(old).map(|(at, _)| at).collect();
        let Some(at) = rng.choice(places) else { continue };
        let changed = [&source[..at], new, &source[at + old.len()..]].concat();
        if load(&changed).is_ok() {
            return changed;
        }
    }
}

/// What the compiled lexer would give, with its callbacks, its fields, and its errors' values and kinds.
fn items((source, runner): (&str, &'static Runner), is_inside: bool, text: &str) -> Vec<String> {
    runner.choose();
    let (mut lex, mut items) = (Token::lexer(text), Vec::new());
    if is_inside {
        lex.push_mode(1).unwrap();
    }
    while let Some(item) = lex.next() {
        let item = item.map_or_else(|error| error, |token| token.0);
        let shown = match item.outcome {
            Outcome::Token(name) => {
                let has_fields = source.contains(&format!("] {name} {{"));
                let fields = has_fields.then(|| ["g", "h"].map(|name| lex.group(name)));
                let is_kept = match item.rule.map(|rule| runner.details(rule).unwrap().callback) {
                    Some("keep") => source.contains("{ true }"),
                    Some("leave") => lex.pop_mode().is_ok(),
                    Some("rest") => {
                        lex.bump(lex.remainder().len());
                        true
                    }
                    _ => true,
                };
                if is_kept { format!("{name} {fields:?}") } else { String::new() }
            }
            Outcome::Error(value) => value.replace("1 + 1", "2"),
            other => panic!("{other:?} is no item"),
        };
        let kind = item.rule.and_then(|rule| runner.details(rule).unwrap().kind);
        let kind = kind.filter(|_| matches!(item.outcome, Outcome::Error(_))).map(|kind| kind.name);
        items.push(format!("{shown} {kind:?} {:?}", lex.span()));
    }
    items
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
    let count = std::env::var("SEEDS")
        .map_or(test_generators::seeds(22, 44), |count| count.parse().unwrap());
    let mut verdicts = [0; 3];
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let old = grammar(&mut rng, seed);
        let new = changed(&mut rng, &old);
        let [one, other] = [&old, &new].map(|source| (source.as_str(), load(source).unwrap()));
        let differ =
            |is_inside, text: &str| items(one, is_inside, text) != items(other, is_inside, text);
        let (status, out, err) = automata(&["diff", &file("old.rs", &old), &file("new.rs", &new)]);
        verdicts[usize::from(status)] += 1;
        let is_inside = out.contains("once code has pushed");
        let bound = match out.strip_prefix("They differ on ").map(unquoted) {
            Some(text) => {
                assert!(status == 1 && differ(is_inside, &text), "{out}\n{old}\n{new}");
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
        let is_entered = status == 0 && old.contains("entered_by_code");
        let mut texts = short.iter().chain(&longer).filter(|text| text.len() < bound);
        let missed = texts.find(|text| differ(is_inside, text) || is_entered && differ(true, text));
        assert_eq!(missed, None, "{out}\n{old}\n{new}");
    }
    let [same, different, undecided] = verdicts;
    println!("{same} are the same, {different} differ, and {undecided} are undecided");
    assert!(4 * undecided < count && 5 * same.min(different) > count);
}
