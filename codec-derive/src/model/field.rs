//! One field, and what follows from its attributes.

use proc_macro2::Span;
use syn::{Member, Path, Type};

use super::{Amount, ByteOrder, Conversion, Count, Direction, Filler, PerDirection, Region, Shortfall};
use crate::expr::{Expression, Flag};
use crate::syntax::mistakes::Guard;
use crate::syntax::types::{Number, TypeSyntax, is_unknown};

#[derive(Clone)]
pub struct Field {
    /// As expressions name it.
    pub member: Member,
    /// As the Rust type has it, unless it is hidden.
    pub visible: Option<Member>,
    pub visibility: syn::Visibility,
    /// `Type.field`, for the paths of errors.
    pub label: String,
    pub span: Span,
    /// As declared.
    pub ty: Type,
    /// Inside the `Option` of `when` or `optional`, and inside `Partial`.
    pub value_type: Type,
    /// The wire type, if it is another. Constant bits have one too.
    pub via: Option<Type>,
    pub conversion: Conversion,
    pub presence: Presence,
    pub at: Option<Expression>,
    pub endian: Option<FieldEndian>,
    /// Fillers that come and go with the field. Others are steps of their own.
    pub before: Vec<Filler>,
    pub after: Vec<Filler>,
    pub region: Option<Region>,
    pub count: Option<Count>,
    /// How many bytes its `rest` stops before the end.
    pub leave: Option<Expression>,
    pub partial: Option<Shortfall>,
    pub coding: Coding,
    pub context: PerDirection<Option<Expression>>,
    pub check: Option<Expression>,
    pub checksum: Option<Checksum>,
    pub update: Option<Expression>,
    pub calc: Option<Expression>,
    /// What encoding sets so that its `when` holds.
    pub flag: Option<Flag>,
    /// Whether encoding makes it present or absent as its `when` says.
    pub follows_condition: bool,
    pub is_stored: bool,
    pub starts_run: bool,
    pub ends_view: bool,
    /// Whether it is an element that `each` declares, and not one that `bits` on a list implies.
    pub is_declared_element: bool,
    /// Whether a view has it, and the fields after it, only if its type is not what it is named.
    pub may_end_view: bool,
    /// Whether one of its attributes was refused, so that no more is said about it.
    pub is_broken: bool,
    /// Stops further errors about its value, if its type turns out to be a mistake.
    pub guard: Option<Guard>,
}

#[derive(Clone)]
pub enum Presence {
    Always,
    When(Box<Expression>),
    Optional,
}

#[derive(Clone)]
pub enum FieldEndian {
    Fixed(ByteOrder),
    Chosen(Box<Expression>),
}

/// How a value becomes bytes.
#[derive(Clone)]
pub enum Coding {
    /// By its own `Decode` and `Encode`.
    Plain,
    /// As a bit field, or an array of them.
    Bits {
        width: u32,
        elements: Option<usize>,
    },
    /// As a list of bit fields.
    Packed(u32),
    /// As a field of a bit stream whose width is an expression.
    Width(Expression),
    /// As a list or array whose every element is written as this field is.
    Each(Box<Field>),
    Text(Expression),
    With(Path),
    TagFrom(Expression),
    /// It holds its variant's tag.
    Tag,
    Skip(Option<Expression>),
}

#[derive(Clone)]
pub struct Checksum {
    pub span: Span,
    pub algorithm: Expression,
    /// Whether it starts at the value's first byte, before any magic or tag. `first` is then zero.
    pub is_from_start: bool,
    pub first: usize,
    pub last: usize,
    pub seed: Option<Expression>,
    pub suffix: Option<Expression>,
    /// Unless this holds, the stored sum is neither verified nor replaced.
    pub when: Option<Expression>,
}

/// A field whose bytes the derive converts itself.
#[derive(Clone, Copy)]
pub enum Primitive<'a> {
    Number(Number<'a>),
    Bytes(usize),
}

impl Field {
    /// Its name as the user wrote it.
    pub fn name(&self) -> &str {
        self.label.rsplit('.').next().unwrap_or_default()
    }

    pub fn is_hidden(&self) -> bool {
        self.visible.is_none()
    }

    /// Its `when`, if encoding makes it present or absent by that.
    pub fn deciding_condition(&self) -> Option<&Expression> {
        self.condition().filter(|_| self.follows_condition)
    }

    /// Whether reading it evaluates an expression that does not shape it, but may still fail.
    pub fn evaluates(&self) -> bool {
        matches!(self.coding, Coding::Skip(Some(_)))
            || matches!(self.endian, Some(FieldEndian::Chosen(_)))
            || self.width().is_some()
            || self.context.decode.is_some()
            || self.update.is_some()
    }

    /// The type whose bytes are on the wire.
    pub fn wire_type(&self) -> &Type {
        self.via.as_ref().unwrap_or(&self.value_type)
    }

    pub fn type_syntax(&self) -> TypeSyntax<'_> {
        TypeSyntax::of(self.wire_type())
    }

    /// The type that takes the bits of a bit field, or of each element of a list of them.
    pub fn bit_type(&self) -> Option<(&Type, u32)> {
        match (&self.coding, self.type_syntax()) {
            (Coding::Bits { width, elements: None }, _) => Some((self.wire_type(), *width)),
            (
                Coding::Bits { width, .. } | Coding::Packed(width),
                TypeSyntax::Array(element, _) | TypeSyntax::List(_, element),
            ) => Some((element, *width)),
            (Coding::Each(element), _) if !element.is_declared_element => element.bit_type(),
            _ => None,
        }
    }

    /// The field itself, or the element at the bottom of its lists of bit fields.
    pub fn innermost(&self) -> &Self {
        match &self.coding {
            Coding::Each(element) if !element.is_declared_element => element.innermost(),
            _ => self,
        }
    }

    /// Its width or that of its elements, if that is an expression.
    pub fn width(&self) -> Option<&Expression> {
        if let Coding::Width(width) = &self.innermost().coding { Some(width) } else { None }
    }

    /// The type that takes its bits, whether or not their number is a literal.
    pub fn bit_holder(&self) -> Option<&Type> {
        self.width().map(|_| self.innermost().wire_type()).or(self.bit_type().map(|(ty, _)| ty))
    }

    /// Whether it is one bit field whose type may be a bit stream, and so compute fields of its own.
    pub fn may_be_joined(&self) -> bool {
        let is_one = matches!(self.coding, Coding::Bits { elements: None, .. } | Coding::Width(_));
        is_one && self.via.is_none() && is_unknown(&self.value_type)
    }

    pub fn is_always_present(&self) -> bool {
        matches!(self.presence, Presence::Always)
    }

    /// Whether it lies at the cursor whatever other fields hold, so its fillers can be steps.
    pub fn is_unconditional(&self) -> bool {
        self.is_always_present() && self.at.is_none() && !matches!(self.endian, Some(FieldEndian::Chosen(_)))
    }

    /// Whether nothing but its type decides its bytes.
    pub fn is_bare(&self) -> bool {
        self.is_unconditional() && self.region.is_none() && self.count.is_none()
    }

    pub fn primitive(&self) -> Option<Primitive<'_>> {
        if !self.is_bare() || !matches!(self.coding, Coding::Plain) {
            return None;
        }
        match self.type_syntax() {
            TypeSyntax::Number(number) => Some(Primitive::Number(number)),
            other => other.byte_array().map(Primitive::Bytes),
        }
    }

    pub fn len(&self) -> Option<&Amount> {
        match &self.count {
            Some(Count::Len(amount)) => Some(amount),
            _ => None,
        }
    }

    /// Whether it is a checksum, and no bit field.
    pub fn is_sum_of_bytes(&self) -> bool {
        self.checksum.is_some() && self.bit_holder().is_none()
    }

    /// Whether its `rest` leaves nothing for other fields.
    pub fn takes_all(&self) -> bool {
        matches!(self.count, Some(Count::Rest)) && self.leave.is_none()
    }

    /// Whether its `partial` is about the number of elements, rather than the region.
    pub fn is_partial_len(&self) -> bool {
        self.partial.is_some() && self.region.is_none()
    }

    pub fn shows_shortfall(&self) -> bool {
        self.partial == Some(Shortfall::Shown)
    }

    pub fn skip_value(&self) -> Option<&Expression> {
        match &self.coding {
            Coding::Skip(value) => value.as_ref(),
            _ => None,
        }
    }

    pub fn condition(&self) -> Option<&Expression> {
        match &self.presence {
            Presence::When(condition) => Some(condition),
            _ => None,
        }
    }

    /// Whether the tokens leave room for it to have a fixed size.
    pub fn may_be_fixed(&self) -> bool {
        let is_constant =
            |amount: &Amount| amount.expression().is_some_and(|size| size.as_constant().is_some());
        match (&self.region, &self.count, &self.coding) {
            _ if self.at.is_some() => true,
            _ if !self.is_always_present() || self.partial.is_some() => false,
            (Some(region), ..) => is_constant(&region.size),
            (None, Some(Count::Len(len)), Coding::Plain | Coding::Packed(_)) => is_constant(len),
            (None, Some(_), _) | (None, None, Coding::With(_) | Coding::TagFrom(_)) => false,
            (None, None, _) => {
                self.element().is_none_or(|element| element.at.is_none() && element.may_be_fixed())
            }
        }
    }

    /// Whether its type is named like one whose size varies.
    pub fn looks_variable(&self) -> bool {
        match (&self.region, &self.count, &self.coding) {
            _ if self.at.is_some() => false,
            (None, Some(_), Coding::Each(element)) => element.is_declared_element,
            (None, Some(_), _) => self.element_bits().is_none(),
            (None, None, Coding::Plain) => {
                matches!(self.type_syntax(), TypeSyntax::Varint(_) | TypeSyntax::CString | TypeSyntax::Box(_))
            }
            _ => false,
        }
    }

    /// Whether its type's own impl reads and writes it, and not the derive.
    pub fn is_nested(&self) -> bool {
        let is_number = matches!(self.type_syntax(), TypeSyntax::Number(_));
        matches!(self.coding, Coding::Plain | Coding::TagFrom(_)) && !is_number && self.primitive().is_none()
    }

    /// Whether its wire type may hold this one with no box or list between, so that no constant may ask it.
    pub fn may_recur(&self) -> bool {
        self.is_nested()
            && self.via.is_some()
            && (self.at.is_some() || self.region.is_some() || self.count.is_some())
    }

    /// The width of each element of a list, where the tokens show it.
    pub fn element_bits(&self) -> Option<u32> {
        match (&self.coding, self.type_syntax()) {
            (Coding::Packed(width), _) => Some(*width),
            (Coding::Plain, TypeSyntax::Text { .. }) => Some(8),
            (Coding::Plain, TypeSyntax::List(_, element)) => match TypeSyntax::of(element) {
                TypeSyntax::Number(number) => Some(number.bits),
                _ => None,
            },
            _ => None,
        }
    }

    /// The expressions that decide which bytes are written, fillers aside.
    pub fn parameters(&self, direction: Direction) -> Vec<&Expression> {
        let mut found: Vec<&Expression> = self.context[direction].iter().chain(&self.update).collect();
        found.extend(self.region.iter().filter_map(|region| region.padding.as_ref()));
        if let Some(FieldEndian::Chosen(endian)) = &self.endian {
            found.push(endian);
        }
        if let Some(Count::Terminator(end) | Count::Until(end)) = &self.count {
            found.push(end);
        }
        if let Coding::Text(encoding) = &self.coding {
            found.push(encoding);
        }
        found.extend(self.width());
        found.extend(
            self.deciding_condition().filter(|_| self.calc.is_none() && direction == Direction::Encode),
        );
        found.extend(&self.leave);
        found.extend(self.element_expressions(direction));
        found
    }

    /// The expressions that decoding obeys, and that encoding solves or checks.
    pub fn constraints(&self) -> Vec<&Expression> {
        let amounts =
            self.region.iter().map(|region| &region.size).chain(self.len()).filter_map(Amount::expression);
        let mut found: Vec<&Expression> = amounts.chain(&self.at).chain(self.condition()).collect();
        if let Coding::TagFrom(tag) = &self.coding {
            found.push(tag);
        }
        found.extend(self.region.iter().filter_map(|region| region.rest_if.as_ref()));
        found
    }
}
