//! Conversions to and from cycles.
