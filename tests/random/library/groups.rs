//! Both ways to a pattern's groups, on thousands of random patterns, against the `regex` crate.

use automata_core::lexer::groups::{Groups, Mark, Splitter};
use automata_core::lexer::{Folding, Pattern, PatternText, Subpatterns};
use automata_rt::__private::{GroupFinder, Opener};
use fastrand::Rng;
use regex::bytes::Regex;

use crate::random_pattern::{pattern, pick};
use crate::stages::wander;

const EXTRAS: [&str; 6] =
    [r"(?-u:\b)", r"(?-u:\B)", "(?m:$)", "(?:)", r"(?-u:[\xA9-\xE2])", r"\p{Sc}"];
const GROUPS: usize = 3;

type Found = [Option<(usize, usize)>; GROUPS];

/// Puts names on some of a random pattern's groups.
fn pattern_with_groups(rng: &mut Rng) -> String {
    let parts = [(); 3].map(|()| {
        format!("(?:{}){}", pattern(rng, 3, &EXTRAS, true), pick(rng, &["", "", "?", "*"]))
    });
    let mut source = parts.join(pick(rng, &["", "", "|"]));
    for group in 0..GROUPS {
        let places: Vec<usize> = source.match_indices("(?:").map(|(at, _)| at).collect();
        let at = places[rng.usize(..places.len())];
        source.replace_range(at..at + 3, &format!("(?<g{group}>"));
    }
    source
}

/// As the derive writes it.
fn program(groups: &Groups) -> GroupFinder {
    let (steps, start, classes) = groups.encode();
    let classes: Vec<&[u8]> = classes.into_iter().map(|class| &*class.leak()).collect();
    GroupFinder { steps: steps.leak(), start, classes: classes.leak() }
}

fn split(Splitter(splits): &Splitter, input: &[u8]) -> Option<Found> {
    let (mut found, mut state, mut at): (Found, _, _) = ([None; GROUPS], &splits[0], 0);
    let mut set = |marks: &[Mark], at: usize| {
        for mark in marks {
            match *mark {
                Mark::Open(group) => found[group.index()].get_or_insert_default().0 = at,
                Mark::Close(group) => found[group.index()].get_or_insert_default().1 = at,
            }
        }
    };
    while at < input.len() && !state.skips_rest {
        let (_, way) = state.moves.iter().find(|(bytes, _)| bytes.contains(input[at])).unwrap();
        let way = way.as_ref()?;
        set(&way.marks, at);
        (state, at) = (&splits[way.next], at + usize::from(way.length));
    }
    set(state.at_end.as_ref()?, input.len());
    Some(found)
}

#[test]
fn groups_are_those_that_regex_captures() {
    let (rng, mut by_program, mut by_splitter) = (&mut Rng::with_seed(1), 0, 0);
    for _ in 0..1500 {
        let source = pattern_with_groups(rng);
        let parsed = Pattern::regex(
            &PatternText::Unicode(source.clone()),
            Folding::Exact,
            &Subpatterns::default(),
        );
        let Some(groups) =
            Groups::of(&parsed.unwrap()).unwrap().filter(|groups| groups.named.len() == GROUPS)
        else {
            continue;
        };
        let (oracle, dfa) = (Regex::new(&format!("^(?:{source})$")).unwrap(), crate::dfa(&source));
        let (program, splitter) = (program(&groups), Splitter::new(&groups));
        for input in (0..10).map(|_| wander(&dfa, rng)) {
            let Some(captures) = oracle.captures(&input) else { continue };
            let expected: Found = std::array::from_fn(|group| {
                let found = captures.name(&groups.named[group].name);
                assert!(found.is_some() || !groups.named[group].is_certain, "{source}");
                found.map(|found| (found.start(), found.end()))
            });
            let bounds = program.groups::<GROUPS, 512, 16>(Opener {
                input: &input,
                start: 0,
                end: input.len(),
                recalled: [0; 2],
            });
            let found =
                bounds.map(|bounds| (bounds.0 != usize::MAX).then_some((bounds.0, bounds.1)));
            assert_eq!(found, expected, "{source:?} on \"{}\"", input.escape_ascii());
            by_program += 1;
            if let Some(found) = split(&splitter, &input) {
                assert_eq!(found, expected, "{source:?} split on \"{}\"", input.escape_ascii());
                by_splitter += 1;
            }
        }
    }
    assert!(by_splitter > 3000 && by_program > by_splitter + 2000, "{by_splitter} of {by_program}");
}
