//! Where a third cell meets the seam between two faces. Each face looks at its own seams and spots.

use super::search::{Contacts, tabulate_points};
use super::{sorted_set, with_key};
use crate::Result;
use crate::geometry::{Bounds, BoxTree, Boxed, Chart, Gauge, planes_meet};
use crate::sgc::complex::Complex;
use crate::sgc::topology::CellId;
use crate::support::{NONE, parallel};

#[derive(Default)]
struct Found {
    /// A seam, and a spot strictly inside it.
    spots: Vec<(u32, u32)>,
    /// Three faces in order, and a seam that their common point is strictly inside.
    triples: Vec<([u32; 3], u32)>,
}

/// Fills `on_seams`, with new spots where three faces cross.
pub(super) fn add(
    contacts: &mut Contacts,
    pool: &Complex,
    group: impl Fn(CellId) -> u32 + Sync,
) -> Result<()> {
    let Contacts { spots, names, seams, .. } = &*contacts;
    let between_faces = seams.iter().zip(0..).filter(|(seam, _)| seam.is_between_faces());
    let seams_in = sorted_set(
        between_faces
            .flat_map(|(seam, index)| seam.cells.map(|face| (face.number(), index)))
            .collect(),
    );
    let inside_faces = names.iter().zip(0..).filter(|(name, _)| name[1].dimension() == 2);
    let spots_in = sorted_set(inside_faces.map(|(name, spot)| (name[1].number(), spot)).collect());
    let faces: Vec<&[(u32, u32)]> = seams_in.chunk_by(|a, b| a.0 == b.0).collect();
    let gauge = Gauge::fitting(spots);
    let at = |spot: u32| Bounds::at(gauge.lanes(spots.near(spot)));

    let found =
        parallel::try_chunks("crossing seams", faces.len(), parallel::HEAVY / 2, |range| {
            let (mut found, mut items) = (Found::default(), Vec::new());
            for own_seams in &faces[range] {
                let (face, own_spots) = (own_seams[0].0, with_key(&spots_in, own_seams[0].0));
                let partner = |seam: u32| {
                    seams[seam as usize]
                        .cells
                        .into_iter()
                        .find(|cell| cell.number() != face)
                        .unwrap_or(CellId::new(2, face))
                };
                // Seams come first among the ids, then spots.
                items.clear();
                items.extend(own_seams.iter().map(|&(_, seam)| {
                    let [p, q] = seams[seam as usize].ends;
                    Boxed { bounds: at(p).union(at(q)), id: seam, group: group(partner(seam)) }
                }));
                let first_spot = seams.len() as u32;
                items.extend(own_spots.iter().map(|&(_, spot)| Boxed {
                    bounds: at(spot),
                    id: first_spot + spot,
                    group: group(names[spot as usize][0]),
                }));
                if items.iter().all(|item| item.group == items[0].group && item.group != NONE) {
                    continue;
                }
                let Some(chart) = Chart::through(pool.plane(face)) else { continue };
                let straddles = |[a, b]: [u32; 2], [p, q]: [u32; 2]| {
                    let side =
                        |spot: u32| chart.turn(spots.site(a), spots.site(b), spots.site(spot));
                    side(p).opposes(side(q))
                };
                let test = |found: &mut Found, a: u32, b: u32| {
                    let (seam, other) = (a.min(b), a.max(b));
                    let Some(ends) = seams.get(seam as usize).map(|seam| seam.ends) else { return };
                    if let Some(theirs) = seams.get(other as usize).map(|seam| seam.ends) {
                        if !ends.iter().any(|end| theirs.contains(end))
                            && straddles(ends, theirs)
                            && straddles(theirs, ends)
                        {
                            let mut triple =
                                [face, partner(seam).number(), partner(other).number()];
                            triple.sort_unstable();
                            found.triples.extend([(triple, seam), (triple, other)]);
                        }
                    } else if !ends.contains(&(other - first_spot)) {
                        let ([p, q], spot) =
                            (ends.map(|end| spots.site(end)), spots.site(other - first_spot));
                        let is_between =
                            crate::Sign::from(p.compare(spot)).opposes(q.compare(spot).into());
                        if is_between && chart.turn(p, q, spot).is_zero() {
                            found.spots.push((seam, other - first_spot));
                        }
                    }
                };
                if items.len() <= 48 {
                    for (i, seam) in items[..own_seams.len()].iter().enumerate() {
                        items[i + 1..]
                            .iter()
                            .filter(|other| seam.pairs_with(other))
                            .for_each(|other| test(&mut found, seam.id, other.id));
                    }
                    continue;
                }
                for part in
                    BoxTree::new(std::mem::take(&mut items)).pairs("crossing seams", test)?
                {
                    found.spots.extend(part.spots);
                    found.triples.extend(part.triples);
                }
            }
            Ok(found)
        })?;

    let triples =
        sorted_set(parallel::concat(&found.iter().map(|found| &found.triples).collect::<Vec<_>>()));
    let triples: Vec<&[([u32; 3], u32)]> = triples.chunk_by(|a, b| a.0 == b.0).collect();
    let meets = tabulate_points(3, triples.len(), |i| {
        planes_meet(triples[i][0].0.map(|face| pool.plane(face)))
    })?;
    contacts.on_seams = found.into_iter().flat_map(|found| found.spots).collect();
    for (same, spot) in triples.into_iter().zip(contacts.spots.len() as u32..) {
        contacts.on_seams.extend(same.iter().map(|&(_, seam)| (seam, spot)));
    }
    contacts.spots.append(meets);
    Ok(())
}
