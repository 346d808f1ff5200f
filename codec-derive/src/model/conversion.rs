//! How a field's value comes from that of its wire type.

use syn::{Expr, Type};

use super::{Direction, Field, PerDirection};
pub use crate::attr::conversion::{ConstantBits, Function};

/// What the options of `via` say. Without any, it is `TryFrom` in both directions.
#[derive(Clone, Default)]
pub struct Conversion {
    pub none: Option<Sentinel>,
    pub mapping: Mapping,
}

/// The wire value that means `None`.
#[derive(Clone)]
pub struct Sentinel {
    pub value: Expr,
    /// What the `Option` holds, which the mapping is about.
    pub inner: Type,
}

#[derive(Clone)]
pub enum Mapping {
    /// `TryFrom` stands in for a function that is not given.
    Functions(PerDirection<Option<Function>>),
    Scale {
        scale: Option<Expr>,
        offset: Option<Expr>,
    },
    /// The field is `()`, and its wire type an integer that holds its bits.
    Constant(ConstantBits),
}

impl Default for Mapping {
    fn default() -> Self {
        Self::Functions(PerDirection::default())
    }
}

impl Conversion {
    pub fn function(&self, direction: Direction) -> Option<&Function> {
        if let Mapping::Functions(functions) = &self.mapping { functions[direction].as_ref() } else { None }
    }

    pub fn has_functions(&self) -> bool {
        self.function(Direction::Decode).or(self.function(Direction::Encode)).is_some()
    }

    pub fn uses_try_from(&self, direction: Direction) -> bool {
        matches!(self.mapping, Mapping::Functions(_)) && self.function(direction).is_none()
    }

    pub fn rounds(&self) -> bool {
        matches!(self.mapping, Mapping::Scale { .. })
    }

    /// Whether decoding may see another value than was encoded. What functions do is verified only for a
    /// type that can be compared.
    pub fn may_alter(&self) -> bool {
        self.rounds() || self.has_functions()
    }

    pub fn constant(&self) -> Option<&ConstantBits> {
        if let Mapping::Constant(constant) = &self.mapping { Some(constant) } else { None }
    }
}

impl Field {
    /// The type that its mapping gives.
    pub fn mapped_type(&self) -> &Type {
        self.conversion.none.as_ref().map_or(&self.value_type, |none| &none.inner)
    }

    /// Whether decoding counts as able to refuse its wire value.
    pub fn conversion_may_fail(&self) -> bool {
        self.via.is_some() && self.conversion.constant().is_none_or(|constant| constant.is_required)
    }
}
