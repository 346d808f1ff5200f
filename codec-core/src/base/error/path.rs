use core::fmt;

/// The way from the outermost type to the failing field. It displays as `Message.answers[2].ttl`.
///
/// Without the `alloc` feature it holds the innermost field alone.
///
/// ```
/// use codec_core::Decode;
///
/// #[derive(Debug, Decode)]
/// struct Lamps { lit: [bool; 2] }
///
/// let error = Lamps::decode(&[0, 7]).unwrap_err();
/// assert_eq!(error.path(), "Lamps.lit[1]");
/// assert_ne!(error.path(), "Lamps.lit");
/// assert_ne!(error.path(), "Lamps.lit[1].on");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Path {
    /// Apart from the others so that a shallow error needs no second allocation.
    innermost: Option<Segment>,
    /// From the inside out.
    #[cfg(feature = "alloc")]
    outer: alloc::vec::Vec<Segment>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Segment {
    /// `Type`, `Type.field` or `Type.Variant.field`. Only the outermost shows its type.
    Field(&'static str),
    Index(usize),
}

impl Path {
    pub(super) const EMPTY: Self = Self {
        innermost: None,
        #[cfg(feature = "alloc")]
        outer: alloc::vec::Vec::new(),
    };

    /// Whether the error arose outside any named type or list.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.innermost.is_none()
    }

    #[inline]
    pub(super) fn wrap(&mut self, segment: Segment) {
        match self.innermost {
            None => self.innermost = Some(segment),
            #[cfg(feature = "alloc")]
            Some(_) => self.outer.push(segment),
            // With room for one segment, a field's name says more than an index.
            #[cfg(not(feature = "alloc"))]
            Some(Segment::Index(_)) => self.innermost = Some(segment),
            #[cfg(not(feature = "alloc"))]
            Some(Segment::Field(_)) => {}
        }
    }

    fn segments(&self) -> impl Iterator<Item = &Segment> {
        #[cfg(feature = "alloc")]
        return self.outer.iter().rev().chain(&self.innermost);
        #[cfg(not(feature = "alloc"))]
        self.innermost.iter()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, segment) in self.segments().enumerate() {
            match *segment {
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Field(name) if depth == 0 => f.write_str(name)?,
                Segment::Field(name) => {
                    if let Some((_, field)) = name.split_once('.') {
                        write!(f, ".{field}")?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Compares what it displays as, without allocating.
impl PartialEq<str> for Path {
    fn eq(&self, text: &str) -> bool {
        /// What is left to match.
        struct Expected<'a>(&'a str);

        impl fmt::Write for Expected<'_> {
            fn write_str(&mut self, piece: &str) -> fmt::Result {
                self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
                Ok(())
            }
        }

        let mut expected = Expected(text);
        fmt::write(&mut expected, format_args!("{self}")).is_ok() && expected.0.is_empty()
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}
