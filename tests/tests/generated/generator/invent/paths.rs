//! The ways from a field to the numbers inside it, through whatever wraps them.
//!
//! Until it is put under its field, a name's path starts at the value, and its spelling is what follows the value.

use std::sync::Arc;

use super::super::layout::{Field, Holder, Int, Module, Name, Type};
use super::names::{Names, Usage};
use super::record::Record;

impl Record<'_> {
    /// What expressions can name inside `field`, which is called `name`.
    pub fn names_in_field(&self, field: &Field, name: &Name) -> Names {
        let mut names = self.names_in(&field.ty);
        if field.is_partial {
            names = names.under(&[0], ".value");
        }
        if field.presence.is_some() {
            names = names.in_first(".as_ref()");
        }
        if field.at.is_some() {
            names = names.read_only();
        }
        names.under(&name.path, &name.spelling)
    }

    pub fn names_in(&self, ty: &Type) -> Names {
        if self.is_generic(ty) {
            return Names::default();
        }
        match ty {
            Type::Named(layout) => {
                let known = self.known.iter().find(|known| Arc::ptr_eq(&known.layout, layout));
                let names = known.map(|known| known.names.seen_from_outside()).unwrap_or_default();
                if layout.tag.is_some() { names.late().through_method() } else { names }
            }
            Type::Enclosing { .. } => self.names.seen_from_outside().late().through_method(),
            Type::Boxed(inner) | Type::With(Module::Marked, inner) => self.names_in(inner),
            Type::With(Module::Shared, inner) => self.names_in(inner).read_only(),
            Type::Manual(inner) => self.names_in(inner).under(&[], ".0"),
            Type::Pair(pair) => self.names_in(&pair[1]).under(&[1], ".1"),
            Type::Array(element, len) => {
                let last = *len as usize - 1;
                self.names_in(element).read_only().under(&[last], &format!("[{last}]"))
            }
            Type::List(Holder::Seq, element) => self.names_in(element).under(&[0], "").through_method(),
            Type::List(_, element) => self.names_in(element).in_first(".first()"),
            _ => Names::default(),
        }
    }

    /// Whether `ty` has the type parameter in its spelling.
    pub fn is_generic(&self, ty: &Type) -> bool {
        let has_parameter = |ty: &&Type| matches!(ty, Type::Parameter(_) | Type::Enclosing { .. });
        self.layout.argument.is_some() && ty.parts().iter().any(has_parameter)
    }
}

impl Names {
    fn seen_from_outside(&self) -> Self {
        let mut names = self.clone();
        names.numbers.retain(|number| number.usage != Usage::Context);
        for number in &mut names.numbers {
            if number.usage == Usage::Solved || number.name.is_stored && number.usage != Usage::Late {
                number.usage = Usage::Known;
            }
        }
        for name in names.each() {
            name.spelling = format!(".{}", name.spelling.trim_start_matches("self."));
            name.is_stored = false;
        }
        names
    }

    fn each(&mut self) -> impl Iterator<Item = &mut Name> {
        self.numbers.iter_mut().map(|number| &mut number.name).chain(&mut self.flags)
    }

    fn under(mut self, path: &[usize], spelling: &str) -> Self {
        for name in self.each() {
            name.path = [path, &name.path].concat();
            name.spelling.insert_str(0, spelling);
        }
        self
    }

    /// For a way that encoding cannot assign through. It drops the numbers that a holder would solve for.
    fn read_only(mut self) -> Self {
        self.numbers.retain(|number| !matches!(number.usage, Usage::Free | Usage::Read));
        self
    }

    /// For a way that may lead to another number than it seems to, as it does in an enum.
    fn late(self) -> Self {
        let mut names = self.read_only();
        names.numbers.iter_mut().for_each(|number| number.usage = Usage::Late);
        names
    }

    /// In the element that `method` may give, and otherwise 0.
    fn in_first(self, method: &str) -> Self {
        let mut names = Self { flags: Vec::new(), ..self.read_only() };
        for number in &mut names.numbers {
            let Name { path, spelling, .. } = &mut number.name;
            if !matches!(number.ty, Type::Int(_)) {
                (*spelling, number.ty) = (format!(".number_at(&{path:?})"), Type::Int(Int::unsigned(64)));
            }
            *spelling = format!("{method}.map_or(0, |inner| inner{spelling})");
            path.insert(0, 0);
        }
        names
    }

    fn through_method(self) -> Self {
        let mut names = Self { flags: Vec::new(), ..self.read_only() };
        for number in &mut names.numbers {
            number.name.spelling = format!(".number_at(&{:?})", number.name.path);
            number.ty = Type::Int(Int::unsigned(64));
        }
        names
    }
}
