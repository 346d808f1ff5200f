//! Reading values in a row. Their size is fixed, but the targets of their `at` fields lie between them.

use std::io::{self, Read};

use super::StreamReader;
use crate::codec::decode::is_number;
use crate::io::framer::{Arrived, Framer, Subject, least_size};
use crate::io::settings::Settings;
use crate::{Decode, Error, ErrorKind, NoContext};

/// The values of an unfinished row that have arrived, so that the next try need not start over.
pub(super) struct Row {
    subject: Subject,
    count: usize,
    size: usize,
}

impl<R: Read> StreamReader<R> {
    /// Fills `values`. Their type must have a fixed size, and numbers are converted in bulk.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors). The values before a bad one may have been set.
    #[inline]
    pub fn read_into<'de, T: Decode<'de, Context = NoContext>>(
        &'de mut self,
        values: &mut [T],
    ) -> io::Result<()> {
        let size = crate::fixed_size::<T>().saturating_mul(values.len());
        if const { is_number::<T>() } {
            return self.with_buffered(size, |reader| reader.read_into(values));
        }
        self.settings.check_size(size, self.position() as usize)?;
        self.fill_to(size)?;
        let mut is_all = self.buffered() < size;
        let Self { source, buffer, framer, settings, row, .. } = self;
        let mut loan = buffer.lend();
        let subject = Subject::of::<T>(loan.position(), settings);
        row.take_if(|row| row.subject != subject);
        loop {
            let arrived = Arrived { bytes: loan.bytes(), position: loan.position(), is_all };
            let is_worth_trying = match row {
                Some(row) if !is_all => row.may_be_whole::<T>(values.len(), arrived, framer, settings)?,
                _ => true,
            };
            if is_worth_trying {
                let mut reader = arrived.reader(settings);
                let available = reader.buffered();
                let Err(error) = reader.read_into(values) else {
                    loan.consume(available - reader.buffered());
                    return Ok(());
                };
                if is_all && available == arrived.bytes.len() {
                    return Err(error.into());
                }
                least_size(error, arrived.bytes.len(), settings)?;
                row.get_or_insert(Row { subject, count: 0, size: 0 });
            }
            is_all = !loan.fill(source)?;
        }
    }
}

impl Row {
    /// Moves past the values that have arrived, up to `count` of them, and says whether to read them all.
    #[cold]
    fn may_be_whole<'de, T: Decode<'de, Context = NoContext>>(
        &mut self,
        count: usize,
        arrived: Arrived<'de>,
        framer: &mut Framer,
        settings: &Settings,
    ) -> Result<bool, Error> {
        while self.count < count && arrived.bytes.len() <= settings.limits.max_value_size() {
            let bytes = arrived.bytes.get(self.size..).unwrap_or_default();
            let position = arrived.position.wrapping_add(self.size as u64);
            match framer.next::<T>(Arrived { bytes, position, ..arrived }, settings, &mut NoContext) {
                Ok(Some((_, size))) => (self.count, self.size) = (self.count + 1, self.size + size),
                Ok(None) => return Ok(false),
                Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                    return Err(error.in_element(self.count, position as usize));
                }
                // Reading the row finds it again, as a slice would report it.
                Err(_) => break,
            }
        }
        Ok(true)
    }
}
