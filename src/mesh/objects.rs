//! The objects of a file that keeps several apart, each of which is a point set of its own.

use std::ops::Range;

use super::Mesh;
use crate::support::Lists;

/// Consecutive faces, on consecutive vertices that no other object uses.
#[derive(Clone, Debug)]
pub(crate) struct Object {
    /// Its number in its file, which copies of it share.
    pub id: u32,
    #[cfg_attr(not(feature = "3mf"), expect(dead_code))]
    pub name: Option<String>,
    /// Whether it is meant to be filled. A surface is not, even if it is closed.
    pub is_solid: bool,
    pub vertices: Range<u32>,
    pub faces: Range<u32>,
}

impl Mesh {
    /// The bare faces of some of its objects, in their order.
    pub(crate) fn of_objects(&self, objects: &[&Object]) -> Mesh {
        let (mut vertices, mut faces) = (Vec::new(), Lists::default());
        for object in objects {
            let renumber = |vertex: &u32| vertex - object.vertices.start + vertices.len() as u32;
            for face in object.faces.clone() {
                faces.push(self.faces[face as usize].iter().map(renumber));
            }
            vertices.extend(object.vertices.clone());
        }
        Mesh::unchecked(self.points.gather(&vertices), faces, Lists::default())
    }
}
