//! Sweeps, Minkowski sums and projection.
