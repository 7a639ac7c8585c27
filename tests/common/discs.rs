//! Discs, arcs and straight shapes on a small grid, where tangency is common, with an oracle that
//! evaluates their inequalities directly. It needs nothing but the library.
#![allow(dead_code, reason = "each user takes a part")]

use exacell::io::{Format, Model, ReadOptions};
use exacell::number::Surd;
use exacell::{Affine, Boolean, Circle, Hyperplane, Point, Rational, Sgc, Sign};

type Site = [i32; 2];

/// `a (x² + y²) + b x + c y + d`.
type Polynomial = [i32; 4];

/// All are closed.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// With its squared radius.
    Disc(Site, i32),
    Circle(Site, i32),
    /// Through three points that are not on a line.
    Arc([Site; 3]),
    /// That arc and all between it and its chord, read from WKT.
    Bow([Site; 3]),
    Triangle([Site; 3]),
    /// Or a point.
    Segment([Site; 2]),
    /// To the left of the way between two points.
    HalfPlane([Site; 2]),
}

/// Positive on the left.
fn line([[x, y], [u, v]]: [Site; 2]) -> Polynomial {
    [0, y - v, u - x, x * v - y * u]
}

fn value([a, b, c, d]: Polynomial, [x, y]: Site) -> i32 {
    a * (x * x + y * y) + b * x + c * y + d
}

/// Negative inside the circle that has this diameter.
fn on_diameter([[x, y], [u, v]]: [Site; 2]) -> Polynomial {
    [1, -x - u, -y - v, x * u + y * v]
}

/// Negative inside. Circles through two points differ by multiples of their line.
fn circumcircle([p, q, r]: [Site; 3]) -> Polynomial {
    let (circle, chord) = (on_diameter([p, r]), line([p, r]));
    let (ours, theirs) = (value(circle, q), value(chord, q));
    std::array::from_fn(|i| (circle[i] * theirs - chord[i] * ours) * theirs.signum())
}

/// Negative on the side of the chord where the second point is.
fn behind_chord([p, q, r]: [Site; 3]) -> Polynomial {
    line([p, r]).map(|x| -x * value(line([p, r]), q).signum())
}

pub fn point([x, y]: Site) -> Point {
    Point::from_rationals(&[x.into(), y.into()])
}

pub fn wkt(text: &str) -> exacell::Result<Sgc> {
    let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default())?;
    model.to_sgc()
}

/// The `.sgc` file, which is the same for equal complexes.
pub fn native(set: &Sgc) -> String {
    let mut bytes = Vec::new();
    Format::Sgc.write_to(&Model::Sgc(set.clone()), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// A point whose coordinates are each `whole + factor √radicand`.
#[derive(Debug)]
pub struct Probe {
    whole: [Rational; 2],
    factor: [Rational; 2],
    radicand: Rational,
}

impl Probe {
    pub fn new(coordinates: &[Surd]) -> Probe {
        let ([x, s, c], [y, t, e]) = (coordinates[0].parts(), coordinates[1].parts());
        let Some(ratio) = e.checked_div(&c) else {
            return Probe { whole: [x, y], factor: [s, t], radicand: e };
        };
        let root =
            Rational::new(ratio.numerator().sqrt().unwrap(), ratio.denominator().sqrt().unwrap())
                .unwrap();
        assert_eq!(root.checked_pow(2).unwrap(), ratio, "the coordinates share their root");
        Probe { whole: [x, y], factor: [s, t * root], radicand: c }
    }

    pub fn at(point: &Point) -> Probe {
        Probe::new(&point.coordinates().iter().map(Surd::from).collect::<Vec<_>>())
    }

    fn sign(&self, polynomial: Polynomial) -> Sign {
        let ([a, b, c, d], [x, y], [u, v]) =
            (polynomial.map(Rational::from), &self.whole, &self.factor);
        let whole = &a * (x * x + y * y + (u * u + v * v) * &self.radicand) + &b * x + &c * y + d;
        let factor = (&a + &a) * (x * u + y * v) + b * u + c * v;
        // `t |t|` rises with t.
        (&whole * whole.abs() + &factor * factor.abs() * &self.radicand).sign()
    }
}

impl Shape {
    /// Any bytes give a shape.
    pub fn from_bytes([kind, rest @ ..]: [u8; 7]) -> Shape {
        let [p, q, r] = [0, 2, 4].map(|i| [rest[i], rest[i + 1]].map(|x| i32::from(x % 5)));
        let squared_radius = [1, 1, 4, 4, 9, 2, 2, 5, 8, 3][usize::from(rest[2] % 10)];
        let is_turn = value(line([p, q]), r) != 0;
        match kind % 12 {
            0..4 => Shape::Disc(p, squared_radius),
            4 | 5 => Shape::Circle(p, squared_radius),
            6 if is_turn => Shape::Arc([p, q, r]),
            7 | 8 if is_turn => Shape::Bow([p, q, r]),
            9 if is_turn => Shape::Triangle([p, q, r]),
            10 if p != q => Shape::HalfPlane([p, q]),
            _ => Shape::Segment([p, q]),
        }
    }

    pub fn sgc(self) -> Sgc {
        let circle = |centre, square: i32| {
            Circle::with_squared_radius(&point(centre), &square.into()).unwrap()
        };
        match self {
            Shape::Disc(centre, square) => Ok(Sgc::disc(&circle(centre, square))),
            Shape::Circle(centre, square) => Ok(Sgc::circle(&circle(centre, square))),
            Shape::Arc(sites) => Sgc::arc(&sites.map(point)),
            Shape::Bow(sites) => {
                let [p, q, r] = sites.map(|[x, y]| format!("{x} {y}"));
                wkt(&format!(
                    "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING ({p}, {q}, {r}), ({r}, {p})))"
                ))
            }
            Shape::Triangle(sites) => Sgc::simplex(sites.map(point)),
            Shape::Segment(sites) => Sgc::simplex(sites.map(point)),
            Shape::HalfPlane(sites) => {
                let [_, b, c, d] = line(sites);
                Sgc::half_space(&Hyperplane::new([d, b, c]).unwrap())
            }
        }
        .unwrap()
    }

    pub fn contains(self, probe: &Probe) -> bool {
        let (is_on, is_in) = (|p| probe.sign(p).is_zero(), |p| !probe.sign(p).is_positive());
        let about = |[x, y]: Site, square: i32| [1, -2 * x, -2 * y, x * x + y * y - square];
        match self {
            Shape::Disc(centre, square) => is_in(about(centre, square)),
            Shape::Circle(centre, square) => is_on(about(centre, square)),
            Shape::Arc(sites) => is_on(circumcircle(sites)) && is_in(behind_chord(sites)),
            Shape::Bow(sites) => is_in(circumcircle(sites)) && is_in(behind_chord(sites)),
            Shape::Triangle([p, q, r]) => [[p, q, r], [q, r, p], [r, p, q]]
                .into_iter()
                .all(|sites| is_in(behind_chord(sites))),
            Shape::Segment(sites) => is_on(line(sites)) && is_in(on_diameter(sites)),
            Shape::HalfPlane([p, q]) => is_in(line([q, p])),
        }
    }
}

fn holds(operation: Boolean, shapes: &[Shape], probe: &Probe) -> bool {
    let count = shapes.iter().filter(|shape| shape.contains(probe)).count();
    match operation {
        Boolean::Union => count > 0,
        Boolean::Intersection => count == shapes.len(),
        Boolean::Difference => count == 1 && shapes[0].contains(probe),
        _ => count % 2 == 1,
    }
}

/// Panics unless every cell of the subdivision lies in just the shapes that it says.
pub fn check_subdivision(shapes: &[Shape]) {
    let all = Sgc::subdivide(shapes.iter().map(|shape| shape.sgc())).unwrap();
    all.validate().unwrap();
    let locator = all.locator().unwrap();
    for cell in all.cells() {
        let probe = Probe::new(&cell.algebraic_sample().unwrap());
        for (index, shape) in shapes.iter().enumerate() {
            assert_eq!(
                cell.is_in(index),
                shape.contains(&probe),
                "{cell:?} at {probe:?} in {shape:?}"
            );
        }
        if let Ok(sample) = cell.sample() {
            assert_eq!(locator.locate(&sample).unwrap().map(|found| found.id()), Some(cell.id()));
        }
    }
}

/// Panics unless the result is valid, and right in each of its cells and on a grid. Returns it.
pub fn check_boolean(operation: Boolean, shapes: &[Shape]) -> Sgc {
    let result = operation.apply(shapes.iter().map(|shape| shape.sgc())).unwrap();
    result.validate().unwrap();
    for cell in result.cells() {
        let probe = Probe::new(&cell.algebraic_sample().unwrap());
        assert_eq!(cell.is_active(), holds(operation, shapes, &probe), "{cell:?} at {probe:?}");
    }
    let locator = result.locator().unwrap();
    for index in 0..13 * 13 {
        let point = Point::new([index % 13, index / 13].map(|i| f64::from(i - 2) / 2.0)).unwrap();
        assert_eq!(
            locator.contains(&point).unwrap(),
            holds(operation, shapes, &Probe::at(&point)),
            "{point}"
        );
    }
    result
}

/// Panics unless the laws of sets hold, with the very same simplest form on both sides.
pub fn check_laws([a, b, c]: [&Sgc; 3]) -> exacell::Result<()> {
    let same = |left: Sgc, right: Sgc| assert_eq!(native(&left), native(&right));
    same(a.union(b)?.union(c)?, Boolean::Union.apply([c, b, a])?);
    same(a.intersection(&b.union(c)?)?, a.intersection(b)?.union(&a.intersection(c)?)?);
    same(a.union(b)?.complement()?, a.complement()?.intersection(&b.complement()?)?);
    same(a.xor(b)?.xor(b)?, a.simplified());
    let rest = a.difference(b)?;
    same(rest.interior(), rest.complement()?.closure().complement()?);
    same(rest.regularized(), Boolean::Difference.regularized([a, b])?);
    assert!(
        rest.is_subset(a)?
            && rest.is_disjoint(b)?
            && rest.union(&a.intersection(b)?)?.same_set(a)?
    );
    // A reflection with a turn and a scale.
    let map = Affine::from_f64(&[[3.0, 4.0, 0.5], [4.0, -3.0, -7.0]])?;
    let image = rest.transformed(&map)?;
    image.validate()?;
    same(image, a.transformed(&map)?.difference(&b.transformed(&map)?)?);
    Ok(())
}
