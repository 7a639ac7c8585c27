//! One model part: its objects, its colours and what it builds.

use std::borrow::Cow;
use std::collections::HashMap;

use super::extensions::Extensions;
use super::package::key;
use super::xml::{self, Tag};
use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::io::meshes::draft::{Draft, checked_index};
use crate::io::text::{expected, push_point, whole_number};
use crate::mesh::Colour;
use crate::{Affine, Rational, Result};

/// A build item or a component.
pub(super) struct Placement {
    /// The key of the part that has the object.
    pub part: String,
    pub object: u32,
    /// In millimetres.
    pub transform: Affine,
}

/// What the `type` of an object makes of its mesh. It says nothing of its components.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Solid,
    Surface,
    /// It must not be built.
    Other,
}

impl Kind {
    fn of(name: &str) -> Result<Kind> {
        match name.trim_ascii().to_ascii_lowercase().as_str() {
            "" | "model" | "solidsupport" => Ok(Kind::Solid),
            "support" | "surface" => Ok(Kind::Surface),
            "other" => Ok(Kind::Other),
            _ => Err(expected("a type of object such as model or support", Some(name))),
        }
    }
}

pub(super) struct Object {
    pub name: Option<String>,
    pub kind: Kind,
    /// In the unit of its part.
    pub mesh: Draft,
    pub components: Vec<Placement>,
}

pub(super) struct ModelPart {
    key: String,
    /// In millimetres.
    pub unit: Rational,
    pub objects: Vec<(u32, Object)>,
    pub items: Vec<Placement>,
    pub warnings: Vec<String>,
    options: ReadOptions,
    /// The prefix of the names of the core specification.
    core: Option<String>,
    path_attributes: Vec<String>,
    /// By the id of their group.
    colours: HashMap<u32, Vec<Option<Colour>>>,
    /// The id of the group that is being read.
    group: u32,
    /// The group and index of the colour of the object that is being read.
    default_colour: [Option<u32>; 2],
}

fn number(value: &Option<Cow<str>>, what: &str) -> Result<u32> {
    whole_number(value.as_deref().map(str::trim_ascii), what)
}

/// `#RRGGBB` or `#RRGGBBAA`.
fn colour(text: &str) -> Option<Colour> {
    let digits =
        text.trim_ascii().strip_prefix('#').filter(|digits| matches!(digits.len(), 6 | 8))?;
    u32::from_str_radix(&format!("{digits:f<8}"), 16).ok().map(u32::to_be_bytes)
}

impl ModelPart {
    pub fn read(key: &str, text: &str, options: ReadOptions) -> Result<ModelPart> {
        let mut part = ModelPart {
            key: key.to_owned(),
            unit: Rational::ONE,
            objects: Vec::new(),
            items: Vec::new(),
            warnings: Vec::new(),
            options,
            core: None,
            path_attributes: Vec::new(),
            colours: HashMap::new(),
            group: 0,
            default_colour: [None; 2],
        };
        xml::visit(text, &mut |tag| part.element(tag))?;
        if part.core.is_none() {
            return Err(expected("the element \"model\"", None));
        }
        Ok(part)
    }

    /// Tells whether its contents are to be read.
    fn element(&mut self, tag: &Tag) -> Result<bool> {
        let (prefix, name) = tag.name();
        let is_core = self.core.as_deref() == Some(prefix);
        match (tag.depth, name, self.objects.last_mut()) {
            (5, "vertex", Some((_, object))) if is_core => {
                let values = tag.get_all(["x", "y", "z"])?;
                let mut words = values.iter().flatten().map(|value| value.trim_ascii());
                push_point(&mut object.mesh.points, &mut words, self.options)?;
            }
            (5, "triangle", Some((_, object))) if is_core => {
                let [v1, v2, v3, group, index] = tag.get_all(["v1", "v2", "v3", "pid", "p1"])?;
                let corner = |value| {
                    checked_index(number(value, "a vertex index")?.into(), object.mesh.points.len())
                };
                let corners = [corner(&v1)?, corner(&v2)?, corner(&v3)?];
                let colour = || {
                    let own = |value| number(value, "").ok();
                    // The object's index belongs to the object's group.
                    let [group, index] = match (&group, &index) {
                        (_, None) => self.default_colour,
                        (None, _) => [self.default_colour[0], own(&index)],
                        _ => [own(&group), own(&index)],
                    };
                    *self.colours.get(&group?)?.get(index? as usize)?
                };
                object.mesh.push_face(&corners, self.options.colours.then(colour).flatten());
            }
            (0, "model", _) => self.model(tag)?,
            (0, ..) => return Err(expected("the element \"model\"", Some(name))),
            (1, "resources" | "build", _)
            | (3, "mesh" | "components", _)
            | (4, "vertices" | "triangles", _)
                if is_core => {}
            (2, "object", _) if is_core => self.object(tag)?,
            (2, "item", _) if is_core => self.items.push(self.placement(tag)?),
            (4, "component", _) if is_core => {
                let component = self.placement(tag)?;
                self.objects
                    .last_mut()
                    .into_iter()
                    .zip([component])
                    .for_each(|((_, object), component)| object.components.push(component));
            }
            (2, "basematerials" | "colorgroup", _) if self.options.colours => {
                self.group = number(&tag.get("id")?, "the id of a group of colours")?
            }
            (3, "base" | "color", _) if self.options.colours => {
                let [displayed, plain] = tag.get_all(["displaycolor", "color"])?;
                self.colours
                    .entry(self.group)
                    .or_default()
                    .push(displayed.or(plain).and_then(|text| colour(&text)));
            }
            (_, "beamlattice" | "booleanshape" | "displacementmesh" | "levelset", _) => {
                self.warnings
                    .push(format!("the shapes that \"{name}\" elements define are not read"));
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn model(&mut self, tag: &Tag) -> Result<()> {
        self.core = Some(tag.name().0.to_owned());
        self.path_attributes = Extensions::of(tag, &mut self.warnings)?.path_attributes();
        let unit = tag.get("unit")?;
        let microns = match unit
            .as_deref()
            .unwrap_or("millimeter")
            .trim_ascii()
            .to_ascii_lowercase()
            .as_str()
        {
            "micron" => 1,
            "millimeter" => 1_000,
            "centimeter" => 10_000,
            "inch" => 25_400,
            "foot" => 304_800,
            "meter" => 1_000_000,
            other => return Err(expected("a unit such as millimeter", Some(other))),
        };
        self.unit = Rational::ratio(&microns.into(), &1_000.into());
        Ok(())
    }

    fn object(&mut self, tag: &Tag) -> Result<()> {
        let [id, name, kind, group, index] =
            tag.get_all(["id", "name", "type", "pid", "pindex"])?;
        let id = number(&id, "the id of an object")?;
        self.default_colour = [group, index].map(|value| number(&value, "").ok());
        let is_coarse =
            |(key, value): (&str, Cow<str>)| key.ends_with(":meshresolution") && value == "lowres";
        if tag.attributes().flatten().any(is_coarse) {
            self.warnings.push(format!(
                "the mesh of object {id} is only a coarse stand-in for slices, which are not read"
            ));
        }
        let (name, kind) = (name.map(Cow::into_owned), Kind::of(&kind.unwrap_or_default())?);
        let object = Object { name, kind, mesh: Draft::default(), components: Vec::new() };
        self.objects.push((id, object));
        Ok(())
    }

    fn placement(&self, tag: &Tag) -> Result<Placement> {
        let [object, transform] = tag.get_all(["objectid", "transform"])?;
        let is_path = |key: &str| self.path_attributes.iter().any(|name| name == key);
        let path = tag.attributes().flatten().find(|(key, _)| is_path(key)).map(|(_, path)| path);
        let transform = transform.filter(|text| !text.trim_ascii().is_empty());
        Ok(Placement {
            part: path.map_or_else(|| self.key.clone(), |path| key(&path)),
            object: number(&object, "the id of an object")?,
            transform: transform.map_or(Ok(Affine::unit(3)), |text| self.transform(&text))?,
        })
    }

    /// The text has the images of the three axes, and then the offset.
    fn transform(&self, text: &str) -> Result<Affine> {
        let (mut words, mut columns) = (text.split_ascii_whitespace(), Points::new(3));
        if words.clone().count() != 12 {
            return Err(expected("a transform of 12 numbers", Some(text)));
        }
        (0..4).try_for_each(|_| push_point(&mut columns, &mut words, self.options).map(drop))?;
        let row = |axis: usize| {
            let [x, y, z, offset] =
                [0, 1, 2, 3].map(|column| columns.site(column).coordinate(axis));
            [x, y, z, offset * &self.unit]
        };
        Affine::new(&[0, 1, 2].map(row))
    }
}
