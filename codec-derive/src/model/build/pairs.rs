//! The attributes that cannot share a field, or cannot do without another.

use crate::attr::Attributes;
use crate::syntax::mistakes::Mistakes;

const COUNTS: &[&str] = &["len", "len_prefix", "rest", "terminator", "until"];
const REGIONS: &[&str] = &["size", "size_prefix"];
const CONTEXTS: &[&str] = &["context", "decode_context", "encode_context"];
const CODINGS: &[&str] = &["bits", "tag_from", "text", "with"];
/// What a field that takes no bytes may still have.
const WITHOUT_BYTES: &[&str] = &["check", "hidden", "update", "view_end"];

/// No name on the left goes with another on the right, for the reason given.
const CONFLICTS: &[(&[&str], &[&str], &str)] = &[
    (COUNTS, COUNTS, "a list ends in one way only"),
    (REGIONS, REGIONS, "a field has one size"),
    (CODINGS, CODINGS, "each says how the value becomes bytes"),
    (&["each"], CODINGS, "a list becomes bytes as its elements do"),
    (&["when"], &["optional"], "each says when the field is present"),
    (&["with"], &["via"], "the module can convert the value itself"),
    (
        &["with", "tag_from"],
        &["len", "len_prefix", "terminator", "until"],
        "only a list has elements to count, though any field can have a `size`",
    ),
    (&["bits"], &["endian"], "a run is one integer in the byte order of its type"),
    (&["bits", "text"], CONTEXTS, "this kind of field takes no context"),
    (&["padded"], &["partial"], "padding cannot be told from a cut"),
    (&["at"], &["optional"], "a field at an offset does not meet the end of its region"),
    (&["at"], &["align_before", "align_after", "new_run"], "the offset alone says where the field lies"),
    (&["calc"], &["checksum", "stored"], "each says what encoding writes"),
    (&["hidden"], &["optional"], "the type must show whether the field is there"),
    (&["checksum"], &["stored"], "it is the `Writer` that chooses to keep stored sums"),
    (
        &["checksum"],
        &[
            "at",
            "with",
            "text",
            "tag_from",
            "size",
            "size_prefix",
            "len",
            "len_prefix",
            "rest",
            "terminator",
            "until",
        ],
        "a checksum is a plain integer among the fields",
    ),
];

/// The name on the left needs one of those on the right.
const NEEDS: &[(&str, &[&str], &str)] = &[
    ("padded", &["size"], "`padded` fills a field up to its size: add `#[size(..)]`"),
    (
        "partial",
        &["len", "len_prefix", "size", "size_prefix"],
        "`partial` takes what there is of an announced length: add `len`, `len_prefix`, `size` or `size_prefix`",
    ),
    ("new_run", &["bits"], "`new_run` starts a run of bit fields: add `#[bits(..)]`, or remove it"),
];

/// Reports and drops each attribute that contradicts an earlier one, or lacks its partner.
pub fn refuse_contradictions(attributes: &mut Attributes, is_bitstream: bool, mistakes: &mut Mistakes) {
    let conflict = |left, right| conflict(left, right, is_bitstream);
    let mut kept: Vec<&str> = Vec::new();
    for name in attributes.names() {
        match kept.iter().find_map(|earlier| {
            Some((earlier, conflict(earlier, name.value).or(conflict(name.value, earlier))?))
        }) {
            Some((earlier, reason)) => {
                let fix = match (*earlier, name.value) {
                    // Removing either would compile, and read other bits than were meant.
                    ("bits", "endian") | ("endian", "bits") => {
                        "put `endian` on the type, or move the run to a struct of its own that has it"
                    }
                    ("bits", "terminator" | "until") | ("terminator" | "until", "bits") => {
                        "use one of those, or give the type `#[codec(bitstream)]`"
                    }
                    ("each", other) | (other, "each") if CODINGS.contains(&other) => {
                        "move it into `each(..)`"
                    }
                    _ => "remove one",
                };
                mistakes.at(
                    name.span,
                    format!("`{}` cannot go with `{earlier}`, because {reason}: {fix}", name.value),
                );
                attributes.refuse(name.value);
            }
            None => kept.push(name.value),
        }
    }
    for (name, partners, message) in NEEDS {
        if let Some(span) =
            attributes.span(name).filter(|_| !partners.iter().any(|partner| attributes.has(partner)))
        {
            if !attributes.is_broken {
                mistakes.at(span, message);
            }
            attributes.refuse(name);
        }
    }
}

fn conflict(left: &str, right: &str, is_bitstream: bool) -> Option<&'static str> {
    match left {
        "bits" if !is_bitstream && matches!(right, "terminator" | "until") => {
            Some("a list of bit fields needs a length, a size or `rest`")
        }
        "skip" if !WITHOUT_BYTES.contains(&right) => Some("a skipped field is not on the wire"),
        "tag" if !WITHOUT_BYTES.contains(&right) && !matches!(right, "stored" | "calc") => {
            Some("a `tag` field takes no bytes of its own")
        }
        _ => CONFLICTS
            .iter()
            .find(|(lefts, rights, _)| lefts.contains(&left) && rights.contains(&right))
            .map(|(.., reason)| *reason),
    }
}
