//! Numbers as arguments: `-3`, `+.5`, `2e-05` and `1/3` serve wherever one is expected.

use std::num::{NonZeroU64, NonZeroUsize};
use std::str::FromStr;

use clap::builder::ValueParser;
use clap::{Arg, Command};
use exacell::Rational;

/// A decimal, or a fraction of two.
pub fn exact(text: &str) -> Result<Rational, String> {
    // Text that is pasted from a document has a minus sign of its own.
    let text = text.trim().replace('\u{2212}', "-");
    if text.contains(',') {
        return Err("write a number with a decimal point, and without commas".to_owned());
    }
    let decimal = |text: &str| text.trim().parse::<Rational>().map_err(|error| error.to_string());
    match text.split_once('/') {
        Some((above, below)) if !below.contains('/') => (decimal(above)?
            .checked_div(&decimal(below)?))
        .ok_or_else(|| "a fraction with a zero denominator".to_owned()),
        _ => decimal(&text),
    }
}

/// The nearest float.
pub fn float(text: &str) -> Result<f64, String> {
    text.parse().or_else(|_| exact(text).map(|number| number.to_f64()))
}

/// A number that is whole, however it is spelled, and within the range of `T`.
pub fn whole<T: FromStr<Err: ToString>>(text: &str) -> Result<T, String> {
    let digits = exact(text)?.to_string();
    if digits.contains(['/', '-']) {
        return Err("it must be a whole number, and not negative".to_owned());
    }
    digits.parse().map_err(|error: T::Err| error.to_string())
}

/// Gives every argument of a numeric type, in all subcommands, its parser from this module.
pub fn in_any_spelling(command: Command) -> Command {
    // Clap takes `-1.5` for a number, but `-2e-05`, `-.5` and `-1,2` only where it takes any word.
    let is_unusual = |word: &str| {
        let unsigned = word.strip_prefix('-').unwrap_or_default();
        let is_plain = |c: char| c.is_ascii_digit() || c == '.';
        unsigned.starts_with('.')
            || (unsigned.starts_with(is_plain) && !unsigned.chars().all(is_plain))
    };
    adapted(command, std::env::args_os().any(|word| word.to_str().is_some_and(is_unusual)))
}

fn adapted(command: Command, takes_any_word: bool) -> Command {
    let adapt = |argument: Arg| match parser_for(&argument) {
        Some(parser) => {
            let argument = argument.value_parser(parser).allow_negative_numbers(true);
            argument.allow_hyphen_values(takes_any_word)
        }
        None => argument,
    };
    command.mut_args(adapt).mut_subcommands(|subcommand| adapted(subcommand, takes_any_word))
}

fn parser_for(argument: &Arg) -> Option<ValueParser> {
    let parsers = [
        ValueParser::new(float),
        ValueParser::new(exact),
        ValueParser::new(whole::<u32>),
        ValueParser::new(whole::<u64>),
        ValueParser::new(whole::<usize>),
        ValueParser::new(whole::<NonZeroU64>),
        ValueParser::new(whole::<NonZeroUsize>),
    ];
    parsers.into_iter().find(|parser| parser.type_id() == argument.get_value_parser().type_id())
}
