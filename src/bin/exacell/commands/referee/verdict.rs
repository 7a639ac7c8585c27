//! A judgement, as JSON and in words.

use exacell::verify::{Judgement, Topology, Verdict};
use exacell::{Rational, Result};
use serde_json::{Map, Value, json};

use crate::report::Report;

pub struct Findings {
    pub json: Map<String, Value>,
    lines: Vec<(&'static str, String)>,
    /// The exit status.
    pub status: u8,
}

fn numbers(Topology { components, shells, euler_characteristic, genus, .. }: Topology) -> Value {
    json!({"components": components, "shells": shells, "euler_characteristic": euler_characteristic, "genus": genus})
}

impl Findings {
    pub fn of(judgement: &Judgement) -> Result<Findings> {
        let (verdict, tolerance) = (judgement.verdict(), judgement.tolerance().to_f64());
        let status = if *verdict == Verdict::Undecided { 3 } else { u8::from(!verdict.is_right()) };
        let mut findings = Findings { json: Map::new(), lines: Vec::new(), status };
        findings.add("verdict", verdict.name(), verdict.to_string());
        match verdict {
            Verdict::Wrong { witness, is_extra, .. } => {
                let exact: Vec<String> =
                    witness.coordinates().iter().map(Rational::to_string).collect();
                findings.add("witness", exact, witness.to_string());
                findings.json.insert(
                    "witness_is".into(),
                    json!(if *is_extra { "extra" } else { "missing" }),
                );
            }
            Verdict::Invalid(defect) => {
                let all = judgement.diagnosis().map_or(&[][..], |diagnosis| diagnosis.findings());
                let first = all.iter().find(|finding| finding.defect() == *defect);
                let reason = first.map_or(defect.to_string(), ToString::to_string);
                findings.add("reason", reason.as_str(), reason.clone());
            }
            Verdict::Undecided => {
                let reason = "the work limit ran out before a proof or a witness; raise --effort";
                findings.add("reason", reason, reason.to_owned());
            }
            _ => {}
        }
        findings.json.entry("witness").or_insert(Value::Null);
        findings.add("tolerance", tolerance, format!("{tolerance:e}"));
        if let Some(comparison) = judgement.comparison() {
            let [lower, upper] = comparison.deviation();
            findings.add(
                "deviation",
                vec![lower, upper],
                format!("from {lower:.3e} to {upper:.3e}"),
            );
            let (missing, extra) = (comparison.missing_volume(), comparison.extra_volume());
            findings.add("missing_volume", missing, format!("{missing:.6e}"));
            findings.add("extra_volume", extra, format!("{extra:.6e}"));
            if let Some(thickness) = comparison.film_thickness()? {
                let text = format!("all the disagreement is a film, at most {thickness:.1e} thick");
                findings.add("film", thickness, text);
            }
            let [exact, claim] = comparison.topology()?;
            let text = match exact == claim {
                true => format!("the same: {exact}"),
                false => format!("differs: the exact result has {exact}; the claim has {claim}"),
            };
            let both =
                json!({"same": exact == claim, "exact": numbers(exact), "claim": numbers(claim)});
            findings.add("topology", both, text);
        }
        if let Some(diagnosis) = judgement.diagnosis() {
            let crosses = diagnosis.is_self_intersecting();
            findings.add(
                "self_intersecting",
                crosses,
                if crosses { "yes" } else { "no" }.to_owned(),
            );
        }
        Ok(findings)
    }

    fn add(&mut self, key: &'static str, value: impl Into<Value>, text: String) {
        self.json.insert(key.to_owned(), value.into());
        self.lines.push((key, text));
    }

    pub fn add_to(self, report: &mut Report) {
        report.status = self.status;
        self.json.into_iter().for_each(|(key, value)| report.key(&key, value));
        self.lines.into_iter().for_each(|(key, text)| report.line(&key.replace('_', " "), text));
    }
}
