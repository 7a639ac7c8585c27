//! Whether a region of disagreement is nothing but a film.

use crate::{ErrorKind, Result, Sgc, round};

/// A film is this many times as wide as it is thick, at least.
const ASPECT: f64 = 1024.0;

/// A bound on the thickness of a regular region, if that is a film. All of the region is within
/// `deviation` of some surface.
pub(super) fn thickness(region: &Sgc, deviation: f64) -> Result<Option<f64>> {
    let (Some(volume), Some(frontier)) = (region.volume(), region.frontier_measure()) else {
        return Ok(None);
    };
    let width = if region.space() == 2 { frontier / 2.0 } else { (frontier / 2.0).sqrt() };
    let is_thin = |thickness: &f64| *thickness < width / ASPECT;
    if is_thin(&(2.0 * deviation)) {
        return Ok(Some(2.0 * deviation));
    }
    // The mean says nothing of a lump in the film. That snapping leaves nothing does.
    let mean = (2.0 * volume / frontier).max(f64::MIN_POSITIVE);
    for distance in [4.0, 32.0, 256.0].map(|times| times * mean).into_iter().filter(is_thin) {
        match round::snap(region, distance) {
            Ok(snapped) if snapped.shape().is_empty() => return Ok(Some(snapped.displacement())),
            Err(error) if error.kind() != ErrorKind::Rounding => return Err(error),
            _ => {}
        }
    }
    Ok(None)
}
