//! A view's getters and setters agree with the model's bytes, and with decoding on damaged ones.

use codec_core::{Error, ErrorKind};

use crate::cases::for_samples;
use crate::generator::layout::Role;
use crate::generator::model;
use crate::generator::sample::sample;
use crate::generator::value::Value;
use crate::mirror::Mirror;

/// What each getter gives, by the index of its field.
pub type Readings = Vec<(usize, Result<Value, Error>)>;

pub struct Accessors {
    pub get_all: fn(&[u8]) -> Result<Readings, Error>,
    pub set_all: fn(&mut [u8], &Value) -> Result<(), Error>,
}

/// What a getter returns, which is a `Result` only for some types.
#[allow(dead_code, reason = "the first few types have no view")]
pub trait Reading {
    fn into_result(self) -> Result<Value, Error>;
}

impl<T: Mirror> Reading for T {
    fn into_result(self) -> Result<Value, Error> {
        Ok(self.to_value())
    }
}

impl<T: Mirror> Reading for Result<T, Error> {
    fn into_result(self) -> Result<Value, Error> {
        self.map(|value| value.to_value())
    }
}

/// The [`Accessors`] of a struct.
#[allow(unused_macros, reason = "the first few types have no view")]
macro_rules! view {
    ($type:ty: $($index:literal $get:ident $set:ident),*) => {
        $crate::views::Accessors {
            get_all: |bytes| {
                let view = <$type>::view(bytes)?;
                Ok(vec![$(($index, $crate::views::Reading::into_result(view.$get()))),*])
            },
            set_all: |bytes, value| {
                let mut view = <$type>::view_mut(bytes)?;
                $(view.$set(Mirror::from_value(&value.parts()[$index]))?;)*
                Ok(())
            },
        }
    };
}
pub(crate) use view;

fn assert_gives(readings: Readings, value: &Value, bytes: &[u8]) {
    for (index, reading) in readings {
        assert_eq!(reading.as_ref(), Ok(&value.parts()[index]), "f{index} of {bytes:02x?}");
    }
}

#[test]
fn getters_read_the_models_bytes() {
    for_samples(|subject, case, _| {
        let Some(view) = &subject.view else { return };
        assert_gives((view.get_all)(&case.bytes).expect("a view"), &case.value, &case.bytes);
    });
}

#[test]
fn setters_write_the_models_bytes() {
    for_samples(|subject, case, dice| {
        let Some(view) = &subject.view else { return };
        let Some(other) = sample(subject.layout(), dice) else { return };
        let mut bytes = case.bytes.clone();
        assert_eq!((view.set_all)(&mut bytes, &other), Ok(()), "{other:?}");
        assert_eq!(Some(Ok(bytes)), model::encode(subject.layout(), &other).outcome, "{other:?}");
    });
}

#[test]
fn getters_fail_where_decoding_does() {
    for_samples(|subject, case, dice| {
        let Some(view) = &subject.view else { return };
        for _ in 0..4 {
            let mut bytes = case.damaged(dice);
            bytes.resize(case.bytes.len(), 0);
            match ((view.get_all)(&bytes), (subject.decode)(&bytes)) {
                (Ok(readings), Ok(value)) => assert_gives(readings, &value, &bytes),
                (Ok(readings), Err(error)) => {
                    let path = error.path().to_string();
                    let field = path.split(['.', '[']).nth(1);
                    let at_fault = readings.iter().find(|(index, _)| field == Some(&format!("f{index}")));
                    // A view takes its own checksums for plain integers, and has no getter for some fields.
                    let is_plain =
                        |index: usize| matches!(subject.layout().variants[0].fields[index].role, Role::Plain);
                    if let Some((_, reading)) = at_fault.filter(|(index, _)| is_plain(*index)) {
                        let kind = reading.as_ref().map_err(Error::kind);
                        assert_eq!(kind, Err(error.kind()), "{bytes:02x?} decodes as: {error}");
                    }
                }
                (Err(error), decoded) => {
                    assert!(error.kind() == ErrorKind::BadMagic && decoded.is_err(), "{bytes:02x?}: {error}")
                }
            }
        }
    });
}
