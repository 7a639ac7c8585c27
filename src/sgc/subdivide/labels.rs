//! Tells each region what it lies in, by carrying labels across walls from the unbounded region.

use std::sync::Arc;

use super::pool::{Directory, Part};
use crate::sgc::topology::{CellId, Graph};
use crate::support::{Lists, parallel};

/// By how much a part's label behind each of its walls exceeds that in front of it.
fn steps(part: &Part) -> Arc<[i32]> {
    part.weights.clone().unwrap_or_else(|| {
        let graph = &part.complex.graph;
        let mut steps = vec![0; graph.count(graph.space() - 1)];
        for (walls, label) in graph.layer(graph.space()).walls.iter().zip(1..) {
            walls.iter().for_each(|wall| steps[wall.index()] += wall.sign() * label);
        }
        steps.into()
    })
}

/// A part's label far away; on a line, far below.
fn label_outside(part: &Part) -> i32 {
    let graph = &part.complex.graph;
    let top = graph.layer(graph.space());
    let outside = match graph.space() {
        0 => (graph.count(0) > 0).then_some(&0),
        1 => top
            .unbounded
            .iter()
            .find(|&&cell| top.walls[cell as usize].iter().all(|end| !end.is_negative())),
        _ => top.unbounded.first(),
    };
    outside.map_or(0, |&cell| cell as i32 + 1)
}

pub(super) fn spread(
    graph: &Graph,
    wall_sources: Option<&Lists<CellId>>,
    directory: &Directory,
    parts: &[Part],
) -> Lists<(u32, i32)> {
    let outside = parts.iter().zip(0..).map(|(part, index)| (index, label_outside(part)));
    let mut found: Lists<(u32, i32)> =
        [outside.filter(|&(_, label)| label != 0)].into_iter().collect();
    let Some(wall_sources) = wall_sources else {
        return found;
    };
    let (count, sides) = (graph.count(graph.space()), graph.cofaces(graph.space() - 1));
    // One wall for each pair of neighbouring regions is enough, and runs of the same pair are long.
    let doors = parallel::chunks(sides.len(), parallel::LIGHT, |range| {
        let pairs =
            range.map(|wall| ([sides[wall][0].number(), sides[wall][1].number()], wall as u32));
        let mut doors: Vec<_> = pairs.filter(|([back, front], _)| back != front).collect();
        doors.dedup_by_key(|([back, front], _)| (*back.min(front), *back.max(front)));
        doors
    });
    let ways = doors.iter().flatten().flat_map(|&([back, front], wall)| {
        [(front as usize, (back, wall, 1)), (back as usize, (front, wall, -1))]
    });
    let (ways, steps) = (Lists::group(count, ways), parts.iter().map(steps).collect::<Vec<_>>());

    let (mut order, mut place, mut labels) = (vec![0], vec![None; count], Vec::new());
    place[0] = Some(0);
    let mut next = 0;
    while let Some(&region) = order.get(next) {
        for &(neighbour, wall, direction) in &ways[region as usize] {
            if place[neighbour as usize].is_some() {
                continue;
            }
            labels.extend_from_slice(&found[next]);
            for origin in wall_sources[wall as usize].iter().map(|&source| directory.origin(source))
            {
                let step = direction * steps[origin.part as usize][origin.cell.index()];
                match labels.binary_search_by_key(&origin.part, |entry| entry.0) {
                    Ok(known) => labels[known].1 = labels[known].1.wrapping_add(step),
                    Err(place) => labels.insert(place, (origin.part, step)),
                }
            }
            place[neighbour as usize] = Some(order.len());
            order.push(neighbour);
            found.push(labels.drain(..).filter(|&(_, label)| label != 0));
        }
        next += 1;
    }
    // Only a false claim that a part is clean can leave a region unreached, or a label out of range.
    let is_possible = |&&(part, label): &&(u32, i32)| {
        let Part { complex, weights, .. } = &parts[part as usize];
        weights.is_some() || (1..=complex.graph.count(graph.space()) as i32).contains(&label)
    };
    place
        .into_iter()
        .map(|place| {
            place.map_or(&[][..], |place| &found[place]).iter().filter(is_possible).copied()
        })
        .collect()
}
