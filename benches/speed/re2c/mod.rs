//! Builds re2c's scanner for an example grammar, and loads it into this process.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The folding consumer over one grammar.
#[derive(Clone, Copy)]
pub struct Re2c(unsafe extern "C" fn(*const u8, usize) -> u64);

impl Re2c {
    /// `None` if re2c is not installed.
    pub fn build(grammar: &str) -> Option<Self> {
        Command::new("re2c").arg("--version").output().ok()?;
        let base = Path::new(env!("CARGO_TARGET_TMPDIR")).join(grammar);
        let [rules, code, library] =
            ["re", "c", "so"].map(|extension| base.with_extension(extension));
        fs::write(&rules, source(grammar)).unwrap();
        run(Command::new("re2c").args(["-b", "-i", "-o"]).args([&code, &rules]));
        run(Command::new("cc").args(["-O3", "-shared", "-fPIC", "-o"]).args([&library, &code]));
        load(&library)
    }

    pub fn fold(self, text_and_sentinel: &str) -> u64 {
        let text = text_and_sentinel.strip_suffix('\0').expect("a sentinel");
        // SAFETY: the scanner reads up to the sentinel, which is there.
        unsafe { self.0(text_and_sentinel.as_ptr(), text.len()) }
    }
}

/// The kinds and the literals are read from the Rust grammar, so that they cannot differ.
fn source(grammar: &str) -> String {
    let read = |path: String| {
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
    };
    let rust = test_grammars::grammar(grammar).1;
    let variants = regex::Regex::new(r#"(?:#\[token\(("[^"]+").*\n)?    (\w+),\n"#).unwrap();
    let (mut kinds, mut rules) = (String::new(), String::new());
    for found in variants.captures_iter(&rust) {
        kinds += &format!("{}, ", &found[2]);
        rules.extend(
            found
                .get(1)
                .map(|literal| format!("{} {{ TOKEN({}); }}\n", literal.as_str(), &found[2])),
        );
    }
    rules += &read(format!("speed/re2c/{grammar}.re"));
    include_str!("scanner.re").replace("KINDS", &kinds).replace("RULES", &rules)
}

fn run(command: &mut Command) {
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
}

#[cfg(unix)]
fn load(library: &Path) -> Option<Re2c> {
    let path = std::ffi::CString::new(library.to_str()?).ok()?;
    // SAFETY: the library was just built from `scanner.re`, where `fold` has this signature.
    unsafe {
        let handle = libc::dlopen(path.as_ptr(), libc::RTLD_NOW);
        assert!(!handle.is_null(), "cannot load {}", library.display());
        std::mem::transmute::<*mut libc::c_void, Option<_>>(libc::dlsym(handle, c"fold".as_ptr()))
            .map(Re2c)
    }
}

#[cfg(not(unix))]
fn load(_: &Path) -> Option<Re2c> {
    None
}
