//! Where a published lexer is, how it is cut out of its crate, and what it lexes.
//!
//! Its rules and callbacks stay as they are, but for what logos 0.16 demands of older ones.

use std::fs;

use test_inputs::Packages;

pub struct Published {
    pub package: &'static str,
    pub language: &'static str,
    pub files: &'static [&'static str],
    /// Makes a module of the files' texts, with a function `lexer`.
    pub cut: fn(&[String]) -> String,
    pub input: fn(&Packages) -> Vec<String>,
}

impl Published {
    pub fn row(&self) -> String {
        format!("{}, {}", self.package, self.language)
    }

    pub fn module(&self) -> String {
        self.package.replace('-', "_")
    }

    pub fn source(&self, packages: &Packages) -> String {
        let folder = packages.folder(self.package);
        let read = |file: &&str| fs::read_to_string(folder.join(file)).unwrap();
        let texts: Vec<String> = self.files.iter().map(read).collect();
        format!("pub mod {} {{\n{}\n}}\n", self.module(), (self.cut)(&texts))
    }
}
