//! Exact values as strings: numbers in lowest terms, and a complex as the text of its `.sgc` file.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{Int, Point, Rational, Sgc};

macro_rules! as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}
as_text!(Int, Rational);

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coordinates().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Point, D::Error> {
        Vec::deserialize(deserializer).map(|coordinates| Point::from_rationals(&coordinates))
    }
}

impl Serialize for Sgc {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut bytes = Vec::new();
        super::write(self, &mut bytes).map_err(ser::Error::custom)?;
        serializer.serialize_str(&String::from_utf8_lossy(&bytes))
    }
}

impl<'de> Deserialize<'de> for Sgc {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Sgc, D::Error> {
        super::read(String::deserialize(deserializer)?.as_bytes()).map_err(de::Error::custom)
    }
}
