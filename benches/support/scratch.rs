//! A package that a benchmark writes, builds and runs: for code that is not the project's, or for
//! another profile.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The project's folder.
pub const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub struct Scratch {
    name: String,
    pub folder: PathBuf,
}

impl Scratch {
    /// A program whose `main.rs` is `main`, and which may use this crate.
    pub fn new(name: &str, dependencies: &str, main: &str) -> Self {
        let scratch = Self::empty(name, dependencies);
        scratch.write("src/main.rs", main);
        scratch
    }

    /// The same without any source.
    pub fn empty(name: &str, dependencies: &str) -> Self {
        let scratch = Self {
            name: name.to_owned(),
            folder: Path::new(PROJECT).join("target/tmp").join(name),
        };
        let dependencies = format!("support.path = '{PROJECT}/benches/support'\n{dependencies}");
        scratch.write("Cargo.toml", &(manifest(name, "0.0.0", &dependencies) + "[workspace]\n"));
        scratch
    }

    /// Leaves a file alone if it holds `text` already, so that cargo does not build it again.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        if fs::read_to_string(&path).ok().as_deref() != Some(text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    /// Writes `source` as the libraries `ours` and `theirs`, whose `logos` is `automata-logos` and logos.
    pub fn write_swapped(&self, source: &str, dependencies: &str) {
        let swapped = format!("{PROJECT}/automata-logos");
        let swapped = format!("{{ package = 'automata-logos', path = {swapped:?} }}");
        for (side, logos) in [("ours", swapped.as_str()), ("theirs", "'=0.16.2'")] {
            // Programs share a target folder, where cargo would take one's library for another's.
            let version = format!("0.0.0-{}", self.name);
            let manifest = manifest(side, &version, &format!("logos = {logos}\n{dependencies}"));
            self.write(&format!("{side}/Cargo.toml"), &manifest);
            self.write(&format!("{side}/src/lib.rs"), &format!("#![allow(warnings)]\n{source}"));
        }
    }

    /// Builds it with `profile` and runs it with this program's arguments. Given `--no-run`, it
    /// prints the command to run, for a profiler.
    pub fn run(&self, profile: &str) {
        self.run_with(profile, |_| {});
    }

    /// Like [`run`](Self::run), where `adjust` adds to the command that builds it.
    pub fn run_with(&self, profile: &str, adjust: impl Fn(&mut Command)) {
        let target = self.folder.with_file_name("scratch-target");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--profile", profile, "--target-dir"]).arg(&target);
        adjust(&mut cargo);
        succeed(cargo.current_dir(&self.folder));
        let program =
            target.join(if profile == "dev" { "debug" } else { profile }).join(&self.name);
        run_or_print(Command::new(program).args(env::args().skip(1)));
    }

    /// Like [`run`](Self::run), under Node.js. The module is kept under the name `build`.
    pub fn run_as_wasm(&self, build: &str, rustflags: &str) {
        const TARGET: &str = "wasm32-unknown-unknown";
        let target = self.folder.join("target");
        let mut cross = Command::new(format!("{PROJECT}/.ci/cross"));
        cross.args([TARGET, "build", "--quiet", "--release", "--target-dir"]).arg(&target);
        succeed(cross.env("RUSTFLAGS", rustflags).current_dir(&self.folder));
        let module = self.folder.join(format!("{build}.wasm"));
        fs::copy(target.join(format!("{TARGET}/release/{}.wasm", self.name)), &module).unwrap();
        run_or_print(Command::new("node").arg(format!("{PROJECT}/.ci/wasm.mjs")).arg(module));
    }
}

fn run_or_print(command: &mut Command) {
    if env::args().any(|argument| argument == "--no-run") {
        let arguments = command.get_args().filter(|word| !word.to_string_lossy().starts_with('-'));
        let words: Vec<_> = [command.get_program()].into_iter().chain(arguments).collect();
        println!("{}", words.join(" ".as_ref()).display());
    } else {
        succeed(command);
    }
}

/// The dependencies of a program that holds the grammars of both sides.
pub fn both_libraries() -> String {
    format!("automata-rt.path = {:?}\nlogos = '=0.16.2'", format!("{PROJECT}/automata-rt"))
}

pub fn manifest(name: &str, version: &str, dependencies: &str) -> String {
    format!(
        "[package]\nname = '{name}'\nversion = '{version}'\nedition = '2024'\n[dependencies]\n{dependencies}\n"
    )
}

pub fn succeed(command: &mut Command) {
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
}
