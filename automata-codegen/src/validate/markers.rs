//! The variants that stand for unmatched text, for the end of the input or of a mode, and for layout.

use automata_core::lexer::{Gather, ModeId};
use syn::Ident;

use super::modes::Modes;
use super::variants::Constructor;
use crate::errors::Errors;
use crate::parse::{
    Definition, Marker, MarkerKind, ModeList, Rule, RuleKind, Variant, as_callback,
};

pub(crate) struct Markers<'a> {
    pub(crate) fallback: Option<Constructor<'a>>,
    /// The `eof` that names no mode.
    pub(crate) eof: Option<Constructor<'a>>,
    pub(crate) eofs_of_modes: Vec<(ModeId, Constructor<'a>)>,
    /// What comes where `otherwise` leaves a mode.
    otherwises: Vec<(ModeId, Constructor<'a>)>,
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
        let all = definition.markers();
        let marked = |kind: MarkerKind| {
            all.iter().copied().filter(|(_, marker)| marker.kind == kind).gather()
        };
        for variant in &definition.variants {
            if let (Some(Marker { word, .. }), None) =
                (variant.markers.first(), Constructor::of_marker(variant))
            {
                let problem =
                    format!("the `{word}` variant has no field, or one unnamed field for its text");
                errors.over(&variant.fields, problem);
            }
        }
        let mut only = |kind: MarkerKind| {
            let mut found = marked(kind).into_iter().filter(|(_, marker)| marker.modes.is_none());
            let (first, marker) = found.next()?;
            for (_, Marker { word, .. }) in found {
                errors.at(word.span(), format!("`{}` is already the `{word}` variant", first.name));
            }
            Some((first, &marker.word))
        };
        let (fallback, eof) = (only(MarkerKind::Fallback), only(MarkerKind::Eof));
        let (newline, other_newline) = (only(MarkerKind::Newline), only(MarkerKind::OtherNewline));
        let (indent, dedent) = (only(MarkerKind::Indent), only(MarkerKind::Dedent));

        let attribute = definition.flavor.attribute();
        let lack = |what: &str, name: &str| {
            format!(
                "`{what}` needs a variant for `{name}`\nhelp: mark one with `#[{attribute}({name})]`"
            )
        };
        let mut require = |needy: Option<&Ident>, what: &str, is_there: bool, name: &str| {
            if let (Some(word), false) = (needy, is_there) {
                errors.at(word.span(), lack(what, name));
            }
        };
        let word = |found: Option<(&Variant, &'a Ident)>| Some(found?.1);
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
        let mut gives_up_brackets = false;
        for rule in definition.rules() {
            gives_up_brackets |= rule.never_in_brackets.is_some();
            for word in if newline.is_none() { rule.layout_words() } else { Vec::new() } {
                let problem = lack(&word.to_string(), "newline");
                errors.at(word.span(), format!("{problem}\n{}", as_callback(word)));
            }
            let is_trivia = rule.trivia.is_some() || rule.kind == RuleKind::Skip;
            if let Some(word) = rule.never_in_brackets.as_ref().filter(|_| is_trivia) {
                errors.at(word.span(), "`never_in_brackets` has no effect on a skip or on `trivia`, which never count as the first token of a line");
            }
        }

        let eofs_of_modes = by_mode(marked(MarkerKind::Eof), modes, errors);
        let otherwises = by_mode(marked(MarkerKind::Otherwise), modes, errors);
        for (_, marker) in marked(MarkerKind::Otherwise) {
            check_otherwise(marker, definition, modes, errors);
        }

        let built = |found: Option<(&'a Variant, &Ident)>| Constructor::of_marker(found?.0);
        let layout = built(newline).map(|newline| Layout {
            newline,
            other_newline: built(other_newline),
            shifts: built(indent).zip(built(dedent)).map(<[Constructor; 2]>::from),
            gives_up_brackets,
        });
        Self { fallback: built(fallback), eof: built(eof), eofs_of_modes, otherwises, layout }
    }

    /// The variant that comes for `rule`, if that is the `otherwise` of a mode which has one.
    pub(super) fn of_otherwise(&self, rule: &Rule, modes: &Modes) -> Option<Constructor<'a>> {
        let is_own = |mode: &ModeId| rule.kind == RuleKind::Otherwise && modes.of(rule) == [*mode];
        self.otherwises.iter().find(|(mode, _)| is_own(mode)).map(|&(_, built)| built)
    }
}

/// The one variant that each mode has among those `marked` in one way.
fn by_mode<'a>(
    marked: Vec<(&'a Variant, &'a Marker)>,
    modes: &Modes,
    errors: &mut Errors,
) -> Vec<(ModeId, Constructor<'a>)> {
    let mut all: Vec<(ModeId, Constructor)> = Vec::new();
    for (variant, Marker { word, modes: list, .. }) in marked {
        for mode in list.as_ref().map(|list| modes.of_list(Some(list))).unwrap_or_default() {
            let Some((_, first)) = all.iter().find(|&&(known, _)| known == mode) else {
                all.extend(Constructor::of_marker(variant).map(|built| (mode, built)));
                continue;
            };
            let (first, mode) = (&first.variant.name, modes.name(mode));
            let problem = format!("`{first}` is already the `{word}` variant of the mode `{mode}`");
            errors.at(word.span(), problem);
        }
    }
    all
}

/// Reports an `otherwise` on a variant that could never come.
fn check_otherwise(marker: &Marker, definition: &Definition, modes: &Modes, errors: &mut Errors) {
    let left = definition.options.modes.iter().filter(|mode| mode.otherwise.is_some());
    let left = left.map(|mode| modes.resolve(&mode.name)).gather();
    let (attribute, span) = (definition.flavor.attribute(), marker.word.span());
    let help = |mode: &str| {
        format!("help: add `#[{attribute}(mode({mode}, otherwise(pop)))]` to the enum")
    };
    match &marker.modes {
        None => errors.at(span, format!("`otherwise` on a variant needs the mode that is left\nhelp: write `#[{attribute}(otherwise, mode = name)]`; for text that no rule matches, write `#[{attribute}(fallback)]`")),
        Some(ModeList::All) if left.is_empty() => {
            errors.at(span, format!("no mode has an `otherwise`, so this variant never comes\n{}", help("name")))
        }
        Some(list) => {
            for name in list.names().iter().filter(|name| !left.contains(&modes.resolve(name))) {
                errors.at(name.span(), format!("the mode `{name}` has no `otherwise`, so this variant never comes there\n{}", help(&name.to_string())));
            }
        }
    }
}
