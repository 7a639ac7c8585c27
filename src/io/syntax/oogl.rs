//! What Geomview allows around any object: braces, a name and an appearance.

/// The next word, string or brace, and what follows it.
fn split_token(mut text: &str) -> (&str, &str) {
    text = text.trim_ascii_start();
    while text.starts_with('#') {
        text = text[text.find('\n').unwrap_or(text.len())..].trim_ascii_start();
    }
    let is_mark = |c: char| "{}=:<".contains(c);
    let length = match text.strip_prefix('"') {
        Some(string) => string.find(['"', '\n']).map(|at| at + 2),
        None if text.starts_with(is_mark) => Some(1),
        None => text.find(|c: char| is_mark(c) || c == '#' || c.is_ascii_whitespace()),
    };
    text.split_at(length.unwrap_or(text.len()))
}

/// What follows a block in braces, or a reference to one. `None` if it does not end.
fn after_appearance(text: &str) -> Option<&str> {
    let mut rest = match split_token(text) {
        ("{", rest) => rest,
        (":" | "<", rest) => return Some(split_token(rest).1),
        _ => return None,
    };
    let mut depth = 1usize;
    while depth > 0 {
        let (token, after) = split_token(rest);
        match token {
            "" => return None,
            "{" => depth += 1,
            "}" => depth -= 1,
            _ => {}
        }
        rest = after;
    }
    Some(rest)
}

/// The text from the object's own first word on. An appearance that does not end is left in it.
pub(in crate::io) fn from_object(mut text: &str) -> &str {
    loop {
        let (token, rest) = split_token(text);
        text = match token.to_ascii_lowercase().as_str() {
            "{" | "=" => rest,
            "define" => split_token(rest).1,
            "appearance" => match after_appearance(rest) {
                Some(rest) => rest,
                None => return text,
            },
            _ => return text,
        };
    }
}

/// As [`from_object`], and without the braces that close around the object.
pub(in crate::io) fn object(text: &str) -> &str {
    let object = from_object(text);
    match object.len() < text.len() {
        true => object.trim_end_matches(|c: char| c == '}' || c.is_ascii_whitespace()),
        false => object,
    }
}
