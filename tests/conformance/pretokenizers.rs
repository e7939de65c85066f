//! The lexers of the `pretokenize` example against `fancy-regex`, and so lanes against an oracle.
//! The `text` benchmark compares them on real files too.

use automata_rt::__private::{Counts, Route, counts};
use fastrand::Rng;
use linear::Drive;
use support::{Metered, Trickle, assert_same, by};
use test_grammars::split_patterns as patterns;
use test_support::{self as support, linear};

include!(concat!(env!("OUT_DIR"), "/pretokenizers.rs"));

/// The first few are all that most text has, and lanes never give up on them.
#[rustfmt::skip]
const PARTS: [&str; 44] = [
    " the", " Word", "s", "A", " ", "  ", "\n", "\t", ".", ",", "1", "2024", "'s", "é", " мир", "中文", "。", "—",
    "\r\n", "\r", "'", "'l", "'LL", "'ſ", "'ve", "/", "\u{A0}", "\u{3000}", "\u{2028}", "\u{85}", "ǅ", "ʰ", "\u{301}", "कि",
    "٣", "½", "Ⅷ", "𝐀", "😀", "\u{1D7D8}", "\u{FEFF}", "\0", "É", "_",
];

fn text(rng: &mut Rng, round: usize) -> String {
    let (kinds, most) =
        [(PARTS.len(), 12), (PARTS.len(), 12), (18, 400), (rng.usize(18..=PARTS.len()), 300)]
            [round % 4];
    (0..rng.usize(..most)).map(|_| PARTS[rng.usize(..kinds)]).collect()
}

macro_rules! check {
    ($($test:ident: $lexer:ident, $pattern:ident;)*) => {$(
        #[test]
        fn $test() {
            let (mut rng, regex) = (Rng::with_seed(1), fancy_regex::Regex::new(patterns::$pattern).unwrap());
            for round in 0..800 {
                let text = text(&mut rng, round);
                let items = $lexer::items(Route::Plan, &text).0;
                let pieces = regex.find_iter(&text).map(|piece| piece.unwrap().range());
                assert!(items.iter().map(|(_, span)| span.clone()).eq(pieces), "{text:?}: {items:?}");
                assert_same(&items, &$lexer::items(Route::Engine, &text).0, "lanes", &text);
                let stream = $lexer::streamed(Route::Plan, Trickle::new(&text, 1 + round), 0).0;
                assert_same(&stream, &items, "a stream", &text);
            }

            let prose = "It's a dark night,  and\tcafé 1234 мир — 中文。\n\n    if (x) {\n".repeat(100);
            let driver = linear::driver::<$lexer>();
            for (drive, times) in [(Drive::Whole, 15), (Drive::SeldomSteered, 3), (Drive::Streamed, 3)] {
                let counts @ Counts { by_lanes, by_direct_code, by_engine, .. } = (driver.lex)(drive, &prose);
                assert!(by_lanes > times * (by_direct_code + by_engine), "{drive:?}: {counts:?}");
            }
            driver.assert_linear_on("", &prose[..prose.len() / 100]);
            driver.assert_linear(&mut rng, &PARTS, 40);
        }
    )*};
}

check! {
    cl100k: Cl100k, CL100K;
    o200k: O200k, O200K;
    gpt2: Gpt2, GPT2;
}

#[test]
fn a_scanner_that_is_moved_takes_no_token_from_its_old_place() {
    let (mut rng, mut from_lanes) = (Rng::with_seed(2), 0);
    for _ in 0..20 {
        let text: String = (0..2_000).map(|_| PARTS[rng.usize(..13)]).collect();
        let (mut ours, mut engine) = (Cl100k::lexer(&text), by::<Cl100k>(Route::Engine, &text));
        while let Some(item) = engine.next() {
            assert_eq!(
                (format!("{:?}", ours.next().unwrap()), ours.span()),
                (format!("{item:?}"), engine.span())
            );
            if rng.usize(..150) == 0 {
                let place =
                    (engine.span().end.saturating_sub(10) + rng.usize(..20)).min(text.len());
                ours.seek(place);
                engine.seek(place);
            }
        }
        from_lanes += counts(&ours).by_lanes;
    }
    assert!(from_lanes > 10_000);
}
