//! Between complexes and cycles.

#[cfg(feature = "sweep")]
mod simplices;
#[cfg(feature = "sweep")]
mod walls;

#[cfg(feature = "sweep")]
pub(crate) use simplices::OpenSimplices;

use crate::cycle::Chain;
use crate::sgc::{FillOptions, Operand, Sgc};
use crate::{Error, ErrorKind, Result};

impl Operand {
    /// Multiplicities are cut to 32 bits.
    fn of_chain(chain: &Chain, options: FillOptions) -> Result<Operand> {
        let walls = chain.simplices().map(|(corners, multiplicity)| (corners, multiplicity as i32));
        Operand::from_cycle(&chain.points, walls, options)
    }
}

impl Sgc {
    /// The solid whose points have a winding number that the fill rule takes, in simplest form.
    ///
    /// Fails unless the chain is a cycle, one dimension below its space.
    ///
    /// ```
    /// use exacell::{FillOptions, Point, Sgc, cycle::Chain};
    /// let points = [[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]].map(|p| Point::new(p).unwrap());
    /// let bow_tie = Chain::new(&points, 1, (0..4).map(|i| ([i, (i + 1) % 4], 1)))?;
    /// assert_eq!(Sgc::from_cycle(&bow_tie, FillOptions::default())?.volume(), Some(2.0));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn from_cycle(cycle: &Chain, options: FillOptions) -> Result<Sgc> {
        cycle.check_encloses()?;
        let total: u64 = cycle.simplices().map(|(_, count)| count.unsigned_abs()).sum();
        if i32::try_from(total).is_err() {
            let message =
                format!("the multiplicities add up to {total}, past the limit of 2^31 - 1");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Sgc::from_operand(Operand::of_chain(cycle, options)?)
    }
}
