//! Windows are cut where they pay, and not where they would be thrown away. They are counted, never timed.

use automata_rt::__private::{Counts, Grammar, Matching, ModeIndex, Sighting, counts, machine};
use automata_rt::{Lexer, Scanner};

const CODE: &str = "if (count <= limit) total = total + step(count, 10);\n";

macro_rules! language {
    ($name:ident $(<$life:lifetime>)? $(#[$option:meta])* { $($rules:tt)* }) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(__meter, allow_shadowed, skip r"//[^\n]*")]
        $(#[$option])*
        enum $name $(<$life>)? {
            $($rules)*
            #[token("if")] If,
            #[token("<=")] AtMost,
            #[regex("[-+=(),;]")] Mark,
        }
    };
}

language!(Plain #[lexer(skip "[ \n]+")] {
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]+")] Fraction,
    #[regex("[а-я]+")] Cyrillic,
});

fn run<T: for<'s> Lexer<'s, Source = str, Extras: Default, __Grammar: Matching<Meter = Counts>>>(
    text: &str,
) -> Counts {
    let mut scanner = T::lexer(text);
    assert!(scanner.by_ref().all(|item| item.is_ok()));
    counts(&scanner)
}

#[track_caller]
fn assert_seldom(windows: usize, text: &str) {
    assert!(windows <= text.len() / 400, "{windows} windows for {} bytes", text.len());
}

#[track_caller]
fn assert_mostly_by_windows(
    Counts { by_windows: windows, by_direct_code: direct, by_engine: engine, cuts: cut, .. }: Counts,
) {
    assert!(windows > 50 * direct && engine == 0, "{windows}, {direct} and {engine} by layer");
    assert!(windows > 8 * cut, "{cut} windows settled {windows} tokens");
}

#[test]
fn windows_stay_shut_where_they_settle_little_and_open_again() {
    assert_mostly_by_windows(run::<Plain>(&CODE.repeat(1_000)));
    for unit in ["3.25, ", "слово ", "// a comment\n", "word", "          "] {
        let text = unit.repeat(20_000);
        let alone = run::<Plain>(&text);
        assert_seldom(alone.cuts, &text);
        assert_eq!(alone.by_engine, 0, "{unit:?} reached the engine");

        let with_code = run::<Plain>(&(text + &CODE.repeat(1_000)));
        let settled = with_code.by_windows - alone.by_windows;
        assert!(settled > 16_000, "after {unit:?}, windows settled {settled} of 17,000 tokens");
    }
}

#[test]
fn tokens_shorter_than_their_piece_keep_the_window() {
    language!(Letters #[lexer(skip "[ \n]+")] {
        #[regex("[a-z]+")] Name,
        #[regex("[A-Z0-9]")] Single,
    });
    let text = "x 1234567 ".repeat(10_000);
    assert_seldom(run::<Letters>(&text).cuts, &text);
    let text = format!("12 {CODE}").replace("10", "1").repeat(1_000);
    let counts = run::<Letters>(&text);
    assert!(counts.cuts <= text.len() / 50 && counts.by_windows > 16_000, "{counts:?}");
}

#[test]
fn modes_that_fall_through_share_the_window_and_its_line_ends() {
    language!(Semicolons
        #[lexer(skip(" +", mode = *), skip "[\n]+", mode(line_end, otherwise(switch = main)))] {
        #[regex("[a-z]+", switch = line_end)] Name,
        #[regex("[0-9]+", switch = line_end)] Integer,
        #[token("\n", mode = line_end, switch = main)] Semicolon,
    });
    assert_mostly_by_windows(run::<Semicolons>(&format!("{CODE}\n  x = y\n").repeat(1_000)));
}

#[test]
fn a_byte_that_may_go_on_a_word_sends_no_string_to_the_engine() {
    language!(Loose #[lexer(skip "[ \n]+")] {
        #[regex(r#"[^ \n="'][^ \n=]*"#, priority = 1)] Word,
        #[regex(r#""([^"\\]|\\.)*"|'([^'\\]|\\.)'"#)] Quoted,
    });
    let counts = run::<Loose>(&r#"name = "some \"text\"" it's = '\n' a"b = 'c' "#.repeat(100));
    assert_eq!(counts.by_engine, 0);
}

#[test]
fn a_rule_for_the_start_of_a_line_sends_no_line_to_the_engine() {
    language!(Anchored #[lexer(skip "[ \t]+", skip "\n")] {
        #[regex("[a-z]+")] Name,
        #[regex("(?m)^[a-z]+:")] Label,
        #[regex("(?m)^[ \t]*#[a-z]+")] Directive,
    });
    use Anchored::{Directive, If, Label, Name};
    let text = "\nif a\n  #define b\n   c\nend:".repeat(100) + "\n";
    let tokens: Vec<Anchored> = Anchored::lexer(&text).flatten().collect();
    assert!(tokens.chunks(6).all(|lines| lines == [If, Name, Directive, Name, Name, Label]));
    assert_eq!(run::<Anchored>(&text).by_engine, 0);
}

#[test]
fn a_condition_that_looks_past_blanks_sends_no_word_to_the_engine() {
    language!(Spaced #[lexer(skip "[ \n]+")] {
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)] Call,
    });
    use Spaced::{Call, If, Mark, Name};
    let text = "if (a  = b  (c ));\n".repeat(100);
    let tokens: Vec<Spaced> = Spaced::lexer(&text).flatten().collect();
    assert!(tokens.chunks(10).all(|line| line[..7] == [If, Mark, Name, Mark, Call, Mark, Name]));
    assert_eq!(run::<Spaced>(&text).by_engine, 0);
}

/// A language with more states in its keywords than direct code has room for.
macro_rules! wordy {
    ($name:ident { $($rules:tt)* }) => {
        language!($name #[lexer(skip "[ \n]+")] {
            #[regex("[a-z]+")] Name,
            #[regex("abstract|boolean|continue|default|extends|finally|goto|instanceof|jointly|keyof")] Early,
            #[regex("loop|module|namespace|override|package|qualified|readonly|synchronized")] Middle,
            #[regex("transient|unsigned|volatile|where|xor|yield|zone|implements|protected")] Late,
            $($rules)*
        });
    };
}

#[track_caller]
fn assert_words_by_fast_paths<T>(line: &str, expected: &[T])
where
    T: for<'s> Lexer<'s, Source = str, Extras: Default, __Grammar: Matching<Meter = Counts>>
        + PartialEq
        + std::fmt::Debug,
{
    let text = format!("\n{line}").repeat(50) + "\n";
    let tokens: Vec<T> = T::lexer(&text).flatten().collect();
    assert!(tokens.chunks(expected.len()).all(|line| line == expected), "{tokens:?}");
    assert_eq!(run::<T>(&text).by_engine, 0);
}

#[test]
fn a_name_with_a_far_condition_may_start_like_a_keyword() {
    wordy!(Calls {
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
        Call,
    });
    use Calls::{Call, Mark, Middle, Name};
    assert_words_by_fast_paths(
        "synchronize (namespaces = synchronized (",
        &[Call, Mark, Name, Mark, Middle, Mark],
    );
}

#[test]
fn keywords_may_depend_on_the_text_before_them() {
    wordy!(Lines {
        #[regex("(?m:^)[a-z]+", priority = 3)]
        Label,
    });
    let expected = [Lines::Label, Lines::Name, Lines::Middle, Lines::Early];
    assert_words_by_fast_paths("synchronize synchronize synchronized instanceof", &expected);

    // The last states of `case` are those of `else`, which is looked up.
    wordy!(Bounded {
        #[regex(r"(?-u:\b)case")]
        #[token("else")]
        Case,
    });
    assert_words_by_fast_paths("case cases else", &[Bounded::Case, Bounded::Name, Bounded::Case]);
}

#[test]
fn keywords_may_be_too_many_to_list() {
    wordy!(Endings {
        #[regex("[a-z]*(ation|ingly|ment|ness|ship)", priority = 3)]
        Suffixed,
    });
    use Endings::{Middle, Name, Suffixed};
    assert_words_by_fast_paths(
        "synchronization shipmen synchronized statement",
        &[Suffixed, Name, Middle, Suffixed],
    );
}

#[test]
fn a_condition_that_recalls_a_text_sends_no_word_to_the_engine() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(__meter, skip(" +", mode = *))]
    enum Quoted {
        #[regex("<(?<tag>[A-Z]+)>", switch = inside)]
        Open,
        #[regex("[a-z]+|[A-Z]+", mode = inside)]
        Word,
        #[regex("[a-z]+", followed_by = r" +\k<tag>", priority = 3, mode = inside)]
        Last,
    }
    use Quoted::{Last, Open, Word};
    let text = String::from("<END>") + &"a EN b  END c d ".repeat(100) + "E";
    let tokens: Vec<Quoted> = Quoted::lexer(&text).flatten().collect();
    assert_eq!(tokens[0], Open);
    assert!(tokens[1..601].chunks(6).all(|words| words == [Word, Word, Last, Word, Word, Word]));
    assert!(run::<Quoted>(&text).by_engine <= 1);
}

#[test]
fn text_up_to_a_pattern_tries_its_condition_only_where_that_may_start() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(__meter)]
    enum Page {
        #[regex("(?s:.)+?", followed_by = r"<\?php|\{\{|$")]
        Text,
    }
    let unit = format!("{}<?php", "<p>é {a} <?xml ?></p>\n".repeat(20));
    let text = unit.repeat(10);
    let ends: Vec<usize> = Page::lexer(&text).spanned().map(|(_, span)| span.end).collect();
    assert_eq!(
        ends,
        (1..=10).map(|count| count * unit.len() - 5).chain([text.len()]).collect::<Vec<_>>()
    );
    let tried = run::<Page>(&text).condition_steps;
    assert!(tried < 200, "conditions read {tried} bytes");
}

#[test]
fn changes_of_mode_keep_the_window_and_changes_of_lexer_cut_few() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(__meter, skip(" ", mode = *))]
    enum Modal {
        #[token("if", mode = *)]
        If,
        #[regex("[a-z]+", mode = *)]
        Name,
        #[token(";", switch = other)]
        #[token(";", mode = other, switch = main)]
        Change,
    }
    let text = "abcdefghijklmnopqr ;".repeat(10_000);
    let Counts { by_windows, cuts, .. } = run::<Modal>(&text);
    assert!(by_windows > 19_900 && cuts < text.len() / 55, "{by_windows} by {cuts} windows");

    let (mut scanner, mut windows) = (Plain::lexer(&text), 0);
    while scanner.nth(1).is_some() {
        windows += counts(&scanner).cuts;
        scanner = scanner.morph();
    }
    assert_seldom(windows, &text);
}

#[test]
fn a_scanner_that_is_replaced_by_its_clones_still_gets_windows() {
    let text = CODE.repeat(1_000);
    let mut scanner = Plain::lexer(&text);
    while scanner.next().is_some() {
        scanner = scanner.clone();
    }
    assert!(counts(&scanner).by_windows > 8_000, "{:?}", counts(&scanner));
}

#[test]
fn a_scanner_that_goes_far_back_gets_windows_again() {
    let text = CODE.repeat(1_000) + &"3.25, ".repeat(1_000);
    let mut scanner = Plain::lexer(&text);
    scanner.by_ref().for_each(drop);
    let before = counts(&scanner).by_windows;
    scanner.seek(0);
    scanner.by_ref().for_each(drop);
    assert!(counts(&scanner).by_windows - before > 16_000);
}

#[test]
fn bumping_keeps_the_window() {
    fn take_a_blank(scanner: &mut Scanner<Bumping>) {
        scanner.bump(usize::from(scanner.remainder().starts_with(' ')));
    }
    language!(Bumping #[lexer(skip "[ \n]+")] {
        #[regex("[a-z0-9]+", take_a_blank)] Name,
    });
    assert_mostly_by_windows(run::<Bumping>(&CODE.repeat(1_000)));
}

#[test]
fn callbacks_may_move_the_scanner_in_each_way_within_a_window() {
    fn steer(scanner: &mut Scanner<Steered>) -> usize {
        match scanner.slice() {
            "step" => scanner.bump(1),
            "limit" => scanner.truncate(3),
            "skip" => _ = scanner.next(),
            _ => {}
        }
        scanner.slice().len()
    }
    language!(Steered #[lexer(skip "[ \n]+")] {
        #[regex("[a-z0-9]+", steer)] Name(usize),
    });
    let text =
        "if (it <= limit) step(n); skip; a + b + c + d + e + f + g + h + i + j;\n".repeat(500);
    let mut scanner = Steered::lexer(&text);
    let tokens: Vec<Steered> = scanner.by_ref().map(Result::unwrap).collect();
    use Steered::{AtMost, If, Mark, Name};
    let start =
        [If, Mark, Name(2), AtMost, Name(3), Name(2), Mark, Name(5), Name(1), Mark, Mark, Name(1)];
    let line = [&start[..], &vec![[Name(1), Mark]; 10].concat()].concat();
    assert_eq!(tokens, vec![line; 500].concat());
    assert!(counts(&scanner).by_windows > 15_000, "{:?}", counts(&scanner));
}

/// The compiler then needs no table to make a token of an action.
#[test]
fn plain_actions_have_the_numbers_of_their_variants() {
    language!(Mixed {
        #[regex("[a-z]+")]
        Name,
        #[regex("[ \n]+", automata_rt::skip)]
        Blank,
        #[regex("[0-9]+", |lex| lex.slice() != "10")]
        Integer,
    });
    let mut scanner = Mixed::lexer("n if<=;");
    let actions = [(); 4].map(|()| {
        Grammar::find(&mut machine(&mut scanner).head, &mut ModeIndex(0), Sighting::NONE).0
    });
    assert_eq!(
        actions,
        [Mixed::Name, Mixed::If, Mixed::AtMost, Mixed::Mark].map(|kind| kind as u32)
    );
    let items: Vec<_> = Mixed::lexer("1 10").collect();
    assert_eq!(items, [Ok(Mixed::Integer), Err(())]);
}

#[test]
fn hyphens_one_byte_conditions_and_plain_callbacks_are_settled_by_windows() {
    language!(Wide<'s> {
        #[regex("[ \n]+", automata_rt::skip)] Blank,
        #[regex("[a-z]+(-[a-z]+)*", |lex| lex.slice())] Name(&'s str),
        #[regex("[a-z]+(-[a-z]+)*", followed_by = r"\(", priority = 3)] Call,
        #[regex("[0-9]+")] Integer,
    });
    let text = "if font-size <= max-of(a-b-c, 10);\n".repeat(1_000);
    let mut scanner = Wide::lexer(&text);
    let tokens: Vec<Wide> = scanner.by_ref().flatten().collect();
    let expected = [Wide::If, Wide::Name("font-size"), Wide::AtMost, Wide::Call, Wide::Mark];
    assert!(tokens.chunks(10).all(|line| line[..5] == expected));
    assert_mostly_by_windows(counts(&scanner));
    let Counts { by_windows, by_direct_code, .. } = counts(&scanner);
    assert_eq!(by_windows + by_direct_code, 10_000, "a blank was matched, and not stepped over");
}

#[test]
fn direct_code_takes_keywords_characters_and_errors_without_the_engine() {
    language!(Unicode #[lexer(skip r"\s+")] {
        #[regex(r"\p{L}+")] Name,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")] Whole,
        #[regex("[0-9]+")] Integer,
        #[token("..")] Range,
        #[token("。")] Stop,
    });
    // Windows stay shut for a while after text in which they have settled nothing.
    let text = "€".repeat(3_000) + &"if ifé 词。слово\u{A0}1. 1..2 ? € ".repeat(20);
    let mut scanner = Unicode::lexer(&text);
    scanner.nth(2_999);
    let items: Vec<_> = scanner.by_ref().take(11).collect();
    use Unicode::{If, Integer, Name, Range, Stop, Whole};
    let tokens = [If, Name, Name, Stop, Name, Whole, Integer, Range, Integer].map(Ok);
    assert_eq!(items, [&tokens[..], &[Err(()), Err(())]].concat());
    assert_eq!(crate::support::by_layer(counts(&scanner)), [0, 3_012, 0]);
}
