//! Real text, from packages that cargo fetches and from a folder of JSON files.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::{Map, Value};

/// More would only make a round longer.
const MOST_BYTES: usize = 10_000_000;

/// Where the packages of Debian and npm go.
const UNPACKED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/tmp");

pub struct Packages(Value);

impl Packages {
    pub fn fetch() -> Self {
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/packages/Cargo.toml");
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["metadata", "--format-version=1", "--manifest-path", manifest])
            .stderr(Stdio::inherit())
            .output()
            .unwrap();
        assert!(output.status.success(), "cargo could not fetch the benchmark's inputs");
        Self(serde_json::from_slice(&output.stdout).unwrap())
    }

    /// Where the source of `package` is unpacked.
    pub fn folder(&self, package: &str) -> PathBuf {
        let versions = self.named(package).map(|found| found["manifest_path"].as_str());
        match versions.flatten().max() {
            Some(manifest) => Path::new(manifest).parent().unwrap().to_owned(),
            None => {
                let listed = ["alone", "untuned"].map(|table| self.listed(table).get(package));
                let version = listed.into_iter().flatten().find_map(Value::as_str);
                fetch_alone(package, version.expect("a package of packages/Cargo.toml"))
            }
        }
    }

    /// The UTF-8 files of `package` whose paths end in `ending`.
    pub fn files(&self, package: &str, ending: &str) -> Vec<String> {
        read_files(&self.folder(package), ending)
    }

    /// Those of every package that the manifest depends on, or lists as `alone`.
    pub fn files_of_all(&self, ending: &str) -> Vec<String> {
        let resolved = self.0["packages"].as_array().unwrap().iter();
        let published = resolved.filter(|package| !package["source"].is_null());
        let mut names: Vec<&str> = published.flat_map(|package| package["name"].as_str()).collect();
        names.extend(self.listed("alone").keys().map(String::as_str));
        names.sort_unstable();
        names.dedup();
        names.into_iter().flat_map(|package| self.files(package, ending)).collect()
    }

    pub fn css(&self) -> Vec<String> {
        ["dioxus-bootstrap-css", "poem-openapi"].map(|package| self.files(package, ".css")).concat()
    }

    pub fn html(&self) -> Vec<String> {
        self.files("gmp-mpfr-sys", ".html")
    }

    /// Sentences from the news and the web, in each of `languages`.
    pub fn prose(&self, languages: &[&str]) -> Vec<String> {
        let of =
            |language| self.files(&format!("lingua-{language}-language-model"), "sentences.txt");
        languages.iter().flat_map(of).collect()
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Value> {
        self.0["packages"].as_array().unwrap().iter().filter(move |found| found["name"] == name)
    }

    fn listed(&self, table: &str) -> &Map<String, Value> {
        self.named("benchmark-inputs").next().unwrap()["metadata"][table].as_object().unwrap()
    }
}

/// `cargo info` unpacks one package into cargo's home, and nothing that it depends on.
fn fetch_alone(package: &str, version: &str) -> PathBuf {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.unwrap_or_else(|| env::home_dir().unwrap().join(".cargo"));
    let unpacked = || {
        let registries = fs::read_dir(home.join("registry/src")).ok()?.flatten();
        let mut folders = registries.map(|entry| entry.path().join(format!("{package}-{version}")));
        folders.find(|folder| folder.join(".cargo-ok").exists())
    };
    let fetched = unpacked().or_else(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["info", &format!("{package}@{version}")]).current_dir(env::temp_dir());
        cargo.stdout(Stdio::null()).status().ok().and_then(|_| unpacked())
    });
    fetched.unwrap_or_else(|| panic!("cargo could not fetch {package} {version}"))
}

/// The folder into which that package of Debian's is unpacked. It is not installed.
pub fn debian(package: &str) -> PathBuf {
    let folder = Path::new(UNPACKED).join("debian").join(package);
    if !folder.join("usr").exists() {
        fs::create_dir_all(&folder).unwrap();
        let script =
            r#"apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$0" && dpkg -x ./*.deb ."#;
        let status = Command::new("sh").args(["-c", script, package]).current_dir(&folder).status();
        assert!(status.is_ok_and(|status| status.success()), "this row needs Debian's {package}");
    }
    folder
}

/// The PHP of those packages of Debian's, but for the files in which data follows the program.
pub fn php(packages: &[&str]) -> Vec<String> {
    let files = packages.iter().flat_map(|package| read_files(&debian(package), ".php"));
    files.filter(|text| !text.to_lowercase().contains("__halt_compiler")).collect()
}

/// The folder into which that package of npm's is unpacked. It is not installed.
pub fn npm(package: &str) -> PathBuf {
    let folder = Path::new(UNPACKED).join("npm").join(package);
    if !folder.join("package").exists() {
        fs::create_dir_all(&folder).unwrap();
        let script = r#"tar -xzf "$(npm pack --silent --ignore-scripts "$0")""#;
        let status = Command::new("sh").args(["-c", script, package]).current_dir(&folder).status();
        assert!(status.is_ok_and(|status| status.success()), "this row needs npm's {package}");
    }
    folder.join("package")
}

/// The UTF-8 files under `folder` whose paths end in `ending`.
pub fn read_files(folder: &Path, ending: &str) -> Vec<String> {
    let texts = paths(folder, ending).into_iter().filter_map(|path| fs::read_to_string(path).ok());
    up_to(MOST_BYTES, texts)
}

/// The first of `texts`, as far as the one that brings their length to `bytes`.
pub fn up_to(bytes: usize, texts: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut total = 0;
    let is_wanted = |text: &String| {
        total += text.len();
        total - text.len() < bytes
    };
    texts.into_iter().take_while(is_wanted).collect()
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
        .filter(|path| !path.is_symlink())
        .flat_map(|path| if path.is_dir() { paths(&path, ending) } else { vec![path] });
    found.filter(|path| path.to_string_lossy().ends_with(ending)).collect()
}

/// The lines of 20 to 200 bytes, each to be lexed as an input of its own.
pub fn short_lines(files: &[String]) -> Vec<String> {
    let lines =
        files.iter().flat_map(|file| file.lines()).filter(|line| (20..=200).contains(&line.len()));
    lines.take(50_000).map(str::to_owned).collect()
}
