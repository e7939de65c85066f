//! Runs the programs of the README and the manual, and compares what they print with what the pages show.

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

fn main() -> std::process::ExitCode {
    test_pages::run(PROGRAMS)
}
