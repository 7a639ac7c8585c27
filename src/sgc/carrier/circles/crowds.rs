//! Unites or intersects many curved operands that overlap heavily, half by half.
//!
//! A heap of n discs has n² crossings, and its union has fewer than 6 n vertices. So where operands
//! crowd, one subdivision of them all would find mostly what is then dropped.

use crate::Result;
use crate::geometry::{Bounds, Gauge};
use crate::number::Interval;
use crate::sgc::operand::Role;
use crate::sgc::{Boolean, Operand, Sgc};
use crate::support::parallel;

/// One subdivision is the quicker way while an operand's box touches at most this many, on average.
const CROWD: usize = 14;

type Member<'a> = (&'a Operand, Bounds);

/// The box around the bounded edges. It only steers the order of the work.
fn range(operand: &Operand) -> [Interval; 2] {
    let ranges = operand.shares.iter().flat_map(|share| {
        let (complex, graph) = (&share.part.complex, &share.part.complex.graph);
        let edges = graph.cells_of(1).filter(|&edge| graph.is_bounded(edge));
        edges.map(|edge| complex.stretch(edge.number()).range())
    });
    ranges.reduce(|[x, y], [u, v]| [x.hull(u), y.hull(v)]).unwrap_or([Interval::ZERO; 2])
}

fn is_crowd(members: &[Member]) -> bool {
    let sample = members.iter().step_by(members.len() / 16 + 1);
    let touching =
        |member: &Member| members.iter().filter(|other| other.1.touches(&member.1)).count();
    sample.clone().map(touching).sum::<usize>() > CROWD * sample.len()
}

impl Boolean {
    /// Fewer operands with the same result, if these are a crowd.
    pub(super) fn thinned(
        self,
        operands: &[Operand],
        regularize: bool,
    ) -> Result<Option<Vec<Operand>>> {
        let (kept, operation) = match self {
            Boolean::Union | Boolean::Intersection => (0, self),
            Boolean::Difference => (1, Boolean::Union),
            Boolean::Xor => return Ok(None),
        };
        let shares = || operands.iter().flat_map(|operand| operand.shares.iter());
        // Attributes depend on the order of the operands.
        if operands.len() <= CROWD
            || operands.iter().any(|operand| operand.space != 2)
            || shares()
                .any(|share| matches!(&share.role, Role::Cells(sgc) if sgc.attributes.is_some()))
        {
            return Ok(None);
        }
        let (kept, rest) = operands.split_at(kept);
        let ranges = parallel::tabulate(rest.len(), |i| range(&rest[i]));
        let gauge = Gauge::fitting_ranges(&ranges);
        let mut members: Vec<Member> =
            rest.iter().zip(ranges.iter().map(|&range| gauge.around(range))).collect();
        if !is_crowd(&members) {
            return Ok(None);
        }
        Ok(Some([kept, &operation.of_halves(&mut members, regularize)?].concat()))
    }

    /// The results for the two halves along the longer axis.
    fn of_halves(self, members: &mut [Member], regularize: bool) -> Result<Vec<Operand>> {
        let all = members.iter().fold(Bounds::EMPTY, |all, member| all.union(member.1));
        let axis = usize::from(all.upper[1] - all.lower[1] > all.upper[0] - all.lower[0]);
        let middle = |member: &Member| member.1.lower[axis] + member.1.upper[axis];
        members.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
        let of_half = |half: &mut [Member]| {
            let operands = match is_crowd(half) {
                true => self.of_halves(half, regularize)?,
                false => half.iter().map(|member| member.0.clone()).collect(),
            };
            Sgc::evaluate(operands.clone(), regularize, |holders| {
                self.holds(holders, operands.len())
            })
            .map(Operand::from)
        };
        let (first, second) = members.split_at_mut(members.len() / 2);
        let (first, second) = parallel::join(true, || of_half(first), || of_half(second));
        Ok(vec![first?, second?])
    }
}
