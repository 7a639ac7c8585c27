//! Geomview's `nOFF` files.
