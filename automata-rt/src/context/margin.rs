//! The width of the blanks at the start of a line.

use core::hash::Hash;

use crate::scan::Inert;
use crate::source::first_char;

/// How many columns lie between two tab stops.
pub trait TabWidth: Inert + Eq + Hash {
    fn get() -> u32;
}

/// A width that the derive knows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Columns<const COUNT: u32>;

impl<const COUNT: u32> TabWidth for Columns<COUNT> {
    #[inline(always)]
    fn get() -> u32 {
        COUNT
    }
}

/// A margin's width with tabs as the lexer has them, and then, if there are two `WAYS`, with tabs of one column.
pub(super) type Width<const WAYS: usize> = [u32; WAYS];

/// Adds `text`, which is one match, to a margin's `width`. Returns
/// whether the margin can go on after it.
///
/// It ends at anything but a blank. But a line that has nothing before a line end, as where it is
/// joined to the next by a `\` in column 0, gets the margin of that next line.
#[inline(always)]
pub(super) fn measure<Tab: TabWidth, const WAYS: usize>(
    width: &mut Width<WAYS>,
    text: &[u8],
) -> bool {
    let is_ended = width[0] > 0 && text.first().is_some_and(u8::is_ascii_graphic);
    !is_ended && measure_blanks::<Tab, WAYS>(width, text)
}

fn measure_blanks<Tab: TabWidth, const WAYS: usize>(width: &mut Width<WAYS>, text: &[u8]) -> bool {
    if add_blanks(width, Tab::get(), text) {
        return true;
    }
    let last = text.iter().rposition(|&byte| byte.is_ascii_graphic() || b"\r\n".contains(&byte));
    let next_line = last.filter(|&at| width[0] == 0 && !text[at].is_ascii_graphic());
    let mut own = [0; WAYS];
    let is_joined = next_line.is_some_and(|at| add_blanks(&mut own, Tab::get(), &text[at..]));
    *width = if is_joined { own } else { *width };
    is_joined
}

/// Adds the blanks that `text` starts with, and returns whether it has nothing else.
fn add_blanks(width: &mut [u32], tab: u32, mut text: &[u8]) -> bool {
    let spaces = crate::scan::run::spaces(text, 0, &mut ());
    width.iter_mut().for_each(|columns| *columns = columns.saturating_add(spaces as u32));
    text = &text[spaces..];
    while let Some(&byte) = text.first() {
        // A byte that starts no character is taken for Latin-1.
        let (blank, length) = first_char(text).map_or((byte.into(), 1), |c| (c, c.len_utf8()));
        for (columns, tab) in width.iter_mut().zip([tab, 1]) {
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
