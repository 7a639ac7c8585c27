//! A case as a few small integers, each plainest at zero. Shrinking works on these and not on the
//! meshes, so that the operands stay solids and keep their contact.

use std::fmt;

use super::shapes::{self, Polyhedron};
use crate::Boolean;
use crate::round::Precision;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Recipe {
    pub precision: Precision,
    pub operation: i32,
    pub shapes: [i32; 2],
    /// The sides of each operand's box, less 1.
    pub sizes: [[i32; 3]; 2],
    /// Whether the second operand has the shape and size of the first.
    pub is_copy: bool,
    /// On this many axes, the second box starts where the first ends.
    pub touching: i32,
    /// Where it starts on the others, in halves.
    pub offset: [i32; 3],
    /// The second operand is flattened along z by this power of two.
    pub squash: i32,
    /// The second operand is turned by about two to the minus this power.
    pub twist: i32,
    /// Both are turned by the quaternion with this vector part, and 8 as its scalar.
    pub rotation: [i32; 3],
    /// Both are moved by about this power of ten.
    pub distance: i32,
    /// The second operand is moved by this many units in the last place.
    pub gap: [i32; 3],
}

/// Rounds as a program that applies a rotation matrix does.
fn rotated(point: [f64; 3], scalar: f64, vector: [f64; 3]) -> [f64; 3] {
    let square: f64 = vector.iter().map(|x| x * x).sum();
    let entry = |i: usize, j: usize| {
        let (k, sign) = ((6 - i - j) % 3, if j == (i + 1) % 3 { -2.0 } else { 2.0 });
        let skew = if i == j { scalar * scalar - square } else { sign * scalar * vector[k] };
        (skew + 2.0 * vector[i] * vector[j]) / (scalar * scalar + square)
    };
    [0, 1, 2].map(|i| (0..3).map(|j| entry(i, j) * point[j]).sum())
}

/// By multiplication, since `powi` may differ between platforms.
fn power(base: f64, exponent: i32) -> f64 {
    (0..exponent).map(|_| base).product()
}

impl Recipe {
    /// The union of two equal unit cubes.
    pub fn plainest(precision: Precision) -> Recipe {
        Recipe {
            precision,
            operation: 0,
            shapes: [0; 2],
            sizes: [[0; 3]; 2],
            is_copy: false,
            touching: 0,
            offset: [0; 3],
            squash: 0,
            twist: 0,
            rotation: [0; 3],
            distance: 0,
            gap: [0; 3],
        }
    }

    pub fn operation(&self) -> Boolean {
        [Boolean::Union, Boolean::Intersection, Boolean::Difference][self.operation as usize]
    }

    /// The shape and the sides of an operand.
    fn solid(&self, operand: usize) -> (i32, [f64; 3]) {
        let source = if self.is_copy { 0 } else { operand };
        (self.shapes[source], self.sizes[source].map(|size| f64::from(size + 1)))
    }

    fn corner(&self) -> [f64; 3] {
        let touches = |axis: usize| (axis as i32) < self.touching;
        [0, 1, 2].map(|axis| {
            if touches(axis) { self.solid(0).1[axis] } else { f64::from(self.offset[axis]) / 2.0 }
        })
    }

    pub fn operands(&self) -> [Polyhedron; 2] {
        let shift = if self.distance == 0 { 0.0 } else { power(10.0, self.distance) };
        let ulp = self.precision.spacing_at(shift + f64::from(self.sizes[0][0] + 1));
        [0, 1].map(|operand| {
            let (shape, sides) = self.solid(operand);
            let (mut vertices, mut triangles) = shapes::polyhedron(shape);
            // Every shape is fullest at its low sides, so the first is mirrored to meet with those.
            for axis in 0..if operand == 0 { self.touching as usize } else { 0 } {
                vertices.iter_mut().for_each(|vertex| vertex[axis] = 1.0 - vertex[axis]);
                triangles.iter_mut().for_each(|triangle| triangle.swap(0, 1));
            }
            for vertex in &mut vertices {
                let mut point = [0, 1, 2].map(|axis| vertex[axis] * sides[axis]);
                if operand == 1 {
                    point[2] *= power(0.5, self.squash);
                    if self.twist > 0 {
                        point = rotated(point, power(2.0, self.twist), [0.3, 0.2, 0.35]);
                    }
                    point = [0, 1, 2].map(|axis| point[axis] + self.corner()[axis]);
                }
                point = rotated(point, 8.0, self.rotation.map(f64::from));
                *vertex = [0, 1, 2].map(|axis| {
                    let placed =
                        self.precision.nearest(point[axis] + shift * [1.0, -0.7, 0.3][axis]);
                    self.precision
                        .nearest(placed + ulp * f64::from(self.gap[axis] * operand as i32))
                });
            }
            (vertices, triangles)
        })
    }

    /// In the order in which they are worth getting rid of.
    fn groups(&mut self) -> [&mut [i32]; 10] {
        use std::slice::from_mut;
        [
            from_mut(&mut self.distance),
            &mut self.rotation,
            from_mut(&mut self.twist),
            from_mut(&mut self.squash),
            &mut self.gap,
            &mut self.shapes,
            self.sizes.as_flattened_mut(),
            &mut self.offset,
            from_mut(&mut self.touching),
            from_mut(&mut self.operation),
        ]
    }

    /// Each has a number nearer to zero and none farther, so shrinking ends.
    pub fn simpler(&self) -> Vec<Recipe> {
        let changed = |group: usize, change: &dyn Fn(&mut [i32])| {
            let mut recipe = *self;
            change(recipe.groups()[group]);
            recipe
        };
        let lengths = { *self }.groups().map(|group| group.len());
        let mut all: Vec<Recipe> =
            (0..lengths.len()).map(|group| changed(group, &|all| all.fill(0))).collect();
        all.push(Recipe { is_copy: false, ..*self });
        let steps: [fn(i32) -> i32; 3] = [|_| 0, |x| x / 2, |x| x - x.signum()];
        for step in steps {
            for (group, &length) in lengths.iter().enumerate() {
                all.extend(
                    (0..length).map(|i| changed(group, &|numbers| numbers[i] = step(numbers[i]))),
                );
            }
        }
        let mut seen = std::collections::HashSet::from([*self]);
        all.retain(|&recipe| seen.insert(recipe));
        all
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = [0, 1].map(|operand| {
            let (shape, [x, y, z]) = self.solid(operand);
            format!("{x}x{y}x{z} {}", shapes::name(shape))
        });
        let operation = format!("{:?}", self.operation()).to_lowercase();
        write!(f, "{operation} of a {first} and a {second} at {:?}", self.corner())?;
        let [x, y, z] = self.rotation;
        let notes = [
            (self.squash != 0, format!("flattened by 2^-{}", self.squash)),
            (self.twist != 0, format!("turned by about 2^-{}", self.twist)),
            (self.gap != [0; 3], format!("moved by {:?} ulps", self.gap)),
            (self.rotation != [0; 3], format!("both turned by the quaternion (8, {x}, {y}, {z})")),
            (self.distance != 0, format!("both moved by about 1e{}", self.distance)),
        ];
        notes.iter().filter(|(applies, _)| *applies).try_for_each(|(_, note)| write!(f, ", {note}"))
    }
}
