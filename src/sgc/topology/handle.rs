use std::fmt;
use std::ops::{Index, IndexMut};

/// A cell of any dimension, valid only in the complex that issued it. Ordered by dimension, then index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellId(u32);

impl CellId {
    pub(crate) const NONE: CellId = CellId(u32::MAX);

    #[inline(always)]
    pub(crate) fn new(dimension: usize, index: u32) -> CellId {
        CellId((dimension as u32) << 28 | index)
    }

    /// The dimension of the cell.
    #[inline(always)]
    pub fn dimension(self) -> usize {
        (self.0 >> 28) as usize
    }

    /// Its place among the cells of that dimension, counted from 0.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.number() as usize
    }

    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0 & ((1 << 28) - 1)
    }

    /// Two cells as one key that sorts as the pair does.
    #[inline(always)]
    pub(crate) fn pair(self, other: CellId) -> u64 {
        u64::from(self.0) << 32 | u64::from(other.0)
    }

    #[inline(always)]
    pub(crate) fn unpair(key: u64) -> [CellId; 2] {
        [CellId((key >> 32) as u32), CellId(key as u32)]
    }
}

impl fmt::Display for CellId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-cell {}", self.dimension(), self.index())
    }
}

impl fmt::Debug for CellId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A signed reference to a cell one dimension down (a *wall*) or up (a *coface*).
///
/// It is positive when the outward normal followed by the wall's orientation is the cell's. So an
/// edge has its head positive, and a face has a positive edge when it lies to the edge's left.
/// A wall with the cell on both sides is linked twice. A link also names that side of the wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Link(pub u32);

impl Link {
    #[inline(always)]
    pub fn new(index: u32, negative: bool) -> Link {
        Link(index << 1 | u32::from(negative))
    }

    #[inline(always)]
    pub fn number(self) -> u32 {
        self.0 >> 1
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.number() as usize
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub fn sign(self) -> i32 {
        1 - 2 * (self.0 & 1) as i32
    }

    #[inline(always)]
    pub fn flipped(self) -> Link {
        Link(self.0 ^ 1)
    }

    /// The link of the same sign to another cell.
    #[inline(always)]
    pub fn to(self, index: u32) -> Link {
        Link::new(index, self.is_negative())
    }
}

/// A cell of a known dimension, where mixing two kinds must not compile.
macro_rules! handles {
    ($($name:ident $dimension:literal),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub u32);

        impl From<$name> for CellId {
            #[inline(always)]
            fn from(cell: $name) -> CellId {
                CellId::new($dimension, cell.0)
            }
        }
    )*};
}

handles!(Vertex 0, Edge 1, Face 2);

impl Vertex {
    pub const NONE: Vertex = Vertex(u32::MAX);
}

impl CellId {
    #[inline(always)]
    pub(crate) fn edge(self) -> Option<Edge> {
        (self.dimension() == 1).then_some(Edge(self.number()))
    }

    #[inline(always)]
    pub(crate) fn face(self) -> Option<Face> {
        (self.dimension() == 2).then_some(Face(self.number()))
    }
}

/// The left or the right of an edge, within the plane of a face: the link from the face that is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side(Link);

impl Side {
    #[inline(always)]
    pub fn left_of(edge: Edge) -> Side {
        Side(Link::new(edge.0, false))
    }

    #[inline(always)]
    pub fn edge(self) -> Edge {
        Edge(self.0.number())
    }

    /// The same hand of another edge.
    #[inline(always)]
    pub fn along(self, edge: Edge) -> Side {
        Side(self.0.to(edge.0))
    }
}

impl From<Link> for Side {
    #[inline(always)]
    fn from(wall: Link) -> Side {
        Side(wall)
    }
}

impl From<Side> for Link {
    #[inline(always)]
    fn from(side: Side) -> Link {
        side.0
    }
}

/// One value for each cell of a complex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PerCell<T>(pub Vec<Vec<T>>);

impl<T> Index<CellId> for PerCell<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, cell: CellId) -> &T {
        &self.0[cell.dimension()][cell.index()]
    }
}

impl<T> IndexMut<CellId> for PerCell<T> {
    #[inline(always)]
    fn index_mut(&mut self, cell: CellId) -> &mut T {
        &mut self.0[cell.dimension()][cell.index()]
    }
}
