//! The Rust source of layouts.

use std::fmt::Write;

use super::layout::{Amount, Extent, Field, Int, Item, Layout, Presence, Width};

/// The types, and a `Subject` for each.
pub fn file(seed: u64, count: usize) -> String {
    let layouts = super::invent::layouts(seed, count);
    let items: Vec<_> = layouts.iter().map(|layout| layout.items()).collect();
    let subjects: Vec<_> =
        layouts.iter().map(|layout| format!("subject!({})", layout.spelled("'_"))).collect();
    let (items, subjects) = (items.join("\n"), subjects.join(", "));
    format!("pub const SEED: u64 = {seed};\n\n{items}\npub const SUBJECTS: &[Subject] = &[{subjects}];\n")
}

fn endian(is_big: bool) -> &'static str {
    if is_big { "#[endian(big)] " } else { "#[endian(little)] " }
}

fn integer(int: Int) -> String {
    format!("{}{}", if int.is_signed { 'i' } else { 'u' }, int.bits)
}

impl Layout {
    fn spelled(&self, lifetime: &str) -> String {
        if self.borrows() { format!("{}<{lifetime}>", self.name) } else { self.name.clone() }
    }

    pub fn declaration(&self) -> String {
        let stream = if self.is_stream { "#[codec(bitstream)] " } else { "" };
        let head = format!("#[derive(Debug, PartialEq, Decode, Encode)] {}{stream}", endian(self.is_big));
        let body = |fields: &[Field]| {
            let lines = fields.iter().enumerate().map(|(index, field)| field.line(index, self.is_big));
            format!("{{\n{}}}", lines.collect::<String>())
        };
        let Some(tag) = &self.tag else {
            return format!("{head}\nstruct {} {}\n", self.spelled("'a"), body(&self.records[0]));
        };
        let tag = match tag {
            Item::Int(_, Width::Literal(width)) => format!("#[bits({width})]"),
            _ => format!("#[tag_type({})]", tag.ty()),
        };
        let variants =
            self.records.iter().enumerate().map(|(index, fields)| format!("V{index} {}", body(fields)));
        format!(
            "{head}{tag}\nenum {} {{ {} }}\n",
            self.spelled("'a"),
            variants.collect::<Vec<_>>().join(", ")
        )
    }

    fn items(&self) -> String {
        let mut records = String::new();
        for (index, fields) in self.records.iter().enumerate() {
            let path = if self.tag.is_some() { format!("Self::V{index}") } else { "Self".to_owned() };
            let names: Vec<_> = (0..fields.len()).map(|index| format!("f{index}")).collect();
            write!(records, "; {index} [{path}] {}", names.join(" ")).unwrap();
        }
        format!("{}mirror!({}{records});\n", self.declaration(), self.spelled("'a"))
    }
}

impl Field {
    fn line(&self, index: usize, is_big: bool) -> String {
        let (presence, ty) = match (self.presence, self.item.ty()) {
            (Presence::Always, ty) => (None, ty),
            (Presence::WhenOdd(flag), ty) => {
                (Some(format!("#[when(f{flag} % 2 == 1)] ")), format!("Option<{ty}>"))
            }
            (Presence::Optional, ty) => (Some("#[optional] ".to_owned()), format!("Option<{ty}>")),
        };
        let is_rest = self.region.is_none() && matches!(self.item, Item::List(_, Extent::Rest));
        let attributes = [
            presence,
            self.align.map(|size| format!("#[align_before({size})] ")),
            self.magic.map(|byte| format!("#[magic(b\"\\x{byte:02x}\")] ")),
            self.region.as_ref().map(|size| size.attribute("size")),
            is_rest.then(|| "#[rest] ".to_owned()),
            Some(self.item.attributes(is_big)),
            (self.pad_after > 0).then(|| format!("#[pad_after({})] ", self.pad_after)),
        ];
        format!("    {}f{index}: {ty},\n", attributes.into_iter().flatten().collect::<String>())
    }
}

impl Amount {
    fn attribute(&self, name: &str) -> String {
        match self {
            Self::Prefix(prefix) => format!("#[{name}_prefix({})] ", prefix.ty()),
            Self::Field(index) => format!("#[{name}(f{index})] "),
        }
    }
}

impl Item {
    fn ty(&self) -> String {
        match self {
            Self::Bool => "bool".to_owned(),
            Self::Int(int, _) | Self::Swapped(int) | Self::ViaGolomb(int) => integer(*int),
            Self::Golomb(int) => format!("ExpGolomb<{}>", integer(*int)),
            Self::Nested(inner) | Self::Joined(inner, _) | Self::TagFrom(inner, _) => inner.spelled("'a"),
            Self::Boxed(inner) => format!("Box<{}>", inner.spelled("'a")),
            Self::Array(element, count) => format!("[{}; {count}]", element.ty()),
            Self::List(element, _) => format!("Vec<{}>", element.ty()),
            Self::Borrowed(_) => "&'a [u8]".to_owned(),
        }
    }

    fn attributes(&self, is_big: bool) -> String {
        match self {
            Self::Int(_, Width::Literal(width)) | Self::Joined(_, width) => format!("#[bits({width})] "),
            Self::Int(_, Width::Constant(width)) => format!("#[bits(ONE * {width})] "),
            Self::Int(_, Width::Field(index, 1)) => format!("#[bits(f{index})] "),
            Self::Int(_, Width::Field(index, factor)) => format!("#[bits(f{index} * {factor})] "),
            Self::Swapped(_) => endian(!is_big).to_owned(),
            Self::ViaGolomb(int) => format!("#[via(ExpGolomb<{}>)] ", integer(*int)),
            Self::TagFrom(_, index) => format!("#[tag_from(f{index})] "),
            Self::Array(element, _) | Self::List(element, Extent::Rest) => element.attributes(is_big),
            Self::List(element, Extent::Len(len)) => len.attribute("len") + &element.attributes(is_big),
            Self::List(element, Extent::UpToZero) => {
                format!("#[terminator(0)] {}", element.attributes(is_big))
            }
            Self::List(element, Extent::UntilOdd) => {
                format!("#[until(|last| is_odd(*last))] {}", element.attributes(is_big))
            }
            Self::Borrowed(len) => len.attribute("len"),
            Self::Bool | Self::Int(..) | Self::Golomb(_) | Self::Nested(_) | Self::Boxed(_) => String::new(),
        }
    }
}
