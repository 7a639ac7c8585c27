//! Polyhedral chains and cycles.
