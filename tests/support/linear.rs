//! Bounds the bytes that a lexer reads, on short texts repeated into long ones.

use automata_rt::__private::{Counts, counts};
use automata_rt::{Lexer, Stream, StreamSource, Streamable};
use fastrand::Rng;

use crate::support::Trickle;

const SHORT: usize = 500;
/// A window and a run may each read 64 bytes for a token of one, and steering lexes it several times.
const MOST_READS_OF_A_BYTE: usize = 1_500;

/// Lexes a text whole, steered, and in a stream.
pub type Drivers = [fn(&str) -> Counts; 3];

pub fn drivers<T>() -> Drivers
where
    T: Streamable<Source: StreamSource, Extras = (), __Meter = Counts>,
    str: AsRef<T::Source>,
{
    let whole = |text: &str| {
        let mut scanner = <T::Token<'_>>::lexer(text.as_ref());
        while scanner.next().is_some() {}
        counts(&scanner)
    };
    let steered = |text: &str| {
        let mut tokens = <T::Token<'_>>::lexer(text.as_ref()).lookahead_by::<2>();
        loop {
            let (place, state) = (tokens.span().end, tokens.state());
            tokens.peek_nth(1);
            tokens.unpeek();
            tokens.next();
            tokens.seek(place);
            tokens.set_state(state);
            if tokens.next().is_none() {
                return counts(&tokens);
            }
        }
    };
    let streamed = |text: &str| {
        let mut stream = Stream::<T, _>::new(Trickle::new(text, 9)).callback_lookahead(4);
        while let Some(mut batch) = stream.next_batch().unwrap() {
            while batch.next().is_some() {}
        }
        counts(&stream.scanner())
    };
    [whole, steered, streamed]
}

/// Each unit is one of `texts` or its first character, a few of those, or one before a long gap.
pub fn assert_linear(rng: &mut Rng, texts: &[&str], rounds: usize, drivers: Drivers) {
    let mut pick = || {
        let text = texts[rng.usize(..texts.len())];
        text.chars().take(if rng.bool() { 1 } else { usize::MAX }).collect::<String>()
    };
    for round in 0..rounds {
        let (head, unit) = match round % 4 {
            0 | 1 => (String::new(), pick()),
            2 => (pick(), if round % 8 == 2 { String::from(" ") } else { pick() + &pick() }),
            _ => (String::new(), pick() + &" ".repeat(40)),
        };
        assert_linear_on(&head, &unit, drivers);
    }
}

/// A cost for each byte that is bounded may still grow at first, so a text that fails is tried longer.
pub fn assert_linear_on(head: &str, unit: &str, drivers: Drivers) {
    let mut faults =
        [1, 8, 64].into_iter().map(|times| fault_at(times * SHORT, head, unit, drivers));
    let mut last = String::new();
    let is_linear = faults.any(|fault| fault.map(|fault| last = fault).is_none());
    assert!(is_linear, "{head:?} and then {unit:?}: {last}");
}

/// Compares the reads of a text of `length` with those of four times as much.
fn fault_at(length: usize, head: &str, unit: &str, drivers: Drivers) -> Option<String> {
    let bytes = 4 * length;
    let [short, long] = [length, bytes].map(|length| {
        let text = head.to_owned() + &unit.repeat(length / unit.len().max(1));
        drivers.map(|lex| lex(&text))
    });
    let reads = |counts: Counts| counts.steps - counts.condition_steps;
    for (way, name) in ["whole", "steered", "in a stream"].into_iter().enumerate() {
        let [short, long] = [short[way], long[way]].map(reads);
        assert!(
            long <= MOST_READS_OF_A_BYTE * bytes,
            "{head:?} and then {unit:?}: {name}, {long} reads of {bytes} bytes"
        );
        if long > 5 * short + 8 * bytes {
            return Some(format!("{name}, {short} reads, and {long} for four times the text"));
        }
    }
    // A condition may read any distance whenever it is tried, but a stream tries it no more often.
    // Going back tries it for each state that is watched.
    let [whole, steered, streamed] = long.map(|counts| counts.condition_steps);
    (steered > 64 * (whole + bytes) || streamed > 8 * (whole + bytes)).then(|| {
        format!("conditions read {whole} bytes, {steered} steered, {streamed} in a stream")
    })
}
