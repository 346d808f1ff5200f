//! A field's attributes and type as Rust source.

use std::fmt::{self, Display, Formatter};

use super::super::layout::{Algorithm, Amount, Count, Encoding, Field, Filler, Holder, Presence, Role, Type};
use super::{attribute, flag};

impl Field {
    /// Its type inside any `Option` and `Partial`, which is what an alias stands for.
    pub(super) fn inner_type(&self) -> String {
        match (&self.ty, self.via) {
            (_, Some(int)) => int.to_string(),
            (Type::List(Holder::Seq, element), _) if element.layouts().any(|layout| layout.has_context) => {
                format!("Seq<'a, {element}, u8>")
            }
            (ty, _) => ty.to_string(),
        }
    }

    pub(super) fn wrapped(&self, inner: String) -> String {
        let ty = if self.is_partial { format!("Partial<{inner}>") } else { inner };
        if self.presence.is_some() { format!("Option<{ty}>") } else { ty }
    }
}

/// Its attributes.
impl Display for Field {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.presence {
            Some(Presence::When(condition)) => attribute(f, "when", Some(condition))?,
            presence => flag(f, "optional", presence.is_some())?,
        }
        match &self.role {
            Role::Plain => {}
            Role::Tag => flag(f, "tag", true)?,
            Role::Skip(None) => flag(f, "skip", true)?,
            Role::Skip(default) => attribute(f, "skip", default.as_ref())?,
            Role::Checksum { algorithm, fields, seed } => {
                let name = match algorithm {
                    Algorithm::Crc32 => "Crc32",
                    Algorithm::Xmodem => "crc::CRC_16_XMODEM",
                    Algorithm::Internet => "Internet",
                };
                let seed = seed.as_ref().map_or(String::new(), |seed| format!(", seed = {seed}"));
                write!(f, "#[checksum({name}, f{}..=f{}{seed})] ", fields.start(), fields.end())?;
            }
        }
        let before = self.before.iter().map(|filler| (filler, "before"));
        for (filler, side) in before.chain(self.after.iter().map(|filler| (filler, "after"))) {
            match filler {
                Filler::Magic(magic) => attribute(f, "magic", Some(magic))?,
                Filler::Pad(size) => write!(f, "#[pad_{side}({size})] ")?,
                Filler::Align(unit) => write!(f, "#[align_{side}({unit})] ")?,
            }
        }
        match (&self.size, self.rest_if) {
            (Some(size @ Amount::Solved { name, .. }), Some(rest_if)) => {
                write!(f, "#[size{size}, rest_if = {name} == {})] ", rest_if.marker)?
            }
            (Some(size), _) => write!(f, "#[size{size})] ")?,
            (None, _) => {}
        }
        match &self.count {
            Some(Count::Len(len)) => write!(f, "#[len{len})] ")?,
            Some(Count::Terminator(last)) => attribute(f, "terminator", Some(last))?,
            Some(Count::DefaultTerminator(_)) => {
                let element = self.ty.layouts().next().expect("a list of structs");
                write!(f, "#[terminator({}::default())] ", element.name)?
            }
            Some(Count::UntilEven(name)) => write!(f, "#[until(|element| element{name} % 2 == 0)] ")?,
            count => flag(f, "rest", count.is_some())?,
        }
        match &self.ty {
            Type::Text(_, encoding) if *encoding != Encoding::Utf8 => write!(f, "#[text({encoding:?})] ")?,
            Type::With(module, inner) => write!(f, "#[with({module:?}::<{inner}>)] ")?,
            _ => attribute(f, "via", self.via.map(|_| &self.ty))?,
        }
        attribute(f, "padded", self.padded)?;
        attribute(f, "endian", self.endian.as_ref())?;
        attribute(f, "bits", self.bits)?;
        attribute(f, "check", self.check.as_ref())?;
        attribute(f, "at", self.at.as_ref())?;
        attribute(f, "tag_from", self.tag_from.as_ref())?;
        attribute(f, "context", self.context.as_ref())?;
        attribute(f, "update", self.update.as_ref())?;
        flag(f, "new_run", self.new_run)?;
        flag(f, "partial", self.is_partial)?;
        flag(f, "stored", self.is_stored)
    }
}
