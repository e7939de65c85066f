//! The bytes that some lexers tell apart.

use std::collections::HashMap;

use automata_rt::__private::loaded::Runner;
use automata_rt::__private::tables::closers::{Occurrence, Segment};
use automata_rt::__private::tables::engine::Neighbor;

/// The first of each range of bytes that UTF-8 treats alike.
const KINDS_IN_UTF8: [u8; 13] = *b"\x80\x90\xA0\xC0\xC2\xE0\xE1\xED\xEE\xF0\xF1\xF4\xF5";

/// The most readable byte of each kind, the most readable first. Where a program compares texts, each kind has two.
pub(crate) fn symbols(lexers: &[&Runner]) -> Vec<u8> {
    let mut special: Vec<u8> = b" \t\x0C".to_vec();
    let mut copies =
        1 + usize::from(lexers.iter().any(|lexer| !lexer.program.text_names.is_empty()));
    for closer in lexers.iter().flat_map(|lexer| lexer.actions).filter_map(|action| action.closer) {
        for segment in closer.segments {
            match segment {
                Segment::Text(text) => special.extend(*text),
                Segment::Group(_) => copies = 2,
            }
        }
        special.extend(if let Occurrence::Nested(opener) = closer.kind { opener } else { &[] });
    }
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' => 4,
        b'\n' | b'\t' => 5,
        // These make printable characters of Latin-1.
        0xA1..=0xBF | 0xC3.. => 6,
        _ => 7,
    });
    let mut counts = HashMap::new();
    bytes.retain(|&byte| {
        let classes: Vec<u8> =
            lexers.iter().map(|lexer| lexer.program.tables.classes[usize::from(byte)]).collect();
        let in_utf8 = KINDS_IN_UTF8.partition_point(|&first| first <= byte);
        let count = counts
            .entry((classes, Neighbor::of(byte), in_utf8, special.contains(&byte).then_some(byte)))
            .or_insert(0);
        *count += 1;
        *count <= if byte.is_ascii() { copies } else { 1 }
    });
    bytes
}
