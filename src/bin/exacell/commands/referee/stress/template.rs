//! The other kernel's command line. It is split as a shell would, but no shell ever sees it.

use std::ffi::OsString;
use std::path::Path;
use std::str::FromStr;

#[derive(Clone, Debug)]
pub struct Template {
    /// The program first.
    words: Vec<String>,
}

const FILES: [&str; 3] = ["{a}", "{b}", "{out}"];

impl FromStr for Template {
    type Err = String;

    fn from_str(text: &str) -> Result<Template, String> {
        let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
        for letter in text.chars() {
            match (quote, letter) {
                (Some(open), _) if letter == open => quote = None,
                (None, '\'' | '"') => (quote, _) = (Some(letter), word.get_or_insert_default()),
                (None, _) if letter.is_whitespace() => words.extend(word.take()),
                _ => word.get_or_insert_default().push(letter),
            }
        }
        words.extend(word);
        if let Some(open) = quote {
            return Err(format!("a {open} is not closed"));
        }
        match FILES.iter().find(|name| !words.iter().skip(1).any(|word| word.contains(*name))) {
            Some(name) => {
                Err(format!("it needs {name}, as in 'program {{op}} {{a}} {{b}} {{out}}'"))
            }
            None => Ok(Template { words }),
        }
    }
}

impl Template {
    /// The program and its arguments, for the files `{a}`, `{b}` and `{out}`.
    pub fn filled(&self, operation: &str, files: [&Path; 3]) -> Vec<OsString> {
        let values =
            FILES.into_iter().zip(files.map(Path::as_os_str)).chain([("{op}", operation.as_ref())]);
        let fill = |word: &String| {
            let (mut filled, mut rest) = (OsString::new(), word.as_str());
            // From left to right, so that braces in a file's name are left alone.
            let first = |rest: &str| {
                let found = values
                    .clone()
                    .filter_map(|(name, value)| Some((rest.find(name)?, name, value)));
                found.min_by_key(|&(at, ..)| at)
            };
            while let Some((at, name, value)) = first(rest) {
                filled.push(&rest[..at]);
                filled.push(value);
                rest = &rest[at + name.len()..];
            }
            filled.push(rest);
            filled
        };
        self.words.iter().map(fill).collect()
    }
}

/// Words as a line that can be pasted into a POSIX shell.
pub fn quoted(words: impl IntoIterator<Item = OsString>) -> String {
    let quote = |word: OsString| {
        let word = word.to_string_lossy();
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "_-./:,+".contains(letter);
        match !word.is_empty() && word.chars().all(is_plain) {
            true => word.into_owned(),
            false => format!("'{}'", word.replace('\'', r"'\''")),
        }
    };
    words.into_iter().map(quote).collect::<Vec<_>>().join(" ")
}
