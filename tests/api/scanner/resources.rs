//! Constant stack, no heap, and no read outside the input.

use automata_rt::{Lexer, Scanner, Skip};

use crate::allocator;
use crate::grammars::{c, json, rust};

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

macro_rules! deep_lexers {
    ($($name:ident($($options:tt)*)),*) => {$(
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip ";", $($options)*)]
        enum $name {
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex("(ab)+")]
            Pairs,
            #[token("~", |_| Skip)]
            Dropped,
        }
    )*};
}

deep_lexers!(Fast(), Table(backend = table));

#[test]
fn a_ten_megabyte_token_needs_no_stack() {
    for text in [format!("\"{}\"", "text \\n é".repeat(1_000_000)), "ab".repeat(5_000_000)] {
        let spans = on_small_stack(|| {
            (
                Fast::lexer(&text).spanned().next().unwrap().1,
                Table::lexer(&text).spanned().next().unwrap().1,
            )
        });
        assert_eq!(spans, (0..text.len(), 0..text.len()));
    }
    let word = "x".repeat(10_000_000);
    assert_eq!(on_small_stack(|| rust::Token::lexer(&word).count()), 1);
}

#[test]
fn ten_million_skips_need_no_stack() {
    let text = ";~".repeat(5_000_000) + "ab";
    assert_eq!(on_small_stack(|| Fast::lexer(&text).next()), Some(Ok(Fast::Pairs)));
    assert_eq!(on_small_stack(|| Table::lexer(&text[9_000_000..]).next()), Some(Ok(Table::Pairs)));
    assert_eq!(on_small_stack(|| c::Token::lexer(&"/**/ ".repeat(200_000)).next()), None);
}

#[test]
fn lexing_allocates_nothing() {
    let text = include_str!("windows.rs").to_owned() + "größe /* never closed";
    let (count, usage) = allocator::watch(|| {
        let mut scanner = rust::Token::lexer(&text);
        scanner.nth(50);
        scanner.clone().lookahead().count()
            + c::Token::lexer(&text).count()
            + json::Token::lexer(&text).count()
            + Table::lexer(&text).count()
    });
    assert!(count > 3_000);
    assert_eq!(usage.allocations, 0);
    assert_eq!(
        allocator::watch(|| text.clone()).1.allocations,
        1,
        "the allocator must be counting"
    );
}

/// A readable page between two that are not.
#[cfg(unix)]
fn fenced_page() -> &'static mut [u8] {
    // SAFETY: the mapping is fresh and never unmapped, and the slice covers just its writable page.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let pages = libc::mmap(
            std::ptr::null_mut(),
            3 * size,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANON,
            -1,
            0,
        );
        assert_ne!(pages, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(pages.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(pages.add(size).cast(), size)
    }
}

#[cfg(unix)]
#[test]
fn no_load_reads_outside_the_input() {
    use crate::support::lex;
    let all = |text: &str| {
        let partial = Scanner::<c::Token>::new_partial(text).count();
        (
            lex::<c::Token>(text),
            lex::<rust::Token>(text),
            lex::<json::Token>(text),
            lex::<Fast>(text),
            partial,
        )
    };
    let page = fenced_page();
    let shapes = [
        ("", "x"),
        ("", " "),
        ("", "7"),
        ("0.", "5"),
        ("\"", "s"),
        ("/*", "*"),
        ("//", "c"),
        ("", "_Static_assert a->b<<=1; \"s\" "),
    ];
    for (head, filler) in shapes {
        let whole = head.to_owned() + &filler.repeat(200);
        for length in 0..=200 {
            let (text, expected) = (&whole[..length], all(&whole[..length]));
            for start in [0, page.len() - length] {
                page[start..start + length].copy_from_slice(text.as_bytes());
                assert_eq!(
                    all(std::str::from_utf8(&page[start..start + length]).unwrap()),
                    expected
                );
            }
        }
    }
}
