//! Erosion, offsets and healing.

use super::*;

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn erosion_leaves_the_places_where_the_tool_fits(
        (a, tool, probes) in in_spaces(2..=3, |n| (vec(shape(n), 2..5), shape(n), generic(n, 0..2)))
    ) {
        let set = union(&a);
        let tool = tool.sgc().transformed(&Affine::scaling(vec![fraction(1, 4); set.space()]).unwrap()).unwrap();
        let eroded = sweep::erode(&set, &tool).unwrap();
        let locator = eroded.locator().unwrap();
        for x in samples(&eroded).into_iter().step_by(9).map(|sample| sample.0).chain(probes) {
            let placed = tool.transformed(&Affine::translation(x.coordinates()).unwrap()).unwrap();
            prop_assert_eq!(locator.contains(&x).unwrap(), placed.difference(&set).unwrap().is_empty(), "at {}", x);
        }
    }
}

#[test]
fn offsets_work_in_any_dimension() {
    assert_eq!(Sgc::ball([0.0; 4], 1.0, 0).unwrap().exact_volume(), Ok(fraction(2, 3)));
    assert_eq!(Sgc::ball([0.0; 4], 1.0, 1).unwrap().cell_counts()[0], 32);
    assert_eq!(sweep::offset(&cuboid([0.0; 4], [4.0; 4]), -1.0, 0).unwrap().volume(), Some(16.0));
    assert_eq!(sweep::offset(&cuboid([0.0], [4.0]), 1.0, 3).unwrap().volume(), Some(6.0));
}

#[test]
fn healing_closes_slanted_gaps_and_stays_near_the_faces() {
    let ball = Sgc::ball([0.0; 3], 4.0, 0).unwrap();
    let mesh = ball.to_mesh().unwrap();
    let shrunk = |face: &[u32]| {
        let at = |i: usize, axis: usize| mesh.vertices()[face[i % 3] as usize][axis];
        let corner = |i| {
            [0, 1, 2].map(|axis| {
                ((30.0 * at(i, axis) + at(i + 1, axis) + at(i + 2, axis)) * 8.0).round() / 256.0
            })
        };
        [0, 1, 2].map(|i| Point::new(corner(i)).unwrap())
    };
    let points: Vec<Point> = mesh.faces().flat_map(shrunk).collect();
    let soup =
        Sgc::from_simplices(&points, (0..20).map(|i| [3 * i, 3 * i + 1, 3 * i + 2])).unwrap();
    let healed = sweep::heal(&soup, 0.75).unwrap();
    assert_eq!(healed.betti_numbers().unwrap(), [1, 0, 0, 0]);
    assert!((healed.volume().unwrap() / ball.volume().unwrap() - 1.0).abs() < 0.03);
    assert!(soup.difference(&sweep::seal(&soup, 0.75).unwrap()).unwrap().is_empty());
}
