//! Faceting keeps the topology, within its tolerance.

use super::*;

fn in_window(set: &Sgc) -> Sgc {
    set.intersection(&Sgc::cuboid([-4.0; 2], [9.0; 2]).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn faceting_keeps_every_incidence(shapes in shapes(2..=4), tolerance in prop_oneof![Just(100.0), Just(0.05)]) {
        let all = Sgc::subdivide(shapes.iter().map(|shape| shape.sgc())).unwrap();
        let flat = all.faceted(tolerance).unwrap();
        flat.validate().unwrap();
        prop_assert!(!flat.is_curved());
        // Faces keep their ids, so each must keep its neighbours and its sources.
        let neighbours = |face: Cell| {
            let mut faces: Vec<_> = face.boundary().flat_map(Cell::star).map(Cell::id).filter(|id| id.dimension() == 2).collect();
            faces.sort();
            faces.dedup();
            (faces, face.sources().to_vec())
        };
        prop_assert!(all.cells_of_dimension(2).map(neighbours).eq(flat.cells_of_dimension(2).map(neighbours)));
        prop_assert_eq!(flat.components().len(), all.components().len());
    }

    #[test]
    fn measures_agree_with_fine_facets_and_with_wkt(shapes in shapes(2..=3)) {
        let set = in_window(&Boolean::Xor.apply(shapes.iter().map(|shape| shape.sgc())).unwrap()).closure();
        let (area, length) = (set.volume().unwrap(), set.length().unwrap());
        let flat = set.faceted(2e-3).unwrap();
        prop_assert!((flat.volume().unwrap() - area).abs() <= 2e-3 * length);
        prop_assert!((flat.length().unwrap() - length).abs() <= 2e-3 * length);
        let corners = |set: &Sgc| set.bounds().unwrap_or_default().concat();
        prop_assert!(corners(&set).iter().zip(corners(&flat)).all(|(x, y)| (x - y).abs() <= 2e-3));
        let again = wkt(&written(Format::Wkt, &set).unwrap()).unwrap();
        prop_assert!((again.volume().unwrap() - area).abs() <= 1e-9);
        prop_assert!(corners(&set).iter().zip(corners(&again)).all(|(x, y)| (x - y).abs() <= 1e-9));
    }
}

#[test]
fn faceting_keeps_gaps_that_floats_cannot_hold() -> Result<()> {
    let hair = Rational::new(1, Int::from(10).checked_pow(40).unwrap()).unwrap();
    let about = |x: &Rational, radius: Rational| {
        Circle::with_squared_radius(
            &Point::from_rationals(&[x.clone(), x.clone()]),
            &radius.checked_pow(2).unwrap(),
        )
        .map(|circle| Sgc::disc(&circle))
    };
    let outer = about(&hair, Rational::ONE + &hair + &hair)?;
    let ring = outer.difference(&disc(0.0, 0.0, 1.0))?.regularized();
    assert_eq!(ring.faceted(0.1)?.simplified().cell_counts()[2], 1);
    assert_eq!(ring.betti_numbers()?, [1, 1, 0]);
    assert!(ring.is_manifold()?);
    let lens = disc(0.0, 0.0, 1.0).intersection(
        &disc(2.0, 0.0, 1.0).transformed(&Affine::translation([-hair, Rational::ZERO]).unwrap())?,
    )?;
    assert_eq!(lens.faceted(0.1)?.cell_counts(), [4, 4, 1]);
    let horns = disc(0.0, 0.0, 1000.0).difference(&disc(1.0, 0.0, 999.0))?.regularized();
    assert!(!horns.is_manifold()?);
    assert_eq!(disc(0.0, 0.0, 1.0).complement()?.betti_numbers()?, [1, 1, 0]);
    Ok(())
}

#[test]
fn facets_stay_within_the_tolerance() -> Result<()> {
    let shape = disc(0.0, 0.0, 10.0).difference(&disc(9.0, 3.0, 4.0))?.regularized();
    for tolerance in [1.0, 0.01] {
        let band = |x, y, radius: f64| {
            disc(x, y, radius + 1e-12).difference(&disc(x, y, radius - tolerance))
        };
        let outline = shape.faceted(tolerance)?.frontier();
        assert!(outline.is_subset(&band(0.0, 0.0, 10.0)?.union(&band(9.0, 3.0, 4.0)?)?)?);
        assert!(outline.cell_counts()[0] < (16.0 / tolerance.sqrt()) as usize);
    }
    // Floats cannot tell the directions of this arc's ends apart.
    const FAR: f64 = (1u128 << 100) as f64;
    let (centre, radius) = (Point::new([3.0 * FAR, 4.0 * FAR])?, |less: f64| {
        (Rational::from_f64(5.0 * FAR).unwrap() - Rational::from_f64(less).unwrap())
            .checked_pow(2)
            .unwrap()
    });
    let huge = |less: f64| {
        Circle::with_squared_radius(&centre, &radius(less)).map(|circle| Sgc::disc(&circle))
    };
    let chords = huge(0.0)?.frontier().intersection(&disc(0.0, 0.0, 2e16))?.faceted(0.5)?;
    assert!(chords.is_subset(&huge(-0.05)?.difference(&huge(0.5)?)?)?);
    assert!((8..14).contains(&chords.cell_counts()[1]));
    assert_eq!(shape.faceted(1e-300).unwrap_err().kind(), ErrorKind::Limit);
    assert!([0.0, -1.0, f64::NAN].into_iter().all(|tolerance| shape.faceted(tolerance).is_err()));
    Ok(())
}

#[test]
fn what_needs_flat_cells_says_to_facet() -> Result<()> {
    let line = Flat::through(&[point([0, 0]), point([1, 1])])?;
    let unit = disc(0.0, 0.0, 1.0);
    for set in [unit.clone(), unit.intersection(&Sgc::from_flat(&line)?)?] {
        let mut results = vec![
            set.triangulate().map(drop),
            set.to_figure().map(drop),
            set.to_simplicial().map(drop),
            set.to_polyhedron().map(drop),
            set.section(&line).map(drop),
            set.integral(&"x1".parse()?).map(drop),
            set.transformed(&Affine::embedding(2, 1).unwrap()).map(drop),
            Sgc::product(&[(&set, &[1, 2, 0]), (&Sgc::cuboid([0.0], [1.0])?, &[0, 0, 1])])
                .map(drop),
        ];
        #[cfg(feature = "sweep")]
        results.extend([
            exacell::sweep::minkowski(&set, &set).map(drop),
            exacell::sweep::project(&set, &[0]).map(drop),
            exacell::sweep::offset(&set, 1.0, 1).map(drop),
        ]);
        let formats = [
            Format::Stl,
            Format::Obj,
            Format::GeoJson,
            Format::Vtk,
            Format::Noff,
            Format::Ine,
            Format::Ext,
        ];
        results.extend(formats.map(|format| written(format, &set).map(drop)));
        for (index, result) in results.into_iter().enumerate() {
            let error = result.unwrap_err();
            assert!(
                error.kind() == ErrorKind::Curved && error.to_string().contains("facet it first"),
                "{index}: {error}"
            );
        }
        assert!(set.centroid().is_err());
    }
    assert_eq!(unit.exact_volume().unwrap_err().kind(), ErrorKind::Curved);
    assert_eq!(unit.second_moments().unwrap_err().kind(), ErrorKind::Curved);
    let error = unit.transformed(&Affine::scaling([1, 2]).unwrap()).unwrap_err();
    assert!(error.to_string().contains("ellipses; facet it first"));
    Ok(())
}

/// The digest has no meaning of its own: it is the one that every machine must get.
#[test]
fn facets_have_the_same_bytes_on_every_machine() -> Result<()> {
    let lens =
        disc(0.0, 0.0, 3.0).intersection(&disc(1.0, 2.0, 2.5))?.union(&disc(9.0, 0.0, 1.0))?;
    let text = written(Format::Wkt, &lens.faceted(1e-6)?)?;
    let mix = |hash: u64, byte: u8| hash.wrapping_mul(257).wrapping_add(byte.into());
    assert_eq!((text.len(), text.bytes().fold(0, mix)), (202_659, 12_882_558_856_988_802_151));
    Ok(())
}
