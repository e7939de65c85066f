//! Generated code must not meet a runtime whose hidden interface is another than it was written for.

use std::fs;
use std::path::Path;

use automata_codegen::__private::INTERFACE;

#[test]
fn the_fingerprint_changes_with_the_tables_and_the_hidden_items() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let read = |path: &Path| fs::read_to_string(project.join(path)).unwrap();
    let tables = fs::read_dir(project.join("automata-tables/src")).unwrap();
    let mut paths: Vec<_> = tables.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let root = read("automata-rt/src/lib.rs".as_ref());
    let mut texts = vec![
        root.split_once("pub mod __private").unwrap().1.to_owned(),
        read("automata-rt/src/lexer.rs".as_ref()),
    ];
    texts.extend(paths.iter().map(|path| read(path)));

    let code =
        texts.iter().flat_map(|text| text.lines()).filter(|line| !line.trim().starts_with("//"));
    let hash = code
        .flat_map(str::split_whitespace)
        .flat_map(str::bytes)
        .fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let expected = format!("{hash:08x}");
    assert!(
        INTERFACE == expected && root.contains(&format!("({expected:?}) =>")),
        "the hidden interface has changed: write {expected} in place of {INTERFACE}, in automata-rt and automata-codegen"
    );
}
