//! Chains, and the multiplicity procedure against its definition.

use super::*;

/// The map `y -> x - y`.
fn mirror(x: &Point) -> Affine {
    let flip = Affine::scaling(vec![-Rational::ONE; x.space()]).unwrap();
    flip.then(&Affine::translation(x.coordinates()).unwrap()).unwrap()
}

/// Simplices on a few points of a small grid, which often coincide.
#[derive(Clone, Debug)]
struct Soup {
    points: Vec<Point>,
    simplices: Vec<Vec<u32>>,
}

impl Soup {
    fn complex(&self) -> Simplices {
        Simplices::new(&self.points, &self.simplices).unwrap()
    }

    fn faces(&self) -> Vec<Vec<Point>> {
        let subsets = |corners: &Vec<u32>| {
            let pick = |mask: usize| {
                (0..corners.len()).filter(|i| mask >> i & 1 == 1).map(|i| corners[i]).collect()
            };
            (1..1 << corners.len()).map(pick).collect::<Vec<Vec<u32>>>()
        };
        let faces: BTreeSet<_> = self.simplices.iter().flat_map(subsets).collect();
        faces
            .iter()
            .map(|face| face.iter().map(|&i| self.points[i as usize].clone()).collect())
            .collect()
    }
}

fn soup(space: usize, corners: usize) -> impl Strategy<Value = Soup> {
    let simplex =
        btree_set(0..corners as u32 + 1, corners.div_ceil(2)..=corners).prop_map(Vec::from_iter);
    (vec(vec(0..3, space).prop_map(|x| point(&x)), corners + 1), vec(simplex, 1..4))
        .prop_map(|(points, simplices)| Soup { points, simplices })
}

/// What an open convex cell adds to the characteristic of a generic preimage that meets it.
fn parity(dimension: usize, space: usize) -> i64 {
    if (dimension + space).is_multiple_of(2) { 1 } else { -1 }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn an_image_cycle_winds_by_the_characteristic_of_the_preimage(
        (soup, probes) in in_spaces(1..=4, |n| (soup(n, n + 3), generic(n, 0..2)))
    ) {
        let (cycle, faces) = (image_cycle(&soup.complex()).unwrap(), soup.faces());
        prop_assert!(cycle.is_cycle());
        let winding = cycle.winding().unwrap();
        for x in &probes {
            let met = faces.iter().filter(|face| face.len() > x.space() && holds(face, x));
            let characteristic: i64 = met.map(|face| parity(face.len() - 1, x.space())).sum();
            prop_assert_eq!(winding.at(x).unwrap(), characteristic);
        }
    }

    #[test]
    fn the_fast_procedure_gives_the_plain_one_s_cycle(
        (a, b, probes) in in_spaces(1..=4, |n| (soup(n, n + 1), soup(n, n.min(3) + 1), generic(n, 1..3)))
    ) {
        let (ours, theirs) = (a.complex(), b.complex());
        let cycle = sum_cycle(&ours, &theirs).unwrap();
        prop_assert!(cycle.is_cycle());
        prop_assert_eq!(&cycle, &product_cycle(&ours, &theirs, ours.space(), add).unwrap());
        let (x, mut characteristic) = (&probes[0], 0);
        for moved in b.faces() {
            let moved: Vec<Point> = moved.iter().map(|corner| mirror(x).apply(corner).unwrap()).collect();
            for face in a.faces().iter().filter(|face| face.len() + moved.len() >= x.space() + 2) {
                let is_met = simplices_intersect(face, &moved).unwrap();
                characteristic += i64::from(is_met) * parity(face.len() + moved.len() - 2, x.space());
            }
        }
        prop_assert_eq!(cycle.winding().unwrap().at(x).unwrap(), characteristic);
    }

    #[test]
    fn solids_need_no_simplices_inside(
        (a, b, probes) in in_spaces(1..=3, |n| (vec(shape(n), 1..4), vec(shape(n), 1..3), generic(n, 1..5)))
    ) {
        let (a, b) = (union(&a), union(&b));
        let winding = sweep::minkowski_cycle(&a, &b).unwrap().winding().unwrap();
        for x in &probes[..3] {
            let common = a.intersection(&b.transformed(&mirror(x)).unwrap()).unwrap();
            prop_assert_eq!(winding.at(x).unwrap(), common.euler_characteristic().unwrap());
        }
    }
}

#[test]
fn the_index_of_normals_loses_no_pair_of_larger_complexes() {
    let surface = |level: u32| {
        let mesh = Sgc::ball([0.0; 3], 1.0, level).unwrap().to_mesh().unwrap();
        let rough = |(p, i): (&[f64; 3], i32)| {
            Point::new(p.map(|x| (x * f64::from(8 + i % 3)).round())).unwrap()
        };
        let points: Vec<Point> = mesh.vertices().iter().zip(0..).map(rough).collect();
        Simplices::new(&points, mesh.faces()).unwrap()
    };
    let (a, b) = (surface(2), surface(1));
    assert_eq!(sum_cycle(&a, &b).unwrap(), product_cycle(&a, &b, 3, add).unwrap());
}

#[test]
fn the_raw_cycle_stays_closed_as_a_mesh() {
    let stops = [[0, 0, 0], [3, 0, 0], [3, 3, 0], [3, 3, 3], [0, 0, 0]].map(|stop| point(&stop));
    let (cube, path) = (cuboid([0.0; 3], [1.0; 3]), Trajectory::translations(&stops).unwrap());
    let mesh = sweep::sweep_cycle(&cube, &path).unwrap().to_mesh().unwrap();
    assert_eq!(
        outline(&Sgc::from_mesh(&mesh).unwrap()),
        outline(&sweep::sweep(&cube, &path).unwrap())
    );
}

#[test]
fn a_chain_adds_up_its_simplices_and_names_where_it_is_open() {
    let points = [[0, 0], [2, 0], [0, 2]].map(|p| point(&p));
    let chain =
        Chain::new(&points, 1, [([0, 1], 3), ([1, 0], 1), ([2, 2], 7), ([2, 1], 1)]).unwrap();
    assert_eq!(chain.simplices().collect::<Vec<_>>(), [(&[0, 1][..], 2), (&[1, 2][..], -1)]);
    let fault = chain.winding().unwrap_err();
    assert_eq!((fault.kind(), fault.point().is_some()), (ErrorKind::NotClosed, true));
    assert!(Chain::new(&points, 1, [([0, 3], 1)]).is_err());
    assert!(Chain::new(&points, 2, [([0, 1], 1)]).is_err());
}
