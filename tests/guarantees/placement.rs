//! Scaling by a power of two and translating change no exact result, at the ends of the range of
//! `f64` and beyond them, and so far out that the floats of all points are equal.

use std::fmt::Debug;

use exacell::io::{Format, Model, ReadOptions};
use exacell::lp::{Program, Solution};
use exacell::sgc::Relation;
use exacell::verify::{JudgeOptions, check, judge};
use exacell::{Affine, FillOptions, FillRule, Int, Mesh, Operand, Point, Rational, Result, Sgc};
use proptest::prelude::*;

use crate::common::{BOOLEANS, discs, fraction, outline, seeded, shape};

/// `x` goes to `scale * x + shift` on each axis.
struct Place {
    scale: Rational,
    shift: Rational,
}

/// The power of two, and the shift. Around 2^±340 and 2^±520 cubes and squares leave the range.
const PLACES: [(i32, &str); 13] = [
    (-1200, "0"),
    (-1073, "0"),
    (-600, "0"),
    (-520, "0"),
    (-345, "0"),
    (340, "0"),
    (600, "0"),
    (1021, "0"),
    (1200, "0"),
    (0, "9007199254740990"),
    (0, "1e20"),
    (0, "-1e320"),
    (-60, "0.1"),
];

impl Place {
    fn new(exponent: i32, shift: &str) -> Place {
        let [up, down] = [exponent, -exponent].map(|bits| &Int::ONE << bits.max(0) as u32);
        Place { scale: Rational::new(up, down).unwrap(), shift: shift.parse().unwrap() }
    }

    fn scaling(&self, space: usize) -> Affine {
        Affine::scaling(vec![self.scale.clone(); space]).unwrap()
    }

    fn map(&self, space: usize) -> Affine {
        let shift = Affine::translation(vec![self.shift.clone(); space]).unwrap();
        self.scaling(space).then(&shift).unwrap()
    }

    fn there(&self, set: &Sgc) -> Result<Sgc> {
        set.transformed(&self.map(set.space()))
    }

    fn back(&self, set: &Sgc) -> Result<Vec<String>> {
        Ok(outline(&set.transformed(&self.map(set.space()).inverse().unwrap())?))
    }

    /// A measure of this dimension, on the first scale.
    fn unscaled(&self, measure: Rational, dimension: usize) -> Rational {
        measure.checked_div(&self.scale.checked_pow(dimension as u32).unwrap()).unwrap()
    }

    /// The exact decimals of a placed point.
    fn text(&self, point: &[i32]) -> String {
        let decimal = |&x: &i32| {
            let x = Rational::from(x) * &self.scale + &self.shift;
            let digits = x.denominator().bits() as u32 - 1;
            format!("{}e-{digits}", x * Rational::from(10).checked_pow(digits).unwrap())
        };
        point.iter().map(decimal).collect::<Vec<_>>().join(" ")
    }

    fn mesh(&self, (vertices, faces): &Faces) -> Result<Mesh> {
        let mut lines = vec![format!("OFF\n{} {} 0", vertices.len(), faces.len())];
        lines.extend(vertices.iter().map(|vertex| self.text(vertex)));
        let row = |face: &Vec<usize>| {
            face.iter().fold(face.len().to_string(), |row, i| format!("{row} {i}"))
        };
        lines.extend(faces.iter().map(row));
        let Model::Mesh(mesh) = read(Format::Off, &lines.join("\n"))? else { panic!("not a mesh") };
        Ok(mesh)
    }

    fn path(&self, points: &[[i32; 2]]) -> String {
        points.iter().map(|point| self.text(point)).collect::<Vec<_>>().join(", ")
    }
}

fn read(format: Format, text: &str) -> Result<Model> {
    format.parse(text.as_bytes(), ReadOptions::default().with_decimal(true))
}

#[track_caller]
fn assert_same_everywhere<T: PartialEq + Debug>(result: impl Fn(&Place) -> Result<T>) {
    let wanted = result(&Place::new(0, "0")).unwrap();
    for (exponent, shift) in PLACES {
        let found = result(&Place::new(exponent, shift)).map_err(|error| error.to_string());
        assert_eq!(found.as_ref(), Ok(&wanted), "scaled by 2^{exponent} and moved by {shift}");
    }
}

type Faces = (Vec<[i32; 3]>, Vec<Vec<usize>>);

/// Of area 11. No corner sees all the others, so no fan has its shape.
const HOOK: [[i32; 2]; 8] = [[0, 0], [4, 0], [4, 4], [3, 4], [3, 1], [1, 2], [1, 5], [0, 3]];

/// A prism on the hook, under an integer map that keeps volumes.
fn prism() -> impl Strategy<Value = Faces> {
    (0..3usize, [-1..2, -1..2], [0..2, 0..2]).prop_map(|(turns, [p, q], [dx, dy])| {
        let corner = |[x, y]: [i32; 2], z: i32| {
            let mut point = [x + dx, y + dy, z + p * x + q * y];
            point.rotate_left(turns);
            point
        };
        let n = HOOK.len();
        let mut faces = vec![(0..n).rev().collect(), (n..2 * n).collect()];
        faces.extend((0..n).map(|i| vec![i, (i + 1) % n, n + (i + 1) % n, n + i]));
        ([0, 1].into_iter().flat_map(|z| HOOK.map(|point| corner(point, z))).collect(), faces)
    })
}

fn sets(spaces: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = [Sgc; 2]> {
    spaces
        .prop_flat_map(|space| [shape(space), shape(space)])
        .prop_map(|pair| pair.map(|it| it.sgc()))
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn meshes_with_concave_faces(first in prism(), second in prism(), operation in 0..4usize) {
        assert_same_everywhere(|place| {
            let meshes = [place.mesh(&first)?, place.mesh(&second)?];
            let diagnosis = check(&meshes[0])?;
            assert!(diagnosis.is_valid());
            assert_eq!(place.unscaled(diagnosis.signed_volume().clone(), 3), Rational::from(11));
            let operand = |i: usize| {
                Operand::from_mesh(&meshes[i], FillOptions::default().with_assume_clean(i == 0))
            };
            let result = BOOLEANS[operation].regularized([operand(0)?, operand(1)?])?;
            let is_valid = check(&result.to_mesh()?)?.is_valid();
            Ok((place.back(&result)?, is_valid, result.betti_numbers()?))
        });
    }

    #[test]
    fn verdicts(solid in prism(), corner in 0..16usize) {
        let mut bent = solid.clone();
        bent.0[corner][2] += 1;
        assert_same_everywhere(|place| {
            let (exact, claim) = (Sgc::from_mesh(&place.mesh(&solid)?)?, place.mesh(&bent)?);
            let verdict = |tolerance: Rational| {
                let options = JudgeOptions::default().with_tolerance(tolerance * &place.scale);
                Ok(judge(&exact, &claim, &options)?.verdict().name())
            };
            [fraction(1, 100), fraction(3, 2)].into_iter().map(verdict).collect::<Result<Vec<_>>>()
        });
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_split_of_any_face(corners in prop::collection::vec([0..3, 0..3, 0..3], 4..8)) {
        let face = (corners.clone(), vec![(0..corners.len()).collect()]);
        assert_same_everywhere(|place| {
            let mesh = place.mesh(&face)?;
            let defects: Vec<_> = check(&mesh)?.findings().iter().map(|it| it.defect()).collect();
            Ok((mesh.triangles().into_owned(), defects))
        });
    }

    #[test]
    fn figures_that_cross_themselves(ring in prop::collection::vec([0..5, 0..5], 3..8)) {
        assert_same_everywhere(|place| {
            let [hook, ring] = [&HOOK[..], &ring].map(|ring| place.path(&[ring, &ring[..1]].concat()));
            let [hook, ring] = [hook, ring].map(|ring| read(Format::Wkt, &format!("POLYGON (({ring}))")));
            let hook = hook?.to_operand(FillOptions::default().with_assume_clean(true))?;
            let ring = ring?.to_operand(FillOptions::default().with_rule(FillRule::Positive))?;
            let result = |it: exacell::Boolean| place.back(&it.apply([hook.clone(), ring.clone()])?);
            BOOLEANS.into_iter().map(result).collect::<Result<Vec<_>>>()
        });
    }

    #[test]
    fn booleans_relations_and_locations([a, b] in sets(1..=4)) {
        let probes = crate::common::samples(&Sgc::subdivide([&a, &b]).unwrap());
        assert_same_everywhere(|place| {
            let (a, b, map) = (place.there(&a)?, place.there(&b)?, place.map(a.space()));
            let result = a.complement()?.xor(&b)?;
            result.validate()?;
            let locator = result.locator()?;
            let holds = |(probe, _): &(Point, bool)| locator.contains(&map.apply(probe)?);
            let held = probes.iter().step_by(3).map(holds).collect::<Result<Vec<_>>>()?;
            Ok((place.back(&result)?, held, Relation::of(&a, &b)?.entries()))
        });
    }

    #[test]
    fn measures_and_topology([a, b] in sets(2..=3)) {
        let set = a.xor(&b).unwrap().closure();
        assert_same_everywhere(|place| {
            let (placed, space) = (place.there(&set)?, set.space());
            let volume = placed.exact_volume()?;
            let (near, found) = (volume.to_f64(), placed.volume().unwrap());
            assert!((near.next_down()..=near.next_up()).contains(&found), "{found} is not {near}");
            for dimension in 1..space {
                let [here, there] = [&set, &placed].map(|set| set.measure(dimension).unwrap());
                let scale = place.scale.checked_pow(dimension as u32).unwrap();
                let wanted = (Rational::from_f64(here).unwrap() * scale).to_f64();
                let is_near = there == wanted || (there - wanted).abs() <= 1e-11 * wanted + 1e-321;
                assert!(is_near, "{there} is not {wanted}");
            }
            let back = place.map(space).inverse().unwrap();
            let centroid = placed.centroid().ok().map(|point| back.apply(&point).unwrap());
            Ok((place.unscaled(volume, space), centroid, placed.betti_numbers()?, placed.is_manifold()?))
        });
    }

    #[test]
    fn programs_convex_cells_and_simplices([a, b] in sets(2..=3), objective in [-2..3, -2..3, -2..3]) {
        assert_same_everywhere(|place| {
            let (a, b, space) = (place.there(&a)?, place.there(&b)?, a.space());
            let both = a.to_polyhedron()?.unwrap().intersection(&b.to_polyhedron()?.unwrap())?;
            let objective = &objective[..space];
            let offset = &place.shift * Rational::from(objective.iter().sum::<i32>());
            let best = match Program::maximize(both.clone(), [&[0], objective].concat())?.solve()? {
                Solution::Optimal { value, .. } => Some(place.unscaled(value - offset, 1)),
                _ => None,
            };
            let (ours, theirs) = (a.regularized().to_convex()?, b.regularized().to_convex()?);
            let convex = exacell::convex::Expression::from(&ours).union(&theirs).evaluate()?;
            let simplices = a.union(&b)?.regularized().to_simplicial_parts()?;
            let volumes = simplices.iter().filter(|part| part.dimension() == space);
            let volume = volumes.map(|part| part.exact_volume()).sum::<Result<Rational>>()?;
            Ok((
                best,
                place.back(&Sgc::from_generators(&both.to_generators()?)?)?,
                place.back(&Sgc::from_convex(&convex)?.simplified())?,
                place.back(&a.xor(&b)?.triangulated()?.simplified())?,
                place.unscaled(volume, space),
            ))
        });
    }

    #[test]
    fn arcs(shapes in [any::<[u8; 7]>(), any::<[u8; 7]>()], [p, q, r] in [[0..5, 0..5], [0..5, 0..5], [0..5, 0..5]]) {
        prop_assume!(Sgc::arc(&[p, q, r].map(discs::point)).is_ok());
        let [a, b] = shapes.map(|bytes| discs::Shape::from_bytes(bytes).sgc());
        assert_same_everywhere(|place| {
            let (arc, rest) = (place.path(&[p, q, r]), place.path(&[r, [2, 2], p]));
            let text = format!("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING ({arc}), ({rest})))");
            let options = FillOptions::default().with_rule(FillRule::Positive);
            let ring = Sgc::from_operand(read(Format::Wkt, &text)?.to_operand(options)?)?;
            let result = ring.xor(&place.there(&a)?)?.difference(&place.there(&b)?)?;
            Ok((place.back(&result)?, result.betti_numbers()?))
        });
    }
}

#[cfg(feature = "sweep")]
proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn sums_sweeps_and_projections([a, b] in sets(2..=3)) {
        use exacell::sweep::{self, Trajectory};
        let (body, space) = (a.union(&b).unwrap(), a.space());
        let mut sheared = Affine::identity(space).unwrap().rows();
        (sheared[0][1], sheared[1][space]) = (Rational::ONE, Rational::from(2));
        assert_same_everywhere(|place| {
            let (body, tool) = (place.there(&body)?, b.transformed(&place.scaling(space))?);
            let map = place.map(space);
            let pose = map.inverse().unwrap().then(&Affine::new(&sheared)?)?.then(&map)?;
            let path = Trajectory::path(vec![Affine::identity(space)?, pose])?;
            let swept = sweep::sweep(&place.there(&a)?, &path)?;
            let results = [sweep::minkowski(&body, &tool)?, swept, sweep::project(&body, &[0])?];
            results.iter().map(|set| place.back(set)).collect::<Result<Vec<_>>>()
        });
    }
}

#[cfg(feature = "sweep")]
#[test]
fn a_turn_takes_the_same_poses_at_any_scale() -> Result<()> {
    let turn = Affine::from_f64(&[[0.0, -1.0, 0.0], [1.0, 0.0, 0.0]])?;
    let path = exacell::sweep::Trajectory::path(vec![Affine::identity(2)?, turn])?;
    let poses = |exponent: i32| {
        let place = Place::new(exponent, "0");
        let bar = place.there(&Sgc::cuboid([1.0, 0.0], [3.0, 1.0])?)?;
        path.interpolated(&bar, place.scale.to_f64() / 16.0).map(|path| path.poses().to_vec())
    };
    assert!(poses(0)?.len() > 4);
    assert_eq!([poses(-600)?, poses(600)?], [poses(0)?, poses(0)?]);
    Ok(())
}
