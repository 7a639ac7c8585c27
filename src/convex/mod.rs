//! Complexes of convex cells.
