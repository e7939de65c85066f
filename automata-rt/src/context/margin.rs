//! The width of the blanks at the start of a line.

use crate::scan::run::spaces;
use crate::source::first_char;

/// A margin's width in two ways: with tabs as the lexer has them, and as `mixed_tabs` has them.
pub(super) type Width = [u32; 2];

/// Adds `text`, which is one match, to a margin's `width`, with a tab stop every `tabs` columns. Returns
/// whether the margin can go on after it.
///
/// It ends at anything but a blank. But a line that has nothing before a line end, as where it is
/// joined to the next by a `\` in column 0, gets the margin of that next line.
#[inline(always)]
pub(super) fn measure(width: &mut Width, tabs: Width, text: &[u8]) -> bool {
    let is_ended = width[0] > 0 && text.first().is_some_and(u8::is_ascii_graphic);
    !is_ended && measure_blanks(width, tabs, text)
}

fn measure_blanks(width: &mut Width, tabs: Width, text: &[u8]) -> bool {
    if add_blanks(width, tabs, text) {
        return true;
    }
    let last = text.iter().rposition(|&byte| byte.is_ascii_graphic() || b"\r\n".contains(&byte));
    let next_line = last.filter(|&at| width[0] == 0 && !text[at].is_ascii_graphic());
    let mut own = [0; 2];
    let is_joined = next_line.is_some_and(|at| add_blanks(&mut own, tabs, &text[at..]));
    *width = if is_joined { own } else { *width };
    is_joined
}

/// Adds the blanks that `text` starts with, and returns whether it has nothing else.
fn add_blanks(width: &mut Width, tabs: Width, mut text: &[u8]) -> bool {
    let spaces = spaces(text, 0, &mut ());
    width.iter_mut().for_each(|columns| *columns = columns.saturating_add(spaces as u32));
    text = &text[spaces..];
    while let Some(&byte) = text.first() {
        // A byte that starts no character is taken for Latin-1.
        let (blank, length) = first_char(text).map_or((byte.into(), 1), |c| (c, c.len_utf8()));
        for (columns, tab) in width.iter_mut().zip(tabs) {
            *columns = match blank {
                '\t' => (*columns - *columns % tab).saturating_add(tab),
                '\x0C' | '\n' | '\r' => 0,
                '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' => *columns,
                _ if blank.is_whitespace() => columns.saturating_add(1),
                _ => return false,
            };
        }
        text = &text[length..];
    }
    true
}
