//! The `.sgc` format: what it keeps, and what it refuses.

use crate::common::{fraction, loaded, point, saved};
use exacell::io::{Format, ReadOptions};
use exacell::{Boolean, Flat, Point, Sgc};

/// Written by the first release. It never changes.
const VERSION_1: &str = include_str!("../fixtures/version-1.sgc");

/// Two materials, one with a puncture and an open side, and a line through both.
fn fixture() -> Sgc {
    let steel = Sgc::cuboid([0.0; 3], [1.0; 3]).unwrap().with_attributes(|_, attributes| {
        attributes.set_structure(Some(1));
        attributes.set("material", "St 37, 100% gewalzt ✓");
        attributes.set("density", fraction(157, 20));
    });
    let tip = Point::from_rationals(&[fraction(1, 3), fraction(1, 3), fraction(7, 3)]);
    let corners = [point(&[0, 0, 1]), point(&[1, 0, 1]), point(&[0, 1, 1]), tip];
    let roof = Sgc::simplex(&corners).unwrap().with_structure(Some(2));
    let line = Flat::through(&[point(&[0, 0, 0]), point(&[1, 2, 9])]).unwrap();
    let all = Boolean::Union.apply([steel, roof, Sgc::from_flat(&line).unwrap()]).unwrap();
    let puncture = Sgc::cuboid([0.75; 3], [0.75; 3]).unwrap();
    let side = Sgc::cuboid([1.0, 0.0, 0.0], [1.0; 3]).unwrap();
    Boolean::Difference.apply([all, puncture, side]).unwrap()
}

#[test]
fn a_file_of_version_1_opens_whole() {
    let opened = loaded(VERSION_1);
    assert_eq!(saved(&opened), saved(&fixture()));
    let inside = Point::new([0.5, 0.5, 0.5]).unwrap();
    let attributes = opened.locator().unwrap().locate(&inside).unwrap().unwrap().attributes();
    assert_eq!(attributes.structure(), Some(1));
    assert_eq!(attributes.get("material"), Some(&"St 37, 100% gewalzt ✓".into()));
    assert_eq!(attributes.get("density"), Some(&fraction(157, 20).into()));
    assert_eq!(opened.exact_volume(), Ok(fraction(11, 9)));
    assert!(!opened.is_bounded());
}

#[test]
fn line_ends_and_encodings_may_change_in_transit() {
    let expected = saved(&loaded(VERSION_1));
    assert_eq!(
        saved(&loaded(&format!("\u{feff}{}\r\n", VERSION_1.replace('\n', "\r\n")))),
        expected
    );
}

fn refusal(text: &str) -> String {
    Format::Sgc.parse(text.as_bytes(), ReadOptions::default()).unwrap_err().to_string()
}

/// The same lines under a correct checksum, as the format's page defines it.
fn signed(text: &str) -> String {
    let body = &text[..text.rfind("end ").unwrap()];
    let hash = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100000001b3);
    format!("{body}end {:016x}\n", body.bytes().fold(0xcbf29ce484222325, hash))
}

#[test]
fn truncated_edited_and_newer_files_are_refused() {
    for length in 14..VERSION_1.trim_end().len() {
        assert!(refusal(&VERSION_1[..length]).contains("truncated"), "{length}");
    }
    assert!(refusal(&VERSION_1.replacen("\non", "\noff", 1)).contains("edited"));
    assert!(refusal(&VERSION_1.replacen("sgc 1", "sgc 999", 1)).contains("version 999"));
}

#[test]
fn cells_are_checked_under_a_correct_checksum_too() {
    let square = saved(&Sgc::cuboid([0.0; 2], [2.0; 2]).unwrap());
    assert_eq!(signed(&square), square);
    for (old, new) in [("on 2 2", "on 2 -1"), ("on 2 2", "on 2 0"), (" +3", " -3"), (" +3", " +9")]
    {
        assert!(square.contains(old));
        let said = refusal(&signed(&square.replace(old, new)));
        assert!(said.contains("not a complex"), "{said}");
    }
}

/// Whatever one word is changed to, the reader refuses the file or gives a complex that works.
#[test]
fn no_change_of_a_word_causes_a_panic() {
    let words: Vec<&str> = VERSION_1.split_inclusive([' ', '\n']).collect();
    let mut refused = 0;
    for place in 2..words.len() - 2 {
        for new in ["", "0", "+1", "-2", "0:1", "1:0", "unbounded", "1/0"] {
            let changed = format!("{new}{}", &words[place][words[place].len() - 1..]);
            let text = [&words[..place], &[&changed[..]], &words[place + 1..]].concat().concat();
            let text = signed(&text);
            match Format::Sgc.parse(text.as_bytes(), ReadOptions::default()) {
                Ok(_) => loaded(&text).complement().unwrap().validate().unwrap(),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > words.len());
}

#[test]
fn a_chain_of_200_booleans_through_files_equals_one_call_and_its_numbers_do_not_grow() {
    let tool = |i: i32| {
        let centre = [i * 37 % 100, i * 61 % 97, 100 - i % 3];
        let corner = |k: i32| {
            let offset = [[-9, -7, -8], [11, -6, 7], [-5, 12, 6], [2, -1, 25]][k as usize];
            point(&[0, 1, 2].map(|axis| centre[axis] + offset[axis] + (i * (k + axis as i32)) % 5))
        };
        Sgc::simplex([0, 1, 2, 3].map(corner)).unwrap()
    };
    let block = Sgc::cuboid([0.0; 3], [100.0; 3]).unwrap();
    let mut text = saved(&block);
    for i in 0..200 {
        text = saved(&Boolean::Difference.regularized([loaded(&text), tool(i)]).unwrap());
        // By Cramer's rule three input planes meet in a point with numbers of at most 12 digits.
        let body = &text[..text.rfind("end ").unwrap()];
        assert!(body.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= 12));
    }
    let at_once = Boolean::Difference.regularized([block].into_iter().chain((0..200).map(tool)));
    assert_eq!(saved(&at_once.unwrap()), text);
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_everything() {
    let values = (fixture(), point(&[1, -2]), fraction(-7, 10));
    let json = serde_json::to_string(&values).unwrap();
    let back: (Sgc, Point, exacell::Rational) = serde_json::from_str(&json).unwrap();
    assert_eq!((saved(&back.0), back.1, back.2), (saved(&values.0), values.1, values.2));
}
