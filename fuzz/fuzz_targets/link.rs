//! Any text, as a link. One that opens must survive being written again.

#![no_main]

use tossup::share::Link;

libfuzzer_sys::fuzz_target!(|address: &str| {
    if let Ok(link) = Link::decode(address) {
        let again = Link::decode(&link.encode()).expect("a written link opens");
        assert_eq!((again.settings, again.embed), (link.settings, link.embed));
    }
});
