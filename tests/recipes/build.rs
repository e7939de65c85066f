//! Compiles the lalrpop grammar that the recipes show, and cuts out the editor's recipe for its test.

use std::path::PathBuf;
use std::{env, fs};

const PAGE: &str = "../../docs/recipes.md";

fn main() {
    println!("cargo::rerun-if-changed={PAGE}");
    let page = fs::read_to_string(PAGE).unwrap();
    let grammar = page.split("```").find_map(|block| block.strip_prefix("lalrpop")).unwrap();
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("sum.lalrpop"), grammar).unwrap();
    let editor = page.split("```").find(|block| block.contains("fn edit(")).unwrap();
    fs::write(folder.join("editor.rs"), editor.trim_start_matches("rust")).unwrap();
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder).unwrap();
}
