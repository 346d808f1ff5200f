//! Inputs, and what other tools read from them. The scripts in `data/` record them.

use codec_tests::hex;
use serde_json::Value;

/// Each entry of a file, with the bytes of its `hex`.
pub fn entries(json: &str) -> Vec<(Vec<u8>, Value)> {
    let entries: Vec<Value> = serde_json::from_str(json).unwrap();
    assert!(entries.len() > 30);
    entries.into_iter().map(|entry| (hex(entry["hex"].as_str().unwrap()).to_vec(), entry)).collect()
}
