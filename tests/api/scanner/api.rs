//! The scanner's own methods. `tests/conformance/logos_parity` compares them with logos's.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use automata_rt::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Owned {
    #[regex(r"\w+", |lex| lex.slice().to_owned())]
    Word(String),
}

fn word(text: &str) -> Option<Result<Owned, ()>> {
    Some(Ok(Owned::Word(text.to_owned())))
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut scanner = Owned::lexer("ab é cd");
    scanner.next();
    for bytes in [2, 7, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(bytes))).is_err(), "{bytes}");
        assert_eq!((scanner.span(), scanner.remainder()), (0..2, " é cd"));
    }
    assert_eq!(scanner.next(), word("é"));
}

#[test]
fn a_bump_may_end_anywhere_in_a_window_or_past_it() {
    let text = "one two three four five ".repeat(8);
    for bytes in 0..150 {
        let mut scanner = Owned::lexer(&text);
        scanner.next();
        scanner.bump(bytes);
        assert_eq!(scanner.slice(), &text[..3 + bytes]);
        assert!(scanner.eq(Owned::lexer(&text[3 + bytes..])), "{bytes}");
    }
}

#[test]
fn a_scanner_clones_in_mid_stream_though_its_token_does_not() {
    let mut scanner = Owned::lexer("a b c");
    scanner.next();
    let mut spanned = scanner.clone().spanned();
    assert_eq!(
        (scanner.nth(1), spanned.clone().count(), spanned.next().map(|(item, _)| item)),
        (word("c"), 2, word("b"))
    );
}

#[test]
fn generic_code_can_send_a_scanner() {
    fn send<'s, T: Lexer<'s, Source = str, Extras = ()>>(scanner: Scanner<'s, T>) -> usize {
        std::thread::scope(|scope| scope.spawn(move || scanner.count()).join().unwrap())
    }
    assert_eq!(send(Owned::lexer("a b")), 2);
}

#[test]
fn a_token_with_a_drop_impl_is_dropped_once() {
    thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });

    #[derive(Lexer)]
    enum Noisy<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token(",")]
        Comma,
    }

    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + if let Self::Word(text) = self { text.len() } else { 1 });
        }
    }

    assert_eq!((Noisy::lexer("ab,c").count(), DROPS.get()), (3, 4));
}

/// Cargo gives `forbid_unsafe` to every crate in a build where one asks for it.
#[test]
#[allow(unused_unsafe)]
fn slice_unchecked_is_there_with_any_features() {
    // SAFETY: both ends are boundaries.
    assert_eq!(unsafe { automata_rt::Source::slice_unchecked("lexer", 1..3) }, "ex");
}
