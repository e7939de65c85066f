//! Generated scanners, and streams of them, give what direct simulation of each rule's NFA gives.
//!
//! The first byte of the input picks the grammar.
#![no_main]

use std::io::{self, Read};
use std::ops::Range;
use std::sync::LazyLock;

use automata_core::{Limits, Nfa};
use automata_rt::__private::{Route, set_route};
use automata_rt::{Lexer, Stream};

/// The number of the rule, which is 0 for the skip, or `None` for an error.
type Items = Vec<(Option<usize>, Range<usize>)>;

/// The length of the longest match, and how far the NFA stayed alive.
fn simulate(nfa: &Nfa, text: &[u8]) -> (usize, usize) {
    let (mut states, mut longest) = (nfa.epsilon_closure(&[nfa.start()]), 0);
    for (at, &byte) in text.iter().enumerate() {
        states = nfa.epsilon_closure(&nfa.move_on(&states, byte));
        if states.is_empty() {
            return (longest, at);
        }
        if states.iter().any(|&state| nfa.label(state).is_some()) {
            longest = at + 1;
        }
    }
    (longest, text.len())
}

/// Its spans are in order, on character boundaries, and cover the text.
fn model(rules: &[Nfa], text: &str) -> Items {
    let (mut items, mut start) = (Items::new(), 0);
    while start < text.len() {
        let runs: Vec<(usize, usize)> =
            rules.iter().map(|nfa| simulate(nfa, &text.as_bytes()[start..])).collect();
        let longest = runs.iter().map(|run| run.0).max().unwrap();
        let rule = runs.iter().position(|run| run.0 == longest && longest > 0);
        let length =
            if rule.is_some() { longest } else { runs.iter().map(|run| run.1).fold(1, usize::max) };
        let end = (start + length..).find(|&end| text.is_char_boundary(end)).unwrap();
        items.extend((rule != Some(0)).then_some((rule, start..end)));
        start = end;
    }
    items
}

/// Each read is as long as its first byte says.
struct Uneven<'a>(&'a [u8]);

impl Read for Uneven<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.first().map_or(0, |&byte| 1 << (byte % 8));
        self.0.read(&mut buffer[..count])
    }
}

macro_rules! check {
    ($skip:literal, $($name:ident $pattern:literal)*) => {
        |text: &str| {
            #[derive(Lexer)]
            #[lexer(first_wins, skip $skip, __meter)]
            enum Fast { $(#[regex($pattern)] $name),* }

            static RULES: LazyLock<Vec<Nfa>> = LazyLock::new(|| [$skip, $($pattern),*].map(|pattern| Nfa::from_pattern(pattern, &Limits::default()).unwrap()).into());
            let expected = model(&RULES, text);
            let number = |(item, span): (Result<Fast, ()>, _)| (item.ok().map(|token| token as usize + 1), span);
            for route in [Route::Plan, Route::Walk, Route::Engine] {
                let mut scanner = Fast::lexer(text);
                set_route(&mut scanner, route);
                assert_eq!(scanner.spanned().map(number).collect::<Items>(), expected);
            }
            assert_eq!(Stream::new(Uneven(text.as_bytes())).into_iter().map(|item| number(item.unwrap())).collect::<Items>(), expected);
        }
    };
}

const GRAMMARS: [fn(&str); 7] = [
    check!(r"\s+|//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", If "if" Continue "continue" Assert "_Static_assert" Name r"[A-Za-z_é][A-Za-z0-9_é]*"
        Number r"\.?[0-9]([0-9a-z.]|e[+-])*" Text r#"L?"([^"\\\n]|\\.)*""# Char r"'([^'\\]|\\.)+'" Arrow "->" Shift "<<=?" Dots r"\.\.\." Sign r"[-+*/<=.]=?"),
    check!(r"[ \t]", Select "(?i)select" Long "(?i)current_timestamp" Longer "(?i)current_timezones" Exact "Null" Name "[A-Za-z_][A-Za-z0-9_$]*"
        Variable r"[@$][A-Za-z_][A-Za-z0-9_$]*" Int "0|[1-9][0-9]*" Hex "0x[0-9a-f]+" Float r"[0-9]+\.[0-9]+" Range r"\.\." Line r"\r?\n" Xor r"\^=" Like "~="),
    check!(r"#[^\n]*", Space "[ \n]+" Let "let" Constant "[A-Z][A-Z_]+" Name "[A-Za-z]+(-[A-Za-z]+)*" Number "-?[0-9]+"
        Triple r#"r?"""("{0,2}[^"])*""""# Text r#"r?"[^"\n]*""# Minus "-" Zero r"\x00+"),
    check!(r"[ \n]+", Punctuation r"[\[\]{}:,]" Word "true|null" Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e[+-]?[0-9]+)?" Text r#""([^"\\\x00-\x1F]|\\(["n\\]|u[0-9a-f]{4}))*""#),
    check!(" ", Open "[(<a]" Round r"\([^)!]*\)" Tag "<[^>!]*>" Twos "(aa)+b" Threes "(aaa)+c" Pair "xy" Wide "[é-€]+"),
    check!(" +x?", Scattered "[acegikmoqsuw]+" Even "[01]*0" One "1" Name "[a-z][a-z0-9]*" Any "(?s)%.{2}"),
    check!("[ \t]+", If "if" Hyphen "no-op" Eight "continue" Spaced "not in" Null "(?i)null" Many "(?i)many-spellings-here" Name "[a-zа-я][a-z0-9а-я]*(-[a-z][a-z0-9]*)*"
        Path "[a-z]+(:[a-z]+)+" Lines r"(\r?\n)+" Size r"[0-9]+(\.[0-9]+)?[a-z]*" Stop "[.:。]" Minus "->?"),
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&choice, text)) = data.split_first() {
        GRAMMARS[usize::from(choice) % GRAMMARS.len()](&String::from_utf8_lossy(text));
    }
});
