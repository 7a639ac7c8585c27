//! The polyhedra of a program, each a recipe on earlier ones. Their spaces and sizes are known
//! before they are computed, and only those that are asked for ever are.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::formula::{self, SetOperator, Term};
use super::operator::{Operator, minkowski};
use super::source::Place;
use super::value::Value;
use crate::convex::Placement;
use crate::simplicial::{Size, check_heavy};
use crate::support::check_bits;
use crate::support::checkpoint;
use crate::{Error, ErrorKind, Operand, Result, Sgc};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(usize);

pub(super) enum Recipe {
    Given(Value),
    Loaded(Operand),
    Each(Rc<Operator>),
    Set(SetOperator),
    Product(Rc<[Vec<usize>]>),
    Minkowski,
}

enum State {
    Planned,
    /// A set operator whose operands are ready. It waits to become part of a larger formula.
    Deferred {
        regular: bool,
    },
    Computed(Value),
}

struct Node {
    recipe: Recipe,
    inputs: Vec<NodeId>,
    place: Place,
    space: usize,
    size: Option<Size>,
    state: State,
    /// The nodes that are being computed and have yet to read it. When the last has, it is freed.
    readers: usize,
}

#[derive(Default)]
pub(super) struct Plan {
    nodes: Vec<Node>,
    pub notes: Vec<String>,
}

impl Plan {
    pub fn space(&self, node: NodeId) -> usize {
        self.nodes[node.0].space
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Fails if the inputs do not fit the recipe, or the result would pass a limit.
    pub fn add(&mut self, recipe: Recipe, inputs: Vec<NodeId>, place: &Place) -> Result<NodeId> {
        check_heavy("polyhedra in a program", self.nodes.len() + 1)?;
        let (space, size) = match &recipe {
            Recipe::Given(Value::Complex(complex)) => (complex.space(), Some(complex.size())),
            Recipe::Given(value) => (value.space(), None),
            Recipe::Loaded(operand) => (operand.space(), None),
            Recipe::Each(operator) => {
                let input = &self.nodes[inputs[0].0];
                let space = operator.space_after(input.space)?;
                // Whatever is not empty is at least as large as a point.
                let size = operator
                    .size_after(input.size.unwrap_or(Size { dimension: 0, simplices: 1 }))?;
                (space, input.size.and(size))
            }
            Recipe::Set(_) | Recipe::Minkowski => (self.common_space(&inputs)?, None),
            Recipe::Product(axes) if axes.len() == inputs.len() => {
                let factors =
                    inputs.iter().zip(axes.iter()).map(|(&input, to)| (self.space(input), &to[..]));
                (Placement::of_factors(factors)?[0].space, None)
            }
            Recipe::Product(axes) => {
                return Err(Error::invalid(format!(
                    "there are {} permutations for {} factors",
                    axes.len(),
                    inputs.len()
                )));
            }
        };
        let (recipe, inputs) = self.composed(&recipe, &inputs)?.unwrap_or((recipe, inputs));
        self.nodes.push(Node {
            recipe,
            inputs,
            place: place.clone(),
            space,
            size,
            state: State::Planned,
            readers: 0,
        });
        Ok(NodeId(self.nodes.len() - 1))
    }

    /// Affine maps in a row become one, so that the vertices move once and long numbers show early.
    fn composed(
        &self,
        recipe: &Recipe,
        inputs: &[NodeId],
    ) -> Result<Option<(Recipe, Vec<NodeId>)>> {
        let map_of = |recipe: &Recipe, inputs: &[NodeId]| match recipe {
            Recipe::Each(operator) => operator.as_affine(self.space(inputs[0])),
            _ => Ok(None),
        };
        let Some(second) = map_of(recipe, inputs)? else { return Ok(None) };
        let Node { recipe, inputs, .. } = &self.nodes[inputs[0].0];
        let Some(first) = map_of(recipe, inputs)? else { return Ok(None) };
        let map = first.then(&second)?;
        check_bits(map.bits())?;
        Ok(Some((Recipe::Each(Rc::new(Operator::Affine(map))), inputs.clone())))
    }

    fn common_space(&self, nodes: &[NodeId]) -> Result<usize> {
        let space = self.space(nodes[0]);
        nodes.iter().map(|&node| self.space(node)).find(|&other| other != space).map_or(Ok(space), |other| {
            let message = format!("the elements lie in spaces of dimensions {space} and {other}; Embed raises the lower one");
            Err(Error::new(ErrorKind::Dimension, message))
        })
    }

    /// A node, and those that it reaches through nodes in the given state.
    fn reached(&self, root: NodeId, is_open: fn(&State) -> bool) -> BTreeSet<NodeId> {
        let (mut reached, mut stack) = (BTreeSet::new(), vec![root]);
        while let Some(id) = stack.pop() {
            if reached.insert(id) && is_open(&self.nodes[id.0].state) {
                stack.extend(&self.nodes[id.0].inputs);
            }
        }
        reached
    }

    /// Errors have their place.
    pub fn compute(&mut self, root: NodeId) -> Result<Value> {
        let needed = self.reached(root, |state| matches!(state, State::Planned));
        for id in &needed {
            if matches!(self.nodes[id.0].state, State::Planned) {
                self.nodes[id.0]
                    .inputs
                    .clone()
                    .iter()
                    .for_each(|input| self.nodes[input.0].readers += 1);
            }
        }
        for (done, &id) in needed.iter().enumerate() {
            checkpoint("evaluating", done as f64 / needed.len() as f64)?;
            match self.nodes[id.0] {
                Node { state: State::Planned, recipe: Recipe::Set(_), .. } => self.defer(id)?,
                Node { state: State::Planned, .. } => self.follow_recipe(id)?,
                _ => {}
            }
        }
        self.value(root)
    }

    fn follow_recipe(&mut self, id: NodeId) -> Result<()> {
        let inputs = self.nodes[id.0].inputs.clone();
        let values = inputs.iter().map(|&input| self.value(input)).collect::<Result<Vec<_>>>()?;
        let Node { recipe, place, .. } = &self.nodes[id.0];
        let closes = if let Recipe::Each(operator) = recipe {
            operator.closes()
        } else {
            matches!(recipe, Recipe::Minkowski)
        };
        let note = (closes && !values.iter().all(Value::is_closed))
            .then(|| place.note("this operator acts on the closure of a set that is not closed"));
        let value = recipe.follow(&values).map_err(|error| place.blame(error))?;
        note.into_iter().for_each(|note| self.note(note));
        self.nodes[id.0].state = State::Computed(value);
        for input in inputs {
            let node = &mut self.nodes[input.0];
            node.readers -= 1;
            // A set is costly to compute again, should a later statement ask for it.
            if node.readers == 0 && matches!(node.state, State::Computed(Value::Complex(_))) {
                node.state = State::Planned;
            }
        }
        Ok(())
    }

    /// Decides whether a set operator is regularized, and computes the operands that cannot share
    /// its subdivision because they are of the other kind.
    fn defer(&mut self, id: NodeId) -> Result<()> {
        let inputs = self.nodes[id.0].inputs.clone();
        let kind = |plan: &Plan, input: NodeId| match plan.nodes[input.0].state {
            State::Deferred { regular } => Some(regular),
            _ => None,
        };
        // An operand that is not regularized may still be a solid, which shows only once it is
        // computed. So those are asked last.
        let mut regular = true;
        for asked in [None, Some(false)] {
            for &input in &inputs {
                regular =
                    regular && (kind(self, input) != asked || self.value(input)?.is_solid()?);
            }
        }
        for &input in &inputs {
            if kind(self, input) == Some(!regular) {
                self.value(input)?;
            }
        }
        self.nodes[id.0].state = State::Deferred { regular };
        Ok(())
    }

    /// Of a node that is computed or deferred.
    fn value(&mut self, id: NodeId) -> Result<Value> {
        let regular = match &self.nodes[id.0].state {
            State::Computed(value) => return Ok(value.clone()),
            State::Deferred { regular } => *regular,
            State::Planned => unreachable!("inputs are computed before their readers"),
        };
        let members = self.reached(id, |state| matches!(state, State::Deferred { .. }));
        let position: BTreeMap<NodeId, usize> = members.iter().copied().zip(0..).collect();
        let term = |member: &NodeId| match &self.nodes[member.0] {
            Node { state: State::Computed(value), .. } => Term::Leaf(value.clone()),
            Node { recipe: Recipe::Set(operator), inputs, .. } => {
                Term::Operator(*operator, inputs.iter().map(|input| position[input]).collect())
            }
            _ => unreachable!("the inputs of a deferred operator are kept"),
        };
        let (terms, node) = (members.iter().map(term).collect::<Vec<_>>(), &mut self.nodes[id.0]);
        let set = formula::evaluate(&terms, node.space, regular)
            .map_err(|error| node.place.blame(error))?;
        node.state = State::Computed(Value::Set(set.clone()));
        Ok(Value::Set(set))
    }
}

impl Recipe {
    fn follow(&self, values: &[Value]) -> Result<Value> {
        let sets = || values.iter().map(Value::to_sgc).collect::<Result<Vec<_>>>();
        match self {
            Recipe::Given(value) => Ok(value.clone()),
            Recipe::Loaded(operand) => Sgc::from_operand(operand).map(Value::Set),
            Recipe::Each(operator) => operator.apply(&values[0]),
            Recipe::Product(axes) => Sgc::product(
                &sets()?.iter().zip(axes.iter().map(Vec::as_slice)).collect::<Vec<_>>(),
            )
            .map(Value::Set),
            Recipe::Minkowski => {
                let sets = sets()?;
                sets[1..]
                    .iter()
                    .try_fold(sets[0].try_closure()?, |sum, set| minkowski(&sum, set))
                    .map(Value::Set)
            }
            Recipe::Set(_) => unreachable!("set operators are deferred"),
        }
    }
}
