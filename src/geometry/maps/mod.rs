//! Affine maps, and the rational stand-ins that keep rotations rigid.

pub(super) mod affine;
pub(super) mod axial;
pub(super) mod irrational;
