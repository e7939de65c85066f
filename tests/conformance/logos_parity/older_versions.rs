//! What lexers written for logos 0.13 to 0.15 still say.

use automata_logos::{Lexer, Logos};

use crate::support::lex;

fn pop(lex: &mut Lexer<Token>) -> bool {
    lex.span().start > 0
}

#[derive(Logos, Debug)]
#[logos(crate = automata_logos, source = [u8], skip r"//.*")]
enum Token {
    #[token("ok", ignore(ascii_case))]
    Ok,
    #[regex("#.*", allow_greedy = true)]
    Comment,
    #[token("\n", pop)]
    Newline,
}

#[test]
fn old_spellings_keep_their_meaning() {
    assert_eq!(lex::<Token>(b"\nOk// a\n#b"), "Err 0..1, Ok 1..3, Newline 7..8, Comment 8..10");
    assert_eq!(Token::lexer("o\u{212A}".as_bytes()).flatten().count(), 0);
}

/// One rule to a lexer, since 0.15 neither backtracks nor spans its errors as 0.16 does.
macro_rules! compare_byte_lexers {
    ($($name:ident: $pattern:tt,)*) => {$(
        #[test]
        fn $name() {
            #[derive(Logos)]
            #[logos(crate = automata_logos, source = [u8])]
            enum Ours { #[regex($pattern)] Match }

            #[derive(logos_015::Logos)]
            #[logos(crate = logos_015, source = [u8])]
            enum Theirs { #[regex($pattern)] Match }

            let pieces: [&[u8]; 8] = [b"a", b"a", b"\\", b"\n", b"\xE9", b"\xFF", b"\x80", "é".as_bytes()];
            let (mut rng, mut matched) = (fastrand::Rng::with_seed(1), 0);
            for _ in 0..2000 {
                let body: Vec<u8> = (0..rng.usize(..5)).flat_map(|_| pieces[rng.usize(..8)]).copied().collect();
                let input = [b"<", &body[..], b">"].concat();
                let ours = Ours::lexer(&input).spanned().next().and_then(|(item, span)| item.ok().and(Some(span)));
                let theirs = <Theirs as logos_015::Logos>::lexer(&input).spanned().next();
                assert_eq!(ours, theirs.and_then(|(item, span)| item.ok().and(Some(span))), "on {}", input.escape_ascii());
                matched += usize::from(ours.is_some());
            }
            assert!(matched > 20, "only {matched} inputs matched");
        }
    )*};
}

compare_byte_lexers! {
    a_repeated_dot_takes_any_byte: "<.*",
    so_does_a_negated_class: "<[^>]*>",
    and_one_among_alternatives: r"<(\\.|[^>\\])*>",
    and_an_optional_one: "<[^>]?>",
    the_required_copies_take_characters: "<[^>]+>",
    counted_ones_too: "<[^>]{2,3}>",
    a_single_range_takes_bytes_even_in_a_sequence: r"<(\\(?s:.)|a)*>",
    a_class_with_a_gap_beyond_ascii_takes_characters: "<[^>ü]*>",
}

#[test]
fn the_spelling_of_0_16_keeps_to_characters() {
    #[derive(Logos, Debug)]
    #[logos(crate = automata_logos, utf8 = false)]
    enum Token {
        #[regex("#[^\n]*")]
        Comment,
    }
    assert_eq!(Token::lexer(b"#a\xE9").spanned().next().map(|(_, span)| span), Some(0..2));
}

#[test]
fn backtracking_and_priorities_differ_as_the_manual_says() {
    macro_rules! first_items {
        ($input:literal: $($library:ident)+) => {[$({
            #[derive($library::Logos, Debug)]
            #[logos(crate = $library)]
            enum Token {
                #[regex(r"/\*[^*]*\*/")] Comment,
                #[token("/")] Slash,
                #[token("é", ignore(case))] Acute,
                #[regex("[a-zé]", priority = 3)] Letter,
            }
            format!("{:?}", <Token as $library::Logos>::lexer($input).next().unwrap())
        }),+]};
    }
    assert_eq!(first_items!("/* a": logos_015 automata_logos), ["Err(())", "Ok(Slash)"]);
    assert_eq!(first_items!("é": logos_015 automata_logos), ["Ok(Letter)", "Ok(Acute)"]);
}

#[test]
fn a_callback_keeps_a_name_that_is_an_option_here() {
    fn number(_: &mut Lexer<Named>) -> u8 {
        1
    }
    use {number as nested, number as push, number as trivia};
    #[derive(Logos, Debug)]
    #[logos(crate = automata_logos)]
    enum Named {
        #[token("a", nested)]
        #[token("b", push)]
        #[token("c", trivia, priority = 3)]
        Number(u8),
    }
    assert_eq!(Named::lexer("abc").flatten().map(|Named::Number(one)| one).sum::<u8>(), 3);
}
