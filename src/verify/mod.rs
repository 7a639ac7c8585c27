//! The referee for other kernels.
