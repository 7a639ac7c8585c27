//! Integrals over any bounded set, from the signed simplices of its skin.

use crate::simplicial::{Integrand, Polynomial};
use crate::support::{parallel, try_sum};
use crate::{Rational, Result, Sgc};

impl Sgc {
    /// The exact integral of a polynomial, in the dimension of the space: thin parts add nothing.
    /// It works on the boundary, so the set need not be triangulated.
    ///
    /// Fails if the solid part is unbounded, the polynomial has more variables than the space, or
    /// it passes the [limits](crate::Limits).
    ///
    /// ```
    /// let brick = exacell::Sgc::cuboid([0.0; 3], [1.0, 2.0, 3.0])?;
    /// assert_eq!(brick.integral(&"x1^2 + x2^2".parse()?)?.to_string(), "10");
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn integral(&self, polynomial: &Polynomial) -> Result<Rational> {
        if self.space() == 0 {
            return self.to_simplicial()?.integral(polynomial);
        }
        self.with_active(self.regular_flags()).check_bounded("an integral")?;
        let integrand = Integrand::on_boundary(polynomial, &self.complex.points)?;
        let parts = self.fold_skin(|part: &mut Vec<(Vec<u32>, i32)>, corners, sign| {
            part.push((corners.to_vec(), sign))
        })?;
        let sums = parallel::try_each("integrating", parts.len(), |part| {
            try_sum(
                parts[part]
                    .iter()
                    .map(|(corners, sign)| integrand.over(corners, *sign))
                    .collect::<Result<_>>()?,
            )
        });
        try_sum(sums?)
    }
}
