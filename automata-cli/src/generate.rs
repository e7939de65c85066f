//! `automata generate`: the input's own text, with its lexers' code in place of their attributes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use automata_codegen::__private::{Build, Flavor, derives, flavor_of_attribute};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Ident, Item, MacroDelimiter, parse_quote};

use crate::console::{Console, Status, Trouble, is_standard, printable};
use crate::enums::{EXPORT, Enum, Enums};
use crate::features::with_all_features;
use crate::grammar::Purpose;
use crate::source::SourceFile;

/// rustfmt heeds this whatever the condition, and the compiler never has to know the tool.
const SKIP: &str = "[cfg_attr(any(), rustfmt::skip)]";
const WIDEST_MARGIN: usize = 32;

/// Write a file with its lexers' code in place of their derives
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  automata generate token.rs --output src/token.rs\n\nWith --check, the status is 1 if the file is stale or missing."
)]
pub(crate) struct Arguments {
    /// A Rust file with such enums or with one enum that has no derive, or - for standard input
    input: PathBuf,
    /// Generate only this enum, and leave the others to the derive
    #[arg(long = "enum")]
    name: Option<String>,
    /// The runtime's path, such as logos, where the enum does not tell it
    #[arg(long = "crate", value_name = "PATH")]
    runtime: Option<String>,
    /// Write to this file, or for - to standard output
    #[arg(short, long, value_name = "PATH", default_value = "-")]
    output: PathBuf,
    /// Write nothing, but see whether that file is up to date
    #[arg(long)]
    check: bool,
    /// Accepted as by logos-cli. The code is always formatted
    #[arg(long)]
    format: bool,
}

/// A part of the input, and what takes its place.
type Edit = (Range<usize>, String);

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let Arguments { input, output, check, .. } = arguments;
    if is_standard(output) && *check {
        return Err(Trouble(String::from("`--check` needs a file as `--output`")));
    }
    let source = SourceFile::read(input, console)?;
    let text = generate(&source, arguments, console)?;
    if is_standard(output) {
        return console.print(&text).map(|()| Status::Fine);
    }
    let name = output.display();
    let trouble = |verb: &str, error: io::Error| Trouble(format!("cannot {verb} {name}: {error}"));
    let old = output.is_file().then(|| fs::read(output)).transpose();
    let old = old.map_err(|error| trouble("read", error))?;
    let old = old.map(|bytes| String::from_utf8_lossy(&bytes).replace("\r\n", "\n"));
    // A pipe does not tell which file it comes from.
    let is_input = |old: &String| match is_standard(input) || !input.is_file() {
        true => old.ends_with(&source.text),
        false => same_file::is_same_file(input, output).unwrap_or(false),
    };
    if old.as_ref().is_some_and(is_input) {
        return Err(Trouble(format!(
            "{name} is also the input, and writing to it would lose the grammar"
        )));
    } else if old.as_ref().is_some_and(|old| old.lines().eq(text.lines())) {
        return Ok(Status::Fine);
    } else if *check {
        let state = if old.is_some() { "is stale" } else { "is missing" };
        let help = "help: run this command again without `--check`";
        console.say("error", &format!("{name} {state}\n{help}"));
        return Ok(Status::Found);
    }
    replace(output, &text).map_err(|error| trouble("write", error))?;
    Ok(Status::Fine)
}

/// The text of the output.
fn generate(
    source: &SourceFile,
    options: &Arguments,
    console: &mut Console,
) -> Result<String, Trouble> {
    let (enums, mut edits) = (Enums::of(source), Vec::new());
    for lexer in enums.named(options.name.as_deref())? {
        if with_all_features(lexer).is_none_or(|(_, has_changed)| has_changed) {
            return Err(enums.conditional(lexer));
        }
        let given = with_runtime(lexer.clone(), options.runtime.as_deref())?;
        let code = source.check(&given, Purpose::Read, console, |checked| {
            printed(syn::parse2(checked.code(Build::Any)).ok()?, lexer)
        })?;
        let end = lexer.item.span().byte_range().end;
        edits.extend(stripped(lexer).chain([(end..end, code)]));
    }
    if options.name.is_none() && enums.has_lexer_in_macro() {
        let file = &source.name;
        let note = format!("a macro in {file} has a lexer too, which is left to the derive");
        console.say("warning", &format!("{note}\n{EXPORT}"));
    }
    // A folder's name would make the output depend on where the command runs.
    let mut command = options.input.file_name().unwrap_or_default().to_string_lossy().into_owned();
    command.extend(options.name.iter().map(|name| format!(" --enum {name}")));
    command.extend(options.runtime.iter().map(|path| format!(" --crate {path}")));
    let header = format!(
        "// This file is @generated by `automata generate {}`. Edit that, and run it again.",
        printable(&command).replace('\n', " ")
    );
    let text = kept_from_rustfmt(&format!("{header}\n\n{}", edited(&source.text, edits)))
        .map_err(|error| Trouble(format!("the output would not be Rust: {error}")))?;
    Ok(if source.shebang.is_empty() { text } else { format!("{}\n{text}", source.shebang) })
}

/// `lexer` with the option `crate = runtime`.
fn with_runtime(mut lexer: Enum, runtime: Option<&str>) -> Result<Enum, Trouble> {
    let Some(runtime) = runtime else { return Ok(lexer) };
    let path: syn::Path = syn::parse_str(runtime)
        .map_err(|_| Trouble(format!("`--crate` takes a path such as `logos`, not `{runtime}`")))?;
    let derived = lexer.derive.as_ref().map(|&(_, flavor)| flavor);
    let is_for_logos = (derived.or(lexer.attributes().find_map(flavor_of_attribute)))
        .map_or(runtime.ends_with("logos"), |flavor| flavor == Flavor::Logos);
    let option = match is_for_logos {
        true => parse_quote!(#[logos(crate = #path)]),
        false => parse_quote!(#[lexer(crate = #path)]),
    };
    lexer.item.attrs.insert(0, option);
    Ok(lexer)
}

/// The edits that take off the attributes of `lexer`, and its derive.
fn stripped(lexer: &Enum) -> impl Iterator<Item = Edit> {
    lexer.attributes().filter(|attribute| lexer.owns(&attribute.meta)).map(|attribute| {
        let others = derives(&attribute.meta).into_iter().filter(|path| !lexer.is_derive(path));
        let others = Vec::from_iter(others.filter_map(|path| path.span().source_text())).join(", ");
        let rest = if others.is_empty() { others } else { format!("#[derive({others})]") };
        (attribute.span().byte_range(), rest)
    })
}

/// The generator's `code` as text. It is calls of macros, and the one with braces has the items.
fn printed(code: syn::File, lexer: &Enum) -> Option<String> {
    let mut text = String::from("\n");
    for item in code.items {
        let Item::Macro(mut call) = item else { return None };
        let mut body = String::new();
        if let MacroDelimiter::Brace(_) = call.mac.delimiter {
            let mut items: syn::File = syn::parse2(std::mem::take(&mut call.mac.tokens)).ok()?;
            // Its import would otherwise be unused.
            if let Some((derive, _)) = lexer.derive.as_ref().filter(|_| lexer.is_derive_imported) {
                let name = &derive.segments.first()?.ident;
                items.items.push(parse_quote!(use #name as _;));
            }
            RawKeywords.visit_file_mut(&mut items);
            // Direct code nests so deeply that margins would double the file. In a literal they must stay.
            let may_cut = !lexer.item.to_token_stream().to_string().contains('\n');
            for line in format!("{{\n{}}}", prettyplease::unparse(&items)).split_inclusive('\n') {
                let margin = line.len() - line.trim_start().len();
                body += &line[if may_cut { margin.saturating_sub(WIDEST_MARGIN) } else { 0 }..];
            }
        }
        let call = prettyplease::unparse(&syn::parse2(call.into_token_stream()).ok()?);
        text += &format!("\n{}{body}", call.trim_end().trim_end_matches("{}"));
    }
    Some(text)
}

/// The runtime's macro reads the code in its own edition, where `gen` is a keyword.
struct RawKeywords;

impl VisitMut for RawKeywords {
    fn visit_ident_mut(&mut self, name: &mut Ident) {
        if name == "gen" {
            *name = Ident::new_raw("gen", name.span());
        }
    }
}

/// What is removed takes the blanks after it along, and a line end too if that would leave its line empty.
fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(place, _)| place.start);
    let (mut done, mut at) = (String::new(), 0);
    for (place, new) in edits {
        done += &text[at..place.start];
        done += &new;
        at = place.end;
        if new.is_empty() {
            at = text.len() - text[at..].trim_start_matches([' ', '\t']).len();
            let kept = done.trim_end_matches([' ', '\t']).len();
            if text[at..].starts_with('\n') {
                done.truncate(kept);
                at += usize::from(done.ends_with('\n'));
            }
        }
    }
    done + &text[at..]
}

/// `text` in a form that rustfmt leaves alone, whatever its edition and its options.
///
/// One inner attribute does that, but `include!` takes none. So unless the file has some already, each item is marked
/// instead, and what lies between the items is laid out as rustfmt would have it.
fn kept_from_rustfmt(text: &str) -> syn::Result<String> {
    let file = syn::parse_file(text)?;
    if let Some(last) = file.attrs.last() {
        let (before, after) = text.trim_end().split_at(last.span().byte_range().end);
        return Ok(format!("{before}\n#!{SKIP}{after}\n"));
    }
    let (mut done, mut at) = (String::new(), 0);
    for place in file.items.iter().map(|item| item.span().byte_range()) {
        add_comments(&text[at..place.start], &mut done);
        done += &format!("#{SKIP}\n{}\n", &text[place.clone()]);
        at = place.end;
    }
    add_comments(&text[at..], &mut done);
    Ok(done.trim_end().to_owned() + "\n")
}

/// Adds the lines of a `gap` between two items, with no blanks round them and no two empty ones together.
fn add_comments(gap: &str, done: &mut String) {
    let gap = gap.trim_matches([' ', '\t']);
    for line in gap.strip_prefix('\n').unwrap_or(gap).lines().map(str::trim) {
        if !line.is_empty() || !done.ends_with("\n\n") {
            *done += &format!("{}{line}\n", if line.starts_with('*') { " " } else { "" });
        }
    }
}

/// Writes beside the file and then renames, so that it is never half written.
///
/// That would take the place of a device, of a link to no file yet, or of one name among several. Those are written to.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let old = path.symlink_metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file() || has_other_names(old)) {
        return fs::write(path, text);
    }
    let folder = path.parent().unwrap_or(&path);
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.write_all(text.as_bytes())?;
    old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
    draft.persist(path)?;
    Ok(())
}

fn has_other_names(#[cfg_attr(not(unix), expect(unused))] file: &fs::Metadata) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::MetadataExt::nlink(file) > 1;
    #[cfg(not(unix))]
    false
}
