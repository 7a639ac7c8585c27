//! The paper's tables, row by row.

use super::*;

/// An oriented simplex with ascending corners: its sign, and the simplex across from each corner.
type Rows = BTreeMap<Vec<u32>, (Sign, BTreeMap<u32, Vec<u32>>)>;

fn rows(complex: &SimplicialComplex) -> Rows {
    let row = |simplex: exacell::simplicial::Simplex| {
        let across = simplex.corners().iter().zip(simplex.neighbours());
        let across = across.filter_map(|(&corner, next)| Some((corner, next?.corners().to_vec())));
        (simplex.corners().to_vec(), (simplex.sign(), across.collect()))
    };
    complex.simplices().map(row).collect()
}

/// Each row of the table is a name, a sign, the corners, a colon and the neighbours' names.
fn assert_table(complex: &SimplicialComplex, table: &str) {
    let table: Vec<Vec<&str>> =
        table.split(';').map(|row| row.split_whitespace().collect()).collect();
    let width = complex.dimension() + 1;
    let corners = |row: &[&str]| {
        row[2..][..width].iter().map(|word| word.parse().unwrap()).collect::<Vec<u32>>()
    };
    let sorted = |row: &[&str]| {
        let mut corners = corners(row);
        corners.sort_unstable();
        corners
    };
    let entry = |row: &Vec<&str>| {
        let listed = corners(row);
        let swaps: usize =
            (0..width).map(|i| listed[..i].iter().filter(|&&x| x > listed[i]).count()).sum();
        let sign =
            if (row[1] == "-") == (swaps % 2 == 1) { Sign::Positive } else { Sign::Negative };
        let named = |name: &str| table.iter().find(|row| row[0] == name).map(|row| sorted(row));
        let across = listed
            .iter()
            .zip(&row[3 + width..])
            .filter_map(|(&corner, name)| Some((corner, named(name)?)));
        (sorted(row), (sign, across.collect()))
    };
    assert_eq!(rows(complex), table.iter().map(entry).collect::<Rows>());
    let order: Vec<_> = complex.simplices().map(|simplex| simplex.corners().to_vec()).collect();
    if complex.dimension() == complex.space() {
        assert_eq!(order, table.iter().map(|row| sorted(row)).collect::<Vec<_>>());
    }
}

#[test]
fn the_wedge_of_example_1() {
    // The paper extrudes <v1, v2, v0> in that order, and ours is ascending. So the extrusion gives
    // its table with v1, v2, v0 and v4, v5, v3 renamed to 0 to 5.
    let decomposition = "0 + 1 2 0 4 : 1 _ _ _; 1 + 2 0 4 5 : 2 _ _ 0; 2 + 0 4 5 3 : _ _ _ 1";
    let boundary =
        "0.1 - 1 0 4 : 2.2 0.2 0.3; 0.2 + 1 2 4 : 1.1 0.1 0.3; 0.3 - 1 2 0 : 1.2 0.1 0.2;
        1.1 - 2 4 5 : 2.0 1.2 0.2; 1.2 + 2 0 5 : 2.1 1.1 0.3; 2.0 + 4 5 3 : 2.1 2.2 1.1;
        2.1 - 0 5 3 : 2.0 2.2 1.2; 2.2 + 0 4 3 : 2.0 2.1 0.1";
    let corners =
        [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]].map(|x| point(&x));
    let listed =
        SimplicialComplex::new(&corners, [[1, 2, 0, 4], [2, 0, 4, 5], [0, 4, 5, 3]]).unwrap();
    assert_table(&listed, decomposition);
    assert_table(&listed.boundary(), boundary);
    assert_eq!(listed.boundary().enclosed().unwrap().exact_volume(), Ok(fraction(1, 2)));

    let renamed = |table: &str| {
        let row = |row: &str| {
            let (left, right) = row.split_once(':').unwrap();
            let words: Vec<&str> = left.split_whitespace().collect();
            let corners = words[2..]
                .iter()
                .map(|word| ["2", "0", "1", "5", "3", "4"][word.parse::<usize>().unwrap()]);
            format!("{} {} {} :{right}", words[0], words[1], corners.collect::<Vec<_>>().join(" "))
        };
        table.split(';').map(row).collect::<Vec<_>>().join(";")
    };
    let base =
        SimplicialComplex::new(&[[1, 0], [0, 1], [0, 0]].map(|x| point(&x)), [[0, 1, 2]]).unwrap();
    let extruded = base.grid(&[1]).unwrap();
    assert_table(&extruded, &renamed(decomposition));
    assert_table(&extruded.boundary(), &renamed(boundary));
    assert!(extruded.vertices().eq([1, 2, 0, 4, 5, 3].map(|i: usize| corners[i].clone())));
}

#[test]
fn the_cubes_of_appendix_a() {
    assert_table(&grid(&[1]), "0 + 0 1 : _ _");
    assert_table(&grid(&[1; 2]), "0 + 0 1 2 : 1 _ _; 1 - 1 2 3 : _ _ 0");
    assert_table(
        &grid(&[1; 2]).boundary(),
        "0.1 - 0 2 : 1.0 0.2; 0.2 + 0 1 : 1.1 0.1; 1.0 - 2 3 : 1.1 0.1; 1.1 + 1 3 : 1.0 0.2",
    );
    assert_table(
        &grid(&[1; 3]),
        "0 + 0 1 2 4 : 1 _ _ _; 1 + 1 2 4 5 : 2 _ 3 0; 2 + 2 4 5 6 : _ 4 _ 1;
         3 - 1 2 3 5 : 4 _ 1 _; 4 - 2 3 5 6 : 5 2 _ 3; 5 - 3 5 6 7 : _ _ _ 4",
    );
    assert_table(
        &grid(&[1; 3]).boundary(),
        "0.1 - 0 2 4 : 2.2 0.2 0.3; 0.2 + 0 1 4 : 1.1 0.1 0.3; 0.3 - 0 1 2 : 3.3 0.1 0.2;
         1.1 - 1 4 5 : 2.0 3.1 0.2; 2.0 + 4 5 6 : 5.0 2.2 1.1; 2.2 + 2 4 6 : 2.0 4.2 0.1;
         3.1 + 1 3 5 : 5.2 1.1 3.3; 3.3 + 1 2 3 : 4.2 3.1 0.3; 4.2 - 2 3 6 : 5.1 2.2 3.3;
         5.0 - 5 6 7 : 5.1 5.2 2.0; 5.1 + 3 6 7 : 5.0 5.2 4.2; 5.2 - 3 5 7 : 5.0 5.1 3.1",
    );
    assert_table(
        &grid(&[1; 4]),
        "0 + 0 1 2 4 8 : 1 _ _ _ _;          1 - 1 2 4 8 9 : 2 _ _ 4 0;
         2 + 2 4 8 9 10 : 3 _ 5 _ 1;         3 - 4 8 9 10 12 : _ 6 _ _ 2;
         4 + 1 2 4 5 9 : 5 _ 12 1 _;         5 - 2 4 5 9 10 : 6 13 2 8 4;
         6 + 4 5 9 10 12 : 7 3 9 _ 5;        7 - 5 9 10 12 13 : _ 10 _ 15 6;
         8 + 2 4 5 6 10 : 9 16 _ 5 _;        9 - 4 5 6 10 12 : 10 _ 6 _ 8;
         10 + 5 6 10 12 13 : 11 7 _ 18 9;    11 - 6 10 12 13 14 : _ _ 19 _ 10;
         12 - 1 2 3 5 9 : 13 _ 4 _ _;        13 + 2 3 5 9 10 : 14 5 _ 16 12;
         14 - 3 5 9 10 11 : 15 _ 17 _ 13;    15 + 5 9 10 11 13 : _ 18 _ 7 14;
         16 - 2 3 5 6 10 : 17 8 _ 13 _;      17 + 3 5 6 10 11 : 18 _ 14 20 16;
         18 - 5 6 10 11 13 : 19 15 21 10 17; 19 + 6 10 11 13 14 : _ 22 11 _ 18;
         20 - 3 5 6 7 11 : 21 _ _ 17 _;      21 + 5 6 7 11 13 : 22 _ 18 _ 20;
         22 - 6 7 11 13 14 : 23 19 _ _ 21;   23 + 7 11 13 14 15 : _ _ _ _ 22",
    );
    for (index, vertex) in grid(&[1; 4]).vertices().enumerate() {
        assert_eq!(vertex, point(&[0, 1, 2, 3].map(|axis| index as i32 >> axis & 1)));
    }
}
