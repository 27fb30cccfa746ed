//! What to say about a name that is not defined.

use crate::syntax::Diagnostic;
use crate::syntax::ast::Name;

/// Names that Haskell has and Tossup lacks, with what to do instead.
const LACKING: [(&[&str], &str); 10] = [
    (
        &["Down"],
        "to sort downwards, use `sortBy (flip compare)` or `reverse`",
    ),
    (
        &[
            "sqrt", "exp", "log", "logBase", "pi", "sin", "cos", "tan", "atan", "Floating",
        ],
        "numbers are exact fractions; for a bound, `log2` is there",
    ),
    (
        &[
            "print", "putStrLn", "putStr", "getLine", "interact", "mapM_IO", "IO", "read", "trace",
        ],
        "there is no input or output; `main` is the distribution or value to show",
    ),
    (
        &[
            "randomR",
            "randomRIO",
            "randomIO",
            "random",
            "mkStdGen",
            "StdGen",
        ],
        "draw with `uniform`, `coin` or `bernoulli`",
    ),
    (
        &["toEnum", "minBound", "maxBound"],
        "there are no type classes; use `chr`, or list the constructors",
    ),
    (
        &["mempty", "mconcat", "mappend", "foldMap", "<>"],
        "there are no type classes; use `[]`, `concat` or `++`",
    ),
    (
        &["outcomes", "Outcome", "Dist"],
        "a `Dist` is abstract; measure it with `support`, `probOf` or `weigh`",
    ),
    (
        &["guard", "mzero"],
        "in a `do` block, `observe` drops the runs in which a condition fails",
    ),
    (
        &["empty", "put"],
        "import it from `Data.Set` or `Language.Haskell.Liquid.Bag`",
    ),
    (
        &[
            "Float", "Word", "Int64", "Int32", "Map", "Array", "Vector", "Ratio",
        ],
        "use `Int`, `Real` and lists",
    ),
];

/// The fault of using `name`, a `noun` that is not among `known`.
pub fn unknown<'a>(noun: &str, name: &Name, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let text = &*name.text;
    if let Some((_, advice)) = LACKING.iter().find(|(names, _)| names.contains(&text)) {
        return Diagnostic::new(name.span, format!("Tossup does not have `{text}`")).hint(*advice);
    }
    let hint = match text {
        "!=" => Some("write `/=` for \"not equal\"".into()),
        _ => nearest(text, known).map(|near| format!("did you mean `{near}`?")),
    };
    let library = (name.unqualified() != text)
        .then(|| "the only modules with qualified names are those of lists, sets and bags".into());
    Diagnostic::new(name.span, format!("the {noun} `{text}` is not defined"))
        .maybe_hint(hint.or(library))
}

/// The candidate that `text` most likely misspells.
pub fn nearest<'a>(text: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lower = text.to_lowercase();
    let allowed = (text.chars().count() + 1) / 4 + usize::from(text.len() == 2);
    let scored = known
        .filter(|name| name.len().abs_diff(text.len()) <= 3 && text.len() < 64)
        .map(|name| {
            (
                strsim::osa_distance(&lower, &name.to_lowercase()),
                name.len().abs_diff(text.len()),
                name,
            )
        });
    scored
        .filter(|(distance, ..)| *distance <= allowed.min(3))
        .min()
        .map(|(.., name)| name)
}

/// `1 argument`, `2 arguments`.
pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
