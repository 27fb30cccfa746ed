//! Embeds the case studies, and names the build by a hash of the engine's sources.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// What a worker's answers depend on.
const ENGINE: [&str; 10] = [
    "src/number",
    "src/dist",
    "src/syntax",
    "src/types",
    "src/eval",
    "src/analysis",
    "src/verify",
    "src/api",
    "static/cases",
    "static/prelude",
];

fn files(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files(&path, found)?
        } else {
            found.push(path)
        }
    }
    found.sort();
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let (mut hasher, mut cases) = (DefaultHasher::new(), String::new());
    for folder in ENGINE {
        println!("cargo::rerun-if-changed={folder}");
        let mut found = Vec::new();
        files(&root.join(folder), &mut found)?;
        for path in found {
            fs::read(&path)?.hash(&mut hasher);
            if let (Some(name), "static/cases") = (
                path.file_name()
                    .and_then(|name| name.to_str()?.strip_suffix(".hs")),
                folder,
            ) {
                cases += &format!("({name:?}, include_str!({path:?})),");
            }
        }
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("cases.rs"),
        format!("&[{cases}]"),
    )?;
    println!("cargo::rustc-env=TOSSUP_BUILD={:016x}", hasher.finish());
    Ok(())
}
