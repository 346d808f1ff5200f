use crate::codec::echo::{Corrections, Echo};
use crate::codec::facts::{Facts, Member, Offsets};
use crate::codec::shape::Part;
use crate::field::bitstream::{BitShape, Start};
use crate::{
    BitReader, BitWriter, Decode, Encode, Error, NoContext, Output, Progress, Reader, Shape, Writer,
};

const fn shape_of(parts: &'static [Part]) -> Shape {
    let mut index = 0;
    while index < parts.len() {
        let shape = &parts[index].1;
        assert!(!shape.needs_extent(), "a list or string in a tuple has no extent: use a struct");
        assert!(
            index + 1 == parts.len() || !shape.is_open_ended(),
            "only the last of a tuple may read to the end"
        );
        index += 1;
    }
    Shape::of(parts)
}

macro_rules! tuples {
    ($(($($index:tt $T:ident)+))*) => {$(
        impl<'de, $($T: Decode<'de, Context = NoContext>),+> Decode<'de> for ($($T,)+) {
            type Context = NoContext;
            const SHAPE: Shape = shape_of(&[$(Part(concat!(".", $index), $T::SHAPE)),+]);
            const __FACTS: Facts = Facts::tuple(&[$(Member(stringify!($index), $T::__FACTS)),+])
                .in_bits(BitShape::of(&[$($T::__FACTS.bits.sized(&$T::SHAPE)),+]))
                .searched_by(|levels| Offsets::No$(.or(const { $T::__FACTS }.offsets_within(levels)))+);

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, context: &mut NoContext) -> Result<Self, Error> {
                Ok(($({
                    let start = reader.offset();
                    $T::decode_from(reader, context).map_err(|error| error.in_field(concat!(".", $index), start))?
                },)+))
            }

            #[inline]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut NoContext) -> Result<Self, Error> {
                Ok(($({
                    let start = bits.offset();
                    $T::decode_from_bits(bits, context).map_err(|error| start.locate(error, concat!(".", $index)))?
                },)+))
            }

            #[inline]
            fn skim(reader: &mut Reader<'de>, context: &mut NoContext, progress: &mut Progress) -> Result<(), Error> {
                $($T::skim(reader, context, progress)?;)+
                Ok(())
            }
        }

        impl<$($T: Encode<Context = NoContext>),+> Encode for ($($T,)+) {
            type Context = NoContext;
            const SHAPE: Shape = shape_of(&[$(Part(concat!(".", $index), $T::SHAPE)),+]);
            const __FACTS: Facts = Facts::tuple(&[$(Member(stringify!($index), $T::__FACTS)),+])
                .in_bits(BitShape::of(&[$($T::__FACTS.bits.sized(&$T::SHAPE)),+]))
                .searched_by(|levels| Offsets::No$(.max(const { $T::__FACTS }.offsets_within(levels)))+);

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut NoContext) -> Result<(), Error> {
                $(
                    let start = writer.offset();
                    self.$index.encode_to(writer, context).map_err(|error| error.in_field(concat!(".", $index), start))?;
                )+
                Ok(())
            }

            fn __echo<O: Output>(&self, writer: &mut Writer<O>, context: &mut NoContext) -> Result<Echo<Self>, Error> {
                let before = Corrections::of(writer);
                let copies = ($({
                    let start = writer.offset();
                    self.$index.__echo(writer, context).map_err(|error| error.in_field(concat!(".", $index), start))?.into_copy()
                },)+);
                Ok(before.echo(writer, Some(copies).and_then(|copies| Some(($(copies.$index?,)+)))))
            }

            #[inline]
            fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, context: &mut NoContext) -> Result<(), Error> {
                $(
                    let start = bits.offset();
                    self.$index.encode_to_bits(bits, context).map_err(|error| start.locate(error, concat!(".", $index)))?;
                )+
                Ok(())
            }

            fn __echo_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, context: &mut NoContext) -> Result<Echo<Self>, Error> {
                let before = Corrections::of(bits.writer);
                let copies = ($({
                    let start = bits.offset();
                    self.$index.__echo_bits(bits, context).map_err(|error| start.locate(error, concat!(".", $index)))?.into_copy()
                },)+);
                Ok(before.echo(bits.writer, Some(copies).and_then(|copies| Some(($(copies.$index?,)+)))))
            }

            #[inline]
            fn size_hint(&self, levels: u32) -> usize {
                0_usize$(.saturating_add(self.$index.size_hint(levels)))+
            }
        }
    )*};
}

tuples! {
    (0 A)
    (0 A 1 B)
    (0 A 1 B 2 C)
    (0 A 1 B 2 C 3 D)
    (0 A 1 B 2 C 3 D 4 E)
    (0 A 1 B 2 C 3 D 4 E 5 F)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L)
}
