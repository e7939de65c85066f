//! A lexer with so many modes that they share their direct code, and have less of it than they want.

use automata_rt::__private::{Counts, Route, counts};
use automata_rt::Lexer;

use crate::support::{Metered, assert_same, soup};

include!(concat!(env!("OUT_DIR"), "/f_strings.rs"));

#[test]
fn a_field_has_the_rules_of_the_code_round_it() {
    use ours::python::Token::{self, *};
    let tokens: Result<Vec<_>, _> = Token::lexer(r#"f"a{b[1:] != f"{c!r:>{d}}"}""#).collect();
    #[rustfmt::skip]
    let expected = [
        FStringStart, FStringMiddle, FieldStart, Name, LBracket, Number, Colon, RBracket, BangEqual,
        FStringStart, FieldStart, Name, Conversion, Name, FormatStart, FStringMiddle, FieldStart, Name, FieldEnd, FieldEnd, FStringEnd,
        FieldEnd, FStringEnd, Newline, End,
    ];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn shared_and_shortened_code_gives_the_tokens_of_the_tables() {
    #[rustfmt::skip]
    let parts = [
        "f\"", "rf'", "f\"\"\"", "\"", "'", "\"\"\"", "{", "{", "}", "}", "{{", "}}", ":", "!", "!=", "(", ")", "if", "name", "größe",
        "1.5e3", "'text'", "\\N{DASH}", "\\\"", "\\\n", "\n", "\n  ", "# note", "f'{a + 1.5} and {b:>4}'",
    ];
    let (mut rng, mut direct) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let text = soup(&mut rng, &parts, 60);
        let expected = ours::python::Token::items(Route::Engine, &text).0;
        for route in [Route::Plan, Route::Walk] {
            let (items, counts) = ours::python::Token::items(route, &text);
            assert_same(&items, &expected, &format!("{route:?}"), &text);
            direct += counts.by_direct_code;
        }
    }
    assert!(direct > 2_000, "direct code hardly ran: {direct}");
}

#[test]
fn the_commonest_tokens_of_every_mode_stay_out_of_the_engine() {
    let text = "f'plain text {1.5 + \"a\"} more' + rf\"\"\"long\ntext {b}\"\"\" + c\n".repeat(50);
    let mut scanner = ours::python::Token::lexer(&text);
    assert!(scanner.all(|item| item.is_ok()));
    let Counts { by_windows: windows, by_direct_code: direct, by_engine: engine, .. } =
        counts(&scanner);
    assert!(20 * engine < windows + direct, "{engine} in the engine");
}
