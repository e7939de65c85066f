//! Gathers the programs of its pages, compiles their lalrpop grammar, and cuts out the highlighter for its test.

use std::path::PathBuf;
use std::{env, fs};

use test_pages::{RECIPES, blocks, write_programs};

fn main() {
    write_programs(if cfg!(feature = "slow") { &RECIPES } else { &["docs/editors.md"] });
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for block in RECIPES.into_iter().flat_map(blocks) {
        if block.language == "lalrpop" {
            fs::write(folder.join("sum.lalrpop"), block.text).unwrap();
        } else if block.text.contains("fn edit(") {
            fs::write(folder.join("editor.rs"), block.text).unwrap();
        }
    }
    #[cfg(feature = "slow")]
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder).unwrap();
}
