//! Each folder of the library and of the derive uses only those below it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

/// The names that follow each `crate::` in code, with those in braces taken one by one.
fn used_names(source: &str) -> Vec<String> {
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let (code, mut names) = (code.join(" "), Vec::new());
    let first_word = |text: &str| -> String {
        text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    for (start, root) in code.match_indices("crate::") {
        let rest = &code[start + root.len()..];
        let Some(group) = rest.strip_prefix('{') else {
            names.push(first_word(rest));
            continue;
        };
        names.extend(group.split(';').next().unwrap_or_default().split(',').map(first_word));
    }
    names
}

/// Calls `visit` with each Rust file's path, its text, and how many modules deep it is.
fn walk(path: &Path, depth: usize, visit: &mut impl FnMut(&Path, &str, usize)) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            walk(&entry.unwrap().path(), depth + 1, visit);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        visit(path, &fs::read_to_string(path).unwrap(), depth - usize::from(path.ends_with("mod.rs")));
    }
}

/// `layers` go from the bottom up. Folders of one layer do not use each other.
fn assert_layered(package: &str, layers: &[&[&str]]) {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let layer_of = |folder: &str| layers.iter().position(|layer| layer.contains(&folder));

    // What the root exports counts as part of the folder that it comes from.
    let root = fs::read_to_string(source.join("lib.rs")).unwrap();
    let mut homes: HashMap<&str, &str> = layers.concat().into_iter().map(|folder| (folder, folder)).collect();
    for export in root.split("pub use crate::").skip(1).filter_map(|rest| rest.split(';').next()) {
        let folder = export.split("::").next().unwrap();
        let names = export.rsplit("::").next().unwrap().split([' ', '\n', ',', '{', '}']);
        homes.extend(names.filter(|name| !name.is_empty()).map(|name| (name, folder)));
    }

    let mut faults = Vec::new();
    for entry in
        fs::read_dir(&source).unwrap().map(Result::unwrap).filter(|entry| entry.file_name() != "lib.rs")
    {
        let folder = entry.file_name().into_string().unwrap().replace(".rs", "");
        let own = layer_of(&folder).unwrap_or_else(|| panic!("give {package}/src/{folder} a layer"));
        walk(&entry.path(), 1, &mut |path, text, depth| {
            // An exported macro expands in its user's crate, above all layers.
            let text = if text.contains("#[macro_export]") { &text.replace("$crate::", "") } else { text };
            // A path through `super` to the root is one through `crate`.
            for name in used_names(&text.replace(&"super::".repeat(depth), "crate::")) {
                if let Some(home) =
                    homes.get(name.as_str()).filter(|home| **home != folder && layer_of(home) >= Some(own))
                {
                    faults.push(format!("{} uses `{name}`, which is in `{home}`", path.display()));
                }
            }
        });
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_library_is_layered() {
    assert_layered(
        "codec-core",
        &[&["base"], &["codec"], &["field"], &["types"], &["io", "inspect"], &["bitstream", "macros"]],
    );
}

#[test]
fn the_derive_is_layered() {
    assert_layered(
        "codec-derive",
        &[&["syntax"], &["attr", "expr"], &["hidden", "model"], &["check", "generate"]],
    );
}
