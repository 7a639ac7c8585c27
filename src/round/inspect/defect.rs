use std::fmt;

/// What can be wrong with a mesh, or unusual about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Defect {
    /// An odd number of faces have this edge.
    OpenEdge,
    /// The faces at this edge disagree on which side is out.
    MisorientedEdge,
    /// A shell faces inward, and is not a cavity of another.
    InsideOutShell,
    /// Two faces meet in more than shared corners and a shared edge.
    SelfIntersection,
    /// Two faces have the same corners, in either order.
    DuplicateFace,
    /// A face has no area.
    ZeroAreaFace,
    /// More than two faces have this edge.
    NonManifoldEdge,
    /// The faces at this vertex form more than one fan.
    NonManifoldVertex,
    /// A shell has solid on its outer side, as one has that lies inside another of the same
    /// orientation. What it encloses is counted more than once.
    NestedShell,
    /// The corners of a face are not in one plane, so its shape depends on how it is split.
    BentFace,
}

impl Defect {
    /// Whether it keeps a mesh from being the boundary of a solid. Two solids that touch along an
    /// edge are not manifold, and nothing is wrong with them.
    pub fn is_fatal(self) -> bool {
        self <= Defect::SelfIntersection || self == Defect::NestedShell
    }
}

impl fmt::Display for Defect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Defect::OpenEdge => "open edge",
            Defect::MisorientedEdge => "misoriented edge",
            Defect::InsideOutShell => "inside-out shell",
            Defect::SelfIntersection => "self-intersection",
            Defect::DuplicateFace => "duplicate face",
            Defect::ZeroAreaFace => "zero-area face",
            Defect::NonManifoldEdge => "non-manifold edge",
            Defect::NonManifoldVertex => "non-manifold vertex",
            Defect::NestedShell => "nested shell",
            Defect::BentFace => "bent face",
        })
    }
}
