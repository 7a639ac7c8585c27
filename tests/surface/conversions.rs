//! Conversions: exact on the way in, and to nearest on the way out.

use crate::common::{fraction, seeded};
use exacell::{Affine, ErrorKind, Int, Point, Rational, Result};
use proptest::prelude::*;

fn finite() -> impl Strategy<Value = f64> + Clone {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn arrays_of_floats_come_back(rows in prop::array::uniform2(prop::array::uniform3(finite()))) {
        prop_assert_eq!(<[f64; 3]>::try_from(&Point::try_from(rows[0])?)?, rows[0]);
        prop_assert_eq!(<[[f64; 3]; 2]>::try_from(&Affine::try_from(rows)?)?, rows);
    }
}

#[test]
fn an_array_must_have_the_size_and_the_range() -> Result<()> {
    let third = Point::from([fraction(1, 3), Rational::ONE]);
    assert_eq!(<[Rational; 2]>::try_from(&third)?, [fraction(1, 3), Rational::ONE]);
    assert_eq!(<[f64; 2]>::try_from(&third)?, [1.0 / 3.0, 1.0]);
    assert_eq!(<[f64; 3]>::try_from(&third).unwrap_err().kind(), ErrorKind::Dimension);
    assert!(<[Rational; 1]>::try_from(&third).is_err());
    assert!(<[[f64; 2]; 2]>::try_from(&Affine::identity(2).unwrap()).is_err());
    let huge = Int::from(10).checked_pow(400).unwrap();
    assert!(<[f64; 1]>::try_from(&Point::from([huge.clone()])).is_err());
    assert!(<[[f64; 2]; 1]>::try_from(&Affine::scaling([huge]).unwrap()).is_err());
    assert!(Rational::try_from(f64::NAN).is_err());
    Ok(())
}

#[test]
fn a_square_matrix_is_homogeneous() {
    let rows = [[1.0, 0.0, 5.0], [0.0, 1.0, 7.0], [0.0, 0.0, 1.0]];
    let map = Affine::try_from(rows).unwrap();
    assert_eq!((Ok(map.clone()), (&map).try_into()), (Affine::translation([5, 7]), Ok(rows)));
    assert!(Affine::try_from([[1.0; 3]; 3]).is_err());
}
