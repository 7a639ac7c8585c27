//! The geometries of `geo-types`.

use geo_types::{
    Coord, Geometry, GeometryCollection, Line, LineString, MultiLineString, MultiPoint,
    MultiPolygon, Polygon, Rect, Triangle,
};

use crate::{Error, Figure, Point, Result};

/// As [`Point::new`].
impl TryFrom<Coord> for Point {
    type Error = Error;
    fn try_from(coord: Coord) -> Result<Point> {
        Point::new([coord.x, coord.y])
    }
}

/// The nearest floats. Fails unless the point is in the plane, and they are in range.
impl TryFrom<&Point> for Coord {
    type Error = Error;
    fn try_from(point: &Point) -> Result<Coord> {
        <[f64; 2]>::try_from(point).map(Into::into)
    }
}

fn vertices(line: &LineString) -> Vec<[f64; 2]> {
    line.coords().map(|&coord| coord.into()).collect()
}

fn add_point(figure: &mut Figure, point: &geo_types::Point) -> Result<()> {
    figure.add_line(&[point.0.into()])
}

fn add_line(figure: &mut Figure, line: &LineString) -> Result<()> {
    figure.add_line(&vertices(line))
}

fn add_polygon(figure: &mut Figure, polygon: &Polygon) -> Result<()> {
    if polygon.exterior().0.is_empty() {
        return Ok(());
    }
    // A `Polygon` closes its rings, and a figure does not repeat the first vertex.
    let open = |ring| {
        let mut ring = vertices(ring);
        ring.truncate(ring.len().saturating_sub(1).max(1));
        ring
    };
    let rings = std::iter::once(polygon.exterior()).chain(polygon.interiors());
    figure.add_polygon(&rings.map(open).collect::<Vec<_>>())
}

fn add_all(figure: &mut Figure, geometries: &[Geometry]) -> Result<()> {
    let mut nested = vec![geometries.iter()];
    while let Some(innermost) = nested.last_mut() {
        match innermost.next() {
            None => drop(nested.pop()),
            Some(Geometry::GeometryCollection(parts)) => nested.push(parts.0.iter()),
            Some(Geometry::Point(point)) => add_point(figure, point)?,
            Some(Geometry::Line(line)) => add_line(figure, &line.into())?,
            Some(Geometry::LineString(line)) => add_line(figure, line)?,
            Some(Geometry::Polygon(polygon)) => add_polygon(figure, polygon)?,
            Some(Geometry::Rect(rectangle)) => add_polygon(figure, &rectangle.to_polygon())?,
            Some(Geometry::Triangle(triangle)) => add_polygon(figure, &triangle.to_polygon())?,
            Some(Geometry::MultiPoint(parts)) => add_each(figure, &parts.0, add_point)?,
            Some(Geometry::MultiLineString(parts)) => add_each(figure, &parts.0, add_line)?,
            Some(Geometry::MultiPolygon(parts)) => add_each(figure, &parts.0, add_polygon)?,
        }
    }
    Ok(())
}

type Add<T> = fn(&mut Figure, &T) -> Result<()>;

fn add_each<T>(figure: &mut Figure, parts: &[T], add: Add<T>) -> Result<()> {
    parts.iter().try_for_each(|part| add(figure, part))
}

macro_rules! figure_from {
    ($($type:ty => $add:expr),+ $(,)?) => {$(
        /// With exactly these floats. Fails if one is not finite.
        impl TryFrom<&$type> for Figure {
            type Error = Error;
            fn try_from(geometry: &$type) -> Result<Figure> {
                let (mut figure, add): (_, Add<$type>) = (Figure::new(), $add);
                add(&mut figure, geometry).map(|()| figure)
            }
        }
    )+};
}

figure_from! {
    geo_types::Point => add_point,
    LineString => add_line,
    Polygon => add_polygon,
    Line => |figure, line| add_line(figure, &line.into()),
    Rect => |figure, rectangle| add_polygon(figure, &rectangle.to_polygon()),
    Triangle => |figure, triangle| add_polygon(figure, &triangle.to_polygon()),
    MultiPoint => |figure, parts| add_each(figure, &parts.0, add_point),
    MultiLineString => |figure, parts| add_each(figure, &parts.0, add_line),
    MultiPolygon => |figure, parts| add_each(figure, &parts.0, add_polygon),
    GeometryCollection => |figure, parts| add_all(figure, &parts.0),
    Geometry => |figure, geometry| add_all(figure, std::slice::from_ref(geometry)),
}

fn line_string(figure: &Figure, indices: &[u32]) -> LineString {
    indices.iter().map(|&index| figure.vertices()[index as usize]).collect()
}

fn polygons(figure: &Figure) -> impl Iterator<Item = Polygon> {
    figure.polygons().filter_map(|rings| {
        let mut rings = rings.map(|ring| line_string(figure, ring));
        Some(Polygon::new(rings.next()?, rings.collect()))
    })
}

/// Polygons, then lines and points, with the nearest floats. Fails if those are out of range.
///
/// [`round::figure`](crate::round::figure) gives floats with which the polygons stay valid.
impl TryFrom<&Figure> for GeometryCollection {
    type Error = Error;
    fn try_from(figure: &Figure) -> Result<GeometryCollection> {
        Error::check_in_range(figure.vertices().as_flattened())?;
        let thin = figure.lines().map(|line| match line_string(figure, line) {
            line if line.0.len() == 1 => Geometry::Point(line[0].into()),
            line => Geometry::LineString(line),
        });
        Ok(polygons(figure).map(Geometry::Polygon).chain(thin).collect())
    }
}

/// With the nearest floats. Fails if those are out of range, or if lines or points would be lost.
///
/// ```
/// use exacell::{Figure, Sgc};
/// use geo_types::{MultiPolygon, Rect};
/// let lot = Sgc::from_figure(&Figure::try_from(&Rect::new([0.0, 0.0], [4.0, 4.0]))?)?;
/// let pond = Sgc::cuboid([1.0, 1.0], [2.0, 2.0])?;
/// let land = MultiPolygon::try_from(&(lot - pond)?.regularized().to_figure()?)?;
/// assert_eq!(land.0[0].interiors().len(), 1);
/// # Ok::<(), exacell::Error>(())
/// ```
impl TryFrom<&Figure> for MultiPolygon {
    type Error = Error;
    fn try_from(figure: &Figure) -> Result<MultiPolygon> {
        if figure.lines().len() > 0 {
            return Err(Error::invalid(
                "a MultiPolygon holds no lines or points; regularize the set, or ask for a GeometryCollection",
            ));
        }
        Error::check_in_range(figure.vertices().as_flattened())?;
        Ok(polygons(figure).collect())
    }
}
