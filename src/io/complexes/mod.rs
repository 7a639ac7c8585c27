//! The formats that hold cells of any dimension.

pub(super) mod native;
pub(super) mod noff;
pub(super) mod vtk;
