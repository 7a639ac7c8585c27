//! Conversions to and from simplicial complexes.
