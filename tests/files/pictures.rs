//! SVG and HTML as text. `.ci/pages.py` tries the page in a browser.

use exacell::io::{Format, Model, Picture};
use exacell::{Hyperplane, Sgc};

use super::{assert_refused, written};

fn drawn(format: Format, picture: Picture) -> String {
    String::from_utf8(written(format, &Model::Picture(picture))).unwrap()
}

fn element<'a>(svg: &'a str, class: &str) -> &'a str {
    let class = format!("class=\"{class}\"");
    svg.lines().find(|line| line.contains(&class)).unwrap_or_default()
}

fn squares() -> [Sgc; 2] {
    [0.0, 1.0].map(|at| Sgc::cuboid([at; 2], [at + 2.0; 2]).unwrap())
}

#[test]
fn what_is_not_in_the_set_is_dashed_or_hollow() {
    let [first, second] = squares();
    let svg = drawn(Format::Svg, Picture::of_set(&first));
    assert_eq!(element(&svg, "active vertex").matches("<circle").count(), 4);
    assert!(!svg.contains("inactive") && !svg.contains("dasharray"));

    let notched = (first - second).unwrap();
    let svg = drawn(Format::Svg, Picture::of_set(&notched));
    assert!(element(&svg, "inactive edge").contains("dasharray"));
    assert!(element(&svg, "inactive vertex").contains("fill=\"#fff\""));
    let hollow = svg.lines().filter(|line| line.contains("\"inactive vertex"));
    assert_eq!(hollow.map(|line| line.matches("<circle").count()).sum::<usize>(), 3);
    assert!(!element(&svg, "active face").is_empty());
}

#[test]
fn names_and_titles_stay_text() {
    let text = "</script><b a=\"&'>\u{0}";
    let picture = Picture::of_set(&Sgc::subdivide(squares()).unwrap());
    let picture = picture.with_title(text).with_operand_names([text, "b"]);
    for format in [Format::Svg, Format::Html] {
        let file = drawn(format, picture.clone());
        assert!(file.contains("&lt;/script&gt;&lt;b a=&quot;&amp;"));
        assert!(!file.contains("<b a") && !file.contains('\0'));
    }
}

#[test]
fn extreme_sets_give_finite_drawings() {
    let sets = [
        Sgc::empty(2),
        Sgc::whole(2),
        Sgc::half_space(&Hyperplane::new([3, 1, 2]).unwrap()),
        Sgc::cuboid([1.0; 2], [1.0; 2]),
        Sgc::cuboid([0.0; 2], [5e-324; 2]),
        Sgc::cuboid([f64::MIN; 2], [f64::MAX; 2]),
        Sgc::cuboid([1e15; 2], [1e15 + 0.125; 2]),
    ];
    for set in sets.map(Result::unwrap) {
        let svg = drawn(Format::Svg, Picture::of_set(&set));
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        assert_eq!(svg.contains("class=\"active"), !set.is_empty(), "{svg}");
    }
}

#[test]
fn a_page_shows_any_space_and_svg_only_the_plane() {
    for space in [0, 1, 3, 5] {
        let cube = Model::Sgc(Sgc::cuboid(vec![0.0; space], vec![1.0; space]).unwrap());
        assert!(written(Format::Html, &cube).ends_with(b"</html>\n"));
        assert_refused(Format::Svg.write_to(&cube, &mut Vec::new()), ".html shows any");
    }
    let endless = Model::Sgc(Sgc::whole(8).unwrap());
    assert_refused(Format::Html.write_to(&endless, Vec::new()), "at most 5 dimensions");
}
