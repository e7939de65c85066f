//! The same source through the derives of logos 0.15 and `automata-logos`.

use automata_logos::Logos;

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
