//! The step of a conforming triangulation: a convex face is a cone over the simplices of its walls.

use smallvec::{SmallVec, smallvec};

type Corners = SmallVec<[u32; 6]>;

/// The simplices of a convex face. All have its apex as their first corner.
#[derive(Clone, Default)]
pub(crate) struct Fan {
    pub apex: u32,
    /// The corners, and whether their order is against the face's orientation.
    pub simplices: Vec<(Corners, bool)>,
}

impl Fan {
    pub fn of_vertex(vertex: u32) -> Fan {
        Fan { apex: vertex, simplices: vec![(smallvec![vertex], false)] }
    }

    /// Whether a point of the boundary can be the apex over these walls. Each wall that is in line with
    /// it must be a cone from it already, or a simplex would be flat.
    pub fn can_start_at<'a>(
        point: u32,
        walls: impl IntoIterator<Item = &'a Fan>,
        is_in_line: impl Fn(usize, &Fan) -> bool,
    ) -> bool {
        let mut walls = walls.into_iter().enumerate();
        walls.all(|(index, wall)| wall.apex == point || !is_in_line(index, wall))
    }

    /// The cone from an apex over walls, each of which comes with whether it is negative.
    pub fn over<'a>(apex: u32, walls: impl Iterator<Item = (&'a Fan, bool)>) -> Fan {
        let mut simplices = Vec::new();
        for (wall, is_negative) in walls.filter(|(wall, _)| wall.apex != apex) {
            simplices.extend(wall.simplices.iter().map(|(base, is_reversed)| {
                (
                    std::iter::once(apex).chain(base.iter().copied()).collect(),
                    is_reversed ^ is_negative,
                )
            }));
        }
        Fan { apex, simplices }
    }
}
