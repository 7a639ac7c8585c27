//! Colours, and what they stand for.

use std::fmt;

use crate::sgc::{Attributes, Value};
use crate::support::NONE;
use crate::verify::Defect;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(u32);

pub(super) const INK: Colour = Colour(0x1f2937);
pub(super) const NEUTRAL: Colour = Colour(0xb4bcc8);
pub(super) const SECTION: Colour = Colour(0xe6d9b8);
pub(super) const MISSING: Colour = Colour(0x3b82d6);
pub(super) const EXTRA: Colour = Colour(0xe5533d);
pub(super) const WITNESS: Colour = Colour(0xb02fd1);

/// The first few stay apart under the common kinds of colour blindness.
const PALETTE: [u32; 10] = [
    0x5b9bd8, 0xf0a03c, 0x45b394, 0xd97ba8, 0x9482d6, 0xdc6a50, 0xcdc04a, 0x5cc8dc, 0xa9825e,
    0x8fbf5a,
];

/// More keys than this share the last one, since each costs the page a call to draw.
const MOST_KEYS: usize = 1000;

impl Colour {
    pub fn numbered(number: usize) -> Colour {
        Colour(PALETTE[number % PALETTE.len()])
    }

    pub fn of_defect(defect: Defect) -> Colour {
        Colour(match defect {
            Defect::OpenEdge => 0xe02424,
            Defect::MisorientedEdge => 0xf08a00,
            Defect::InsideOutShell => 0x8b5cf6,
            Defect::SelfIntersection => 0xe0359d,
            Defect::DuplicateFace => 0x0e9f8e,
            Defect::ZeroAreaFace => 0x7a9c12,
            Defect::NonManifoldEdge => 0x2f7de1,
            Defect::NonManifoldVertex => 0x12a5c9,
            Defect::NestedShell => 0x9a3412,
            Defect::BentFace => 0xc9a800,
        })
    }

    /// For a line beside an area of this colour.
    pub fn darker(self) -> Colour {
        Colour(u32::from_be_bytes(self.0.to_be_bytes().map(|channel| channel / 10 * 7)))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

#[derive(Default)]
pub(super) struct Legend {
    pub keys: Vec<(String, Colour)>,
}

impl Legend {
    /// Returns the number of the key.
    pub fn add(&mut self, label: impl Into<String>, colour: Colour) -> u32 {
        match self.keys.len() {
            ..MOST_KEYS => self.keys.push((label.into(), colour)),
            MOST_KEYS => self.keys.push(("all others".to_owned(), NEUTRAL)),
            _ => {}
        }
        self.keys.len() as u32 - 1
    }

    pub fn colour(&self, key: u32) -> Option<Colour> {
        (key != NONE).then(|| self.keys[key as usize].1)
    }
}

pub(super) fn operands_label(operands: &[usize], names: &[String]) -> String {
    const NAMED: usize = 3;
    let name = |&operand: &usize| {
        names.get(operand).cloned().unwrap_or_else(|| format!("operand {}", operand + 1))
    };
    let named = operands.iter().take(NAMED).map(name);
    let rest = (operands.len() > NAMED).then(|| format!("{} more", operands.len() - NAMED));
    named.chain(rest).collect::<Vec<_>>().join(" + ")
}

pub(super) fn attributes_label(attributes: &Attributes) -> String {
    let structure = attributes.structure().map(|structure| format!("structure {structure}"));
    let values = attributes.values().map(|(name, value)| match value {
        Value::Number(number) => format!("{name} = {number}"),
        Value::Text(text) => format!("{name} = {text}"),
    });
    structure.into_iter().chain(values).collect::<Vec<_>>().join(", ")
}
