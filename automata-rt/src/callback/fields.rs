//! Fills the fields that no callback makes. The traits are there to word the errors.

/// Gives the matched text to a variant whose rule has no callback.
#[inline(always)]
pub fn with_slice<Payload, Token>(
    variant: fn(Payload) -> Token,
    slice: impl SliceFor<Payload>,
) -> Token {
    variant(slice.payload())
}

/// Gives the text to a variant that stands for no rule, such as the `fallback`.
#[inline(always)]
pub fn marker_with_slice<Payload, Token>(
    variant: fn(Payload) -> Token,
    slice: impl SliceForMarker<Payload>,
) -> Token {
    variant(slice.payload())
}

#[diagnostic::on_unimplemented(
    message = "without a callback, this field is given the matched text, which is `{Self}` and not `{Payload}`",
    label = "needs a callback",
    note = "give the rule a callback that makes the `{Payload}`, as in `|lex| lex.slice().parse().ok()`"
)]
pub trait SliceFor<Payload> {
    fn payload(self) -> Payload;
}

#[diagnostic::do_not_recommend]
impl<'long: 'short, 'short, Text: ?Sized> SliceFor<&'short Text> for &'long Text {
    #[inline(always)]
    fn payload(self) -> &'short Text {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<Text: ?Sized> SliceFor<()> for &Text {
    #[inline(always)]
    fn payload(self) {}
}

#[diagnostic::on_unimplemented(
    message = "this variant is given its text, which is `{Self}` and not `{Payload}`",
    label = "cannot make a `{Payload}`",
    note = "make the field a `{Self}`, or drop it and ask the scanner for `slice()`"
)]
pub trait SliceForMarker<Payload> {
    fn payload(self) -> Payload;
}

#[diagnostic::do_not_recommend]
impl<Payload, Slice: SliceFor<Payload>> SliceForMarker<Payload> for Slice {
    #[inline(always)]
    fn payload(self) -> Payload {
        SliceFor::payload(self)
    }
}
