/// How a file is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Read the numbers of a text file as exact decimals. By default they are the nearest `f64`,
    /// which is what the program that wrote them held.
    pub decimal: bool,
    /// Read the [colours](crate::Mesh::colour) of faces. For OBJ this opens the material libraries
    /// beside the file.
    pub colours: bool,
    /// Read a WKT polygon whose ring does not repeat its first point, as in GeoJSON, so that it can
    /// be [judged](crate::verify::judge) invalid. By default it is refused.
    pub open_rings: bool,
}

impl ReadOptions {
    /// Sets [`ReadOptions::decimal`].
    #[must_use]
    pub fn with_decimal(self, decimal: bool) -> ReadOptions {
        ReadOptions { decimal, ..self }
    }

    /// Sets [`ReadOptions::colours`].
    #[must_use]
    pub fn with_colours(self, colours: bool) -> ReadOptions {
        ReadOptions { colours, ..self }
    }

    /// Sets [`ReadOptions::open_rings`].
    #[must_use]
    pub fn with_open_rings(self, open_rings: bool) -> ReadOptions {
        ReadOptions { open_rings, ..self }
    }
}
