//! Real text, from packages that cargo fetches and from a folder of JSON files.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// More would only make a round longer.
const MOST_BYTES: usize = 10_000_000;

pub struct Packages(serde_json::Value);

impl Packages {
    pub fn fetch() -> Self {
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/inputs/Cargo.toml");
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["metadata", "--format-version=1", "--manifest-path", manifest])
            .stderr(Stdio::inherit())
            .output()
            .unwrap();
        assert!(output.status.success(), "cargo could not fetch the benchmark's inputs");
        Self(serde_json::from_slice(&output.stdout).unwrap())
    }

    /// The UTF-8 files of `package` whose paths end in `ending`.
    pub fn files(&self, package: &str, ending: &str) -> Vec<String> {
        let versions =
            self.0["packages"].as_array().unwrap().iter().filter(|found| found["name"] == package);
        let manifest =
            versions.map(|found| found["manifest_path"].as_str().unwrap()).max().unwrap();
        let texts = paths(Path::new(manifest).parent().unwrap(), ending)
            .into_iter()
            .filter_map(|path| fs::read_to_string(path).ok());
        let mut total = 0;
        texts
            .take_while(|text| {
                total += text.len();
                total - text.len() < MOST_BYTES
            })
            .collect()
    }
}

/// The name and the text of each JSON file in the folder that `JSON_DIR` names.
pub fn json_files() -> Vec<(String, String)> {
    let Some(folder) = env::var_os("JSON_DIR") else {
        eprintln!("The JSON rows are left out. Set JSON_DIR to a folder of JSON files.");
        return Vec::new();
    };
    let read = |path: PathBuf| {
        (
            path.file_name().unwrap().to_string_lossy().into_owned(),
            fs::read_to_string(path).unwrap(),
        )
    };
    paths(Path::new(&folder), ".json").into_iter().map(read).collect()
}

fn paths(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", folder.display()));
    let mut entries: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    let found = entries
        .into_iter()
        .flat_map(|path| if path.is_dir() { paths(&path, ending) } else { vec![path] });
    found.filter(|path| path.to_string_lossy().ends_with(ending)).collect()
}

/// The lines of 20 to 200 bytes, each to be lexed as an input of its own.
pub fn short_lines(files: &[String]) -> Vec<String> {
    let lines =
        files.iter().flat_map(|file| file.lines()).filter(|line| (20..=200).contains(&line.len()));
    lines.take(50_000).map(str::to_owned).collect()
}
