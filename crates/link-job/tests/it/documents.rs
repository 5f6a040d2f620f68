//! The published schema and the manual keep step with the reader.

use std::collections::BTreeSet;
use std::{env, fs};

use serde_json::Value;

use crate::bench::{Bench, repository};

fn manual() -> String {
    fs::read_to_string(repository().join("docs/job-file.md")).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_schema_is_not_stale() {
    let path = repository().join("docs/job.schema.json");
    if env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        fs::write(&path, link_job::schema()).unwrap();
    }
    let published = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(published == link_job::schema(), "docs/job.schema.json is stale: cargo xtask bless");
}

#[test]
fn the_manual_names_every_key() {
    fn keys<'a>(schema: &'a Value, found: &mut BTreeSet<&'a String>) {
        found.extend(schema["properties"].as_object().into_iter().flat_map(|own| own.keys()));
        let inner = schema.as_object().into_iter().flat_map(|own| own.values());
        inner.chain(schema.as_array().into_iter().flatten()).for_each(|own| keys(own, found));
    }
    let (schema, manual) = (serde_json::from_str(&link_job::schema()).unwrap(), manual());
    let mut found = BTreeSet::new();
    keys(&schema, &mut found);
    assert!(found.len() > 100);
    found.retain(|key| {
        ![format!("`{key}`"), format!("\"{key}\"")].iter().any(|own| manual.contains(own))
    });
    assert!(found.is_empty(), "{found:?}");
}

#[test]
fn the_job_in_the_manual_runs() {
    let manual = manual();
    let bench = Bench::of(manual.split("```json\n").nth(1).unwrap().split("```").next().unwrap());
    assert_eq!(bench.says(), "");
    assert!(bench.run().iter().all(link_hyst::Outcome::is_complete));
}
