//! Bounds the bytes that a lexer reads, on short texts repeated into long ones.

use automata_rt::__private::{Counts, Matching, counts};
use automata_rt::{Lexer, Stream, StreamSource, Streamable};
use fastrand::Rng;

use crate::Trickle;

/// The lengths of the texts that are compared with four times as much.
const SHORT: usize = 500;
const LONG: usize = 10_000;

/// How a text is lexed.
#[derive(Clone, Copy, Debug)]
pub enum Drive {
    Whole,
    /// Each token is peeked at, taken back and sought again.
    Steered,
    /// Only one in some hundreds is, so that lanes can fill between them.
    SeldomSteered,
    /// From a stream with reads of a few bytes.
    Trickled,
    /// From one with reads that hold a block of lanes.
    Streamed,
}
use Drive::*;

impl Drive {
    pub const ALL: [Self; 5] = [Whole, Steered, SeldomSteered, Trickled, Streamed];

    /// A window and a run may each read 64 bytes for a token of one, and a failed attempt a few for each state
    /// that is `watched`. Steering lexes a token five times, and a stream three.
    fn most_reads_of_a_byte(self, watched: usize) -> usize {
        let times = match self {
            Whole | SeldomSteered => 1,
            Trickled | Streamed => 3,
            Steered => 5,
        };
        times * (80 + 4 * watched.min(50))
    }
}

/// A lexer, with its type erased.
#[derive(Clone, Copy)]
pub struct Driver {
    pub lex: fn(Drive, &str) -> Counts,
    watched: usize,
}

pub fn driver<T>() -> Driver
where
    T: Streamable<Source: StreamSource, Extras = (), __Grammar: Matching<Meter = Counts>>,
    str: AsRef<T::Source>,
{
    let lex = |drive: Drive, text: &str| {
        if let Trickled | Streamed = drive {
            let reader = Trickle::new(text, if let Trickled = drive { 9 } else { 3_000 });
            let mut stream = Stream::<T, _>::new(reader).callback_lookahead(4);
            while let Some(mut batch) = stream.next_batch().unwrap() {
                while batch.next().is_some() {}
            }
            return counts(&stream.scanner());
        }
        let mut tokens = <T::Token<'_>>::lexer(text.as_ref()).lookahead_by::<2>();
        for index in 1.. {
            if matches!((drive, index % 300), (Steered, _) | (SeldomSteered, 0)) {
                let (place, state) = (tokens.span().end, tokens.state());
                tokens.peek_nth(1);
                tokens.unpeek();
                tokens.next();
                tokens.seek(place);
                tokens.set_state(state);
            }
            if tokens.next().is_none() {
                break;
            }
        }
        counts(&tokens)
    };
    Driver { lex, watched: T::__Grammar::program().tables.risky_count() }
}

impl Driver {
    /// Each unit is one of `texts` or its first character, a few of those, or one before a long gap. The
    /// costliest is then tried at length.
    pub fn assert_linear(self, rng: &mut Rng, texts: &[&str], rounds: usize) {
        let mut pick = || {
            let text = texts[rng.usize(..texts.len())];
            text.chars().take(if rng.bool() { 1 } else { usize::MAX }).collect::<String>()
        };
        let mut costliest = (0, String::new(), String::new());
        for round in 0..rounds {
            let (head, unit) = match round % 4 {
                0 | 1 => (String::new(), pick()),
                2 => (pick(), if round % 8 == 2 { String::from(" ") } else { pick() + &pick() }),
                _ => (String::new(), pick() + &" ".repeat(40)),
            };
            let reads = self.assert_linear_from(SHORT, &head, &unit, &[Whole, Steered, Trickled]);
            costliest = costliest.max((reads, head, unit));
        }
        self.assert_linear_from(
            LONG,
            &costliest.1,
            &costliest.2,
            &[Whole, SeldomSteered, Streamed],
        );
    }

    /// `unit` is repeated after `head`.
    pub fn assert_linear_on(self, head: &str, unit: &str) {
        self.assert_linear_from(SHORT, head, unit, &Drive::ALL);
    }

    /// A cost for each byte that is bounded may still grow at first, so a text that fails is tried longer.
    /// Returns the reads of the first drive.
    fn assert_linear_from(self, length: usize, head: &str, unit: &str, drives: &[Drive]) -> usize {
        let mut fault = String::new();
        for length in
            [length, 8 * length, 64 * length].into_iter().filter(|&length| length <= 8 * LONG)
        {
            match self.compare(length, head, unit, drives) {
                Ok(reads) => return reads,
                Err(found) => fault = found,
            }
        }
        panic!("{head:?} and then {unit:?}: {fault}");
    }

    /// Compares the reads of a text of `length` with those of four times as much.
    fn compare(
        self,
        length: usize,
        head: &str,
        unit: &str,
        drives: &[Drive],
    ) -> Result<usize, String> {
        let bytes = 4 * length;
        let texts = [length, bytes]
            .map(|length| head.to_owned() + &unit.repeat(length / unit.len().max(1)));
        let reads = |counts: Counts| counts.steps - counts.condition_steps;
        let mut whole = None;
        for &drive in drives {
            let counts = texts.each_ref().map(|text| (self.lex)(drive, text));
            let [short, long] = counts.map(reads);
            assert!(
                long <= drive.most_reads_of_a_byte(self.watched) * bytes,
                "{head:?} and then {unit:?}: {drive:?}, {long} reads of {bytes} bytes"
            );
            if long > 5 * short + 8 * bytes {
                return Err(format!(
                    "{drive:?}, {short} reads, and {long} for four times the text"
                ));
            }
            // A condition may read any distance whenever it is tried, but a stream tries it no more often.
            // Going back tries it for each state that is watched.
            let [own, whole] =
                [counts[1], *whole.get_or_insert(counts[1])].map(|counts| counts.condition_steps);
            if own > (whole + bytes) * if let Steered = drive { 64 } else { 8 } {
                return Err(format!("conditions read {whole} bytes, and {drive:?} {own}"));
            }
        }
        Ok(whole.map_or(0, reads))
    }
}
