//! The variants that stand for unmatched text, for the end, and for layout.

use automata_core::lexer::ModeId;
use syn::Ident;

use super::modes::Modes;
use super::variants::Constructor;
use crate::errors::Errors;
use crate::parse::{Definition, Marker, MarkerKind, RuleKind, Variant, as_callback};

pub(crate) struct Markers<'a> {
    pub(crate) fallback: Option<Constructor<'a>>,
    /// The `eof` that names no mode.
    pub(crate) eof: Option<Constructor<'a>>,
    pub(crate) eofs_of_modes: Vec<(ModeId, Constructor<'a>)>,
    pub(crate) layout: Option<Layout<'a>>,
}

pub(crate) struct Layout<'a> {
    pub(crate) newline: Constructor<'a>,
    /// For the ends of lines that do not count.
    pub(crate) other_newline: Option<Constructor<'a>>,
    /// `indent` and `dedent`.
    pub(crate) shifts: Option<[Constructor<'a>; 2]>,
    /// Whether some rule is `never_in_brackets`.
    pub(crate) gives_up_brackets: bool,
}

impl<'a> Markers<'a> {
    pub(super) fn new(definition: &'a Definition, modes: &Modes, errors: &mut Errors) -> Self {
        let marked = |kind: MarkerKind| {
            definition.markers().into_iter().filter(move |(_, marker)| marker.kind == kind)
        };
        for variant in &definition.variants {
            if let (Some(marker), None) = (variant.markers.first(), Constructor::of_marker(variant))
            {
                let word = &marker.word;
                errors.over(
                    &variant.fields,
                    format!("the `{word}` variant has no field, or one unnamed field for its text"),
                );
            }
        }
        let mut only = |kind: MarkerKind| {
            let mut found = marked(kind).filter(|(_, marker)| marker.modes.is_none());
            let first = found.next()?;
            for (_, Marker { word, .. }) in found {
                errors
                    .at(word.span(), format!("`{}` is already the `{word}` variant", first.0.name));
            }
            Some(first)
        };
        let [fallback, eof, newline, other_newline, indent, dedent] = {
            use MarkerKind::*;
            [Fallback, Eof, Newline, OtherNewline, Indent, Dedent].map(&mut only)
        };

        let lack = |what: &str, name: &str| {
            let attribute = definition.flavor.attribute();
            format!(
                "`{what}` needs a variant for `{name}`\nhelp: mark one with `#[{attribute}({name})]`"
            )
        };
        let mut require = |needy: Option<&Ident>, what: &str, is_there: bool, name: &str| {
            if let (Some(word), false) = (needy, is_there) {
                errors.at(word.span(), lack(what, name));
            }
        };
        let word = |found: Option<(&Variant, &'a Marker)>| found.map(|(_, marker)| &marker.word);
        require(word(indent), "indent", dedent.is_some(), "dedent");
        require(word(dedent), "dedent", indent.is_some(), "indent");
        require(word(indent), "indent", newline.is_some(), "newline");
        let options = &definition.options.layout;
        match (options.tab_width, &options.mixed_tabs, &options.misaligned, &options.unclosed) {
            (None, None, None, Some(_)) => {
                require(options.word.as_ref(), "layout", newline.is_some(), "newline")
            }
            _ => require(options.word.as_ref(), "layout", indent.is_some(), "indent"),
        }
        require(word(other_newline), "newline, trivia", newline.is_some(), "newline");
        for (_, rule) in definition.rules() {
            for word in rule.layout_words().filter(|_| newline.is_none()) {
                errors.at(
                    word.span(),
                    format!("{}\n{}", lack(&word.to_string(), "newline"), as_callback(word)),
                );
            }
            let is_trivia = rule.trivia.is_some() || rule.kind == RuleKind::Skip;
            if let Some(word) = rule.never_in_brackets.as_ref().filter(|_| is_trivia) {
                errors.at(word.span(), "`never_in_brackets` is for a token that starts a line, and skips and `trivia` start none");
            }
        }

        let mut eofs_of_modes: Vec<(ModeId, Constructor)> = Vec::new();
        for (variant, marker) in
            marked(MarkerKind::Eof).filter(|(_, marker)| marker.modes.is_some())
        {
            for mode in modes.of_list(marker.modes.as_ref()) {
                match eofs_of_modes.iter().find(|&&(known, _)| known == mode) {
                    Some((_, first)) => errors.at(
                        marker.word.span(),
                        format!(
                            "`{}` is already the `eof` variant of the mode `{}`",
                            first.variant.name,
                            modes.name(mode)
                        ),
                    ),
                    None => eofs_of_modes
                        .extend(Constructor::of_marker(variant).map(|built| (mode, built))),
                }
            }
        }

        let built = |found: Option<(&'a Variant, &Marker)>| Constructor::of_marker(found?.0);
        let layout = built(newline).map(|newline| Layout {
            newline,
            other_newline: built(other_newline),
            shifts: built(indent).zip(built(dedent)).map(<[Constructor; 2]>::from),
            gives_up_brackets: definition
                .rules()
                .iter()
                .any(|(_, rule)| rule.never_in_brackets.is_some()),
        });
        Self { fallback: built(fallback), eof: built(eof), eofs_of_modes, layout }
    }
}
