//! Writes files, and replaces only those that it wrote itself and that nobody has changed since.
//!
//! The last line of each is a *seal*, a comment with a checksum of the lines above it:
//!
//! ```text
//! // Written by Automata's `export_dir`. Checksum: 8d3f0c6b1a52e947
//! ```

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

pub(crate) fn write(path: &Path, text: &str) -> io::Result<()> {
    let sealed = format!("{text}{}\n", seal(path, text));
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error),
        Ok(found) => {
            let old = if found.is_file() { fs::read(path)? } else { Vec::new() };
            let old = String::from_utf8_lossy(&old);
            // Tools that watch files would loop if one that is up to date were touched.
            if old.lines().eq(sealed.lines()) {
                return Ok(());
            } else if !is_sealed(path, &old) {
                return Err(io::Error::other(
                    "the derive did not write what is there, and leaves it alone. Choose another folder, or move that file away",
                ));
            }
        }
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    // Cargo builds a library and its tests at once, and neither may see half a file.
    let draft = path.with_extension(format!("{}.tmp", std::process::id()));
    let written = File::create_new(&draft)?.write_all(sealed.as_bytes());
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

fn is_sealed(path: &Path, contents: &str) -> bool {
    let (text, last_line) = contents.trim_end().rsplit_once('\n').unwrap_or_default();
    last_line == seal(path, &format!("{text}\n"))
}

fn seal(path: &Path, text: &str) -> String {
    let comment = if path.extension().is_some_and(|ending| ending == "mmd") { "%%" } else { "//" };
    // FNV-1a, which unlike `std`'s hash is the same in every compiler. Git may change line ends.
    let bytes = text.lines().flat_map(|line| line.bytes().chain([b'\n']));
    let checksum = bytes.fold(0xCBF2_9CE4_8422_2325_u64, |sum, byte| {
        (sum ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
    });
    format!("{comment} Written by Automata's `export_dir`. Checksum: {checksum:016x}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn its_own_file_is_replaced_whatever_its_line_ends() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("token.rs");
        write(&path, "one\n\n").unwrap();
        fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
        write(&path, "two\n").unwrap();
        assert!(fs::read_to_string(&path).unwrap().starts_with("two\n// Written by"));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_file_that_someone_wrote_or_changed_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("token.rs");
        write(&path, "one\n").unwrap();
        let own = fs::read_to_string(&path).unwrap();
        let (edited, extended) = (own.replace("one", "mine"), own + "fn mine() {}\n");
        for theirs in [&b""[..], b"mine\n", b"\xFF\n", edited.as_bytes(), extended.as_bytes()] {
            fs::write(&path, theirs).unwrap();
            assert!(write(&path, "two\n").is_err());
            assert_eq!(fs::read(&path).unwrap(), theirs);
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_link_is_neither_followed_nor_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let (link, target) = (folder.path().join("token.rs"), folder.path().join("target.rs"));
        std::os::unix::fs::symlink(&target, &link).unwrap();
        assert!(write(&link, "one\n").is_err());
        assert!(!target.exists());
        fs::write(&target, "mine").unwrap();
        assert!(write(&link, "one\n").is_err());
        assert_eq!(fs::read_to_string(&target).unwrap(), "mine");
        assert!(link.is_symlink());
    }
}
