//! The model's encoder.

use super::layout::{Amount, Extent, Field, Int, Item, Layout, Presence, Stop, Value, require};
use super::read::{element_width, turned};

/// The bytes of a value, and its length in bits. `is_exact` if the reader will be told that length.
pub fn bytes(layout: &Layout, value: &Value, is_exact: bool) -> Result<(Vec<u8>, usize), Stop> {
    let mut output = Output::new(layout.is_big, is_exact);
    output.layout(layout, value, true)?;
    let len = output.digits.len();
    let digits = if layout.is_big { output.padded() } else { turned(&output.padded()) };
    let byte = |digits: &[bool]| digits.iter().fold(0, |byte, digit| (byte << 1) | u8::from(*digit));
    Ok((digits.chunks(8).map(byte).collect(), len))
}

/// Gives the field that the one at `index` computes its true value.
pub fn settle(layout: &Layout, field: &Field, index: usize, values: &mut [Value]) -> Result<(), Stop> {
    let own =
        if field.presence == Presence::Always { values.get(index) } else { values[index].parts().first() };
    let (Some(unknown), Some(own)) = (field.computes(), own) else { return Ok(()) };
    values[unknown] = Value::Number(match field.item {
        _ if field.region.is_some() => Output::region(layout, field, own, values)?.len() / 8,
        Item::TagFrom(..) => own.variant(),
        _ => own.parts().len(),
    } as i128);
    Ok(())
}

struct Output {
    digits: Vec<bool>,
    is_big: bool,
    is_exact: bool,
}

impl Output {
    fn new(is_big: bool, is_exact: bool) -> Self {
        Self { digits: Vec::new(), is_big, is_exact }
    }

    fn padded(mut self) -> Vec<bool> {
        self.digits.resize(self.digits.len().next_multiple_of(8), false);
        self.digits
    }

    fn put(&mut self, number: i128, width: u32) {
        let place = |index| if self.is_big { width - 1 - index } else { index };
        self.digits.extend((0..width).map(|index| (number >> place(index)) & 1 == 1));
    }

    fn expect_byte(&self) -> Result<(), Stop> {
        require(self.digits.len() % 8 == 0)
    }

    fn layout(&mut self, layout: &Layout, value: &Value, has_tag: bool) -> Result<(), Stop> {
        let (fields, mut values) = (&layout.records[value.variant()], value.parts().to_vec());
        for (index, field) in fields.iter().enumerate() {
            settle(layout, field, index, &mut values)?;
        }
        let first = self.digits.len() / 8;
        if let Some(tag) = layout.tag.as_ref().filter(|_| has_tag) {
            self.item(tag, &Value::Number(value.variant() as i128), &[])?;
        }
        for (field, value) in fields.iter().zip(&values) {
            let own = if field.presence == Presence::Always { Some(value) } else { value.parts().first() };
            if let Presence::WhenOdd(flag) = field.presence {
                require(own.is_some() == (values[flag].number() % 2 == 1))?;
            }
            let Some(own) = own else { continue };
            let padded_end = self.digits.len().next_multiple_of(if self.is_exact { 1 } else { 8 });
            self.field(layout, field, first, own, &values)?;
            require(field.presence != Presence::Optional || self.digits.len() > padded_end)?;
        }
        Ok(())
    }

    fn field(
        &mut self,
        holder: &Layout,
        field: &Field,
        first: usize,
        value: &Value,
        all: &[Value],
    ) -> Result<(), Stop> {
        while field.align.is_some_and(|size| (self.digits.len() - 8 * first) % (8 * size) != 0) {
            self.put(0, 1);
        }
        field.magic.into_iter().for_each(|magic| self.put(magic.into(), 8));
        if let Some(size) = &field.region {
            let digits = Self::region(holder, field, value, all)?;
            self.expect_byte()?;
            self.amount(size, digits.len() / 8)?;
            self.digits.extend(digits);
        } else {
            self.contents(holder, &field.item, value, all)?;
        }
        (0..field.pad_after).for_each(|_| self.put(0, 8));
        Ok(())
    }

    fn region(holder: &Layout, field: &Field, value: &Value, all: &[Value]) -> Result<Vec<bool>, Stop> {
        let mut region = Self::new(holder.is_big, false);
        region.contents(holder, &field.item, value, all).map(|()| region.padded())
    }

    fn amount(&mut self, amount: &Amount, number: usize) -> Result<(), Stop> {
        let Amount::Prefix(prefix) = amount else { return Ok(()) };
        self.item(prefix, &Value::Number(number as i128), &[])
    }

    /// A value that starts on a byte, has its own order, and is padded.
    fn apart(&mut self, layout: &Layout, value: &Value, has_tag: bool) -> Result<(), Stop> {
        let mut output = Self::new(layout.is_big, false);
        self.expect_byte()?;
        output.layout(layout, value, has_tag)?;
        self.digits.extend(if layout.is_big == self.is_big {
            output.padded()
        } else {
            turned(&output.padded())
        });
        Ok(())
    }

    fn contents(&mut self, holder: &Layout, item: &Item, value: &Value, all: &[Value]) -> Result<(), Stop> {
        match item {
            _ if holder.is_stream => self.item(item, value, all),
            Item::Nested(inner) => self.apart(inner, value, true),
            Item::TagFrom(inner, _) => self.apart(inner, value, false),
            Item::List(element, Extent::Len(len)) => {
                self.amount(len, value.parts().len())?;
                value.parts().iter().try_for_each(|part| self.contents(holder, element, part, all))
            }
            _ => self.item(item, value, all),
        }
    }

    fn item(&mut self, item: &Item, value: &Value, all: &[Value]) -> Result<(), Stop> {
        match item {
            Item::Bool => self.put(value.number(), 1),
            Item::Int(int, width) => {
                let (bits, number) = (width.of(*int, all), value.number());
                require(bits <= int.bits)?;
                require(number == if bits == 0 { 0 } else { Int { bits, ..*int }.wrap(number) })?;
                self.put(number, bits);
            }
            Item::Swapped(int) => self.put(value.number().swap_bytes() >> (128 - int.bits), int.bits),
            Item::Golomb(int) | Item::ViaGolomb(int) => {
                let number = value.number();
                require(int.wrap(number) == number)?;
                let code = 1 + if int.is_signed { 2 * number.abs() - i128::from(number > 0) } else { number };
                self.put(0, code.ilog2());
                self.put(1, 1);
                self.put(code, code.ilog2());
            }
            Item::Nested(inner) if !inner.is_stream => self.apart(inner, value, true)?,
            Item::Nested(inner) | Item::Boxed(inner) => self.layout(inner, value, true)?,
            Item::TagFrom(inner, _) => self.layout(inner, value, false)?,
            Item::Joined(inner, _) => {
                let mut output = Self::new(inner.is_big, true);
                output.layout(inner, value, true)?;
                if inner.is_big != self.is_big {
                    output.digits.reverse();
                }
                self.digits.extend(output.digits);
            }
            Item::Array(element, _) => {
                value.parts().iter().try_for_each(|part| self.item(element, part, all))?
            }
            Item::List(element, extent) => self.list(element, extent, value.parts(), all)?,
            Item::Borrowed(len) => {
                self.amount(len, value.parts().len())?;
                self.expect_byte()?;
                value.parts().iter().for_each(|byte| self.put(byte.number(), 8));
            }
        }
        Ok(())
    }

    fn list(&mut self, element: &Item, extent: &Extent, values: &[Value], all: &[Value]) -> Result<(), Stop> {
        match extent {
            Extent::Len(len) => self.amount(len, values.len())?,
            Extent::UpToZero => require(!values.contains(&Value::Number(0)))?,
            Extent::UntilOdd => {
                require(
                    values.iter().position(|value| value.number() & 1 == 1).map(|at| at + 1)
                        == Some(values.len()),
                )?;
            }
            Extent::Rest => {}
        }
        for (index, value) in values.iter().enumerate() {
            let start = self.digits.len();
            self.item(element, value, all)?;
            require(self.digits.len() > start || !matches!(extent, Extent::Rest))?;
            // Elements of no bits have a limit.
            if self.digits.len() == start && index > 4 {
                return Err(Stop::Unsure);
            }
        }
        let padding = self.digits.len().wrapping_neg() % 8;
        match (extent, element) {
            (Extent::UpToZero, _) => self.item(element, &Value::Number(0), all),
            (_, Item::Golomb(_)) => Ok(()),
            (Extent::Rest, _) if padding > 0 && !self.is_exact => {
                require(padding < element_width(element, all)?)
            }
            _ => Ok(()),
        }
    }
}
