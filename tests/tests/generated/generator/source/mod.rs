//! Layouts as Rust source. Each `Display` gives the spelling.

mod field;
mod spellings;

use std::fmt::{self, Display, Formatter};

use super::layout::{BitOrder, Field, Layout, Magic, Role, Tag, Type, Variant};

fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn attribute(f: &mut Formatter<'_>, name: &str, argument: Option<impl Display>) -> fmt::Result {
    argument.map_or(Ok(()), |argument| write!(f, "#[{name}({argument})] "))
}

fn flag(f: &mut Formatter<'_>, name: &str, is_set: bool) -> fmt::Result {
    if is_set { write!(f, "#[{name}] ") } else { Ok(()) }
}

impl Layout {
    /// The type as a holder spells it.
    pub fn spelling(&self) -> String {
        let path = self.standard_name.map(|name| format!("{}::{name}", self.name.to_lowercase()));
        generic(path.as_ref().unwrap_or(&self.name), self.borrows(), self.argument.as_ref())
    }

    /// The type as its own declaration spells it.
    pub fn own_spelling(&self, borrows: bool) -> String {
        generic(&self.name, borrows, self.argument.as_ref().map(|_| "P"))
    }

    /// The declaration, and the calls of the test's macros that go with it.
    pub fn items(&self) -> String {
        let view = if self.has_view { ", View" } else { "" };
        let default = if self.has_default { ", Default, PartialEq" } else { "" };
        let variants = self.variants.iter().enumerate().map(|(index, variant)| {
            let path = if self.tag.is_some() { format!("Self::V{index}") } else { "Self".into() };
            let prefix = if variant.is_tuple { "" } else { "f" };
            let fields = (0..variant.fields.len()).map(|index| format!("{prefix}{index}: v{index}"));
            format!("{index} => {path} {{ {} }}", joined(fields, ", "))
        });
        let mirror = format!("mirror!({:?}, {}: {});", self.name, self.spelling(), joined(variants, " "));
        format!("#[derive(Clone, Decode, Encode, Inspect{view}{default})]\n{self}\n{mirror}")
    }

    /// Its entry in the test's list of subjects.
    pub fn subject(&self) -> String {
        let ty = self.spelling().replace("'a", "'_");
        let has_accessors =
            |field: &Field| !matches!(field.role, Role::Skip(_)) && !matches!(field.ty, Type::Unit);
        let accessors = self.fields().enumerate().filter(|(_, field)| has_accessors(field));
        let accessors = joined(accessors.map(|(index, _)| format!("{index} f{index} set_f{index}")), ", ");
        let view = if self.has_view { format!("Some(view!({ty}: {accessors}))") } else { "None".into() };
        format!("subject!({ty}, {view})")
    }

    /// The alias that stands for a field's type, if it has one.
    fn alias(&self, variant: usize, index: usize) -> Option<String> {
        let field = &self.variants[variant].fields[index];
        let name = format!("{}V{variant}F{index}", self.name);
        field.is_aliased.then(|| generic(&name, field.inner_type().contains("'a"), None::<&str>))
    }

    fn fields_of(&self, variant: usize) -> String {
        let Variant { fields, is_tuple, .. } = &self.variants[variant];
        let lines = fields.iter().enumerate().map(|(index, field)| {
            let name = if *is_tuple { String::new() } else { format!("f{index}: ") };
            let ty = field.wrapped(self.alias(variant, index).unwrap_or_else(|| field.inner_type()));
            format!("    {field}{name}{ty},\n")
        });
        match (is_tuple, joined(lines, "")) {
            (true, lines) => format!("(\n{lines}  )"),
            (false, lines) if lines.is_empty() => lines,
            (false, lines) => format!(" {{\n{lines}  }}"),
        }
    }

    fn write_declaration(&self, f: &mut Formatter<'_>) -> fmt::Result {
        attribute(f, "endian", self.endian)?;
        attribute(
            f,
            "bit_order",
            self.bit_order.map(|first| if first == BitOrder::Msb { "msb" } else { "lsb" }),
        )?;
        attribute(f, "magic", self.magic.as_ref())?;
        attribute(f, "context", self.has_context.then_some("given: u8"))?;
        flag(f, "origin", self.is_origin)?;
        let name = self.own_spelling(self.borrows());
        let Some(tag) = &self.tag else {
            let end = if self.variants[0].is_tuple { ";" } else { "" };
            return write!(f, "struct {name}{}{end}", self.fields_of(0));
        };
        attribute(f, "bits", tag.bits)?;
        attribute(f, "repr", tag.is_discriminant.then_some(&tag.ty))?;
        attribute(f, "tag_type", (!tag.is_discriminant && tag.bits.is_none()).then_some(&tag.ty))?;
        writeln!(f, "enum {name} {{")?;
        for (index, variant) in self.variants.iter().enumerate() {
            f.write_str("  ")?;
            flag(f, "other", variant.tags.is_empty())?;
            attribute(
                f,
                "tag",
                (!tag.is_discriminant && !variant.tags.is_empty()).then(|| pattern(tag, variant)),
            )?;
            attribute(f, "magic", variant.magic.as_ref())?;
            let fields = self.fields_of(index);
            match variant.tags.first().filter(|_| tag.is_discriminant) {
                Some(tags) => writeln!(f, "V{index}{fields} = {},", tags.start())?,
                None => writeln!(f, "V{index}{fields},")?,
            }
        }
        f.write_str("}")
    }
}

/// The declaration, and the other names that it makes.
impl Display for Layout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_declaration(f)?;
        if let Some(name) = self.standard_name {
            write!(
                f,
                "\nmod {} {{ pub(super) use super::{} as {name}; }}",
                self.name.to_lowercase(),
                self.name
            )?;
        }
        for (number, variant) in self.variants.iter().enumerate() {
            for (index, field) in variant.fields.iter().enumerate() {
                if let Some(alias) = self.alias(number, index) {
                    write!(f, "\ntype {alias} = {};", field.inner_type())?;
                }
            }
        }
        Ok(())
    }
}

fn generic(name: &str, borrows: bool, argument: Option<impl Display>) -> String {
    let arguments = borrows.then(|| "'a".into()).into_iter().chain(argument.map(|ty| ty.to_string()));
    match joined(arguments, ", ") {
        arguments if arguments.is_empty() => name.into(),
        arguments => format!("{name}<{arguments}>"),
    }
}

fn pattern(tag: &Tag, variant: &Variant) -> String {
    let alternatives = variant.tags.iter().map(|tags| match (*tags.start(), *tags.end()) {
        (pair, _) if matches!(tag.ty, Type::Array(..)) => {
            Magic::Bytes((pair as u16).to_be_bytes().into()).to_string()
        }
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}..={last}"),
    });
    joined(alternatives, " | ")
}
