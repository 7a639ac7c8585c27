//! The filtered predicates against Gaussian elimination in another crate's fractions.

use exacell::geometry::{orient2d, orient3d, orientation, simplices_intersect};
use exacell::lp::{Meeting, hulls_meet};
use exacell::{Flat, Point, Sign};
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::draw::{Draw, Grid};
use crate::numbers;

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    match draw.below(8) {
        0 => numbers::check_integers(draw),
        1 => numbers::check_rationals(draw),
        2 => numbers::check_surds(draw),
        3 | 4 => {
            let points = nearly_flat(draw);
            check_points(&Vec::from_iter(points.iter().map(|x| Point::new(x).unwrap())));
        }
        5 | 6 => {
            let space = 1 + draw.below(5);
            check_points(&Grid::new(draw, space).points(draw, space + 1));
        }
        _ => {
            let space = 1 + draw.below(4);
            let mut grid = Grid::new(draw, space);
            let [a, b] = [(); 2].map(|()| draw.some(space + 1, |draw| grid.point(draw)));
            let is_met = matches!(hulls_meet(&a, &b).unwrap(), Meeting::Common { .. });
            assert_eq!(simplices_intersect(&a, &b).unwrap(), is_met);
        }
    }
}

/// Points with full mantissas, of which the last is the rounded image of one on the others' flat.
fn nearly_flat(draw: &mut Draw) -> Vec<Vec<f64>> {
    let space = draw.pick(&[2, 3, 2, 3, 4]);
    let middle = draw.pick(&[1023, 1023, 0, 480, 670, 760, 1280, 1365, 1535, 2030]);
    let spread = draw.pick(&[1, 4, 64]);
    let float = |draw: &mut Draw| {
        let bits = u64::from_le_bytes(draw.bytes()) & !(0x7ff << 52);
        f64::from_bits(bits | ((middle + draw.below(spread)).min(2040) as u64) << 52)
    };
    let mut points = Vec::from_iter((0..space).map(|_| vec![0.0; space]));
    points.iter_mut().flatten().for_each(|x| *x = float(draw));
    let mut last = points[0].clone();
    for point in &points[1..] {
        let share = f64::from(draw.byte()) / 255.0;
        last.iter_mut().zip(point).for_each(|(x, to)| *x += (to - *x) * share);
    }
    points.push(last);
    points
}

fn check_points(points: &[Point]) {
    let row = |point: &Point| {
        let coordinates = point.coordinates();
        [BigRational::one()].into_iter().chain(coordinates.iter().map(numbers::theirs)).collect()
    };
    let rows: Vec<Vec<BigRational>> = points.iter().map(row).collect();
    let (rank, sign) = eliminate(rows.clone());
    assert_eq!(orientation(points).unwrap(), sign, "{points:?}");
    assert_eq!(Flat::through(points).unwrap().dimension() + 1, rank);
    assert_eq!(points[0].cmp(&points[1]), rows[0].cmp(&rows[1]));

    let (last, others) = points.split_last().unwrap();
    for wall in Flat::through(others).unwrap().equations() {
        let terms = wall.coefficients().iter().zip(&rows[others.len()]);
        let height: BigRational = terms.map(|(c, x)| numbers::theirs(&c.clone().into()) * x).sum();
        assert_eq!(wall.side(last).unwrap(), height.cmp(&BigRational::zero()).into());
        assert!(others.iter().all(|point| wall.side(point).unwrap().is_zero()));
    }
    if points.iter().all(|point| Point::new(point.to_f64()).unwrap() == *point) {
        let floats = Vec::from_iter(points.iter().map(Point::to_f64));
        let found = match floats[..] {
            [&[a, b], &[c, d], &[e, f]] => orient2d([a, b], [c, d], [e, f]),
            [a, b, c, d] => {
                let [a, b, c, d] = [a, b, c, d].map(|x| x.try_into().unwrap());
                orient3d(a, b, c, d)
            }
            _ => return,
        };
        assert_eq!(found, Some(sign), "{points:?}");
    }
}

/// The rank of a square matrix, and the sign of its determinant.
fn eliminate(mut rows: Vec<Vec<BigRational>>) -> (usize, Sign) {
    let (size, mut sign) = (rows.len(), Sign::Positive);
    for column in 0..size {
        let Some(index) = rows.iter().position(|row| !row[column].is_zero()) else {
            sign = Sign::Zero;
            continue;
        };
        let pivot = rows.remove(index);
        sign = sign * pivot[column].cmp(&BigRational::zero()).into();
        sign = if index % 2 == 1 { -sign } else { sign };
        for row in &mut rows {
            let factor = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).skip(column).for_each(|(x, by)| *x -= &factor * by);
        }
    }
    (size - rows.len(), sign)
}
