//! Seeded random grammars that use the rule options logos lacks, each with a description for the model.

use fastrand::Rng;

use crate::random_pattern::{pattern, pick, rule_pattern_with};

/// Rules of an everyday shape, so that options also meet windows.
const EVERYDAY: [&str; 5] = ["[a-cA][a-cA01]*", "[01]+", "ab", " +", r"-\*(?s:.)*?\*-"];

const ASSERTIONS: [&str; 4] = [r"(?-u:\b)", r"(?-u:\B)", "(?m:$)", "(?m:^)"];

pub fn source(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    // Each option has grammars of its own, and then some mix them all.
    let focus = seed % 8;
    let uses = |option: u64, rng: &mut Rng| {
        focus == option && rng.usize(..3) > 0 || focus == 7 && rng.usize(..4) == 0
    };
    let has_modes = focus >= 6;
    let first_wins = seed.is_multiple_of(3);
    let count = rng.usize(5..9);
    let mut priorities: Vec<usize> = (1..=count).collect();
    rng.shuffle(&mut priorities);

    let (mut skips, mut variants, mut rules) = (String::new(), String::new(), String::new());
    for (index, priority) in priorities.into_iter().enumerate() {
        let lazy = uses(0, rng) || focus < 6 && rng.usize(..5) == 0;
        let inside: &[&str] = if lazy && rng.bool() { &ASSERTIONS } else { &[] };
        let body = if seed % 16 >= 8 && index < EVERYDAY.len() {
            EVERYDAY[index].to_owned()
        } else {
            rule_pattern_with(rng, inside, lazy)
        };
        let condition = |option: u64, rng: &mut Rng| {
            uses(option, rng).then(|| pattern(rng, 2, &ASSERTIONS[..seed as usize % 3 * 2], false))
        };
        let (followed_by, not_followed_by, except) =
            (condition(1, rng), condition(2, rng), condition(3, rng));
        let before =
            if uses(4, rng) { pick(rng, &["^", "(?m:^)", "(?Rm:^)", r"(?-u:\b)"]) } else { "" };
        let after = if uses(5, rng) {
            pick(rng, &["$", "(?m:$)", "(?Rm:$)", r"(?-u:\b)", r"(?-u:\B)"])
        } else {
            ""
        };
        let (modes, change) = match index {
            _ if !has_modes => (&["main"][..], ""),
            0 => (&["main", "inner"][..], "push = inner"),
            _ => (
                [&["main"][..], &["inner"], &["main", "inner"]][rng.usize(..3)],
                pick(rng, &["", "", "pop", "pop", "switch = inner", "push = main"]),
            ),
        };

        let whole = format!("{before}(?:{body}){after}");
        let mut arguments = vec![format!("{whole:?}")];
        let named = [
            ("followed_by", &followed_by),
            ("not_followed_by", &not_followed_by),
            ("except", &except),
        ];
        arguments.extend(
            named
                .iter()
                .filter_map(|(name, pattern)| Some(format!("{name} = {:?}", pattern.as_ref()?))),
        );
        arguments.extend((!first_wins).then(|| format!("priority = {priority}")));
        arguments.extend(has_modes.then(|| format!("mode = [{}]", modes.join(", "))));
        arguments.extend((!change.is_empty()).then(|| change.to_owned()));
        rng.shuffle(&mut arguments[1..]);
        let is_skip = index == 3;
        let name = if is_skip { String::new() } else { format!("V{index}") };
        if is_skip {
            skips += &format!("#[lexer(skip({}))]", arguments.join(", "));
        } else {
            variants += &format!("#[regex({})] {name},", arguments.join(", "));
        }
        let rank = if !first_wins {
            priority
        } else if is_skip {
            100
        } else {
            99 - index
        };
        rules += &format!(
            "crate::Rule {{ name: {name:?}, rank: {rank}, pattern: {whole:?},
             followed_by: {followed_by:?}, not_followed_by: {not_followed_by:?}, except: {except:?}, modes: &{modes:?}, change: {change:?} }},"
        );
    }
    format!(
        "use automata_rt::Lexer;
        pub const RULES: &[crate::Rule] = &[{rules}];
        #[derive(Lexer, Debug)] #[lexer(first_wins = {first_wins})] {skips}
        pub enum Token {{ {variants} }}"
    )
}
