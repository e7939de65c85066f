//! The width of the blanks at the start of a line.

use crate::source::first_char;
use crate::vector::{Lanes, Register};

const TAB_STOP: u32 = 8;
/// Up to this many spaces are counted at once, since a loop would end unpredictably.
const STRIDE: usize = if Register::STRIDE < 32 { Register::STRIDE } else { 32 };

/// Adds the first `length` bytes of `text`, which is one match, to a margin's `width`. Returns
/// whether the margin can go on after it.
///
/// It ends at anything but a blank. But a line that has nothing before a line end, as where it is
/// joined to the next by a `\` in column 0, gets the margin of that next line.
#[inline(always)]
pub(super) fn measure(width: &mut u32, text: &[u8], length: usize) -> bool {
    let spaces = text.get(..STRIDE).map_or(0, |chunk| {
        let others = |at: usize| Register::load(&chunk[at..]).within(b' ', b' ').mask(false);
        Register::first(Register::gather::<STRIDE>(others)).min(STRIDE).min(length)
    });
    *width = width.saturating_add(spaces as u32);
    spaces == length || measure_rest(width, &text[spaces..length])
}

fn measure_rest(width: &mut u32, text: &[u8]) -> bool {
    if add_blanks(width, text) {
        return true;
    }
    let last = text.iter().rposition(|&byte| byte.is_ascii_graphic() || b"\r\n".contains(&byte));
    let next_line = last.filter(|&at| *width == 0 && !text[at].is_ascii_graphic());
    let mut own = 0;
    let is_joined = next_line.is_some_and(|at| add_blanks(&mut own, &text[at..]));
    *width = if is_joined { own } else { *width };
    is_joined
}

/// Adds the blanks that `text` starts with, and returns whether it has nothing else.
fn add_blanks(width: &mut u32, mut text: &[u8]) -> bool {
    while let Some(&byte) = text.first() {
        // A byte that starts no character is taken for Latin-1.
        let (blank, length) = first_char(text).map_or((byte.into(), 1), |c| (c, c.len_utf8()));
        *width = match blank {
            '\t' => (*width / TAB_STOP + 1).saturating_mul(TAB_STOP),
            '\x0C' | '\n' | '\r' => 0,
            '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' => *width,
            _ if blank.is_whitespace() => width.saturating_add(1),
            _ => return false,
        };
        text = &text[length..];
    }
    true
}
