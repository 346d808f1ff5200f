//! Every attribute: where it may stand, and how it is written.

use self::Place::{Enum, Field, Struct, Variant};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    List,
    /// A list, or nothing.
    Maybe,
    Assignment,
}

pub struct Entry {
    pub name: &'static str,
    pub places: &'static [Place],
    pub takes: Takes,
    /// An example, for messages.
    usage: &'static str,
    pub may_be_bare: bool,
    /// Whether a string can be the value itself, rather than tokens in quotes.
    pub may_be_string: bool,
}

const TYPE: &[Place] = &[Struct, Enum];
const TYPE_OR_FIELD: &[Place] = &[Struct, Enum, Field];
const FIELD: &[Place] = &[Field];

const fn list(name: &'static str, places: &'static [Place], usage: &'static str) -> Entry {
    Entry { name, places, takes: Takes::List, usage, may_be_bare: true, may_be_string: false }
}

const fn flag(name: &'static str, places: &'static [Place]) -> Entry {
    Entry { takes: Takes::Nothing, ..list(name, places, name) }
}

/// Bare names must also be listed as helper attributes in `lib.rs`.
static CATALOG: &[Entry] = &[
    list("align_after", FIELD, "align_after(4)"),
    list("align_before", FIELD, "align_before(4)"),
    list("at", FIELD, "at(offset)"),
    list("bit_order", TYPE, "bit_order(msb)"),
    list("bits", &[Enum, Field], "bits(7)"),
    Entry { may_be_bare: false, usage: "codec(bitstream)", ..flag("bitstream", TYPE) },
    Entry { may_be_bare: false, ..list("bound", TYPE, "codec(bound(T: Trait))") },
    Entry { may_be_bare: false, may_be_string: true, ..list("calc", FIELD, "codec(calc(items.len()))") },
    list("check", FIELD, "check(version == 4)"),
    list("checksum", FIELD, "checksum(Crc32, first..=last)"),
    Entry { may_be_string: true, ..list("context", TYPE_OR_FIELD, "context(name: Type)") },
    Entry { may_be_bare: false, takes: Takes::Assignment, ..list("crate", TYPE, "codec(crate = path)") },
    Entry { may_be_bare: false, ..list("decode_bound", TYPE, "codec(decode_bound(T: Trait))") },
    Entry { may_be_string: true, ..list("decode_context", TYPE_OR_FIELD, "decode_context(name: Type)") },
    Entry { may_be_bare: false, ..list("describe", TYPE, "codec(describe(function))") },
    Entry { may_be_bare: false, usage: "codec(display)", ..flag("display", TYPE) },
    Entry { may_be_bare: false, ..list("each", FIELD, "codec(each(len_prefix(u8)))") },
    Entry { may_be_bare: false, ..list("encode_bound", TYPE, "codec(encode_bound(T: Trait))") },
    Entry { may_be_string: true, ..list("encode_context", TYPE_OR_FIELD, "encode_context(name: Type)") },
    list("endian", TYPE_OR_FIELD, "endian(big)"),
    Entry { may_be_bare: false, usage: "codec(hidden)", ..flag("hidden", FIELD) },
    list("len", FIELD, "len(count)"),
    list("len_prefix", FIELD, "len_prefix(u16)"),
    list("magic", &[Struct, Enum, Variant, Field], "magic(b\"MThd\")"),
    Entry { may_be_bare: false, usage: "codec(namespaced)", ..flag("namespaced", TYPE) },
    flag("new_run", FIELD),
    flag("optional", FIELD),
    flag("origin", &[Struct]),
    flag("other", &[Variant]),
    list("pad_after", FIELD, "pad_after(2)"),
    list("pad_before", FIELD, "pad_before(2)"),
    list("padded", FIELD, "padded(0)"),
    flag("partial", FIELD),
    Entry { takes: Takes::Maybe, ..list("rest", FIELD, "rest(leave = 2)") },
    list("size", FIELD, "size(length)"),
    list("size_prefix", FIELD, "size_prefix(u16)"),
    Entry { takes: Takes::Maybe, may_be_string: true, ..list("skip", FIELD, "skip(value)") },
    flag("stored", FIELD),
    Entry { takes: Takes::Maybe, ..list("tag", &[Variant, Field], "tag(1)") },
    list("tag_from", FIELD, "tag_from(kind)"),
    list("tag_type", &[Enum], "tag_type(u8)"),
    list("terminator", FIELD, "terminator(0)"),
    list("text", FIELD, "text(Utf16)"),
    Entry { may_be_bare: false, usage: "codec(untagged)", ..flag("untagged", &[Enum]) },
    list("until", FIELD, "until(|element| element.is_last)"),
    Entry { may_be_string: true, ..list("update", FIELD, "update(value)") },
    list("via", FIELD, "via(u32)"),
    flag("view_end", FIELD),
    list("when", FIELD, "when(version >= 2)"),
    list("with", FIELD, "with(module)"),
];

/// What other libraries call our attributes.
const SYNONYMS: &[(&str, &str)] = &[
    ("assert", "check"),
    ("bytes", "size"),
    ("cond", "when"),
    ("count", "len"),
    ("ctx", "context"),
    ("id", "tag"),
    ("id_type", "tag_type"),
    ("if", "when"),
    ("length", "len"),
    ("map", "via"),
    ("temp", "hidden"),
];

pub fn find(name: &str) -> Option<&'static Entry> {
    CATALOG.iter().find(|entry| entry.name == name)
}

pub fn unknown(name: &str) -> String {
    let synonym = SYNONYMS.iter().find(|(theirs, _)| *theirs == name).map(|(_, ours)| *ours);
    let nearest = CATALOG.iter().map(|entry| (edit_distance(name, entry.name), entry.name)).min();
    match synonym.or(nearest.filter(|(distance, _)| *distance <= 2).map(|(_, name)| name)) {
        Some(meant) => format!("unknown attribute `{name}`: did you mean `{meant}`?"),
        None => {
            format!("unknown attribute `{name}`: remove it, or look up its name in the attribute reference")
        }
    }
}

fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (done, left) in from.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (column, right) in to.bytes().enumerate() {
            let best = (diagonal + usize::from(left != right)).min(row[column] + 1).min(row[column + 1] + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[to.len()]
}

impl Place {
    fn described(self) -> &'static str {
        match self {
            Struct => "a struct",
            Enum => "an enum",
            Variant => "a variant",
            Field => "a field",
        }
    }
}

impl Entry {
    pub fn usage(&self, place: Place) -> String {
        if place == Field && self.name.ends_with("context") {
            format!("{}(value)", self.name)
        } else {
            self.usage.to_owned()
        }
    }

    pub fn misplaced(&self, place: Place) -> String {
        let places: Vec<_> = self.places.iter().map(|place| place.described()).collect();
        format!("`{}` cannot be on {}: move it to {}", self.name, place.described(), places.join(" or "))
    }

    pub fn repeated(&self) -> String {
        let fix = if self.name == "check" { "join the conditions with `&&`" } else { "remove one" };
        format!("`{}` is given twice: {fix}", self.name)
    }

    pub fn quoted(&self, text: &str) -> String {
        match (self.name, self.takes) {
            (name @ ("magic" | "tag"), _) => {
                format!("`{name}` takes bytes, not a string: write `{name}(b{text:?})`")
            }
            ("terminator" | "padded", _) => {
                format!("`{}` takes one element, not a string: write `#[{}]`", self.name, self.usage)
            }
            (name, Takes::Assignment) => {
                format!("attributes take Rust tokens, not strings: write `{name} = {text}`")
            }
            (name, _) => format!("attributes take Rust tokens, not strings: write `{name}({text})`"),
        }
    }
}
