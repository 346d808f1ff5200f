//! The model's decoder.

use super::layout::{Amount, Extent, Field, Int, Item, Layout, Presence, Stop, Value, Width, require};

/// The digits of a stream, in the order that they are read in.
pub fn digits(bytes: &[u8], is_big: bool) -> Vec<bool> {
    let digits =
        |byte: u8| (0..8).map(move |place| byte >> (if is_big { 7 - place } else { place }) & 1 == 1);
    bytes.iter().copied().flat_map(digits).collect()
}

/// The value that `bytes` start with, and its size.
pub fn padded(layout: &Layout, bytes: &[u8]) -> Result<(Value, usize), Stop> {
    let mut input = Input::new(digits(bytes, layout.is_big), layout.is_big, false);
    Ok((input.layout(layout, None)?, input.at.div_ceil(8)))
}

/// The value that takes all of `digits`.
pub fn exact(layout: &Layout, digits: Vec<bool>) -> Result<Value, Stop> {
    let mut input = Input::new(digits, layout.is_big, true);
    let value = input.layout(layout, None)?;
    require(input.left() == 0).map(|()| value)
}

/// Turns each byte of `digits` round.
pub fn turned(digits: &[bool]) -> Vec<bool> {
    digits.chunks_exact(8).flat_map(|byte| byte.iter().rev().copied()).collect()
}

struct Input {
    digits: Vec<bool>,
    at: usize,
    is_big: bool,
    is_exact: bool,
}

impl Input {
    fn new(digits: Vec<bool>, is_big: bool, is_exact: bool) -> Self {
        Self { digits, at: 0, is_big, is_exact }
    }

    fn left(&self) -> usize {
        self.digits.len() - self.at
    }

    fn take(&mut self, width: usize) -> Result<Vec<bool>, Stop> {
        require(width <= self.left())?;
        self.at += width;
        Ok(self.digits[self.at - width..self.at].to_vec())
    }

    fn unsigned(&mut self, width: u32) -> Result<i128, Stop> {
        let mut digits = self.take(width as usize)?;
        if !self.is_big {
            digits.reverse();
        }
        Ok(digits.into_iter().fold(0, |number, digit| (number << 1) | i128::from(digit)))
    }

    fn layout(&mut self, layout: &Layout, tag: Option<i128>) -> Result<Value, Stop> {
        let first = self.at / 8;
        let variant = match (tag, &layout.tag) {
            (None, Some(own)) => self.item(own, &[])?.number(),
            _ => tag.unwrap_or(0),
        } as usize;
        let mut values = Vec::new();
        for field in layout.records.get(variant).ok_or(Stop::Refused)? {
            let is_present = match field.presence {
                Presence::Always => {
                    values.push(self.field(field, layout, first, &values)?);
                    continue;
                }
                Presence::WhenOdd(flag) => values[flag].number() % 2 == 1,
                Presence::Optional => self.left() >= if self.is_exact { 1 } else { 8 },
            };
            let value = is_present.then(|| self.field(field, layout, first, &values)).transpose()?;
            values.push(Value::List(Vec::from_iter(value)));
        }
        Ok(Value::Record(variant, values))
    }

    fn field(
        &mut self,
        field: &Field,
        holder: &Layout,
        first: usize,
        earlier: &[Value],
    ) -> Result<Value, Stop> {
        while field.align.is_some_and(|size| (self.at - 8 * first) % (8 * size) != 0) {
            self.take(1)?;
        }
        if let Some(magic) = field.magic {
            require(self.unsigned(8)? == magic.into())?;
        }
        let read = |input: &mut Self| match &field.item {
            item if holder.is_stream => input.item(item, earlier),
            item => input.in_ordinary(item, earlier),
        };
        let value = match &field.region {
            None => read(self)?,
            Some(size) => {
                require(self.at % 8 == 0)?;
                let size = self.amount(size, earlier)?;
                let mut region = Self::new(self.take(8 * size)?, self.is_big, false);
                let value = read(&mut region)?;
                require(region.left() < 8).map(|()| value)?
            }
        };
        self.take(8 * field.pad_after).map(|_| value)
    }

    fn amount(&mut self, amount: &Amount, earlier: &[Value]) -> Result<usize, Stop> {
        Ok(match amount {
            Amount::Prefix(prefix) => self.item(prefix, earlier)?.number(),
            Amount::Field(index) => earlier[*index].number(),
        } as usize)
    }

    /// A value that starts on a byte, has its own order, and is padded.
    fn apart(&mut self, layout: &Layout, tag: Option<i128>) -> Result<Value, Stop> {
        require(self.at % 8 == 0)?;
        let rest = &self.digits[self.at..][..self.left() / 8 * 8];
        let digits = if layout.is_big == self.is_big { rest.to_vec() } else { turned(rest) };
        let mut input = Self::new(digits, layout.is_big, false);
        let value = input.layout(layout, tag)?;
        self.take(input.at.next_multiple_of(8)).map(|_| value)
    }

    fn in_ordinary(&mut self, item: &Item, earlier: &[Value]) -> Result<Value, Stop> {
        match item {
            Item::Nested(inner) => self.apart(inner, None),
            Item::TagFrom(inner, tag) => self.apart(inner, Some(earlier[*tag].number())),
            Item::List(element, Extent::Len(len)) => {
                let values = (0..self.amount(len, earlier)?).map(|_| self.in_ordinary(element, earlier));
                values.collect::<Result<_, _>>().map(Value::List)
            }
            _ => self.item(item, earlier),
        }
    }

    fn item(&mut self, item: &Item, earlier: &[Value]) -> Result<Value, Stop> {
        Ok(match item {
            Item::Bool => Value::Number(self.unsigned(1)?),
            Item::Int(int, width) => {
                let bits = width.of(*int, earlier);
                require(bits <= int.bits)?;
                Value::Number(if bits == 0 { 0 } else { Int { bits, ..*int }.wrap(self.unsigned(bits)?) })
            }
            Item::Swapped(int) => {
                Value::Number(int.wrap(self.unsigned(int.bits)?.swap_bytes() >> (128 - int.bits)))
            }
            Item::Golomb(int) | Item::ViaGolomb(int) => Value::Number(self.golomb(*int)?),
            Item::Nested(inner) if !inner.is_stream => self.apart(inner, None)?,
            Item::Nested(inner) | Item::Boxed(inner) => self.layout(inner, None)?,
            Item::TagFrom(inner, tag) => self.layout(inner, Some(earlier[*tag].number()))?,
            Item::Joined(inner, width) => {
                let mut digits = self.take(*width as usize)?;
                if inner.is_big != self.is_big {
                    digits.reverse();
                }
                exact(inner, digits)?
            }
            Item::Array(element, count) => {
                Value::List((0..*count).map(|_| self.item(element, earlier)).collect::<Result<_, _>>()?)
            }
            Item::List(element, extent) => Value::List(self.list(element, extent, earlier)?),
            Item::Borrowed(len) => {
                let len = self.amount(len, earlier)?;
                require(self.at % 8 == 0)?;
                Value::List((0..len).map(|_| self.unsigned(8).map(Value::Number)).collect::<Result<_, _>>()?)
            }
        })
    }

    fn golomb(&mut self, int: Int) -> Result<i128, Stop> {
        let mut zeros = 0;
        while self.unsigned(1)? == 0 {
            zeros += 1;
        }
        require(zeros <= 64)?;
        let code = (1 << zeros) - 1 + self.unsigned(zeros)?;
        let number = match (int.is_signed, code % 2) {
            (false, _) => code,
            (true, 1) => (code + 1) / 2,
            (true, _) => -code / 2,
        };
        require(int.wrap(number) == number).map(|()| number)
    }

    fn list(&mut self, element: &Item, extent: &Extent, earlier: &[Value]) -> Result<Vec<Value>, Stop> {
        let len = if let Extent::Len(len) = extent { Some(self.amount(len, earlier)?) } else { None };
        let (mut values, is_rest) = (Vec::new(), matches!(extent, Extent::Rest));
        while len != Some(values.len()) && !(is_rest && self.is_padding(element, earlier)?) {
            let (start, value) = (self.at, self.item(element, earlier)?);
            require(self.at > start || !is_rest)?;
            // Elements of no bits have a limit.
            if self.at == start && values.len() > 4 {
                return Err(Stop::Unsure);
            }
            match extent {
                Extent::UpToZero if value.number() == 0 => break,
                Extent::UntilOdd if value.number() & 1 == 1 => return Ok([values, vec![value]].concat()),
                _ => values.push(value),
            }
        }
        Ok(values)
    }

    fn is_padding(&self, element: &Item, earlier: &[Value]) -> Result<bool, Stop> {
        if self.is_exact || !(1..8).contains(&self.left()) {
            return Ok(self.left() == 0);
        }
        match element {
            Item::Golomb(_) => Ok(!self.digits[self.at..].contains(&true)),
            _ => Ok(self.left() < element_width(element, earlier)?),
        }
    }
}

/// The width of each element of a list. Which padding could be one of varying width is left open.
pub fn element_width(element: &Item, earlier: &[Value]) -> Result<usize, Stop> {
    match element {
        Item::Int(int, width @ Width::Field(..)) => Ok(width.of(*int, earlier) as usize),
        _ => element.width().map(|width| width as usize).ok_or(Stop::Unsure),
    }
}
