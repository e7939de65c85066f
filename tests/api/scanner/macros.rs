//! Lexers that `macro_rules!` writes.
#![deny(unused_parens)]
#![allow(dead_code, clippy::identity_op, clippy::redundant_closure_call)]

#[test]
fn a_fragment_keeps_its_grouping() {
    macro_rules! with {
        ($sum:expr, $negative:expr, $closure:expr, $choice:expr, $low:literal, $either:pat, $text:ty) => {
            assert_lexes!({
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| 1 + 1 * 2)]
                #[token("c", |_| $negative.abs())]
                #[token("d", |_| $closure(3))]
                #[token("e", |_| { $choice - 1 })]
                #[token("f", |_| format!("{}", 10 - $sum).parse().ok())]
                #[token("g", |lex| { let text: $text = lex.slice(); match text.len() as i32 { all @ $either => all, $low..=9 => 5, _ => 6 } })]
                N(i32),
            } "abcdefg" => "N(4) 0..1, N(3) 1..2, N(5) 2..3, N(4) 3..4, N(6) 4..5, N(8) 5..6, N(1) 6..7")
        };
    }
    with!(1 + 1, -5i32, |n: i32| n + 1, if true { 7 } else { 0 }, -1, 1 | 20, &str);
}

#[test]
fn a_block_stays_an_operand_and_stringify_gets_no_parentheses() {
    macro_rules! with {
        ($block:expr, $sum:expr) => {
            assert_lexes!({
                #[token("a", |_| { $block * 2 })]
                #[token("b", |_| stringify!($sum * 2).matches('(').count())]
                N(usize),
            } "ab" => "N(6) 0..1, N(0) 1..2")
        };
    }
    with!(
        {
            let one = 1;
            one + 2
        },
        1 + 1
    );
}

#[test]
fn parentheses_round_a_callback_s_body_raise_no_lint() {
    assert_lexes!({ #[token("a", |_| ((1, 2)))] Pair((u8, u8)) } "a" => "Pair((1, 2)) 0..1");
}
