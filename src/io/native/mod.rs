//! The native `.sgc` format.
