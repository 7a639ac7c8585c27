//! The fourth stage: cuts each touched panel into the regions that the new edges leave of it, its
//! *shards*.

use super::contacts::Contacts;
use super::edges::Edges;
use super::panels::Panels;
use super::shards::Shards;
use super::vertices::Vertices;
use crate::Result;
use crate::geometry::Points;
use crate::sgc::regions::{Planar, Segments};
use crate::sgc::subdivide::change::Replacement;
use crate::sgc::subdivide::pool::Pool;
use crate::sgc::topology::{Edge, Face, Link, Side, Vertex};
use crate::support::{Classes, Lists, Marks, parallel, poll};

pub(super) struct Faces {
    pub replacement: Replacement,
    /// Those inside the panels that were cut, which go with them.
    pub inner_vertices: Vec<Vertex>,
    pub inner_edges: Vec<Edge>,
}

/// What the earlier stages found, and what of it lies inside each touched panel.
struct Cuts<'a> {
    pool: &'a Pool<'a>,
    panels: &'a Panels,
    vertices: &'a Vertices,
    points: &'a Points,
    edges: &'a Edges,
    touched: Vec<u32>,
    edges_in: Lists<Edge>,
    vertices_in: Lists<Vertex>,
}

impl Faces {
    pub fn cut(
        pool: &Pool,
        panels: &Panels,
        contacts: &Contacts,
        vertices: &Vertices,
        points: &Points,
        edges: &Edges,
    ) -> Result<Faces> {
        let touched = touched_panels(pool, panels, contacts, edges);
        let place = |face: u32| touched.before(face) as usize;
        let (edges_in, vertices_in) = parallel::join(
            touched.len() > parallel::LIGHT / 4,
            || {
                Lists::group(
                    touched.len(),
                    edges.laid.edges.iter().map(|&(face, edge)| (place(face.0), edge)),
                )
            },
            || {
                let inside = contacts.with_cells(2);
                Lists::group(
                    touched.len(),
                    inside.map(|(face, contact)| (place(face), vertices.at(contact))),
                )
            },
        );
        let touched = touched.to_vec();
        let cuts = Cuts { pool, panels, vertices, points, edges, touched, edges_in, vertices_in };
        let shards =
            parallel::try_chunks("cutting faces", cuts.touched.len(), parallel::HEAVY, |range| {
                let (mut cutter, mut shards) = (Cutter::default(), Shards::default());
                range.into_iter().try_for_each(|place| cutter.cut(&cuts, place, &mut shards))?;
                Ok(shards)
            })?;
        let members = cuts.touched.iter().flat_map(|&leader| panels.members(Face(leader)));
        let removed = Marks::of(pool.count(2), members.map(|face| face.0));
        poll()?;
        let shards = Shards::concat(shards);
        let same = if contacts.has_flush_cells() {
            shards.with_same_sides()
        } else {
            Classes::distinct(shards.hosts.len())
        };
        Ok(shards.into_faces(&same, removed))
    }
}

/// The leaders of the panels that have something new inside or on their edges.
fn touched_panels(pool: &Pool, panels: &Panels, contacts: &Contacts, edges: &Edges) -> Marks {
    let all = panels.all();
    let on_edges = parallel::filter(all.len(), |i| {
        let mut members = panels.members(all[i]).iter();
        members.any(|&face| pool.sides(face).any(|side| edges.is_touched(side.edge())))
    });
    let touched = on_edges.into_iter().map(|i| all[i as usize].0);
    let touched = touched.chain(edges.laid.edges.iter().map(|(face, _)| face.0));
    let touched = touched.chain(contacts.with_cells(2).map(|(face, _)| face));
    Marks::of(pool.count(2), touched.chain(contacts.overlaid(2)))
}

/// Holds its buffers from one panel to the next.
#[derive(Default)]
struct Cutter {
    planar: Planar,
    /// A side of each edge in `planar`: first the inner sides of the outline, then of the edges
    /// that have the panel on both.
    sides: Vec<Side>,
    both_sided: Vec<Edge>,
    /// For each region, its sides.
    regions: Vec<Vec<Link>>,
}

impl Cutter {
    fn cut(&mut self, cuts: &Cuts, place: usize, shards: &mut Shards) -> Result<()> {
        poll()?;
        let leader = Face(cuts.touched[place]);
        let (_, complex, number) = cuts.pool.home(leader);
        let (plane, first) = (complex.plane_to_inherit(number), shards.hosts.len() as u32);
        self.outline(cuts, leader, shards);
        if cuts.edges_in[place].is_empty()
            && cuts.vertices_in[place].is_empty()
            && self.planar.lone_vertices.is_empty()
        {
            shards.sides.push(self.sides.iter().map(|&side| side.into()));
            shards.hosts.push((leader, plane));
            return Ok(());
        }
        self.both_sided.clear();
        if cuts.panels.members(leader).len() > 1 || complex.corners(number).is_none() {
            self.fold_cracks();
        }
        let outline = self.sides.len();
        self.both_sided.extend_from_slice(&cuts.edges_in[place]);
        Lists::tidy_last(&mut self.both_sided, 0);
        self.sides.extend(self.both_sided.iter().map(|&edge| Side::left_of(edge)));
        self.planar.edges.clear();
        self.planar.edges.extend(self.sides.iter().map(|side| cuts.ends(side.edge())));
        self.planar.lone_vertices.extend(cuts.vertices_in[place].iter().map(|vertex| vertex.0));

        let chart = cuts.pool.chart(leader)?;
        let site = |vertex: u32| match cuts.vertices.place(Vertex(vertex)) {
            Some(place) => cuts.points.site(place),
            None => cuts.pool.site(Vertex(vertex)),
        };
        let inner_side = |edge: u32| {
            self.sides[..outline].get(edge as usize).map(|&side| Link::from(side).is_negative())
        };
        self.planar.run(Segments { site, chart }, inner_side);

        self.gather_regions(outline);
        let regions = &self.regions[..self.planar.regions.count];
        for sides in regions.iter().filter(|sides| !sides.is_empty()) {
            shards.sides.push(sides.iter().copied());
            shards.hosts.push((leader, plane.clone()));
        }
        if !self.planar.regions.loose.is_empty() {
            let kept = Marks::by(regions.len(), |region| !regions[region].is_empty());
            let loose = self.planar.regions.loose.iter();
            let loose = loose.filter_map(|&(region, vertex)| {
                Some((first + kept.place(region)?, Vertex(vertex.number())))
            });
            shards.loose.extend(loose);
        }
        Ok(())
    }

    /// Fills `sides` with the panel's, in their new pieces, and the plane with its loose vertices.
    fn outline(&mut self, cuts: &Cuts, leader: Face, shards: &mut Shards) {
        let (current, lone) =
            (|vertex| cuts.vertices.successors.current(vertex).0, &mut self.planar.lone_vertices);
        self.sides.clear();
        lone.clear();
        for &face in cuts.panels.members(leader) {
            lone.extend(cuts.pool.loose(face).map(current));
            for side in cuts.pool.sides(face) {
                if let Some(pieces) = cuts.edges.along(side.edge()) {
                    self.sides.extend(pieces.iter().map(|&piece| side.along(piece)));
                } else if !cuts.panels.has_inside(side.edge()) {
                    self.sides.push(side);
                } else if side == Side::left_of(side.edge()) {
                    shards.inner_edges.push(side.edge());
                    for end in cuts.pool.ends(side.edge()).into_iter().flatten() {
                        match cuts.panels.has_inside(end) {
                            true => shards.inner_vertices.push(end),
                            false => lone.push(current(end)),
                        }
                    }
                }
            }
        }
    }

    /// Moves the edges of which the outline has both sides to `both_sided`.
    fn fold_cracks(&mut self) {
        self.sides.sort_unstable();
        let twice = self.sides.windows(2).filter(|pair| pair[0].edge() == pair[1].edge());
        self.both_sided.extend(twice.map(|pair| pair[0].edge()));
        if !self.both_sided.is_empty() {
            self.sides.retain(|side| self.both_sided.binary_search(&side.edge()).is_err());
        }
    }

    /// A region outside the panel gets no sides.
    fn gather_regions(&mut self, outline: usize) {
        let found = &self.planar.regions;
        self.regions.resize_with(self.regions.len().max(found.count), Vec::new);
        self.regions[..found.count].iter_mut().for_each(Vec::clear);
        for (index, &side) in self.sides.iter().enumerate() {
            let mut add = |link: Link| {
                self.regions[found.sides[link.to(index as u32).0 as usize] as usize].push(link)
            };
            add(side.into());
            if index >= outline {
                add(Link::from(side).flipped());
            }
        }
    }
}

impl Cuts<'_> {
    #[inline(always)]
    fn ends(&self, edge: Edge) -> [u32; 2] {
        if edge.0 as usize >= self.pool.count(1) {
            let [tail, head] = self.edges.ends(edge);
            return [tail.0, head.0];
        }
        let [tail, head] = self.pool.ends(edge).expect("a straight edge has ends");
        [self.vertices.successors.current(tail).0, self.vertices.successors.current(head).0]
    }
}
