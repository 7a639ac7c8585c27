//! Many claims from a manifest of JSON lines. A bad line or file spoils only its own case.

use std::collections::BTreeMap;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use exacell::{Result, io};
use serde_json::{Map, Value, json};

use super::verdict::Findings;
use super::verify::{Bench, Operation, Question};
use crate::report::{Report, Seconds, refusal, tell};
use crate::{numbers, progress};

const KEYS: [&str; 5] = ["id", "op", "operands", "claim", "tolerance"];

pub fn run(manifest: &Path, bench: &Bench) -> Result<Report> {
    let text = io::read_text(manifest)?;
    let folder = manifest.parent().unwrap_or(Path::new(""));
    let (mut totals, mut statuses) = (BTreeMap::<String, usize>::new(), Vec::new());
    let lines = text.lines().zip(1usize..);
    let cases: Vec<_> = lines.filter(|(line, _)| !is_blank_or_comment(line)).collect();
    for &(line, number) in &cases {
        progress::count_cases(statuses.len() as u64, cases.len() as u64);
        let case = parse(line);
        let mut answer = Map::from_iter([("line".to_owned(), json!(number))]);
        answer.extend(
            case.iter().filter_map(|case| Some(("id".to_owned(), case.get("id")?.clone()))),
        );
        let case =
            case.map_err(|error| refusal(&format!("the line is not a JSON object: {error}")));
        match case.and_then(|case| judge(&case, folder, bench)) {
            Ok(findings) => {
                statuses.push(findings.status);
                answer.extend(findings.json);
            }
            Err(error) => {
                statuses.push(2);
                answer.insert("error".to_owned(), error.to_string().into());
            }
        }
        let outcome = answer.get("verdict").and_then(Value::as_str).unwrap_or("error");
        *totals.entry(outcome.to_owned()).or_default() += 1;
        match progress::above(|| writeln!(std::io::stdout(), "{}", Value::Object(answer))) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    if totals.is_empty() {
        return Err(refusal("the manifest has no cases").in_file(manifest));
    }
    let counts: Vec<String> =
        totals.iter().map(|(outcome, count)| format!("{count} {outcome}")).collect();
    tell("total", counts.join(", "));
    let mut report = Report::default();
    // Standard output holds one line for each case and nothing else.
    report.is_displaced = true;
    report.key("totals", json!(totals));
    report.status = [2, 1, 3].into_iter().find(|status| statuses.contains(status)).unwrap_or(0);
    Ok(report)
}

fn is_blank_or_comment(text: &str) -> bool {
    matches!(text.trim_start().chars().next(), None | Some('#'))
}

/// The object that a line has before any comment.
fn parse(line: &str) -> serde_json::Result<Map<String, Value>> {
    let mut values = serde_json::Deserializer::from_str(line).into_iter();
    match values.next() {
        Some(Ok(case)) if is_blank_or_comment(&line[values.byte_offset()..]) => Ok(case),
        _ => serde_json::from_str(line),
    }
}

fn judge(case: &Map<String, Value>, folder: &Path, bench: &Bench) -> Result<Findings> {
    if let Some(key) = case.keys().find(|key| !KEYS.contains(&key.as_str())) {
        return Err(refusal(&format!("unknown key {key:?}; the keys are {}", KEYS.join(", "))));
    }
    let needs = |key: &str, what: &str| refusal(&format!("{key:?} must be {what}"));
    let path = |name: &Value| Some(folder.join(name.as_str()?));
    let operation = case.get("op").and_then(|name| Operation::from_str(name.as_str()?, true).ok());
    let operands: Option<Vec<PathBuf>> =
        case.get("operands").and_then(|names| names.as_array()?.iter().map(path).collect());
    let tolerance = case.get("tolerance").map(|number| {
        let text = number.as_str().map_or_else(|| number.to_string(), str::to_owned);
        numbers::exact(&text).map_err(|_| needs("tolerance", "a number"))
    });
    let question = Question {
        operation: operation
            .ok_or_else(|| needs("op", "the name of an operation, such as \"union\""))?,
        operands: &operands
            .filter(|paths| !paths.is_empty())
            .ok_or_else(|| needs("operands", "a list of files"))?,
        claim: &case.get("claim").and_then(path).ok_or_else(|| needs("claim", "a file"))?,
        tolerance: tolerance.transpose()?,
    };
    Findings::of(&bench.judge(question, &mut Seconds::default())?.0)
}
