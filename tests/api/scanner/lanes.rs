//! Lanes run where they pay, and rest where they would be thrown away. They are counted, never timed.

use automata_rt::__private::{Counts, Route, counts};
use automata_rt::{Lexer, Scanner, Stream};
use fastrand::Rng;

use crate::support::{Metered, Trickle, assert_same, by, drain, soup};

const PROSE: &str = "It was a dark,  and stormy night; the rain fell in 12 torrents.\n";

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(first_wins, __meter)]
enum Pieces {
    #[token("!", |scanner| scanner.bump(usize::from(scanner.remainder().starts_with('a'))))] Shout,
    #[token("?", |scanner| _ = scanner.next())] Question,
    #[regex(" ?[a-zA-Z]+")] Word,
    #[regex(r" ?[0-9]+(\.[0-9]+)?")] Number,
    // It may fail far past a word, which the table cannot follow.
    #[regex(" ?[a-z][a-z.-]*@[a-z]+")] Mail,
    #[regex(" ?[^a-zA-Z0-9!? ]| ")] Mark,
}

fn run(text: &str) -> Counts {
    let (items, counts) = Pieces::items(Route::Plan, text);
    assert_same(&items, &Pieces::items(Route::Engine, text).0, "lanes", text);
    counts
}

#[test]
fn each_byte_is_walked_about_once() {
    let text = PROSE.repeat(500);
    let Counts { by_lanes: lanes, by_direct_code: direct, by_engine: engine, steps, .. } =
        run(&text);
    assert!(
        lanes > 8_900 && direct < 100 && engine == 0,
        "{lanes}, {direct} and {engine} by layer"
    );
    assert!(steps < text.len() * 5 / 4, "{steps} reads of {} bytes", text.len());
}

#[test]
fn a_block_goes_on_after_a_token_that_it_gives_up_on() {
    for odd in ["well-known-fact", "😀"] {
        let text = (PROSE.repeat(2) + odd).repeat(200);
        let Counts { by_lanes: lanes, cuts: windows, .. } = run(&text);
        assert!(lanes > 6_400, "with {odd:?}, lanes settled {lanes} of over 7,200 tokens");
        assert!(
            windows < text.len() / 450,
            "with {odd:?}, {windows} blocks for {} bytes",
            text.len()
        );
    }
}

#[test]
fn lanes_rest_where_a_block_gives_little_and_run_again() {
    for unit in ["a".repeat(60) + " ", String::from("a-b-c-d "), String::from("!a ")] {
        let text = unit.repeat(20_000);
        let alone = run(&text);
        assert!(alone.by_lanes < 500, "{unit:?}: {alone:?}");
        assert!(alone.cuts < text.len() / 1_000, "{unit:?}: {alone:?}");

        let settled = run(&(text + &PROSE.repeat(500))).by_lanes - alone.by_lanes;
        assert!(settled > 7_900, "after {unit:?}, lanes settled {settled} of 9,000 tokens");
    }
}

#[test]
fn a_scanner_that_is_made_for_one_token_walks_no_block() {
    let text = PROSE.repeat(100);
    let mut stream = Stream::<Pieces, _>::new(text.as_bytes());
    while let Some(mut batch) = stream.next_batch().unwrap() {
        batch.next();
    }
    let counts = counts(&stream.scanner());
    assert!(counts.by_direct_code >= 1_800 && counts.cuts == 0, "{counts:?}");
}

#[test]
fn a_clone_takes_its_first_token_from_the_queue() {
    let (text, mut from_lanes) = (PROSE.repeat(100), 0);
    let mut scanner = Pieces::lexer(&text);
    loop {
        let (mut clone, before) = (scanner.clone(), counts(&scanner).by_lanes);
        let item = clone.next();
        from_lanes += counts(&clone).by_lanes - before;
        assert_eq!((&item, clone.span()), (&scanner.next(), scanner.span()));
        if item.is_none() {
            break;
        }
    }
    assert!(from_lanes > 1_700, "{from_lanes} of 1,800");
}

#[test]
fn steering_and_streams_change_no_token() {
    const PARTS: [&str; 15] = [
        "the ", "a", "?a ", " ", "Night, ", "12", ".", "3.5 ", "\n", "é", "-", "@", "x-y-z", "😀",
        "!",
    ];
    let (mut rng, mut from_lanes) = (Rng::with_seed(3), 0);
    for round in 0..300 {
        let text = soup(&mut rng, &PARTS[..9 + round % 7], 1_500);
        let stream = Stream::<Pieces, _>::new(Trickle::new(&text, 10 * round + 1));
        let expected = Pieces::items(Route::Engine, &text).0;
        assert_same(&drain(stream.callback_lookahead(100)), &expected, "a stream", &text);

        let (mut ours, mut engine) = (Pieces::lexer(&text), by::<Pieces>(Route::Engine, &text));
        loop {
            let items = [format!("{:?}", ours.next()), format!("{:?}", engine.next())];
            assert_eq!((&items[0], ours.span()), (&items[1], engine.span()), "in {text:?}");
            if items[0] == "None" {
                break;
            }
            match rng.usize(..400) {
                0..3 => {
                    let near = engine.span().end.saturating_sub(10) + rng.usize(..20);
                    let place = (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap();
                    ours.seek(place);
                    engine.seek(place);
                }
                3 => {
                    ours.truncate(0);
                    engine.truncate(0);
                }
                4..8 => ours = ours.clone(),
                8 => {
                    ours = ours.clone();
                    ours.truncate(0);
                    engine.truncate(0);
                }
                _ => {}
            }
        }
        from_lanes += counts(&ours).by_lanes;
    }
    assert!(from_lanes > 20_000, "{from_lanes}");
}

#[test]
fn where_the_first_byte_tells_the_kind_a_lexer_has_no_lanes() {
    macro_rules! size_with {
        ($($pattern:literal $name:ident)*) => {{
            #[derive(Lexer)]
            #[allow(dead_code)]
            enum Token { $(#[regex($pattern)] $name,)* }
            size_of::<Scanner<Token>>()
        }};
    }
    let without = size_with!("a" Letter);
    assert_eq!(size_with!(r"\S+" Word r"\s+" Blank), without);
    assert_eq!(size_with!(" ?[^ ]+" Word " " Blank), without);
    assert_eq!(size_with!(" ?[a-z]+" Word "[^a-z]" Other), without);
    assert!(size_with!(" ?[a-z]+" Word " ?[^a-z ]+" Marks " " Blank) > without);
}
