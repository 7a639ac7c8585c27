//! What formats are spelled in: text, binary numbers, JSON and runs of records.

pub(super) mod binary;
pub(super) mod json;
pub(super) mod oogl;
pub(super) mod records;
pub(crate) mod text;
