//! The examples' grammars, for the tests that hold them to their languages.
//!
//! Each file stands alone. An example takes only its own, as a module, and so builds sooner.

pub mod c;
pub mod javascript;
pub mod json;
pub mod lua;
pub mod php;
pub mod pretokenizers;
pub mod python;
pub mod rust;
