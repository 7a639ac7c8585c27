//! The figures behind [`ROUNDING`] against exact numbers, on slivers that span the unit box, and the
//! verdicts that rest on them.

use proptest::prelude::*;

use super::lump::Lump;
use super::nearest::{Triangle, exact_offset};
use super::unit_box::ROUNDING;
use super::{UnitBox, solid_cells};
use crate::geometry::rational_vectors::{difference, dot};
use crate::geometry::vector::Vector;
use crate::testing::seeded;
use crate::verify::{JudgeOptions, Verdict, judge};
use crate::{Affine, Int, Point, Rational, Sgc};

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

fn place(vector: Vector) -> Vec<Rational> {
    vector.0.map(exact).into()
}

fn roundings(count: i32) -> Rational {
    exact(ROUNDING) * Rational::new(count, 64).unwrap()
}

/// Mostly near the corners of the unit box, where the errors are largest.
fn vector() -> impl Strategy<Value = Vector> {
    let x = || prop_oneof![0.9..1.0, -1.0..-0.9, -1.0..1.0];
    [x(), x(), x()].prop_map(Vector)
}

/// A share of a length: all of it, next to none, or so little that its square underflows.
fn share() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![1.0, 1.0, 1e-4, 1e-8, 1e-15, 1e-16, 1e-161, 0.0])
}

fn mixed(from: Vector, to: Vector, share: f64) -> Vector {
    from * (1.0 - share) + to * share
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn distances_and_clearances_keep_their_bounds(
        [a, b, c, far] in [vector(), vector(), vector(), vector()],
        [size, width, height] in [share(), share(), share()],
        [s, t] in [0.0..1.0, 0.0..1.0],
    ) {
        let corners = [a, b, mixed(mixed(a, b, s), c, width)].map(|corner| corner * size);
        let point = mixed(mixed(mixed(corners[0], corners[1], t), corners[2], s), far, height);
        let offset = exact_offset(&place(point), &corners.map(place));
        let (square, triangle) = (dot(&offset, &offset), Triangle::new(corners));
        prop_assert!((exact(triangle.distance(point)) + roundings(30)).pow(2) >= square);
        let below = (exact(triangle.clearance(point).1) - roundings(27)).max(Rational::ZERO);
        prop_assert!(below.pow(2) <= square);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_crossing_stays_by_its_edge_and_its_plane(
        corners in [vector(), vector(), vector(), vector()], tilt in vector(), slant in share(), at in vector()
    ) {
        let solid = Sgc::simplex(corners.map(|corner| Point::new(corner.0).unwrap())).unwrap();
        let points = &solid.complex().points;
        let places = UnitBox::around(points).places(points);
        let lump = Lump::of_cell(solid.complex(), solid_cells(&solid).next().unwrap().id(), &places);
        // The plane goes from grazing a face to cutting across.
        let normal = mixed((places[1] - places[0]).cross(places[2] - places[0]), tilt, slant);
        let normal = normal / normal.length();
        let lift = normal.dot(at - mixed(places[0], places[1], 0.5));
        let [near, _] = lump.cut(at, normal, lift);
        for crossing in near.vertices().filter(|vertex| !places.contains(vertex)).map(place) {
            let height = dot(&place(normal), &difference(&crossing, &place(at))) + exact(lift);
            prop_assert!(height.abs() <= roundings(37));
            let is_on_edge = lump.edges.iter().any(|edge| {
                let offset = exact_offset(&crossing, &[0, 1, 1].map(|end| place(edge.ends[end])));
                dot(&offset, &offset) <= roundings(9).pow(2)
            });
            prop_assert!(is_on_edge);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// An L is raised by a known height and turned rigidly, so that no coordinate is a float.
    #[test]
    fn a_tolerance_a_hair_below_the_deviation_is_never_met(
        space in 2..=3usize, height_bits in prop_oneof![4..40u32, 40..56u32], [p, q] in [1..40i32, 1..40i32]
    ) {
        let small = |bits: u32| Rational::ratio(&Int::ONE, &(&Int::ONE << bits));
        let height = small(height_bits);
        let block = |width: i32, top: Rational| {
            let upper = [width.into(), top, Rational::ONE];
            Sgc::cuboid_between(&Point::from_rationals(&vec![Rational::from(-1); space]), &Point::from_rationals(&upper[..space])).unwrap()
        };
        let [cos, sin] = [p * p - q * q, 2 * p * q].map(|x| Rational::new(x, p * p + q * q).unwrap());
        let mut rows = Affine::identity(space).unwrap().rows();
        (rows[0][0], rows[0][1], rows[1][0], rows[1][1]) = (cos.clone(), -&sin, sin, cos);
        let [truth, claim] = [Rational::ZERO, height.clone()].map(|rise| {
            let shape = block(1, rise).union(&block(0, Rational::ONE)).unwrap();
            shape.transformed(&Affine::new(&rows).unwrap()).unwrap()
        });
        let hair = &height * small(70);
        for (tolerance, is_met) in [(&height - &hair, false), (&height + roundings(400), true)] {
            let judged = judge(&truth, &claim, &JudgeOptions::default().with_tolerance(tolerance)).unwrap();
            let [lower, upper] = judged.comparison().unwrap().deviation();
            prop_assert!(lower <= height.to_f64() && height.to_f64() <= upper);
            let verdict = judged.verdict();
            prop_assert!(if is_met { verdict.is_right() } else { matches!(verdict, Verdict::Wrong { .. }) }, "{verdict}");
        }
    }
}
