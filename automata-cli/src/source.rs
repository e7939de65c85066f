//! A Rust file, and findings shown beside its lines.

use std::path::Path;
use std::{fs, io};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::console::{Console, Trouble, is_control, is_standard, not_utf8, printable};

/// No grammar comes near it, and the parser could run out of stack far past it.
const DEEPEST_NESTING: usize = 1_000;

pub(crate) struct SourceFile {
    /// As it was given.
    pub(crate) name: String,
    /// The first line without its end, if it names the file's interpreter.
    pub(crate) shebang: String,
    /// The rest as the compiler reads it: without a byte-order mark, and with LF for CRLF.
    pub(crate) text: String,
    /// Its spans are places in that.
    pub(crate) file: syn::File,
}

impl SourceFile {
    pub(crate) fn read(path: &Path, console: &mut Console) -> Result<Self, Trouble> {
        let (name, bytes) = if is_standard(path) {
            let mut bytes = Vec::new();
            let read: io::Result<usize> = console.input.read_to_end(&mut bytes);
            (String::from("standard input"), read.map(|_| bytes))
        } else {
            (path.display().to_string(), fs::read(path))
        };
        let unreadable = |cause: String| Trouble(format!("cannot read {name}: {cause}"));
        let text = String::from_utf8(bytes.map_err(|error| unreadable(error.to_string()))?)
            .map_err(|error| unreadable(not_utf8(error.utf8_error().valid_up_to())))?;
        let mut shebang = text.strip_prefix('\u{FEFF}').unwrap_or(&text).replace("\r\n", "\n");
        let is_script = shebang.starts_with("#!") && !shebang[2..].trim_start().starts_with('[');
        let text = shebang.split_off(shebang.find('\n').filter(|_| is_script).unwrap_or(0));
        let error = match parse(&text) {
            Ok(file) => return Ok(Self { name, shebang, text, file }),
            Err(error) => error,
        };
        report(&name, &text, (Level::ERROR, error.span(), &error.to_string()), console);
        Err(Trouble(format!("{name} is not Rust")))
    }
}

fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let cause = "a bracket, a string or a comment is not closed, or this is not a Rust token";
        syn::Error::new(error.span(), cause)
    })?;
    check_nesting(tokens.clone(), 0)?;
    syn::parse2(tokens)
}

fn check_nesting(tokens: TokenStream, depth: usize) -> syn::Result<()> {
    tokens.into_iter().try_for_each(|tree| match tree {
        TokenTree::Group(group) if depth == DEEPEST_NESTING => Err(syn::Error::new(
            group.span_open(),
            format!("brackets are nested more than {depth} deep"),
        )),
        TokenTree::Group(group) => check_nesting(group.stream(), depth + 1),
        _ => Ok(()),
    })
}

/// Each name, mark, literal and bracket of `tokens`.
pub(crate) fn spell(tokens: TokenStream) -> Vec<String> {
    let spell_tree = |tree: TokenTree| match tree {
        TokenTree::Group(group) => {
            let open = format!("<{:?}>", group.delimiter());
            [vec![open], spell(group.stream()), vec![String::from("</>")]].concat()
        }
        TokenTree::Ident(name) => vec![name.unraw().to_string()],
        other => vec![other.to_string()],
    };
    tokens.into_iter().flat_map(spell_tree).collect()
}

/// Shows a message with its lines of `text`, on standard error.
pub(crate) fn report(
    name: &str,
    text: &str,
    (level, span, message): (Level, Span, &str),
    console: &mut Console,
) {
    // The stand-ins keep every offset.
    let stand_in = |letter: char| match is_control(letter) && !matches!(letter, '\n' | '\t') {
        true => "?".repeat(letter.len_utf8()),
        false => letter.to_string(),
    };
    let text: String = text.chars().map(stand_in).collect();
    let message = printable(message);
    let (mut title, mut asides) = (Vec::new(), Vec::new());
    for line in message.lines() {
        match line.split_once(": ") {
            Some(("help", aside)) => asides.push(Level::HELP.message(aside)),
            Some(("note", aside)) => asides.push(Level::NOTE.message(aside)),
            _ => title.push(line),
        }
    }
    let place =
        Some(span.byte_range()).filter(|place| place.end > 0 && text.get(place.clone()).is_some());
    let snippet = place.map(|place| {
        Snippet::source(&text).path(printable(name)).annotation(AnnotationKind::Primary.span(place))
    });

    let group = level.primary_title(title.join("\n")).elements(snippet).elements(asides);
    let renderer = if console.colours_err { Renderer::styled() } else { Renderer::plain() };
    // A width at which it would cut lines short would hide the rule.
    let shown = renderer.term_width(usize::from(u16::MAX)).render(&[group]);
    _ = writeln!(console.err, "{shown}\n");
}
