//! Any bytes, as a saved file. Most never get past the parser.

#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(source) = tossup::api::decode(bytes) {
        common::ask(source, tossup::api::Task::Outline);
    }
});
