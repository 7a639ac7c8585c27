//! Which extensions a model part needs, and whether they are among those that are read.

use std::collections::HashMap;

use super::xml::Tag;
use crate::io::text::quoted;
use crate::{Error, Result};

const COMMON_START: &str = "http://schemas.microsoft.com/3dmanufacturing/";
const PRODUCTION: &str = "production/2015/06";

/// These are read, or leave the shape to the meshes of the core.
const KNOWN: [&str; 5] =
    ["core/2015/02", PRODUCTION, "material/2015/02", "slice/2015/07", "trianglesets/2021/07"];

/// The namespaces that the element `model` declares, by their prefixes.
pub(super) struct Extensions(HashMap<String, String>);

impl Extensions {
    /// Fails if an unknown one is required, and warns if one is recommended.
    pub fn of(model: &Tag, warnings: &mut Vec<String>) -> Result<Extensions> {
        let mut declared = Extensions(HashMap::new());
        for attribute in model.attributes() {
            let (key, namespace) = attribute?;
            if let Some(prefix) = key.strip_prefix("xmlns:") {
                declared.0.insert(prefix.to_owned(), namespace.trim_ascii().to_owned());
            }
        }
        let [required, recommended] = model
            .get_all(["requiredextensions", "recommendedextensions"])?
            .map(Option::unwrap_or_default);
        if let Some(name) = declared.unknown(&required).next() {
            return Err(Error::format(format!(
                "the model requires the extension {name}, which is not read; export it as plain meshes"
            )));
        }
        warnings.extend(
            declared.unknown(&recommended).map(|name| {
                format!("the model recommends the extension {name}, which is not read")
            }),
        );
        Ok(declared)
    }

    /// The name of a prefix's extension, if that is one of the 3MF Consortium's.
    fn standard(&self, prefix: &str) -> Option<&str> {
        self.0.get(prefix)?.strip_prefix(COMMON_START)
    }

    fn unknown<'a>(&'a self, prefixes: &'a str) -> impl Iterator<Item = String> + 'a {
        let is_known = |prefix| self.standard(prefix).is_some_and(|name| KNOWN.contains(&name));
        let name = |prefix: &str| match self.0.get(prefix) {
            Some(namespace) => {
                quoted(namespace.rsplit_once("3dmanufacturing/").map_or(namespace, |(_, end)| end))
            }
            None => format!("with the undeclared prefix {}", quoted(prefix)),
        };
        prefixes.split_ascii_whitespace().filter(move |&prefix| !is_known(prefix)).map(name)
    }

    /// The attributes by which a placement may name another part.
    pub fn path_attributes(&self) -> Vec<String> {
        let declared = self.0.keys().filter(|prefix| self.standard(prefix) == Some(PRODUCTION));
        // Some programs forget to declare the usual prefix.
        let usual = (!self.0.contains_key("p")).then_some("p");
        declared.map(String::as_str).chain(usual).map(|prefix| format!("{prefix}:path")).collect()
    }
}
