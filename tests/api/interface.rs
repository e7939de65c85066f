//! Generated code must not meet a runtime whose hidden interface is another than it was written for.

use std::fs;
use std::path::Path;

use automata_codegen::__private::INTERFACE;

/// Adds a hash of each file under `folder`, without its comments and its layout.
fn add_hashes(folder: &Path, hashes: &mut Vec<u32>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            add_hashes(&path, hashes);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(path).unwrap();
            // The fingerprint itself stands in the arm that accepts it.
            let lines = text.lines().map(str::trim);
            let code =
                lines.filter(|line| !line.starts_with("//") && !line.ends_with("\") => {};"));
            let bytes = code.flat_map(str::split_whitespace).flat_map(str::bytes);
            hashes
                .push(bytes.fold(0, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into())));
        }
    }
}

/// Tables are right only for the very code that reads them, and that may be in any file of the runtime.
#[test]
fn the_fingerprint_changes_with_any_code_of_the_runtime() {
    let (project, mut hashes) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Vec::new());
    for folder in ["automata-tables/src", "automata-rt/src"] {
        add_hashes(&project.join(folder), &mut hashes);
    }
    let hash = hashes.into_iter().fold(0, u32::wrapping_add);
    let root = fs::read_to_string(project.join("automata-rt/src/lib.rs")).unwrap();
    let expected = format!("{hash:08x}");
    assert!(
        INTERFACE == expected && root.contains(&format!("({expected:?}) =>")),
        "the hidden interface has changed: write {expected} in place of {INTERFACE}, in automata-rt and automata-codegen"
    );
}
