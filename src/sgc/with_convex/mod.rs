//! Conversions to and from convex cells.
