//! Set operations, decisions, and the ways back to a pattern.

use automata_core::{Dfa, Error, Limits, Verdict};
use fastrand::Rng;

use crate::dfa;
use crate::random_pattern::{pattern, text};

/// Whether a word refutes a claim, given which of the two DFAs accept it.
type Refutes = fn(bool, bool) -> bool;

fn random(rng: &mut Rng) -> Dfa {
    dfa(&pattern(rng, 3, &["(?:)", r"(?-u:\xFF)"], false))
}

#[test]
fn set_operations_obey_their_laws() -> Result<(), Error> {
    let (mut rng, limits) = (Rng::with_seed(3), &Limits::default());
    for _ in 0..300 {
        let [a, b, c] = [(); 3].map(|()| random(&mut rng));
        let (both, either, only_a) =
            (a.intersection(&b, limits)?, a.union(&b, limits)?, a.difference(&b, limits)?);
        assert_eq!(both, b.intersection(&a, limits)?);
        assert_eq!(either.union(&c, limits)?, a.union(&b.union(&c, limits)?, limits)?);
        assert_eq!(
            either.intersection(&c, limits)?,
            a.intersection(&c, limits)?.union(&b.intersection(&c, limits)?, limits)?
        );
        assert_eq!(either.complement(), a.complement().intersection(&b.complement(), limits)?);
        assert_eq!(only_a, a.intersection(&b.complement(), limits)?);
        assert_eq!(a.complement().complement(), a);
        assert_eq!(a.completion().minimize(), a);
        assert_eq!(a.reversal(limits)?.reversal(limits)?, a);
        assert_eq!(both.inclusion(&either, limits)?, Verdict::Holds);

        let (complement, reversal) = (a.complement(), a.reversal(limits)?);
        for _ in 0..20 {
            let input = text(&mut rng, 3);
            let (in_a, in_b) = (a.matches(&input), b.matches(&input));
            let found = [&both, &either, &only_a, &complement].map(|dfa| dfa.matches(&input));
            assert_eq!(found, [in_a && in_b, in_a || in_b, in_a && !in_b, !in_a]);
            assert_eq!(reversal.matches(input.bytes().rev().collect::<Vec<u8>>()), in_a);
        }
    }
    Ok(())
}

#[test]
fn counterexamples_are_real_and_shortest() -> Result<(), Error> {
    let (mut rng, limits) = (Rng::with_seed(4), &Limits::default());
    let words: Vec<String> = (1..128u32)
        .map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"))
        .collect();
    let over_ab = |rng: &mut Rng| random(rng).intersection(&dfa("[ab]{0,6}"), limits);
    for _ in 0..300 {
        let (a, b) = (over_ab(&mut rng)?, over_ab(&mut rng)?);
        let questions: [(Verdict, Refutes); 3] = [
            (a.emptiness(), |a, _| a),
            (a.inclusion(&b, limits)?, |a, b| a && !b),
            (a.equivalence(&b, limits)?, |a, b| a != b),
        ];
        for (verdict, refutes) in questions {
            let refutes = |word: &[u8]| refutes(a.matches(word), b.matches(word));
            let shortest = words.iter().find(|word| refutes(word.as_bytes())).map(String::len);
            match verdict {
                Verdict::Holds => assert_eq!(shortest, None),
                Verdict::Fails(word) => {
                    assert_eq!((refutes(&word), Some(word.len())), (true, shortest))
                }
            }
        }
    }
    Ok(())
}

#[test]
fn both_ways_back_give_an_equivalent_pattern() {
    let (mut rng, limits) = (Rng::with_seed(5), &Limits::default());
    let mut recovered = 0;
    for round in 0..450 {
        let original = match round % 3 {
            0 => random(&mut rng).complement(),
            1 => random(&mut rng).union(&random(&mut rng), limits).unwrap(),
            _ => dfa(&pattern(
                &mut rng,
                4,
                &[r"[\]\-^&~\\]", r"\.", r"\u{D7FF}", r"[^\u{E000}]"],
                false,
            )),
        };
        for pattern in [original.to_pattern(limits), original.to_pattern_by_arden(limits)]
            .into_iter()
            .flatten()
        {
            assert!(dfa(&pattern) == original, "{pattern}");
            recovered += 1;
        }
    }
    assert!(recovered > 800, "only {recovered} of 900 patterns were recovered");
}

#[test]
fn recovered_patterns_are_readable() {
    let unchanged = [
        "a[bc]*",
        "(ab)+",
        r#""([^"\\]|\\.)*""#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"\p{XID_Start}\p{XID_Continue}*",
        "a{2,300}",
        "é+",
        "(?-u)[^a]",
        "()",
        "[a&&b]",
    ];
    for pattern in unchanged {
        assert_eq!(dfa(pattern).to_pattern(&Limits::default()).unwrap(), pattern);
    }
}
