//! The kinds of degenerate input, and how each is drawn.

use std::ops::Range;

use super::recipe::Recipe;
use super::shapes;
use crate::round::Precision;
use crate::support::named;

/// A kind of input that floating-point kernels find hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The operands have faces in one plane, back to back or flush.
    SharedFace,
    /// They meet along an edge.
    SharedEdge,
    /// They meet in a corner.
    SharedCorner,
    /// Faces were in one plane until both operands were rotated in floats.
    RotatedCoplanar,
    /// Faces miss each other, or overlap, by a unit or two in the last place.
    UlpGap,
    /// One operand is a very thin plate.
    Sliver,
    /// Both are far from the origin, where few bits are left for the shape.
    FarFromOrigin,
    /// The second is the first, turned or moved by almost nothing.
    NearCopy,
}

/// SplitMix64, whose output does not depend on the platform or on another crate's version.
pub(super) struct Random(u64);

impl Random {
    pub fn new(seed: u64, family: Family) -> Random {
        Random(seed ^ (family as u64) << 56)
    }

    fn within(&mut self, range: Range<i32>) -> i32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        range.start + ((mixed ^ mixed >> 31) % range.len() as u64) as i32
    }

    fn several<const N: usize>(&mut self, range: Range<i32>) -> [i32; N] {
        std::array::from_fn(|_| self.within(range.clone()))
    }

    fn flip(&mut self) -> bool {
        self.within(0..2) == 1
    }
}

impl Family {
    /// All families.
    pub const ALL: &[Family] = &[
        Family::SharedFace,
        Family::SharedEdge,
        Family::SharedCorner,
        Family::RotatedCoplanar,
        Family::UlpGap,
        Family::Sliver,
        Family::FarFromOrigin,
        Family::NearCopy,
    ];

    pub(super) fn recipe(self, random: &mut Random, precision: Precision) -> Recipe {
        let (bits, decades) = if precision == Precision::Single { (24, 6) } else { (53, 13) };
        let mut recipe = Recipe {
            operation: random.within(0..3),
            shapes: random.several(0..shapes::COUNT),
            sizes: [random.several(0..4), random.several(0..4)],
            touching: random.within(0..2),
            offset: random.several(0..3),
            ..Recipe::plainest(precision)
        };
        if recipe.touching == 0 {
            recipe.offset[2] = 0;
        }
        // Tapering shapes would miss each other, if both were small.
        recipe.sizes[0] = [0, 1, 2].map(|axis| recipe.sizes[0][axis].max(recipe.offset[axis]));
        let may_rotate = matches!(self, Family::Sliver | Family::FarFromOrigin | Family::NearCopy);
        if self == Family::RotatedCoplanar || may_rotate && random.flip() {
            recipe.rotation = [random.within(-9..10), random.within(-9..10), random.within(1..10)];
        }
        match self {
            Family::SharedFace | Family::RotatedCoplanar => {}
            Family::SharedEdge | Family::SharedCorner => {
                recipe.touching = if self == Family::SharedEdge { 2 } else { 3 };
                recipe.shapes = random.several(0..shapes::WITH_A_CORNER);
                recipe.offset[2] %= 2;
            }
            Family::UlpGap => {
                recipe.gap = random.several(-2..3);
                recipe.gap[if recipe.touching == 1 { 0 } else { 2 }] =
                    if random.flip() { 1 } else { -1 };
            }
            Family::Sliver => {
                (recipe.touching, recipe.squash) = (0, random.within(8..bits - 4));
                recipe.offset[2] = random.within(0..3);
            }
            Family::FarFromOrigin => recipe.distance = random.within(3..decades),
            Family::NearCopy => {
                (recipe.is_copy, recipe.touching, recipe.offset) = (true, 0, [0; 3]);
                match random.flip() {
                    true => recipe.twist = random.within(bits / 2..bits),
                    false => recipe.gap = random.several(-3..4),
                }
            }
        }
        recipe
    }
}

named!(Family, "family":
    SharedFace = "shared-face",
    SharedEdge = "shared-edge",
    SharedCorner = "shared-corner",
    RotatedCoplanar = "rotated-coplanar",
    UlpGap = "ulp-gap",
    Sliver = "sliver",
    FarFromOrigin = "far-from-origin",
    NearCopy = "near-copy",
);
