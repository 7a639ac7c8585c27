//! The near-linear methods against the homology of a triangulation.

use proptest::prelude::*;

use crate::testing::seeded;
use crate::{Boolean, Circle, Hyperplane, Point, Sgc};

fn agrees(set: &Sgc) -> Result<(), TestCaseError> {
    let betti = set.betti_numbers_by_simplices().unwrap();
    prop_assert_eq!(&set.betti_numbers().unwrap(), &betti);
    let alternating = betti.iter().rev().fold(0, |sum, &rank| rank as i64 - sum);
    prop_assert_eq!(set.euler_characteristic().unwrap(), alternating);
    prop_assert_eq!(set.is_manifold().unwrap(), set.is_manifold_by_simplices().unwrap());
    Ok(())
}

/// The set of the cells that the coins choose, and sets that are derived from it.
fn any_choice_agrees(operands: &[Sgc], coins: &[u8], odds: u8) -> Result<(), TestCaseError> {
    let (cells, mut coins) = (Sgc::subdivide(operands).unwrap(), coins.iter().cycle());
    let set = cells.select(|_| coins.next().is_some_and(|&coin| coin < odds));
    let (solid, thin) = (set.regularized(), set.skeleton(set.space() - 1));
    let outside = solid.complement().unwrap();
    [set.closure(), set.interior(), solid.frontier(), thin.closure(), solid, outside, thin, set]
        .iter()
        .try_for_each(agrees)
}

fn simplex(corners: &[Vec<i32>]) -> Sgc {
    let point =
        |corner: &Vec<i32>| Point::new(corner.iter().map(|&x| x.into()).collect::<Vec<f64>>());
    Sgc::simplex(corners.iter().map(|corner| point(corner).unwrap())).unwrap()
}

/// Boxes, simplices of any dimension and half-spaces, on a grid so small that most of them touch.
fn shape(space: usize) -> impl Strategy<Value = Sgc> {
    let corner = move || prop::collection::vec(0..3, space);
    let cuboid = (corner(), corner()).prop_map(|(a, b)| {
        let pick = |of: fn(i32, i32) -> i32| a.iter().zip(&b).map(move |(&x, &y)| of(x, y).into());
        let [lower, upper] =
            [i32::min, |x: i32, y: i32| x.max(y) + 1].map(|of| pick(of).collect::<Vec<f64>>());
        Sgc::cuboid(lower, upper).unwrap()
    });
    let half_space = prop::collection::vec(-1..2, space + 1)
        .prop_filter_map("no normal", |row| Sgc::half_space(&Hyperplane::new(row).ok()?).ok());
    let simplices = prop::collection::vec(corner(), 1..=space + 1).prop_map(|all| simplex(&all));
    prop_oneof![3 => cuboid, 4 => simplices, 1 => half_space]
}

fn coins() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(0..8u8, 97)
}

/// From the origin to a triangle at this height. A wider one is around a narrower one.
fn cone(width: i32, height: i32) -> Sgc {
    let base = [[-width, -width], [width, -width], [0, width]].map(|[x, y]| vec![x, y, height]);
    simplex(&[&base[..], &[vec![0; 3]]].concat())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sets_on_a_line_and_in_the_plane_agree(
        shapes in (1..=2usize).prop_flat_map(|space| prop::collection::vec(shape(space), 1..5)),
        coins in coins(),
        odds in 1..8u8,
    ) {
        any_choice_agrees(&shapes, &coins, odds)?;
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn sets_in_space_agree(
        shapes in prop::collection::vec(shape(3), 1..4),
        coins in coins(),
        odds in 2..8u8,
    ) {
        any_choice_agrees(&shapes, &coins, odds)?;
    }

    #[test]
    fn sets_with_arcs_agree(
        circles in prop::collection::vec((0..3, 0..2, 1..3), 1..4),
        coins in coins(),
        odds in 2..8u8,
    ) {
        let disc = |&(x, y, radius): &(i32, i32, i32)| {
            Sgc::disc(&Circle::new([f64::from(x), f64::from(y)], f64::from(radius)).unwrap())
        };
        any_choice_agrees(&circles.iter().map(disc).collect::<Vec<_>>(), &coins, odds)?;
    }
}

/// The incidences alone do not tell how the cones at a vertex are nested.
#[test]
fn cones_that_meet_only_in_their_apex_agree() {
    let room = Sgc::cuboid([-4.0, -4.0, -2.0], [4.0, 4.0, 2.0]).unwrap();
    let apex = simplex(&[vec![0; 3]]);
    for others in [[cone(2, 2), cone(3, 2)], [cone(2, 2), cone(1, -2)], [cone(3, 2), cone(1, -1)]] {
        let cones = Boolean::Xor.regularized([&cone(1, 2), &others[0], &others[1]]).unwrap();
        let hollowed = room.difference(&cones).unwrap();
        for set in [hollowed.closure(), hollowed.union(&apex).unwrap(), hollowed, cones] {
            agrees(&set).unwrap();
            agrees(&set.difference(&apex).unwrap()).unwrap();
        }
    }
}
