//! Compiles the lalrpop grammar that the recipes show.

use std::path::PathBuf;
use std::{env, fs};

const PAGE: &str = "../../docs/recipes.md";

fn main() {
    println!("cargo::rerun-if-changed={PAGE}");
    let page = fs::read_to_string(PAGE).unwrap();
    let grammar = page.split("```").find_map(|block| block.strip_prefix("lalrpop")).unwrap();
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("sum.lalrpop"), grammar).unwrap();
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder).unwrap();
}
