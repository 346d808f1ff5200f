//! The package's build script: writes the random types that the `generated` and `random_*` tests include.

#[allow(dead_code, reason = "the test uses the rest")]
#[path = "../random_bits/bit_generator/mod.rs"]
mod bit_generator;
#[allow(dead_code, reason = "the test uses the rest")]
#[path = "../random_computed/computed_generator/mod.rs"]
mod computed_generator;
#[allow(dead_code, reason = "the test uses the rest")]
mod generator;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::PathBuf;
use std::str::FromStr;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seed: u64 = setting("CODEC_LAYOUT_SEED", 1)?;
    let count = setting("CODEC_LAYOUT_COUNT", generator::invent::USUAL_COUNT)?;

    let mut source = format!("pub const SEED: u64 = {seed};\npub const COUNT: usize = {count};\n");
    let (mut declared, mut subjects) = (BTreeSet::new(), String::new());
    for layout in generator::invent::layouts(seed, count) {
        for member in layout.family().into_iter().filter(|member| declared.insert(member.name.clone())) {
            writeln!(source, "\n{}", member.items())?;
        }
        if layout.stands_alone() {
            writeln!(subjects, "    {},", layout.subject())?;
        }
    }
    writeln!(source, "\npub const SUBJECTS: &[Subject] = &[\n{subjects}];")?;
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    fs::write(folder.join("types.rs"), source)?;

    let count = setting("CODEC_BIT_LAYOUT_COUNT", bit_generator::invent::USUAL_COUNT)?;
    fs::write(folder.join("bit_types.rs"), bit_generator::source::file(seed, count))?;

    let count = setting("CODEC_COMPUTED_LAYOUT_COUNT", computed_generator::invent::USUAL_COUNT)?;
    Ok(fs::write(folder.join("computed_types.rs"), computed_generator::source::file(seed, count))?)
}

fn setting<T: FromStr>(name: &str, usual: T) -> Result<T, String> {
    println!("cargo::rerun-if-env-changed={name}");
    let Ok(text) = env::var(name) else { return Ok(usual) };
    text.parse().map_err(|_| format!("{name} must be a whole number, not {text:?}"))
}
