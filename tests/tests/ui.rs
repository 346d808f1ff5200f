//! The mistakes that must not compile, and the manual's page about them.
//!
//! Each is a file `ui/<topic>/<mistake>.rs` that starts by saying why it is wrong and how to fix it,
//! marks the lines at fault, and uses the type in `main`. After changing a case or a message,
//! rewrite the snapshots and the page, then read the difference:
//!
//! ```text
//! TRYBUILD=overwrite cargo test -p codec-tests --test ui
//! ```

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;
use std::{env, fs, io};

/// The compiler whose wording the snapshots have.
const COMPILER: &str = "1.95";

/// Ends a line that has one error.
const MARK: &str = "// wrong";
/// Ends a line whose type lacks something that `Decode` needs, and something that `Encode` does.
const DOUBLE_MARK: &str = "// wrong in both directions";

/// How the notes start that the compiler adds to ours.
const COMPILER_NOTES: &[&str] = &["this error originates", "required for", "evaluation of"];

/// The folders of cases, in the order of the page.
const TOPICS: &[(&str, &str)] = &[
    ("attributes", "Attributes"),
    ("types", "Types"),
    ("byte-order", "Byte order"),
    ("bits", "Bit fields"),
    ("bit-streams", "Bit streams"),
    ("extents", "Extents"),
    ("elements", "Attributes of elements"),
    ("expressions", "Expressions"),
    ("worked-out", "What encoding works out"),
    ("enums", "Enums"),
    ("magic-and-padding", "Magic and padding"),
    ("conversions", "Conversions and constant bits"),
    ("checksums", "Checksums"),
    ("context", "Context"),
    ("views", "Views"),
    ("inspection", "Inspection"),
    ("pairs", "Attributes that cannot go together"),
];

const INTRODUCTION: &str = "\
# Compile errors

Each mistake that the derives refuse, with its cause, its fix and the error. Search this page for the
words of yours. A type with a mistake still gets its impls, so using it adds no errors.

Some checks need to know a type or a constant, and run once the type has no other mistake. In a type
with type or const parameters they run when it is instantiated, so `cargo build` reports them and
`cargo check` does not. A type that lacks both `Decode` and `Encode` gets an error for each.

A type counts for what it is, whatever its name: your own `String` or `Option` is an ordinary type. So an
error about a standard type comes from the compiler, with a prefix such as `evaluation panicked`.

This page is generated from the cases in [`tests/tests/ui`](../tests/tests/ui), and a test fails if it
differs from them. To regenerate it, with Rust 1.95:

```sh
TRYBUILD=overwrite cargo test -p codec-tests --test ui
```
";

struct Case {
    path: PathBuf,
    source: String,
    snapshot: String,
}

impl Case {
    /// Each error's message with its notes, and the line that it points at, unless that is in the library.
    fn errors(&self) -> Vec<(String, Option<usize>)> {
        let reports = self.snapshot.split("\n\n").filter(|report| report.starts_with("error"));
        let error = |report: &str| {
            let notes = report.lines().filter_map(|line| line.trim_start().strip_prefix("= note: "));
            let ours = notes.filter(|note| !COMPILER_NOTES.iter().any(|start| note.starts_with(start)));
            let mut message = report.lines().next().unwrap_or_default().to_owned();
            message.extend(ours.map(|note| format!("\n  note: {note}")));
            let place = report.split_once("--> tests/ui/").map(|(_, place)| place);
            (message, place.and_then(|place| place.split(':').nth(1)?.parse().ok()))
        };
        reports.map(error).collect()
    }

    /// The number of each line, once for each error that it should have.
    fn marked_lines(&self) -> Vec<usize> {
        let errors = |line: &str| if line.ends_with(DOUBLE_MARK) { 2 } else { line.ends_with(MARK).into() };
        self.source.lines().zip(1..).flat_map(|(line, number)| vec![number; errors(line)]).collect()
    }

    fn section(&self) -> String {
        let name = self.path.file_stem().unwrap().to_str().unwrap().replace('-', " ");
        let title = name[..1].to_uppercase() + &name[1..];
        let why: Vec<&str> = self.source.lines().map_while(|line| line.strip_prefix("//! ")).collect();
        assert!(!why.is_empty(), "{} does not say why it is wrong", self.path.display());
        let (items, main) = self.source.split_once("fn main()").expect("a case has a `main`");
        let shown = if main.contains(MARK) { &self.source } else { items };
        let code: Vec<&str> =
            shown.lines().filter(|line| !line.starts_with("//!") && !line.starts_with("use ")).collect();
        let errors: Vec<String> = self.errors().into_iter().map(|(message, _)| message).collect();
        let (why, code, errors) = (why.join("\n"), code.join("\n"), errors.join("\n"));
        format!(
            "\n### {title}\n\n{why}\n\n```rust,compile_fail\n{}\n```\n\n```text\n{errors}\n```\n",
            code.trim()
        )
    }
}

fn in_package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn is_overwriting() -> bool {
    env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort_by_key(|path| path.with_extension(""));
    paths
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display())).replace('\r', "")
}

fn cases(topic: &str) -> Vec<Case> {
    if is_overwriting() {
        compile_cases();
    }
    let sources = entries(&in_package("tests/ui").join(topic))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"));
    sources
        .map(|path| Case { source: read(&path), snapshot: read(&path.with_extension("stderr")), path })
        .collect()
}

fn all_cases() -> impl Iterator<Item = Case> {
    TOPICS.iter().flat_map(|(topic, _)| cases(topic))
}

/// Whether the compiler, the target and the impls that errors list are those of the snapshots.
fn can_compare() -> bool {
    let rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into())).arg("-vV").output();
    let about = rustc.map(|rustc| String::from_utf8_lossy(&rustc.stdout).into_owned()).unwrap_or_default();
    let is_native = about.contains(&format!("\nhost: {}-", env::consts::ARCH));
    about.contains(&format!("\nrelease: {COMPILER}.")) && is_native && cfg!(feature = "heapless")
}

fn compile_cases() {
    static COMPILED: Once = Once::new();
    COMPILED.call_once(|| {
        if can_compare() {
            // With no case that must pass, trybuild checks them all in one run of cargo.
            trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
        } else {
            let needs = format!("Rust {COMPILER}, the host as target, and default features");
            assert!(!is_overwriting(), "the snapshots need {needs}");
            // The test harness would hide `eprintln!`.
            let notice = format!("skipped the compile-fail cases, which need {needs}\n");
            io::stderr().write_all(notice.as_bytes()).unwrap();
        }
    });
}

#[test]
fn each_mistake_gives_the_errors_of_its_snapshot() {
    compile_cases();
}

#[test]
fn each_wrong_line_has_its_error_and_no_other_line_has_any() {
    let mut failures = Vec::new();
    for case in all_cases() {
        let marked = case.marked_lines();
        // A constant of the library that fails has no line in the case.
        let lines = case.errors().into_iter().filter_map(|(_, line)| line.or(marked.first().copied()));
        let mut reported: Vec<usize> = lines.collect();
        reported.sort_unstable();
        if marked.is_empty() || marked != reported || case.snapshot.contains("warning") {
            failures.push(format!("{}: marked {marked:?}, reported {reported:?}", case.path.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The compiler quotes the standard library only where `rust-src` is installed.
#[test]
fn no_snapshot_quotes_code_from_outside_the_workspace() {
    for case in all_cases() {
        let mut places = case.snapshot.lines().filter_map(|line| {
            line.trim_start().strip_prefix("--> ").or(line.trim_start().strip_prefix("::: "))
        });
        let outside =
            places.find(|place| !place.starts_with("tests/ui/") && !place.starts_with("$WORKSPACE/"));
        assert_eq!(outside, None, "{}", case.path.display());
    }
}

#[test]
fn the_manual_shows_every_case() {
    assert_eq!(entries(&in_package("tests/ui")).len(), TOPICS.len(), "list each folder in `TOPICS`");
    let mut page = format!("{INTRODUCTION}\n");
    for (_, title) in TOPICS {
        writeln!(page, "- [{title}](#{})", title.to_lowercase().replace(' ', "-")).unwrap();
    }
    for (topic, title) in TOPICS {
        writeln!(page, "\n## {title}").unwrap();
        page.extend(cases(topic).iter().map(Case::section));
    }
    let path = in_package("../docs/compile-errors.md");
    if is_overwriting() {
        fs::write(&path, &page).unwrap();
    }
    assert!(
        read(&path) == page,
        "the page has drifted: run `TRYBUILD=overwrite cargo test -p codec-tests --test ui`"
    );
}
