//! The types of other crates, each behind its feature.

#[cfg(feature = "num-rational")]
#[test]
fn fractions_keep_their_value_both_ways() {
    use exacell::Rational;
    use num_rational::{BigRational, Ratio};

    let long = "-340282366920938463463374607431768211457/18446744073709551616";
    for text in ["0", "-1", "128", "-128/255", "9223372036854775808/3", long] {
        let (ours, theirs): (Rational, BigRational) =
            (text.parse().unwrap(), text.parse().unwrap());
        assert_eq!(BigRational::from(&ours), theirs);
        assert_eq!(Rational::try_from(theirs), Ok(ours));
    }
    assert_eq!(Rational::try_from(Ratio::new_raw(6, -4)).ok(), Rational::new(-3, 2));
    assert!(Rational::try_from(Ratio::new_raw(1, 0)).is_err());
}

#[cfg(feature = "mint")]
#[test]
fn matrices_act_on_columns_however_they_are_stored() {
    use exacell::{Affine, Point, Sgc};
    use mint::{ColumnMatrix3, ColumnMatrix4, Point2, Point3, RowMatrix3};

    let rows = RowMatrix3::from([[0.0, -1.0, 5.0], [1.0, 0.0, 7.0], [0.0, 0.0, 1.0]]);
    let columns = ColumnMatrix3::from([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [5.0, 7.0, 1.0]]);
    let map = Affine::try_from(rows).unwrap();
    assert_eq!(Affine::try_from(columns).as_ref(), Ok(&map));
    assert_eq!(((&map).try_into(), (&map).try_into()), (Ok(rows), Ok(columns)));
    assert!(ColumnMatrix4::try_from(&map).is_err());
    assert!(Affine::try_from(RowMatrix3::from([[1.0f32; 3]; 3])).is_err());

    let image = map.apply(&Point::try_from(Point2 { x: 1.0f32, y: 2.0 }).unwrap()).unwrap();
    assert_eq!(Point2::try_from(&image), Ok(Point2 { x: 3.0, y: 8.0 }));
    assert!(Point3::try_from(&image).is_err());
    assert!(Point::try_from(Point2 { x: f64::NAN, y: 0.0 }).is_err());
    let corners = [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]].map(Point2::from);
    assert_eq!(Sgc::simplex(corners).unwrap().volume(), Some(2.0));
}

#[cfg(feature = "geo-types")]
#[test]
fn geometries_are_the_sets_of_their_wkt() {
    use exacell::io::{Format, Model, ReadOptions};
    use exacell::{Figure, Sgc};
    use geo_types::{Geometry, GeometryCollection, MultiPolygon, Rect, wkt};

    let thin = wkt!(GEOMETRYCOLLECTION(LINESTRING(4. 4., 6. 4.), MULTIPOINT(9. 9., 8. 0.1)));
    let mut collection = wkt!(GEOMETRYCOLLECTION(
        POLYGON((0. 0., 4. 0., 4. 4., 0. 0.), (2. 1., 3. 1., 3. 2., 2. 1.)),
        POLYGON EMPTY
    ));
    collection.0.push(Geometry::GeometryCollection(thin));
    let text = "POLYGON((0 0, 4 0, 4 4, 0 0), (2 1, 3 1, 3 2, 2 1))
        LINESTRING(4 4, 6 4) MULTIPOINT(9 9, 8 0.1)";
    let Ok(Model::Figure(read)) = Format::Wkt.parse(text.as_bytes(), ReadOptions::default()) else {
        panic!("{text}")
    };
    let set_of = |figure: &Figure| Sgc::from_figure(figure).unwrap();
    let set = set_of(&Figure::try_from(&collection).unwrap());
    assert!(set.volume() == Some(7.5) && set.same_set(&set_of(&read)).unwrap());

    let figure = set.to_figure().unwrap();
    let back = GeometryCollection::try_from(&figure).unwrap();
    assert!(back.len() == 4 && set_of(&Figure::try_from(&back).unwrap()).same_set(&set).unwrap());
    assert!(MultiPolygon::try_from(&figure).is_err());
    assert!(Figure::try_from(&Rect::new([0.0, 0.0], [f64::INFINITY, 1.0])).is_err());
}
