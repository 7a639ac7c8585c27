//! Winged simplicial complexes.
