//! Races logos on the shapes of grammar, input and parser that the fast paths find hardest.
//!
//! `cargo bench --bench shapes [-- FILTER]`

// logos takes long to derive these lexers, and its code is not ours to lint.
#[cfg(clippy)]
extern crate automata_logos as logos;

#[macro_use]
mod drivers;

use std::cell::LazyCell;

use automata_rt::Lexer as _;
#[cfg(not(clippy))]
use logos::Logos as _;
use support::duel::{Side, Table, side};
use test_inputs::{Packages, read_files, up_to};

include!(concat!(env!("OUT_DIR"), "/shape_grammars.rs"));

const ROUNDS: usize = 21;

/// HTML with a `<` in about every 18 bytes, and a piece of PHP after one line in five.
fn dense_page() -> Vec<String> {
    const LINES: [&str; 4] = [
        "    <li><a href=\"/posts/12\">Some text that one may follow</a></li>\n",
        "      <td class=\"number\">12.50 units in all</td>\n",
        "  <p>A café, and <em>more</em> of the prose that is here</p>\n",
        "    <span id=\"top\">and on up to this place</span><br>\n",
    ];
    let (mut rng, mut page) = (fastrand::Rng::with_seed(0), String::new());
    while page.len() < 3_000_000 {
        page += LINES[rng.usize(..LINES.len())];
        page += if rng.usize(..5) == 0 { "<?php echo $name; ?>" } else { "" };
    }
    vec![page]
}

fn main() {
    let packages = LazyCell::new(Packages::fetch);
    let code = || {
        up_to(4_000_000, read_files(&packages.folder("protobuf-src").join("protobuf/src"), ".cc"))
    };
    let fractions = || read_files(&packages.folder("astro").join("src/planet/VSOPD_87"), ".rs");
    let html = || packages.html();

    let morph = Side { list: ours::html::by_morph, sum: ours::html::by_morph };
    let logos_morph = Side { list: theirs::html::by_morph, sum: theirs::html::by_morph };
    let lookahead = by_lookahead!(ours::c_family::plain::Token);
    let [peekable, logos_peekable] = both!(by_peekable, c_family::plain);
    let words = both!(by_next, prose);

    let mut table = Table::new("Shapes", "logos", ROUNDS);
    table.row("Rows of decimal fractions", both!(by_next, numbers), fractions);
    table.row("HTML by morph", [morph, logos_morph], html);
    table.row("HTML by modes, against morph", [by_next!(ours::html::Token), logos_morph], html);
    table.row("CSS", both!(by_next, css), || packages.css());
    table.row("Chinese, Japanese and Korean words", words, || {
        packages.prose(&["chinese", "japanese", "korean"])
    });
    table.row("Cyrillic and Greek words", words, || {
        packages.prose(&["russian", "ukrainian", "greek"])
    });
    table.row("followed_by, against a callback", both!(by_next, c_family::calls), code);
    table.row("followed_by past blanks, likewise", both!(by_next, c_family::spaced_calls), code);
    table.row("Text up to a pattern, against find", both!(by_next, inline_text), html);
    let [lazy, stop_at] =
        [by_next!(ours::inline_text::lazy::Token), by_next!(ours::inline_text::stop_at::Token)];
    let find = by_next!(theirs::inline_text::find::Token);
    table.row("Dense HTML up to <?php, by a lazy rule", [lazy, find], dense_page);
    table.row("Dense HTML up to <?php, by stop_at", [stop_at, find], dense_page);
    table.row("Words that may hold a quote", both!(by_next, settings), || {
        packages.files_of_all(".lock")
    });
    table.row("Peeking by clone().next()", both!(by_clone, c_family::plain), code);
    table.row("lookahead(), against peekable()", [lookahead, logos_peekable], code);
    table.row("Blanks skipped by a variant", both!(by_next, c_family::skip_variant), code);
    table.row("Payloads by a closure", both!(by_next, c_family::payloads), code);
    table.row("next() behind a function", both!(by_call, c_family::plain), code);
    table.finish();

    let plain = both!(by_next, c_family::plain);
    let mut table = Table::new("Callbacks", "logos", ROUNDS);
    table.row("None, for comparison", plain, code);
    table.row("A skip that counts lines", both!(by_next, c_family::counted_lines), code);
    table.row("bump after every word", both!(by_next, c_family::bumping), code);
    table.finish();

    let peek_nth = by_peek_nth!(ours::c_family::plain::Token);
    let ring_buffer = by_ring_buffer!(theirs::c_family::plain::Token);
    let mut table = Table::new("Peeking", "logos", ROUNDS);
    table.row("peek_nth(1), against a ring buffer", [peek_nth, ring_buffer], code);
    table.finish();

    let with_modes = [by_lookahead!(ours::html::Token), by_peekable!(ours::html::Token)];
    let mut table = Table::new("Adapters", "spanned().peekable()", ROUNDS);
    table.row("lookahead()", [lookahead, peekable], code);
    table.row("lookahead() with modes", with_modes, html);
    table.finish();
}
