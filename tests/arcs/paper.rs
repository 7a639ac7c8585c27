//! The figures of Rossignac and O'Connor (1989) that have arcs.

use super::*;

fn vertex(set: &Sgc, at: [i32; 2]) -> Cell<'_> {
    set.cells().find(|cell| cell.position() == Some(point(at))).unwrap()
}

fn cell_at(set: &Sgc, at: [f64; 2]) -> Cell<'_> {
    set.locator().unwrap().locate(&Point::new(at).unwrap()).unwrap().unwrap()
}

/// The neighbourhood of `cell` in each of the others, as letters; `-` where it does not bound one.
fn sides<const N: usize>(cell: Cell, others: [Cell; N]) -> String {
    let letter = |other: Cell| match cell.neighbourhood(other.id()) {
        Some(Neighbourhood::Left) => 'L',
        Some(Neighbourhood::Right) => 'R',
        Some(Neighbourhood::Full) => 'F',
        _ => '-',
    };
    others.into_iter().map(letter).collect()
}

/// Rossignac and O'Connor's figure 4: a disc less one that touches it inside, cut in two by a
/// segment that goes on at both ends, and with a point in one face.
#[test]
fn figure_4_has_the_incidence_graph_of_figure_5() -> Result<()> {
    let crescent = disc(0.0, 0.0, 5.0).difference(&disc(-3.0, 0.0, 2.0).interior())?;
    let marks = wkt("GEOMETRYCOLLECTION (LINESTRING (-2 0, 6 0), POINT (0 -3))")?;
    let figure = Sgc::subdivide([crescent, marks])?;
    figure.validate()?;
    assert_eq!(figure.cell_counts(), [6, 7, 2]);
    let [v1, v2, v3, v4, v5, v6] =
        [[-5, 0], [-2, 0], [-1, 0], [5, 0], [6, 0], [0, -3]].map(|at| vertex(&figure, at));
    let edges =
        [[-1.5, 0.0], [0.0, 0.0], [5.5, 0.0], [-3.0, 2.0], [-3.0, -2.0], [0.0, 5.0], [0.0, -5.0]]
            .map(|at| cell_at(&figure, at));
    let faces = [[0.0, 1.0], [0.0, -1.0]].map(|at| cell_at(&figure, at));
    assert_eq!(edges.map(|edge| sides(edge, faces)), ["--", "LR", "--", "R-", "-R", "L-", "-L"]);
    // The paper's listing is not consistent about ends. Here an edge lies to the left of its head.
    assert_eq!(
        [v1, v2, v3, v4, v5, v6].map(|vertex| sides(vertex, edges)),
        ["---LRLR", "R------", "LR-RL--", "-LR--RL", "--L----", "-------"]
    );
    assert_eq!(v6.star().map(Cell::id).collect::<Vec<_>>(), [faces[1].id()]);
    assert_eq!(faces.map(|face| face.boundary().len()), [6, 7]);
    assert_eq!(
        edges.map(|edge| edge.circle().map(|circle| circle.squared_radius().to_f64())),
        [None, None, None, Some(4.0), Some(4.0), Some(25.0), Some(25.0)]
    );
    Ok(())
}

/// Their figure 6: a ring with a crack, whose outer circle starts and ends at one vertex, with a
/// ray from there and a point apart.
#[test]
fn figure_6_has_full_neighbourhoods() -> Result<()> {
    let ring = disc(0.0, 0.0, 5.0).difference(&disc(0.0, 0.0, 2.0).interior())?;
    let axis = Sgc::from_flat(&Flat::through(&[point([0, 0]), point([1, 0])])?)?;
    let ray = axis.intersection(&Shape::HalfPlane([[2, 1], [2, 0]]).sgc())?;
    let figure = Sgc::subdivide([ring, ray, wkt("MULTIPOINT (-2 0, 0 0)")?])?;
    figure.validate()?;
    assert_eq!(figure.cell_counts(), [4, 5, 1]);
    let edges = [[3.0, 0.0], [9.0, 0.0], [0.0, 2.0], [0.0, -2.0], [0.0, 5.0]]
        .map(|at| cell_at(&figure, at));
    let face = cell_at(&figure, [0.0, 3.0]);
    assert_eq!(edges.map(|edge| sides(edge, [face])), ["F", "-", "R", "R", "L"]);
    let vertices = [[2, 0], [5, 0], [-2, 0], [0, 0]].map(|at| vertex(&figure, at));
    assert_eq!(vertices.map(|vertex| sides(vertex, edges)), ["R-RL-", "LR--F", "--LR-", "-----"]);
    assert!(!edges[1].is_bounded() && vertices[3].star().len() == 0);

    // One step at a time: the two halves of the inner circle join.
    let joined = figure.join(vertices[2].id())?;
    joined.validate()?;
    assert_eq!(joined.cell_counts(), [3, 4, 1]);
    assert_eq!(figure.simplified().cell_counts(), [2, 3, 1]);
    Ok(())
}

/// Their figure 7: B has no vertex. A vertex of A lies on its edge, which crosses A's edges twice more.
/// Two arcs then cut A into three faces. The shapes follow the prose.
#[test]
fn figure_7_is_cut_at_three_points() -> Result<()> {
    let (a, b) = (wkt("POLYGON ((5 0, 9 8, 2 8, 2 -8, 9 -8, 5 0))")?, disc(0.0, 0.0, 5.0));
    let both = Sgc::subdivide([&a, &b])?;
    both.validate()?;
    let count = |dimension, test: fn(Cell) -> bool| {
        both.cells_of_dimension(dimension).filter(|&cell| test(cell)).count()
    };
    assert_eq!(count(0, |cell| cell.is_in(1)), 3);
    assert_eq!(count(0, |cell| cell.position().is_none()), 2);
    assert_eq!(count(1, |cell| cell.is_in(0) && cell.circle().is_some()), 2);
    assert_eq!(count(2, |cell| cell.is_in(0)), 3);
    assert_eq!(count(2, |cell| cell.is_in(1)), 2);
    assert!(both.select(|cell| cell.is_in(1)).simplified().same_set(&b)?);
    Ok(())
}
