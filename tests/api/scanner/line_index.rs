use automata_rt::{LineIndex, Position};
use fastrand::Rng;

use crate::support::soup;

#[test]
fn positions_match_a_walk_over_the_text_and_convert_back() {
    let mut rng = Rng::with_seed(1);
    for round in 0..200 {
        let texts = ["a", "word", "é", "€", "𝄞", "\n", "\r", "\r\n"];
        let text = soup(&mut rng, &texts[..[8, 5][round % 2]], 200);
        let index = match round % 3 {
            0 => LineIndex::new(&text.clone()).into_owned(),
            _ => LineIndex::new(&text),
        };
        let (mut line, mut column, mut units, mut bytes) = (1, 1, 1, 0);
        for (offset, c) in text.char_indices().chain([(text.len(), 'x')]) {
            if c == '\n' && text[..offset].ends_with('\r') {
                assert_eq!(index.position(offset), index.position(offset - 1));
                assert_eq!(index.utf8_position(offset), index.utf8_position(offset - 1));
                continue;
            }
            let (position, in_utf16) =
                (Position { line, column }, Position { line, column: units });
            assert_eq!(
                (index.position(offset), index.position(offset + c.len_utf8() - 1)),
                (position, position)
            );
            assert_eq!(index.position_utf16(offset), in_utf16);
            assert_eq!(
                (index.offset(position), index.offset_utf16(in_utf16)),
                (Some(offset), Some(offset))
            );
            let (lsp_line, character) = (line as u32 - 1, units as u32 - 1);
            assert_eq!(index.lsp_position(offset), (lsp_line, character));
            for half in 0..c.len_utf16() as u32 {
                assert_eq!(index.lsp_offset(lsp_line, character + half), offset);
            }
            for part in 0..c.len_utf8() {
                assert_eq!(index.utf8_position(offset + part), (lsp_line, bytes));
                assert_eq!(index.utf8_offset(lsp_line, bytes + part as u32), offset);
            }
            (column, units, bytes) =
                (column + 1, units + c.len_utf16(), bytes + c.len_utf8() as u32);
            if c == '\n' || c == '\r' {
                assert_eq!(index.offset(Position { line, column }), None);
                assert_eq!(index.offset_utf16(Position { line, column: units }), None);
                for past in [character + 1, character + 2, u32::MAX] {
                    assert_eq!(index.lsp_offset(lsp_line, past), offset);
                }
                for past in [bytes, bytes + 1, u32::MAX] {
                    assert_eq!(index.utf8_offset(lsp_line, past), offset);
                }
                (line, column, units, bytes) = (line + 1, 1, 1, 0);
            }
        }
    }
}

#[test]
fn places_that_do_not_exist_have_no_offset() {
    let index = LineIndex::new("𝄞\r\nab");
    for (line, column) in [(0, 1), (1, 0), (1, 3), (2, 4), (3, 1), (2, usize::MAX)] {
        assert_eq!(index.offset(Position { line, column }), None, "{line}:{column}");
    }
    assert_eq!(index.offset_utf16(Position { line: 1, column: 2 }), None);
    assert_eq!([2, u32::MAX].map(|line| index.lsp_offset(line, 0)), [8, 8]);
    assert_eq!([2, u32::MAX].map(|line| index.utf8_offset(line, 0)), [8, 8]);
    assert_eq!([index.lsp_position(usize::MAX), index.utf8_position(usize::MAX)], [(1, 2); 2]);
    assert_eq!(index.position(99).to_string(), "2:3");
    assert_eq!(
        [0, 1, 2, 3].map(|line| index.line_span(line)),
        [None, Some(0..4), Some(6..8), None]
    );
}

/// Scanning the line for each look-up would take 10¹¹ steps.
#[test]
fn many_look_ups_on_one_long_line_finish() {
    let text = "é".repeat(2_000_000);
    let index = LineIndex::new(&text);
    for column in (1..2_000_000).step_by(50) {
        let position = index.position_utf16(2 * column);
        assert_eq!((position.column, index.offset(position)), (column + 1, Some(2 * column)));
    }
}

#[test]
fn a_leading_byte_order_mark_takes_a_column_only_for_the_protocol() {
    let index = LineIndex::new("\u{FEFF}a\u{FEFF}b\nc");
    let columns = [0, 2, 3, 4, 7, 9].map(|offset| index.position(offset).column);
    assert_eq!(columns, [1, 1, 1, 2, 3, 1]);
    assert_eq!(index.position_utf16(4).column, 2);
    assert_eq!([1, 2].map(|column| index.offset(Position { line: 1, column })), [Some(3), Some(4)]);
    assert_eq!([index.lsp_position(3), index.lsp_position(9)], [(0, 1), (1, 0)]);
    assert_eq!([0, 1].map(|character| index.lsp_offset(0, character)), [0, 3]);
    assert_eq!([index.utf8_position(2), index.utf8_position(3)], [(0, 0), (0, 3)]);
    assert_eq!([2, 3].map(|column| index.utf8_offset(0, column)), [0, 3]);
}
