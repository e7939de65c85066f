//! Text that no installed file has: small programs, each with a few seeded slips.

use fastrand::Rng;

use crate::Listing;

/// What a language makes of a text.
pub enum Verdict {
    Tokens(Listing),
    /// Its lexer refuses it with this message.
    Refused(String),
    /// It is refused for a reason that is not the lexer's, or differs as the manual says.
    Unjudged,
}

/// Copies of `seeds`, in which one to three characters are dropped, or `parts` put in their place or before them.
pub fn mutations(count: usize, seeds: &[&str], parts: &[&str]) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let mut mutate = |seed: &str| {
        let mut pieces: Vec<String> =
            seed.chars().map(String::from).chain([String::new()]).collect();
        for _ in 0..[1, 1, 2, 3][rng.usize(..4)] {
            // The first and the last line have rules of their own.
            let last = pieces.len() - 1;
            let at = match rng.usize(..10) {
                0 => rng.usize(..3),
                1 => last - rng.usize(..3),
                _ => rng.usize(..=last),
            };
            let part = parts[rng.usize(..parts.len())];
            match rng.usize(..4) {
                0 => pieces[at].clear(),
                1 => pieces[at] = part.to_owned(),
                _ => pieces[at].insert_str(0, part),
            }
        }
        pieces.concat()
    };
    seeds.iter().cycle().take(count).map(|seed| mutate(seed)).collect()
}

/// What the language accepts must give its tokens, and what its lexer refuses must give an error.
pub fn judge(texts: &[String], ours: fn(&str) -> Listing, verdicts: Vec<Verdict>) {
    let (mut accepted, mut refused, mut differing) = (0, 0, 0);
    for (text, verdict) in texts.iter().zip(verdicts) {
        let ours = ours(text);
        let difference = match verdict {
            Verdict::Tokens(theirs) => {
                accepted += 1;
                let at = (0..=ours.len()).find(|&at| ours.get(at) != theirs.get(at));
                at.map(|at| format!("{:?}, expected {:?}", ours.get(at), theirs.get(at)))
            }
            Verdict::Refused(message) => {
                refused += 1;
                ours.iter().all(|(kind, _)| kind != "error").then_some(message)
            }
            Verdict::Unjudged => None,
        };
        if let Some(difference) = difference {
            println!("{text:?}: {difference}");
            differing += 1;
        }
    }
    println!(
        "{differing} of {} texts differ: {accepted} are accepted, {refused} refused",
        texts.len()
    );
    assert_eq!(differing, 0);
    assert!(accepted.min(refused) > texts.len() / 10);
}
