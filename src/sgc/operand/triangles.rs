//! The cells of a set of triangles in space, in a few linear passes.

use crate::geometry::{Chart, Points};
use crate::number::Sign;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{Graph, Layer, Link};
use crate::support::{Lists, Result, parallel, poll};

pub(crate) struct Triangles {
    /// Equal positions are one vertex and equal segments one edge, but equal triangles stay apart.
    pub complex: Complex,
    /// For each face, the triangle that it is, and 1 or -1 as that is oriented like it or not.
    pub origins: Vec<u32>,
    pub signs: Vec<i32>,
    /// The triangles that have no area, and are left out.
    pub degenerate: Vec<u32>,
    /// The edges that the faces do not cross equally often both ways, with the difference.
    pub unbalanced: Vec<(u32, i32)>,
}

#[derive(Clone, Copy)]
struct Sorted {
    /// In lexicographic order.
    corners: [u32; 3],
    /// Whether that order is the reverse of the one given.
    is_swapped: bool,
    orientation: Sign,
}

impl Sorted {
    #[inline]
    fn of(points: &Points, mut corners: [u32; 3]) -> Sorted {
        let mut is_swapped = false;
        for i in [0, 1, 0] {
            let swap = points.site(corners[i]).compare(points.site(corners[i + 1])).is_gt();
            (corners[i], corners[i + 1]) =
                if swap { (corners[i + 1], corners[i]) } else { (corners[i], corners[i + 1]) };
            is_swapped ^= swap;
        }
        Sorted {
            corners,
            is_swapped,
            orientation: Chart::orientation(corners.map(|vertex| points.site(vertex))),
        }
    }

    /// Tail, head, and whether the corners in their order run against the edge.
    #[inline]
    fn sides(&self) -> [(u32, u32, bool); 3] {
        let [a, b, c] = self.corners;
        [(a, b, false), (b, c, false), (a, c, true)]
    }
}

impl Triangles {
    pub fn new(points: &Points, triangles: &[[u32; 3]]) -> Result<Triangles> {
        let first = points.first_at_position();
        poll()?;
        let mut sorted = parallel::tabulate(triangles.len(), |i| {
            Sorted::of(points, triangles[i].map(|vertex| first[vertex as usize]))
        });
        let degenerate = parallel::filter(sorted.len(), |i| sorted[i].orientation.is_zero());
        let origins = parallel::filter(sorted.len(), |i| !sorted[i].orientation.is_zero());
        if !degenerate.is_empty() {
            sorted.retain(|triangle| !triangle.orientation.is_zero());
        }

        poll()?;
        let mut is_used = vec![false; points.len()];
        sorted
            .iter()
            .flat_map(|triangle| triangle.corners)
            .for_each(|vertex| is_used[vertex as usize] = true);
        let used = parallel::filter(points.len(), |vertex| is_used[vertex]);
        if used.len() < points.len() {
            let numbers = parallel::positions(points.len(), &used);
            parallel::update(&mut sorted, parallel::LIGHT, |_, chunk| {
                chunk.iter_mut().for_each(|triangle| {
                    triangle.corners = triangle.corners.map(|vertex| numbers[vertex as usize])
                });
            });
        }

        let darts = sorted.iter().flat_map(|triangle| {
            triangle.sides().map(|(tail, head, against)| {
                (tail as usize, Link::new(head, against != triangle.is_swapped))
            })
        });
        let darts = Lists::group(used.len(), darts);
        poll()?;
        let parts = parallel::chunks(used.len(), parallel::LIGHT, |range| {
            let (mut heads, mut unbalanced, mut own) =
                (Lists::with_capacity(range.len(), 4 * range.len()), Vec::new(), Vec::new());
            for tail in range {
                own.clear();
                own.extend_from_slice(&darts[tail]);
                own.sort_unstable();
                heads.push(own.chunk_by(|a, b| a.number() == b.number()).map(|same| {
                    let balance: i32 = same.iter().map(|dart| dart.sign()).sum();
                    unbalanced.extend((balance != 0).then_some((
                        tail as u32,
                        same[0].number(),
                        balance,
                    )));
                    same[0].number()
                }));
            }
            (heads, unbalanced)
        });
        let (heads, unbalanced): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let heads = Lists::concat(heads);
        let edge = |tail: u32, head: u32| {
            let range = heads.range(tail as usize);
            let own = &heads.items()[range.clone()];
            let before = if own.len() <= 8 {
                own.iter().filter(|&&other| other < head).count()
            } else {
                own.partition_point(|&other| other < head)
            };
            (range.start + before) as u32
        };

        poll()?;
        let ends = parallel::concat(&parallel::chunks(used.len(), parallel::LIGHT, |range| {
            let mut ends = Vec::with_capacity(4 * range.len());
            range.for_each(|tail| {
                ends.extend(
                    heads[tail]
                        .iter()
                        .map(|&head| [Link::new(tail as u32, true), Link::new(head, false)]),
                )
            });
            ends
        }));
        let walls = parallel::tabulate(sorted.len(), |i| {
            sorted[i].sides().map(|(tail, head, against)| {
                Link::new(edge(tail, head), against != sorted[i].orientation.is_negative())
            })
        });
        poll()?;
        let walls = [
            Lists::empty(used.len()),
            Lists::uniform(2, ends.into_flattened()),
            Lists::uniform(3, walls.into_flattened()),
            Lists::default(),
        ];
        Ok(Triangles {
            complex: Complex::new(
                Graph::new(walls.map(|walls| Layer { walls, ..Layer::default() }).into()),
                points.gather(&used),
            ),
            signs: parallel::tabulate(sorted.len(), |i| {
                sorted[i].orientation.negated_if(sorted[i].is_swapped) as i32
            }),
            unbalanced: unbalanced
                .into_iter()
                .flatten()
                .map(|(tail, head, balance)| (edge(tail, head), balance))
                .collect(),
            origins,
            degenerate,
        })
    }
}
