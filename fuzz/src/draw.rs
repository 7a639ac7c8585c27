//! Turns the fuzzer's bytes into choices, and into points that are nearly always degenerate.

use exacell::{Boolean, Point, Rational};

/// Choices, one byte each. Past the end they are all 0, so a shorter input is a simpler case.
pub struct Draw<'a>(pub &'a [u8]);

impl Draw<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn bytes<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.byte())
    }

    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.byte()) % count
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// From 1 to `most` things.
    pub fn some<T>(&mut self, most: usize, mut each: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..=self.below(most)).map(|_| each(self)).collect()
    }

    pub fn small(&mut self) -> Rational {
        self.pick(&[0, 1, -1, 2, -2]).into()
    }

    pub fn boolean(&mut self) -> Boolean {
        self.pick(&[Boolean::Union, Boolean::Intersection, Boolean::Difference, Boolean::Xor])
    }
}

pub fn fraction(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator, denominator).unwrap()
}

pub fn centroid(points: &[Point]) -> Point {
    let share = fraction(1, points.len() as i32);
    let mean = |axis| points.iter().map(|p| &p.coordinates()[axis] * &share).sum::<Rational>();
    Point::from_rationals(&(0..points[0].space()).map(mean).collect::<Vec<_>>())
}

/// Four values on each axis, which may lie anywhere in the range of floats, and their neighbours.
pub struct Grid {
    /// The first value and the step of each axis.
    axes: Vec<(f64, f64)>,
    is_rough: bool,
    earlier: Vec<Point>,
}

impl Grid {
    /// The whole numbers from 0 to 3.
    pub fn plain(space: usize) -> Grid {
        Grid { axes: vec![(0.0, 1.0); space], is_rough: false, earlier: Vec::new() }
    }

    /// Long numbers are slow in many dimensions, so there the exponents stay tame.
    pub fn new(draw: &mut Draw, space: usize) -> Grid {
        let power = |exponent: i32| 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
        let tame = [(-1.0, 1.0), (0.1, 0.1), (power(52), 1.0), (1.0, power(-30)), (0.0, power(60))];
        let wild = [-1074, -1022, -530, -350, -140, 130, 345, 515, 1021].map(|e| (0.0, power(e)));
        let kinds = [&tame[..], if space <= 3 { &wild } else { &[] }].concat();
        let axes = match draw.below(8) {
            0..5 => vec![(0.0, 1.0); space],
            5 | 6 => vec![draw.pick(&kinds); space],
            _ => (0..space).map(|_| draw.pick(&kinds)).collect(),
        };
        Grid { axes, is_rough: draw.one_in(3), earlier: Vec::new() }
    }

    pub fn space(&self) -> usize {
        self.axes.len()
    }

    pub fn step(&self) -> f64 {
        self.axes[0].1
    }

    pub fn floats(&self, draw: &mut Draw) -> Vec<f64> {
        let value = |&(first, step): &(f64, f64)| {
            let byte = draw.byte();
            let value = first + f64::from(byte % 4) * step;
            // The neighbours of 0 would make every number a thousand bits long.
            let ulp = if value == 0.0 { step * f64::EPSILON } else { value.next_up() - value };
            match if self.is_rough { byte / 4 } else { 0 } {
                52..56 => value + ulp,
                56..60 => value - ulp,
                60 => value + step * 1e-7,
                61 => value + step / 10.0,
                62 => value + step / 2.0,
                63 if self.space() <= 3 => value.next_up(),
                _ => value,
            }
        };
        self.axes.iter().map(value).collect()
    }

    /// Often an earlier point, or one on the flat of some, which need not be a float.
    pub fn point(&mut self, draw: &mut Draw) -> Point {
        let point = match draw.below(8) {
            6 if !self.earlier.is_empty() => draw.pick(&self.earlier),
            7 if !self.earlier.is_empty() => centroid(&draw.some(3, |x| x.pick(&self.earlier))),
            _ => Point::new(self.floats(draw)).unwrap(),
        };
        self.earlier.push(point.clone());
        point
    }

    pub fn points(&mut self, draw: &mut Draw, count: usize) -> Vec<Point> {
        (0..count).map(|_| self.point(draw)).collect()
    }
}
