use std::cmp::Ordering;
use std::fmt;

use super::{Dyadic, Int, Interval, Rational, Sign, round_ratio};

/// A number `a + b√c` with rational `a`, `b` and `c`: a coordinate of a point where circles meet.
///
/// Signs and comparisons are exact, also between different roots. Intervals answer first.
///
/// ```
/// use exacell::number::{Rational, Surd};
/// let surd = |a: i32, b: i32, c: i32| Surd::new(&a.into(), &b.into(), &c.into()).unwrap();
/// assert_eq!(surd(1, 2, 2), surd(1, 1, 8));
/// assert!(surd(1, 1, 2) < surd(0, 1, 6));
/// assert_eq!(surd(1, -1, 9).to_rational(), Some(Rational::from(-2)));
/// assert_eq!(surd(0, 1, 2).to_f64(), std::f64::consts::SQRT_2);
/// ```
#[derive(Clone)]
pub struct Surd {
    /// The value is `(whole + factor √radicand) / denominator`.
    pub(crate) whole: Int,
    /// Zero exactly if the value is rational.
    pub(crate) factor: Int,
    pub(crate) radicand: Int,
    /// Positive.
    pub(crate) denominator: Int,
    range: Interval,
}

/// The sign of `whole + factor √radicand`, where the radicand is positive unless the factor is zero.
pub(crate) fn sign_with_root(whole: &Int, factor: &Int, radicand: &Int) -> Sign {
    match (whole.sign(), factor.sign()) {
        (Sign::Zero, sign) => sign,
        (sign, other) if !sign.opposes(other) => sign,
        (sign, _) => sign * (whole * whole - factor * factor * radicand).sign(),
    }
}

/// The root of a square.
pub(crate) fn exact_root(square: &Int) -> Option<Int> {
    square.sqrt().filter(|root| root * root == *square)
}

impl Surd {
    /// The number `a + b√c`; `None` if `c` is negative.
    pub fn new(a: &Rational, b: &Rational, c: &Rational) -> Option<Surd> {
        let radicand = c.numerator() * c.denominator();
        if radicand.sign().is_negative() {
            return None;
        }
        let b = b * Rational::ratio(&Int::ONE, c.denominator());
        if let Some(root) = exact_root(&radicand) {
            return Some(Surd::from(&(a + b * Rational::from(root))));
        }
        let [denominator, whole, factor] =
            Rational::over_common_denominator(&[a.clone(), b]).try_into().ok()?;
        Some(Surd::from_ints(whole, factor, radicand, denominator))
    }

    /// The denominator is positive, and the radicand is no square unless the factor is zero.
    pub(crate) fn from_ints(whole: Int, factor: Int, radicand: Int, denominator: Int) -> Surd {
        let mut range = Interval::from(round_ratio(&whole, &denominator));
        if !factor.is_zero() {
            let square = round_ratio(&(&factor * &factor * &radicand), &denominator.pow(2));
            let root = Interval::from(square).sqrt();
            range = if factor.sign().is_negative() { range - root } else { range + root };
        }
        Surd { whole, factor, radicand, denominator, range }
    }

    /// `[a, b, c]` in the one form where `b` is 1 or -1 and `c` is no square, or both are 0.
    pub fn parts(&self) -> [Rational; 3] {
        let square = &self.factor * &self.factor * &self.radicand;
        [
            Rational::ratio(&self.whole, &self.denominator),
            Rational::from(self.factor.sign() as i32),
            Rational::ratio(&square, &self.denominator.pow(2)),
        ]
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        let exactly = || sign_with_root(&self.whole, &self.factor, &self.radicand);
        self.range.certain_sign().unwrap_or_else(exactly)
    }

    /// The same number, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        self.factor.is_zero().then(|| Rational::ratio(&self.whole, &self.denominator))
    }

    /// An interval that contains this number.
    pub(crate) fn to_interval(&self) -> Interval {
        self.range
    }

    /// The nearest float; infinite beyond the range of `f64`.
    pub fn to_f64(&self) -> f64 {
        if self.factor.is_zero() {
            return round_ratio(&self.whole, &self.denominator).value;
        }
        // An irrational number is no tie, so some pair of neighbours around it rounds one way.
        let mut bits = 72;
        loop {
            let (steps, unit) = self.leading(bits);
            let [below, above] = [&steps + Int::ONE, steps].map(|x| scaled(&x, unit).to_f64());
            if below == above {
                return below;
            }
            bits *= 2;
        }
    }

    /// The number of whole steps of `2^unit`, rounded down.
    pub(crate) fn in_units(&self, unit: i32) -> Int {
        let (up, down) = ((-unit).max(0) as u32, unit.max(0) as u32);
        let factor = &self.factor << up;
        let root = (&factor * &factor * &self.radicand).sqrt().unwrap_or_default();
        let root = if factor.sign().is_negative() { -root - Int::ONE } else { root };
        ((&self.whole << up) + root).div_floor(&(&self.denominator << down)).unwrap_or_default().0
    }

    /// A unit in which this number, which is not zero, has at least `bits` bits; after its value in it.
    fn leading(&self, bits: u32) -> (Int, i32) {
        let guess = self.range.upper().max(-self.range.lower());
        let mut unit = if guess.is_normal() { Dyadic::of(guess).top() } else { 0 };
        let mut step = bits as i32 + 2;
        loop {
            unit -= step;
            let steps = self.in_units(unit);
            if steps.bits() >= u64::from(bits) {
                return (steps, unit);
            }
            step *= 2;
        }
    }

    /// Itself if it is rational. Otherwise a binary fraction within a relative `2^(1 - bits)`, which
    /// for 53 bits is the nearest float, if that is normal.
    pub(crate) fn rounded(&self, bits: u32) -> Rational {
        let float = || (bits == f64::MANTISSA_DIGITS).then(|| self.to_f64());
        let nearest = || Rational::from_f64(float().filter(|x| x.is_normal())?);
        self.to_rational().or_else(nearest).unwrap_or_else(|| {
            let (steps, unit) = self.leading(bits);
            let spare = steps.bits() as u32 - bits;
            scaled(&(&steps >> spare), unit + spare as i32)
        })
    }

    /// A short binary fraction strictly between two different numbers.
    pub(crate) fn between(&self, other: &Surd) -> Rational {
        let (lower, upper) = if self < other { (self, other) } else { (other, self) };
        let mut unit = 0;
        loop {
            let [first, last] = [lower, upper].map(|x| x.in_units(unit));
            if (&last - &first).bits() > 2 {
                return scaled(&(first + last), unit - 1);
            }
            unit = 2 * unit - 4;
        }
    }

    fn compare_exactly(&self, other: &Surd) -> Ordering {
        // The sign of `whole + ours √c - theirs √e`, by squaring where the two sides agree in sign.
        let whole = &self.whole * &other.denominator - &other.whole * &self.denominator;
        let (ours, theirs) = (&self.factor * &other.denominator, &other.factor * &self.denominator);
        let left = sign_with_root(&whole, &ours, &self.radicand);
        if left != theirs.sign() || left.is_zero() {
            return left.cmp(&theirs.sign());
        }
        let squares =
            &whole * &whole + &ours * &ours * &self.radicand - &theirs * &theirs * &other.radicand;
        (left * sign_with_root(&squares, &(&(whole * ours) << 1), &self.radicand)).into()
    }
}

/// `steps * 2^unit`.
pub(crate) fn scaled(steps: &Int, unit: i32) -> Rational {
    Rational::ratio(&(steps << unit.max(0) as u32), &(&Int::ONE << (-unit).max(0) as u32))
}

impl From<&Rational> for Surd {
    fn from(x: &Rational) -> Surd {
        Surd::from_ints(x.numerator().clone(), Int::ZERO, Int::ZERO, x.denominator().clone())
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Surd) -> Ordering {
        self.range.certain_order(other.range).unwrap_or_else(|| self.compare_exactly(other))
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Surd) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Surd) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Surd {}

/// The [parts](Surd::parts), as `1/2-sqrt(3/4)`; a rational number as itself.
impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = self.parts();
        match b.sign() {
            Sign::Zero => write!(f, "{a}"),
            Sign::Positive => write!(f, "{a}+sqrt({c})"),
            Sign::Negative => write!(f, "{a}-sqrt({c})"),
        }
    }
}

impl fmt::Debug for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
