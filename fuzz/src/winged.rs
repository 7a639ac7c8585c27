//! Chains of operators on winged complexes, against brute force and the laws of measure.

use std::collections::BTreeSet;

use exacell::geometry::pi;
use exacell::simplicial::{Location, Polynomial, Screw, SimplicialComplex};
use exacell::{Affine, Boolean, Point, Rational, Sgc, Sign};

use crate::draw::{Draw, centroid, fraction};
use crate::leaf::{Leaf, assert_same, few};

const MOST_SIMPLICES: usize = 60;

fn numbers(draw: &mut Draw, count: usize) -> Vec<Rational> {
    (0..count).map(|_| draw.small()).collect()
}

fn simplices(complex: &SimplicialComplex) -> Vec<Vec<Point>> {
    let corners = |simplex: &[u32]| simplex.iter().map(|&i| complex.vertex(i).unwrap()).collect();
    complex.simplices().map(|simplex| corners(simplex.corners())).collect()
}

/// Every neighbour is the next simplex around the face, found by comparing all with all.
fn check_wings(complex: &SimplicialComplex) {
    for simplex in complex.simplices() {
        for (across, next) in simplex.corners().iter().zip(simplex.neighbours()) {
            let face = || simplex.corners().iter().filter(|corner| *corner != across);
            let around = complex.simplices().filter(|x| face().all(|i| x.corners().contains(i)));
            let others = around.map(|x| x.index()).filter(|&x| x != simplex.index());
            let wanted = others.min_by_key(|&other| (other < simplex.index(), other));
            let wanted = wanted.filter(|_| complex.dimension() > 0);
            assert_eq!(next.map(|next| next.index()), wanted);
        }
    }
}

/// One operator, and whether it keeps the simplices from overlapping.
fn step(draw: &mut Draw, complex: &SimplicialComplex) -> Option<(SimplicialComplex, bool)> {
    let (space, steps) = (complex.space(), 1 + draw.below(2));
    let is_solid = complex.dimension() == space;
    let next = match draw.below(12) {
        0 | 1 if space < 4 => complex.grid(&[steps]).unwrap(),
        2 if space < 4 => {
            let vector = [numbers(draw, space), vec![fraction(-3, 2)]].concat();
            let prism = complex.extruded(&vector, steps).unwrap();
            assert!(
                !is_solid
                    || prism.exact_volume().unwrap()
                        == complex.exact_volume().unwrap() * fraction(3, 2)
            );
            prism
        }
        3 if complex.dimension() > 0 => complex.boundary(),
        4 => complex.skeleton(draw.below(complex.dimension() + 1)).unwrap(),
        5 if complex.dimension() < 3 => {
            let refined = complex.refined().unwrap();
            assert_eq!(refined.exact_volume().unwrap(), complex.exact_volume().unwrap());
            refined
        }
        6 if space > 0 => {
            let map = Affine::new(&Vec::from_iter((0..space).map(|_| numbers(draw, space + 1))));
            let map = map.unwrap();
            return Some((complex.transformed(&map).ok()?, map.inverse().is_some()));
        }
        7 => {
            let parts = complex.components();
            assert_eq!(parts.iter().map(SimplicialComplex::len).sum::<usize>(), complex.len());
            draw.pick(&parts)
        }
        8 => {
            let kept = complex.simplices().filter(|x| x.index() == 0 || !draw.one_in(3));
            let vertices = Vec::from_iter(complex.vertices());
            SimplicialComplex::new(&vertices, kept.map(|x| x.corners())).unwrap()
        }
        9 => {
            let corner = draw.pick(complex.simplex(0).unwrap().corners());
            let (star, link) = (complex.star(&[corner]), complex.link(&[corner]));
            let around = complex.simplices().filter(|x| x.corners().contains(&corner)).count();
            assert!(star.len() == around && (complex.dimension() == 0 || link.len() == around));
            draw.pick(&[star, link])
        }
        10 if (2..4).contains(&space) && !is_solid => {
            let angle = pi() * fraction(1 + draw.below(4) as i32, 2);
            let screw = Screw::new(angle, [0, 1]);
            return Some((complex.screwed(&screw, 1 + draw.below(4)).ok()?, false));
        }
        11 if space > 0 => {
            let (fold, axis) = (fraction(draw.below(5) as i32, 2), draw.below(space));
            let map = |x: &[Rational]| {
                let mut x = x.to_vec();
                x[axis] = (&x[axis] - &fold).abs();
                Ok(x)
            };
            return Some((complex.mapped(space, map).ok()?, false));
        }
        _ => return None,
    };
    Some((next, true))
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    let (mut complex, mut is_embedded) = (SimplicialComplex::point().grid(&[2]).unwrap(), true);
    let mut earlier = vec![complex.clone()];
    for _ in 0..draw.below(10) {
        let Some((next, embeds)) = step(draw, &complex) else { continue };
        if next.is_empty() || next.len() > MOST_SIMPLICES {
            break;
        }
        check_wings(&next);
        (complex, is_embedded) = (next, is_embedded && embeds);
        earlier.push(complex.clone());
    }
    let space = complex.space();
    if complex.dimension() == space && complex.is_oriented() {
        complex.boundary().check_cycle().unwrap();
    }
    if space == 4 && complex.len() > 24 {
        return;
    }
    let leaves = Vec::from_iter(simplices(&complex).into_iter().map(Leaf::Simplex));
    let set = Sgc::from_simplicial(&complex).unwrap();
    assert_same(&set, &Boolean::Union.apply(leaves.iter().map(Leaf::sgc)).unwrap());
    let is_checked = complex.checked().is_ok();
    assert!(is_checked || !is_embedded);
    if is_checked && complex.dimension() == space {
        check_solid(draw, &complex, &set);
    }
    earlier.retain(|other| other.space() == space && space < 4);
    if !earlier.is_empty() && draw.one_in(2) {
        let (operation, other) = (draw.boolean(), draw.pick(&earlier));
        if is_checked
            && other.checked().is_ok()
            && other.dimension().min(complex.dimension()) == space
        {
            let result = operation.simplicial([&complex, &other]).unwrap();
            let wanted =
                operation.regularized([set, Sgc::from_simplicial(&other).unwrap()]).unwrap();
            assert_eq!(result.checked().unwrap().exact_volume(), wanted.exact_volume());
            assert_same(&Sgc::from_simplicial(&result).unwrap(), &wanted);
        }
    }
}

fn check_solid(draw: &mut Draw, complex: &SimplicialComplex, set: &Sgc) {
    assert_eq!(complex.exact_volume(), set.exact_volume());
    let space = complex.space();
    let term =
        |draw: &mut Draw| (draw.small(), Vec::from_iter((0..space).map(|_| draw.below(3) as u32)));
    let polynomial = Polynomial::from_terms(draw.some(2, term));
    let positive = |corners: &[u32]| {
        let points = Vec::from_iter(corners.iter().map(|&i| complex.vertex(i).unwrap()));
        let mut corners = corners.to_vec();
        corners.swap(
            0,
            usize::from(exacell::geometry::orientation(&points).unwrap() == Sign::Negative),
        );
        corners
    };
    let listed = complex.simplices().map(|simplex| positive(simplex.corners()));
    let oriented = SimplicialComplex::new(&Vec::from_iter(complex.vertices()), listed).unwrap();
    let integral = complex.integral(&polynomial).unwrap();
    assert_eq!(oriented.boundary().enclosed_integral(&polynomial).unwrap(), integral);
    assert_eq!(set.integral(&polynomial).unwrap(), integral);

    let (classifier, locator, vertices) =
        (complex.classifier(), set.locator().unwrap(), Vec::from_iter(complex.vertices()));
    let places =
        BTreeSet::from_iter((0..8).map(|_| centroid(&draw.some(3, |x| x.pick(&vertices)))));
    for place in few(places, 8) {
        let wanted = match locator.locate(&place).unwrap().map(|cell| cell.dimension()) {
            None => Location::Outside,
            Some(dimension) if dimension == space => Location::Inside,
            Some(_) => Location::Boundary,
        };
        assert_eq!(classifier.classify(&place).unwrap(), wanted, "at {place}");
    }
}
