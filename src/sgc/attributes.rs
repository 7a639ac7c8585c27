//! Named values on cells, and the structure attribute that simplification respects.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::topology::PerCell;
use super::{Cell, CellId, Sgc};
use crate::Rational;

/// The value of an attribute.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// An exact number.
    Number(Rational),
    /// A text.
    Text(String),
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Value {
        Value::Number(number)
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Value {
        Value::Number(number.into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::Text(text)
    }
}

/// What a cell carries besides its active flag.
///
/// Cells with different *structure* are never merged, so two materials keep the face between them.
/// Named values do not keep cells apart; a merged cell has those that its pieces agree on.
///
/// In a subdivision a cell inherits from the active input cells that it lies in, or from the
/// inactive ones if there is no other. Where they differ, the earlier operand wins.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Attributes {
    structure: Option<u64>,
    values: BTreeMap<String, Value>,
}

static NO_ATTRIBUTES: Attributes = Attributes { structure: None, values: BTreeMap::new() };

impl Attributes {
    /// The structure label.
    pub fn structure(&self) -> Option<u64> {
        self.structure
    }

    /// Sets or clears the structure label.
    pub fn set_structure(&mut self, structure: Option<u64>) {
        self.structure = structure;
    }

    /// The value of a name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    /// Sets the value of a name.
    pub fn set(&mut self, name: impl Into<String>, value: impl Into<Value>) {
        self.values.insert(name.into(), value.into());
    }

    /// Removes a name, and returns its value.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        self.values.remove(name)
    }

    /// The names and values, sorted by name.
    pub fn values(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether there is neither a structure label nor a value.
    pub fn is_empty(&self) -> bool {
        *self == NO_ATTRIBUTES
    }

    /// Those of all, the first winning.
    pub(super) fn inherited<'a>(
        all: impl Iterator<Item = &'a Arc<Attributes>>,
    ) -> Option<Arc<Attributes>> {
        all.cloned().reduce(|mut first, next| {
            if first != next {
                let merged = Arc::make_mut(&mut first);
                merged.structure = merged.structure.or(next.structure);
                next.values.iter().for_each(|(name, value)| {
                    _ = merged.values.entry(name.clone()).or_insert_with(|| value.clone())
                });
            }
            first
        })
    }

    /// Those that all agree on, given that they agree on structure.
    pub(super) fn common<'a>(
        mut all: impl Iterator<Item = &'a Option<Arc<Attributes>>>,
    ) -> Option<Arc<Attributes>> {
        let first = all.next()?.clone()?;
        let common = all.try_fold(first, |mut common, next| {
            let next = next.as_ref()?;
            if common != *next {
                Arc::make_mut(&mut common)
                    .values
                    .retain(|name, value| next.get(name) == Some(value));
            }
            Some(common)
        });
        common.filter(|common| !common.is_empty())
    }
}

impl Sgc {
    pub(super) fn attributes_of(&self, cell: CellId) -> &Attributes {
        self.attributes.as_ref().and_then(|all| all[cell].as_deref()).unwrap_or(&NO_ATTRIBUTES)
    }

    /// The same cells, after `edit` has seen the attributes of each.
    ///
    /// ```
    /// use exacell::Sgc;
    /// let steel = Sgc::cuboid([0.0], [1.0])?.with_attributes(|_, attributes| attributes.set("material", "steel"));
    /// let cut = steel.difference(&Sgc::cuboid([0.5], [2.0])?)?;
    /// assert!(cut.cells().all(|cell| cell.attributes().get("material") == Some(&"steel".into())));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn with_attributes(&self, mut edit: impl FnMut(Cell, &mut Attributes)) -> Sgc {
        let (mut all, mut known) =
            (PerCell(vec![Vec::new(); self.space() + 1]), HashSet::<Arc<Attributes>>::new());
        for cell in self.cells() {
            let mut attributes = cell.attributes().clone();
            edit(cell, &mut attributes);
            if !attributes.is_empty() && !known.contains(&attributes) {
                known.insert(Arc::new(attributes.clone()));
            }
            all.0[cell.dimension()].push(known.get(&attributes).cloned());
        }
        Sgc {
            attributes: (!known.is_empty()).then(|| Arc::new(all)),
            is_simplest: false,
            ..self.clone()
        }
    }

    /// The same cells, all with this structure label: one material, say.
    pub fn with_structure(&self, structure: Option<u64>) -> Sgc {
        self.with_attributes(|_, attributes| attributes.set_structure(structure))
    }
}
