//! `until`, `nested` and `unclosed`.

use automata_rt::{Lexer, Scanner, Stream, StreamErrorKind};
use fastrand::Rng;

use crate::assert_linear;

lexer! {
    #[lexer(error = u8, skip " ")]
    enum Token {
        #[token("/*", until = "*/", nested, unclosed = 1)] Comment,
        #[regex(r##"r(?<hashes>#*)""##, until = "\"{hashes}")] Raw,
        #[regex("(?<tag>[ab]*):", until = "{tag}", unclosed = 2)] Tagged,
        #[token("{{", until = "}}}}")] Braces,
        #[token("<!-", until = "!", nested)] Short,
        #[regex("[r#*/]")] Other,
    }
}

#[test]
fn a_token_runs_through_its_first_closer() {
    assert_eq!(lex(r####"r##"a"#é"### r"""####), r###"Raw`r##"a"#é"##` Other`#` Raw`r""`"###);
    assert_eq!(lex("{{ } }}"), "Braces`{{ } }}`");
    assert_eq!(lex(": r#\"\""), "Tagged`:` Err(0)`r#\"\"`");
}

#[test]
fn each_further_opener_needs_a_closer() {
    assert_eq!(lex("/*/ /**/ /*/*/ */ */*"), "Err(1)`/*/ /**/ /*/*/ */ */*`");
    assert_eq!(lex("/* /* */ */*/"), "Comment`/* /* */ */` Other`*` Other`/`");
    // The closer lies inside the opener, so a stream must wait for the third byte.
    assert_eq!(lex("<!- <!- ! <! r"), "Short`<!- <!- ! <!` Other`r`");
}

#[test]
fn a_closer_that_overlaps_itself_is_found_where_find_finds_it() {
    let (mut rng, mut closed) = (Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let unit: String = (0..rng.usize(1..6)).map(|_| rng.char('a'..='b')).collect();
        let mut nearly_periodic = |length: usize, noise: usize| -> String {
            let letters = unit.chars().cycle().take(rng.usize(..length));
            letters.map(|c| if rng.usize(..noise) == 0 { rng.char('a'..='b') } else { c }).collect()
        };
        let tag = nearly_periodic(60, 20);
        let body = [nearly_periodic(200, 15), nearly_periodic(200, 15), tag.repeat(2)];
        let body = body[..rng.usize(2..=3)].concat();
        let text = format!("{tag}:{body}");
        let expected = body.find(&tag).map(|at| 2 * tag.len() + 1 + at);
        let (item, span) = Token::lexer(&text).spanned().next().unwrap();
        assert_eq!(
            (item.is_ok(), span.end),
            (expected.is_some(), expected.unwrap_or(text.len())),
            "{text}"
        );
        closed += usize::from(expected.is_some() && tag.len() > 16);
    }
    assert!(closed > 1000, "only {closed} long closers were found");
}

#[test]
fn hostile_input_takes_linear_time() {
    let n = 3000;
    for input in [
        "/*".repeat(n),
        "/* ".repeat(n) + &"*/".repeat(n - 1),
        format!("r{}", "#".repeat(n)),
        format!("r{}\"", "#".repeat(n)) + &format!("\"{}", "#".repeat(n - 1)).repeat(4),
        format!("{0}b{0}:{1}", "a".repeat(n), "a".repeat(5 * n)),
        format!("{0}aa{0}:{1}", "ab".repeat(n), "ab".repeat(5 * n)),
    ] {
        assert_linear::<Token>(&input, 8);
    }
}

#[test]
fn partial_input_stops_before_a_token_whose_closer_may_still_come() {
    let mut scanner = Scanner::<Token>::new_partial("/**/ /* *");
    assert!(matches!(scanner.next(), Some(Ok(Token::Comment))));
    assert!(scanner.next().is_none());
    assert_eq!(scanner.span(), 5..5);
}

#[test]
fn a_stream_limits_the_whole_token_and_reads_no_further_than_it_must() {
    let text = format!("/**/ /*{}*/", "-".repeat(100));
    let items: Vec<_> =
        Stream::<Token, _>::new(text.as_bytes()).max_token_size(50).into_iter().collect();
    let [Ok(_), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert!(matches!((error.kind(), error.offset()), (StreamErrorKind::TokenTooLong { .. }, 5)));

    struct Silent;
    impl std::io::Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("the token was complete")
        }
    }
    let reader = std::io::Read::chain(crate::Trickle::new("/* a */", 1), Silent);
    assert_eq!(Stream::<Token, _>::new(reader).into_iter().next().unwrap().unwrap().1, 0..7);
}

#[test]
fn the_callback_and_the_mode_change_come_after_the_closer() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token {
            #[regex(br"(?<fence>[\xFE\xFF])", |lex| (lex.slice().len(), lex.group("fence").unwrap()[0]), until = b"\0{fence}", switch = after)]
            Fenced((usize, u8)),
            #[regex("[a-z]", mode = after, switch = main)] Letter,
            #[lexer(eof, mode = after)] After,
        }
    }
    assert_eq!(
        lex(&b"\xFE\0\xFF\0\xFEa\xFF"[..]),
        "Fenced((5, 254))`\u{FFFD}\0\u{FFFD}\0\u{FFFD}` Letter`a` Err(())`\u{FFFD}`"
    );
}

#[test]
fn a_document_ends_with_the_first_later_line_that_is_its_tag() {
    lexer! {
        #[lexer(skip r"[\r\n]")]
        enum Token {
            #[regex("<<(?<tag>[A-Z]*)", until_line = "{tag}")] Plain,
            #[regex("<<~(?<tag>[A-Z]+)\n?", until_line("{tag}", indented))] Indented,
        }
    }
    for document in ["<<A\nA", "<<A\r\nb\r\nA", "<<A\rA", "<<A A\nAB\n A\nA \nA", "<<\r\nb\r\n"] {
        for end in ["", "\n", "\r\n", "\r"] {
            assert_eq!(lex(&format!("{document}{end}")), format!("Plain`{document}`"));
        }
    }
    assert_eq!(lex("<<~A\nA\n<<~A\nb A\n \tA\n"), "Indented`<<~A\nA` Indented`<<~A\nb A\n \tA`");
    assert_eq!(lex("<<A\nAB"), "Err(())`<<A\nAB`");
    let tag = "A".repeat(1000);
    for line in [String::from("\n"), format!("\n{}", &tag[1..]), format!("\n{}B", " ".repeat(2000))]
    {
        assert_linear::<Token>(&format!("<<~{tag}{}", line.repeat(9000 / line.len())), 8);
    }
}

#[test]
fn any_rule_nests_on_a_text_of_its_own() {
    lexer! {
        enum Token {
            #[regex(r"\{-[|#]?", until = "-}}", nested = "{-")] Haskell,
            #[regex("%[a-z]", until = "}}", nested = "{{")] Braces,
            #[regex("(?<tag>[ab]+):", until = "{tag}", nested = "ac")] Tagged,
        }
    }
    assert_eq!(lex("{-| {- -} -}%q{}}"), "Haskell`{-| {- -} -}` Braces`%q{}}`");
    // A long closer that overlaps itself, and the further opener.
    for unit in ["a", "ab", "aab"] {
        let tag = unit.repeat(20);
        let token = format!("{tag}:{}ac{tag}c{tag}", &tag[1..tag.len() - 1]);
        assert_eq!(lex(&token), format!("Tagged`{token}`"));
    }
    let half = "a".repeat(1500);
    assert_linear::<Token>(&format!("{half}b{half}:{}", half.repeat(6)), 12);
}
