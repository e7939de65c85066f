//! Races the exact grammars against lexers that were written by hand, and against an earlier commit.

use std::process::Command;
use std::{env, fs};

use support::duel::is_chosen;
use support::scratch::{PROJECT, Scratch};
use test_grammars::{Grammar, example, f_strings, grammar};
use test_inputs::{Packages, debian, npm, read_files};

const BY_HAND: &str = "oxc_allocator = '=0.146.0'
oxc_parser = { version = '=0.146.0', features = ['benchmarking'] }
oxc_span = '=0.146.0'
ruff_python_parser = '=0.0.10'
toml_parser = '=1.1.7'";

const SCRIPTS: [(&str, &str); 4] = [
    ("typescript@5.9.2", "lib/typescript.js"),
    ("three@0.180.0", "build/three.core.js"),
    ("react-dom@18.3.1", "cjs/react-dom.development.js"),
    ("react-dom@18.3.1", "cjs/react-dom.production.min.js"),
];

fn main() {
    let grammars = [
        example("javascript"),
        example("python"),
        (String::from("f_strings"), f_strings::python_with_f_strings()),
        grammar("go"),
        grammar("toml"),
    ];
    let modules = |options: &str| -> String {
        let module = |(name, source): &Grammar| {
            let source = source.replace("pub enum Token", &format!("{options} pub enum Token"));
            format!("#[allow(dead_code)] pub mod {name} {{\n{source}}}\n")
        };
        grammars.iter().map(module).collect()
    };
    let ours = format!("automata-rt.path = '{PROJECT}/automata-rt'");
    let packages = Packages::fetch();
    let mut inputs = vec![
        ("python", packages.files("rustpython-pylib", ".py")),
        ("go", read_files(&debian("golang-1.19-src").join("usr/share/go-1.19/src/net"), ".go")),
        ("toml", [".toml", ".lock"].map(|ending| packages.files_of_all(ending)).concat()),
    ];
    inputs.extend(SCRIPTS.map(|(package, path)| {
        let name = path.rsplit('/').next().unwrap();
        (name, vec![fs::read_to_string(npm(package).join(path)).unwrap()])
    }));
    let prepare = |scratch: &Scratch| {
        scratch.write("src/ours.rs", &modules(""));
        scratch.write("src/inputs.rs", include_str!("inputs.rs"));
        inputs
            .iter()
            .for_each(|(name, texts)| scratch.write(&format!("{name}.txt"), &texts.join("\0")));
    };

    if is_chosen("By hand", "JavaScript Python TOML") {
        let scratch =
            Scratch::new("by-hand", &format!("{ours}\n{BY_HAND}"), include_str!("by_hand.rs"));
        prepare(&scratch);
        scratch.run("release");
    }
    if let Ok(commit) = env::var("AGAINST") {
        // Beneath this workspace, cargo would take it for a part of that.
        let folder = env::temp_dir().join(format!("automata-{commit}"));
        let earlier = format!(
            "earlier = {{ package = 'automata-rt', path = {:?} }}",
            folder.join("automata-rt")
        );
        let scratch =
            Scratch::new("earlier", &format!("{ours}\n{earlier}"), include_str!("earlier.rs"));
        // One lock file cannot hold two packages of one name and version.
        let script = r#"[ -e "$2/Cargo.toml" ] || { mkdir -p "$2" && git -C "$0" archive "$1" | tar -xC "$2" &&
            sed -i -E 's/version = "(=?)[0-9]+\.[0-9]+\.[0-9]+"/version = "\10.0.0"/' "$2/Cargo.toml"; }"#;
        let mut unpack = Command::new("sh");
        unpack.args(["-c", script, PROJECT, &commit]).arg(&folder);
        assert!(unpack.status().unwrap().success(), "git has no commit {commit}");
        prepare(&scratch);
        let theirs =
            modules("#[lexer(crate = ::earlier)]").replace("use automata_rt::", "use earlier::");
        // These matter only to broken text, and an earlier commit may lack them.
        let theirs = theirs
            .replace("#[lexer(layout(unclosed = Error::UnclosedBracket))]", "")
            .replace(", never_in_brackets", "");
        scratch.write("src/theirs.rs", &theirs);
        scratch.run("release");
    }
}
