//! The code blocks of the README and the manual, for the tests that run them.
//!
//! A program is a `rust` block with a `fn main`, together with the blocks without one that come before it on its page.
//! If a `text` block comes next, that is what it prints. All the programs of a package are built as one test.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Termination};
use std::{env, fs};

/// The pages whose programs need more than the product, and are tested by `tests/recipes`.
pub const RECIPES: [&str; 2] = ["docs/editors.md", "docs/libraries.md"];

const ALLOWED: &str = "#[allow(clippy::duplicated_attributes)]";

/// What stands between two fences.
pub struct Block {
    /// What follows the first fence, such as `rust`.
    pub language: String,
    pub line: usize,
    pub text: String,
}

/// The repository's folder.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The README and the pages of the manual, as paths from the root.
pub fn pages() -> Vec<String> {
    let files = fs::read_dir(root().join("docs")).unwrap();
    let paths = files.map(|file| format!("docs/{}", file.unwrap().file_name().to_str().unwrap()));
    let mut pages: Vec<String> = paths.filter(|path| path.ends_with(".md")).collect();
    pages.push(String::from("README.md"));
    pages.sort();
    pages
}

/// The blocks of a page, in order.
pub fn blocks(page: &str) -> Vec<Block> {
    let text = fs::read_to_string(root().join(page)).unwrap();
    let (mut lines, mut blocks) = (text.lines().zip(1..), Vec::new());
    while let Some((fence, line)) = lines.find(|(text, _)| text.starts_with("```")) {
        let inside = lines.by_ref().take_while(|(text, _)| *text != "```");
        let text = inside.map(|(text, _)| format!("{text}\n")).collect();
        blocks.push(Block { language: fence[3..].to_owned(), line, text });
    }
    blocks
}

/// For a build script: writes `programs.rs`, a test that runs the programs of these pages.
pub fn write_programs(pages: &[&str]) {
    let (mut modules, mut table) = (String::new(), String::new());
    for page in pages {
        let name = Path::new(page).file_stem().unwrap().to_str().unwrap().to_lowercase();
        let (blocks, mut code) = (blocks(page), String::new());
        for (index, block) in blocks.iter().enumerate() {
            if !block.language.starts_with("rust") {
                continue;
            }
            if !block.text.contains("fn main(") {
                // A page may show an enum that no program uses.
                write!(code, "#[allow(dead_code)] {}", block.text).unwrap();
                continue;
            }
            code += &block.text;
            let module = format!("{name}_{}", block.line);
            let program = std::mem::take(&mut code).replace("\nfn main(", "\npub fn main(");
            if block.language == "rust,no_run" {
                writeln!(modules, "#[allow(dead_code)] mod {module} {{\n{program}}}").unwrap();
                continue;
            }
            let output = blocks.get(index + 1).filter(|next| next.language == "text");
            let output = output.map_or("", |next| &next.text);
            writeln!(modules, "{ALLOWED} mod {module} {{\n{program}}}").unwrap();
            let main = format!("|| test_pages::status({module}::main)");
            writeln!(table, "(\"{page}:{}\", {main}, {output:?}),", block.line).unwrap();
        }
        writeln!(modules, "mod {name} {{\n{code}}}").unwrap();
    }
    let code = format!("{modules}const PROGRAMS: &[test_pages::Program] = &[\n{table}];\n");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("programs.rs"), code).unwrap();
    for path in ["README.md", "docs"] {
        println!("cargo::rerun-if-changed={}", root().join(path).display());
    }
}

/// A program's page and line, its `main`, and what the page says that it prints.
pub type Program = (&'static str, fn() -> ExitCode, &'static str);

/// Calls a `main`, whatever it returns.
pub fn status<T: Termination>(main: fn() -> T) -> ExitCode {
    main().report()
}

/// Runs each program in a process of its own, and compares what it prints. An argument chooses some by their page.
pub fn run(programs: &[Program]) -> ExitCode {
    if let Ok(chosen) = env::var("MANUAL_PROGRAM") {
        return programs.iter().find(|(place, ..)| *place == chosen).unwrap().1();
    }
    let filter = env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let mut status = ExitCode::SUCCESS;
    for (place, _, shown) in programs.iter().filter(|(place, ..)| place.contains(&filter)) {
        let mut command = Command::new(env::current_exe().unwrap());
        let output = command.env("MANUAL_PROGRAM", place).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if output.status.success() && printed == *shown {
            println!("{place} ... ok");
        } else {
            println!("{place} ... FAILED\nThe page shows:\n{shown}It prints:\n{printed}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
