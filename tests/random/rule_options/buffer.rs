//! Holds a buffer against `next()`, and the kinds of its errors against the model.

use std::fmt::Debug;

use automata_rt::__private::Route;
use automata_rt::{Buffered, Kind};
use fastrand::Rng;

use crate::model::Model;
use crate::support::{Metered, assert_same, by, describe};

pub type Check = fn(Route, &str, Option<&Model>, &mut Rng);

pub fn check<T>(route: Route, input: &str, model: Option<&Model>, rng: &mut Rng)
where
    T: Metered<Source = str>,
    for<'b> T::Token<'b>: Buffered<'b, Kind: Debug> + Debug,
{
    let expected = describe(by::<T::Token<'_>>(route, input).spanned());
    let taken = if rng.bool() { 0 } else { rng.usize(..expected.len()) };
    let mut scanner = by::<T::Token<'_>>(route, input);
    scanner.by_ref().take(taken).for_each(drop);
    let buffer = scanner.into_buffer().unwrap();

    let mut errors = buffer.errors().peekable();
    let found = describe((0..buffer.len()).map(|index| {
        let error = errors.next_if(|&(own, _)| own == index).map(|(_, error)| error);
        assert_ne!(buffer.token(index).is_some(), error.is_some(), "{index} in {input:?}");
        (buffer.token(index).ok_or_else(|| error.unwrap()), buffer.span(index))
    }));
    assert_same(&found, &expected[taken..].to_vec(), "the buffer against the scanner", input);

    let Some(model) = model else { return };
    let (variants, mut cursor) = (model.variants(input), buffer.cursor());
    for (index, (item, span)) in found.iter().enumerate() {
        let name = match item.strip_prefix("Ok(") {
            Some(token) => token.split(['(', ')', ' ']).next().unwrap(),
            // The model's variants go by spans, and several items may have this empty one.
            None if item == "Err(8)" => {
                let mut modes = model.grammar.modes.iter().filter(|mode| mode.is_error_to_leave);
                let own = modes.find(|mode| {
                    mode.leaver.unwrap_or("Unknown") == format!("{:?}", buffer.kind(index))
                });
                own.map_or("that of a mode", |mode| mode.leaver.unwrap_or("Unknown"))
            }
            None => variants.get(span).unwrap_or(&"Unknown"),
        };
        assert_eq!(format!("{:?}", buffer.kind(index)), name, "{span:?} in {input:?}");
        let mut rules = model.grammar.rules.iter();
        let is_trivia = name == "Other"
            || rules.any(|rule| rule.is_trivia && rule.outcome.variant() == Some(name));
        assert_eq!(buffer.kind(index).is_trivia(), is_trivia, "{name}");
        if !is_trivia {
            assert_eq!(cursor.index(), index, "in {input:?}");
            cursor.advance();
        }
    }
}
