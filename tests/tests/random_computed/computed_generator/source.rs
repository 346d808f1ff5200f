//! The Rust source of layouts.

use super::layout::{Amount, Choice, Expr, Field, Item, Layout, Link, Part, Record, Role, When};
use super::number::{Form, Via};

/// The types, and a `Subject` for each.
pub fn file(seed: u64, count: usize) -> String {
    let layouts = super::invent::layouts(seed, count);
    let items = join(layouts.iter().map(|layout| layout.items()), "\n");
    let subjects =
        join(layouts.iter().enumerate().map(|(index, it)| format!("subject!({index}, {})", it.name)), ", ");
    format!("pub const SEED: u64 = {seed};\n\n{items}\npub const SUBJECTS: &[Subject] = &[{subjects}];\n")
}

fn join(parts: impl IntoIterator<Item = String>, between: &str) -> String {
    Vec::from_iter(parts).join(between)
}

fn magic(byte: Option<u8>) -> String {
    byte.map(|byte| format!("#[magic({byte}_u8)] ")).unwrap_or_default()
}

impl Layout {
    fn items(&self) -> String {
        let headers = self.fields().filter_map(|field| match (&field.role, &field.item) {
            (Role::Solved, Item::Nested(header)) => Some(header.items()),
            _ => None,
        });
        join(headers.chain([self.declaration(), self.mirror()]), "\n")
    }

    pub fn declaration(&self) -> String {
        let head = format!(
            "{}#[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect)]\n#[endian({})] {}{}",
            if self.fields().any(|field| field.is_hidden) { "#[codec_core::layout] " } else { "" },
            if self.is_big { "big" } else { "little" },
            if self.is_stream { "#[codec(bitstream)] " } else { "" },
            magic(self.magic),
        );
        let choice = match self.choice {
            Choice::Struct => return format!("{head}struct {} {}", self.name, self.records[0].body()),
            Choice::Tagged(Form::Bits(width)) => format!("bits({width})"),
            Choice::Tagged(form) => format!("tag_type({})", form.ty()),
            Choice::Untagged => "codec(untagged)".into(),
        };
        let variants = self.records.iter().enumerate().map(|(index, record)| {
            let tag = match record.fields[0].role {
                _ if self.choice == Choice::Untagged => magic(record.magic),
                Role::Tag(_) => format!("#[tag({}..={})] ", 4 * index, 4 * index + 3),
                _ => format!("#[tag({})] ", 4 * index),
            };
            format!("{tag}V{index} {}", record.body())
        });
        format!("{head}#[{choice}] enum {} {{ {} }}", self.name, join(variants, ", "))
    }

    fn mirror(&self) -> String {
        let (mut lifts, mut lowers) = (Vec::new(), Vec::new());
        for (variant, Record { fields, .. }) in self.records.iter().enumerate() {
            let path =
                if self.choice == Choice::Struct { "Self".into() } else { format!("Self::V{variant}") };
            let shown = || (0..fields.len()).filter(|&index| !fields[index].is_hidden);
            let lift = |index: usize| match fields[index].is_hidden {
                true => "Value::Number(0)".into(),
                false => format!("f{index}.lift()"),
            };
            let names = join(shown().map(|index| format!("f{index}")), ", ");
            let parts = join((0..fields.len()).map(lift), ", ");
            lifts.push(format!("{path} {{ {names} }} => Value::Record({variant}, vec![{parts}]),"));
            let parts =
                join(shown().map(|index| format!("f{index}: Mirror::lower(&value.parts()[{index}])")), ", ");
            lowers.push(format!("{variant} => {path} {{ {parts} }},"));
        }
        format!(
            "impl Mirror for {} {{ fn lift(&self) -> Value {{ match self {{ {} }} }} \
             fn lower(value: &Value) -> Self {{ match value.variant() {{ {} _ => unreachable!() }} }} }}",
            self.name,
            lifts.concat(),
            lowers.concat()
        )
    }
}

impl Record {
    fn body(&self) -> String {
        let lines = self.fields.iter().enumerate().map(|(index, field)| {
            let attributes = field.attributes();
            let codec = if attributes.is_empty() { attributes } else { format!("#[codec({attributes})] ") };
            format!("    {codec}f{index}: {},\n", field.ty())
        });
        format!("{{\n{}}}", join(lines, ""))
    }
}

impl Field {
    fn ty(&self) -> String {
        let number = |form: &Form, via: &Via| match *via {
            Via::Nothing => form.ty(),
            Via::Plain(ty) => ty.into(),
            Via::Scale => if form.max() < 1 << 16 { "f32" } else { "f64" }.into(),
            Via::Odd => "i64".into(),
        };
        let ty = match &self.item {
            Item::Number(form, via) => number(form, via),
            Item::Nullable(form, via) => format!("Option<{}>", number(form, via)),
            Item::Constant { .. } | Item::Align => "()".into(),
            Item::Nested(layout) => layout.name.clone(),
            Item::Array(element, len) => format!("[{}; {len}]", element.ty()),
            Item::List(element, _) => format!("Vec<{}>", element.ty()),
        };
        if self.when.is_some() { format!("Option<{ty}>") } else { ty }
    }

    fn attributes(&self) -> String {
        let mut all = self.item.attributes();
        all.extend(self.is_hidden.then(|| "hidden".into()));
        all.extend(self.is_padded.then(|| "pad_before(index % 3)".into()));
        all.extend(self.when.map(When::attribute));
        all.extend(self.at.map(|link| format!("at({})", link.source())));
        all.extend(self.size.map(|size| size.attribute("size")));
        all.extend(self.tag_from.map(|link| format!("tag_from({})", link.source())));
        all.extend(self.role.attributes());
        all.join(", ")
    }
}

impl Item {
    fn attributes(&self) -> Vec<String> {
        let mut all = Vec::new();
        match self {
            Self::Number(form, via) | Self::Nullable(form, via) => {
                if let Form::Bits(_) | Form::Bool = form {
                    all.push(format!("bits({})", form.max().count_ones()));
                }
                let options = match via {
                    Via::Nothing => return all,
                    Via::Plain(_) => "",
                    Via::Scale => ", scale = 0.25, offset = -3.0",
                    Via::Odd => ", decode = to_odd, try_encode = from_odd",
                };
                let none = matches!(self, Self::Nullable(..)).then(|| format!(", none = {}", form.max()));
                all.push(format!("via({}{options}{})", form.ty(), none.unwrap_or_default()));
            }
            Self::Constant { width, value, is_fill } => {
                all.push(format!("bits({width}, {} = {value})", if *is_fill { "fill" } else { "value" }));
            }
            Self::Align => all.push("align_before(1)".into()),
            Self::Nested(_) => {}
            Self::Array(element, _) | Self::List(element, _) => {
                let each = element.attributes();
                all.extend((!each.is_empty()).then(|| format!("each({each})")));
            }
        }
        if let Self::List(_, Some(len)) = self {
            all.push(len.attribute("len"));
        }
        all
    }
}

impl Role {
    fn attributes(&self) -> Option<String> {
        Some(match self {
            Self::Free | Self::Solved => return None,
            Self::Guard(half) => format!("check(f0 / 16 == {half})"),
            Self::Calc(expr) => format!("calc({})", expr.source()),
            // Only the result of arithmetic is narrowed to the field.
            Self::Skip(expr) => format!("skip({} + 0)", expr.source()),
            Self::Tag(None) => "tag".into(),
            Self::Tag(Some(expr)) => format!("tag, calc({})", expr.source()),
            Self::Sum { algorithm, first, last, suffix } => {
                let first = first.map(|first| format!("f{first}")).unwrap_or_default();
                let suffix = suffix.map(|byte| format!(", suffix = {byte}_u8")).unwrap_or_default();
                format!("checksum({}, {first}..=f{last}{suffix})", algorithm.path())
            }
        })
    }
}

impl Expr {
    fn source(self) -> String {
        match self {
            Self::Size(first, last) if first == last => format!("wire_size!(f{first})"),
            Self::Size(first, last) => format!("wire_size!(f{first}..=f{last})"),
            Self::Offset(field) => format!("wire_offset!(f{field})"),
            Self::InputSize => "input_size!()".into(),
            Self::Len(field, plus) => format!("f{field}.len() + {plus}"),
            Self::Residue(field) => format!("(f{field} % 7 + 7) % 7"),
        }
    }
}

impl When {
    fn attribute(self) -> String {
        let Self::Flag { link, mask, is_inverted } = self else { return "when(index % 2 == 0)".into() };
        match mask {
            0 => format!("when({}{}, computed)", if is_inverted { "!" } else { "" }, link.source()),
            _ => format!(
                "when({} & {mask} {} 0, computed)",
                link.source(),
                if is_inverted { "==" } else { "!=" }
            ),
        }
    }
}

impl Amount {
    fn attribute(self, name: &str) -> String {
        match self {
            Self::Prefix(form) => format!("{name}_prefix({})", form.ty()),
            Self::Linked(link) => format!("{name}({})", link.source()),
            Self::Leave(bytes) => format!("rest(leave = {bytes})"),
        }
    }
}

impl Link {
    fn source(self) -> String {
        let part = match self.part {
            Part::Whole => "",
            Part::Entry => "[index]",
            Part::Member => ".f0",
        };
        let plus = (self.plus != 0).then(|| self.plus.to_string());
        let measured = self.measured.map(|(first, last)| Expr::Size(first, last).source());
        join([format!("f{}{part}", self.field)].into_iter().chain(plus).chain(measured), " - ")
    }
}
