//! Fills the fields that no callback makes. The traits are there to word the errors.

use crate::step::groups::bounds::Optional;

/// Gives the matched text to a variant whose rule has no callback, or that stands for no rule.
#[inline(always)]
pub fn with_slice<Payload, Token>(
    variant: fn(Payload) -> Token,
    slice: impl SliceFor<Payload>,
) -> Token {
    variant(slice.payload())
}

#[diagnostic::on_unimplemented(
    message = "this field is given the matched text, which is `{Self}` and not `{Payload}`",
    label = "cannot make a `{Payload}`",
    note = "on a rule, give it a callback that makes the `{Payload}`, as in `|lex| lex.slice().parse().ok()`",
    note = "or make the field a `{Self}`, or drop it and ask the scanner for `slice()`"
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

/// Gives a group's text to the field of its name.
#[inline(always)]
pub fn field<Field>(group: impl GroupFor<Field>) -> Field {
    group.field()
}

#[diagnostic::on_unimplemented(
    message = "this field is given the text of its group, and cannot be a `{Field}`",
    label = "cannot take its group",
    note = "it is a slice such as `&str`, or an `Option` of one",
    note = "for any other type, give the rule a callback that returns the token"
)]
pub trait GroupFor<Field> {
    fn field(self) -> Field;
}

#[diagnostic::do_not_recommend]
impl<'long: 'short, 'short, Text: ?Sized> GroupFor<&'short Text> for &'long Text {
    #[inline(always)]
    fn field(self) -> &'short Text {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<'long: 'short, 'short, Text: ?Sized> GroupFor<Option<&'short Text>> for &'long Text {
    #[inline(always)]
    fn field(self) -> Option<&'short Text> {
        Some(self)
    }
}

impl<Field, Slice: OptionalGroupFor<Field>> GroupFor<Field> for Optional<Slice> {
    #[inline(always)]
    fn field(self) -> Field {
        Slice::field(self.0)
    }
}

#[diagnostic::on_unimplemented(
    message = "this field's group is optional, so the field must be an `Option<{Self}>` and not `{Field}`",
    label = "must be an `Option<{Self}>`",
    note = "a group is optional under `?` or `*`, in one of several alternatives, or where one of the variant's rules lacks it"
)]
pub trait OptionalGroupFor<Field>: Sized {
    fn field(group: Option<Self>) -> Field;
}

#[diagnostic::do_not_recommend]
impl<'long: 'short, 'short, Text: ?Sized> OptionalGroupFor<Option<&'short Text>> for &'long Text {
    #[inline(always)]
    fn field(group: Option<Self>) -> Option<&'short Text> {
        group
    }
}

/// With a single impl the compiler would infer the field's type from it, and say only "mismatched types".
#[diagnostic::do_not_recommend]
impl<Text: ?Sized> OptionalGroupFor<Optional<Self>> for &Text {
    fn field(group: Option<Self>) -> Optional<Self> {
        Optional(group)
    }
}
