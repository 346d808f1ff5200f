//! Bit fields lie where gcc puts those of a packed struct, on a little-endian and on a big-endian target.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use codec_tests::hex;

use crate::generator::dice::Dice;
use crate::generator::layout::{Layout, Order, Type};
use crate::generator::sample::sample;
use crate::generator::value::Value;
use crate::subject::{SUBJECTS, Subject};

#[test]
fn x86_64() {
    assert_like_gcc(Order::Little, &["gcc"], None);
}

#[test]
#[ignore = "needs powerpc-linux-gnu-gcc and qemu-ppc; .ci/cross runs it"]
fn powerpc() {
    assert_like_gcc(Order::Big, &["powerpc-linux-gnu-gcc", "-static"], Some("qemu-ppc"));
}

fn assert_like_gcc(order: Order, compiler: &[&str], emulator: Option<&str>) {
    let dice = &mut Dice::new(0);
    let mut cases: Vec<(&Subject, Value)> = Vec::new();
    let mut main = String::new();
    let in_order = SUBJECTS.iter().filter(|subject| subject.layout().endian == Some(order));
    let structs: Vec<_> =
        in_order.filter_map(|subject| Some((subject, members(subject.layout())?))).collect();
    for (subject, members) in &structs {
        writeln!(main, "struct __attribute__((packed)) {} {{ {members} }};", subject.layout().name).unwrap();
        for value in (0..400_usize.div_ceil(structs.len())).filter_map(|_| sample(subject.layout(), dice)) {
            writeln!(main, "SHOW({}, {});", subject.layout().name, initialisers(&value)).unwrap();
            cases.push((subject, value));
        }
    }
    assert!(cases.len() >= 400, "only {} cases", cases.len());

    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bit-fields-{order}"));
    let source = program.with_extension("c");
    fs::create_dir_all(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::write(&source, format!("{PRELUDE}\nint main(void) {{\n{main}}}\n")).unwrap();
    run(Command::new(compiler[0]).args(&compiler[1..]).arg(&source).arg("-o").arg(&program));
    let output = match emulator {
        Some(emulator) => run(Command::new(emulator).arg(&program)),
        None => run(&mut Command::new(&program)),
    };

    assert_eq!(output.lines().count(), cases.len());
    for ((subject, value), line) in cases.into_iter().zip(output.lines()) {
        assert_eq!((subject.encode)(&value).as_deref(), Ok(hex(line)), "{value:?} of {}", subject.layout());
        assert_eq!((subject.decode)(hex(line)), Ok(value), "{line} as {}", subject.layout());
    }
}

const PRELUDE: &str = r#"
#include <stdint.h>
#include <stdio.h>

static void show(const void *value, size_t size) {
    for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *)value)[i]);
    puts("");
}

/* Being static, the value has zeros in its unnamed bits. */
#define SHOW(name, ...) { static struct name value = { __VA_ARGS__ }; show(&value, sizeof value); }
"#;

/// The struct's members in C, if C has a way to say them.
fn members(layout: &Layout) -> Option<String> {
    // With no attribute but `endian` and `bits`, each `#` of the source is accounted for.
    let attributes = 1 + layout.fields().filter(|field| field.bits.is_some()).count();
    if layout.tag.is_some() || layout.to_string().matches('#').count() != attributes {
        return None;
    }
    let members = layout.fields().enumerate().map(|(index, field)| {
        let member = match field.ty {
            Type::Unit if field.bits? <= 64 => "uint64_t".into(),
            Type::Bool => format!("_Bool f{index}"),
            Type::Int(int) if int.bits <= 64 => {
                format!("{}int{}_t f{index}", if int.is_signed { "" } else { "u" }, int.bits)
            }
            _ => return None,
        };
        Some(field.bits.map_or(format!("{member}; "), |bits| format!("{member} : {bits}; ")))
    });
    members.collect()
}

fn initialisers(value: &Value) -> String {
    let numbers = value.parts().iter().enumerate().filter(|(_, part)| matches!(part, Value::Number(_)));
    numbers
        .map(|(index, part)| format!(".f{index} = (int64_t){:#x}ull", part.number() as u64))
        .collect::<Vec<_>>()
        .join(", ")
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("hex digits")
}
