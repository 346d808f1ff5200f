//! The layouts in `examples/`, on the corpus.

mod dns;
#[cfg(feature = "peers")]
mod dns_peers;
mod midi;
mod packets;
pub mod pipe;

use std::fs;
use std::path::PathBuf;

use crate::harness::Suite;

pub(super) fn add(suite: &mut Suite) {
    dns::add(suite);
    midi::add(suite);
    packets::add(suite);
    pipe::add(suite);
}

/// The corpus's folder, if there is one.
pub fn corpus_root() -> Option<PathBuf> {
    std::env::var_os("CODEC_CORPUS").filter(|root| !root.is_empty()).map(PathBuf::from)
}

/// The files in one of the corpus's folders that have this extension, in order of name.
/// With no corpus, the repository's own samples stand in.
fn corpus(folder: &str, extension: &str) -> Vec<&'static [u8]> {
    let samples = || PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/samples"));
    let folder = corpus_root().map_or_else(samples, |root| root.join(folder));
    let entries = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths = Vec::from_iter(entries.map(|entry| entry.expect("a readable folder").path()));
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{} has no .{extension} files", folder.display());
    paths.iter().map(|path| &*fs::read(path).expect("a readable file").leak()).collect()
}

/// The inputs that every contender accepts, and a baseline's name that says how many they are.
pub(super) fn accepted<T>(
    name: &str,
    mut inputs: Vec<T>,
    accepts: impl Fn(&T) -> bool,
) -> (String, &'static [T]) {
    let all = inputs.len();
    inputs.retain(accepts);
    assert!(!inputs.is_empty(), "{name} accepts nothing in the corpus");
    (format!("{name} (on {} of {all})", inputs.len()), inputs.leak())
}
