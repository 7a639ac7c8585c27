//! Structures: nested lists of polyhedra, held flat.

use super::plan::NodeId;
use crate::support::limits;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Open,
    Close,
    Leaf(NodeId),
}

/// One polyhedron, or a list that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Structure(Vec<Item>);

impl Structure {
    pub fn leaf(node: NodeId) -> Structure {
        Structure(vec![Item::Leaf(node)])
    }

    /// Fails past the limit on nesting.
    pub fn list(elements: impl IntoIterator<Item = Structure>) -> Result<Structure> {
        let inner = elements.into_iter().flat_map(|element| element.0);
        let list =
            Structure(std::iter::once(Item::Open).chain(inner).chain([Item::Close]).collect());
        limits().check_nesting(list.depths().max().unwrap_or(0))?;
        Ok(list)
    }

    /// The number of open lists after each item.
    fn depths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().scan(0, |depth, &item| {
            *depth = *depth + usize::from(item == Item::Open) - usize::from(item == Item::Close);
            Some(*depth)
        })
    }

    /// The number of its polyhedra and brackets.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn leaves(&self) -> impl Iterator<Item = NodeId> {
        self.0
            .iter()
            .filter_map(|item| if let Item::Leaf(node) = item { Some(*node) } else { None })
    }

    /// A polyhedron is its own only element.
    fn own_elements(&self) -> Vec<Structure> {
        if self.size() == 1 {
            return vec![self.clone()];
        }
        let ends: Vec<usize> =
            self.depths().zip(1..).filter(|&(depth, _)| depth == 1).map(|(_, end)| end).collect();
        ends.windows(2).map(|ends| Structure(self.0[ends[0]..ends[1]].to_vec())).collect()
    }

    /// Its elements. Where more than one is `wanted`, a list of one element serves as that element.
    pub fn elements(&self, wanted: usize) -> Vec<Structure> {
        let mut elements = self.own_elements();
        while wanted > 1 && elements.len() == 1 && elements[0].size() > 1 {
            elements = elements[0].own_elements();
        }
        elements
    }

    /// Its elements. Fails if an index names none of them.
    pub fn indexed(&self, indices: &[usize]) -> Result<Vec<Structure>> {
        let wanted = indices.iter().max().map_or(0, |last| last + 1);
        let elements = self.elements(wanted);
        if wanted > elements.len() {
            return Err(Error::invalid(format!(
                "there is no element {wanted}: the structure has {}",
                elements.len()
            )));
        }
        Ok(elements)
    }

    /// The same lists, with each polyhedron replaced.
    pub fn replace(
        &self,
        mut replace: impl FnMut(NodeId) -> Result<Structure>,
    ) -> Result<Structure> {
        let mut items = Vec::with_capacity(self.size());
        for &item in &self.0 {
            match item {
                Item::Leaf(node) => items.append(&mut replace(node)?.0),
                bracket => items.push(bracket),
            }
        }
        Ok(Structure(items))
    }
}
