//! What to say about a name that is not defined.

use crate::syntax::Diagnostic;
use crate::syntax::ast::Name;

/// Names that Haskell has and Tossup lacks, with what to do instead.
const LACKING: [(&str, &str); 21] = [
    (
        "Down",
        "to sort downwards, use `sortBy (flip compare)` or `reverse`",
    ),
    (
        "sqrt exp log logBase pi sin cos tan asin acos atan atan2 sinh cosh tanh Floating",
        "numbers are exact fractions; for a bound, `log2` is there",
    ),
    (
        "print putStrLn putStr getLine getContents interact mapM_IO IO read reads readMaybe readLn \
         readFile writeFile printf trace traceShow",
        "there is no input or output; `main` is the distribution or value to show",
    ),
    (
        "randomR randomRIO randomIO random randoms randomRs mkStdGen newStdGen StdGen",
        "draw with `uniform`, `coin` or `bernoulli`",
    ),
    (
        "toEnum minBound maxBound",
        "there are no type classes; use `chr`, or list the constructors",
    ),
    (
        "mempty mconcat mappend foldMap fold <>",
        "there are no type classes; use `[]`, `concat` or `++`",
    ),
    (
        "outcomes Outcome Dist",
        "a `Dist` is abstract; measure it with `support`, `probOf` or `weigh`",
    ),
    (
        "guard mzero",
        "in a `do` block, `observe` drops the runs in which a condition fails",
    ),
    (
        "<|> mplus msum asum",
        "`Dist` is the only monad; use `++` for lists, `case` for `Maybe`, and `append` for a `Dist`",
    ),
    (
        "State StateT runState evalState execState gets modify runST newSTRef newIORef",
        "`Dist` is the only monad; pass the state as an argument",
    ),
    (
        "empty put",
        "import it from `Data.Set` or `Language.Haskell.Liquid.Bag`",
    ),
    (
        "Float Word Word8 Word32 Word64 Int64 Int32 Map IntMap Array Vector Seq NonEmpty :| Text Ratio",
        "use `Int`, `Real` and lists",
    ),
    (
        "! listArray accumArray",
        "use a list, and `xs !! i` for its element at a position",
    ),
    // The evaluator shares only the calls of named functions, so a loop through a lambda would stay unsolved.
    (
        "fix",
        "give the recursion a name, as in `let loop n = … in loop 0`",
    ),
    (
        "zip4 zip5 zip6 zip7 zipWith4 zipWith5 zipWith6 zipWith7 unzip4 unzip5",
        "nest `zip` or `zip3`, or use a comprehension",
    ),
    (
        ".&. .|. xor complement shift shiftL shiftR testBit setBit clearBit popCount",
        "there is no `Data.Bits`; use `div`, `mod` and powers of 2",
    ),
    (
        "genericIndex genericSplitAt",
        "`Int` is unbounded, so `!!` and `splitAt` will do",
    ),
    (
        "splitOn chunksOf unsnoc !? deleteFirstsBy",
        "define it with `take`, `drop`, `span` or `filter`",
    ),
    (
        "lefts rights partitionEithers isLeft isRight fromLeft fromRight",
        "use `either`, or a pattern, as in `[x | Left x <- xs]`",
    ),
    (
        "bimap &&&",
        "take the pair apart with a pattern, as in `\\(x, y) -> (f x, y)`",
    ),
    (
        "isLetter isPunctuation isHexDigit isControl showHex showFFloat shows showString",
        "define it with `ord`, `elem` or `show`",
    ),
];

/// Spellings from other languages.
const FOREIGN: [(&str, &str); 4] = [
    ("!=", "write `/=` for \"not equal\""),
    ("...", "a range has two dots, as in `[1 .. 6]`"),
    (
        "//",
        "whole division is `div`, and a comment starts with `--`",
    ),
    (
        "+=",
        "a value never changes; give the new one a name of its own",
    ),
];

/// The fault of using `name`, if it is a well-known name that Tossup lacks.
pub fn lacking(name: &Name) -> Option<Diagnostic> {
    let text = name.unqualified();
    let (_, advice) = LACKING
        .iter()
        .find(|(names, _)| names.split(' ').any(|own| own == text))?;
    Some(Diagnostic::new(name.span, format!("Tossup does not have `{text}`")).hint(*advice))
}

/// The fault of using `name` from a module that Tossup lacks.
pub fn lacking_module(module: &str, name: &Name) -> Diagnostic {
    let advice = if module.contains("Map") {
        Some("use a list of pairs, with `lookup`".into())
    } else {
        lacking(name).and_then(|fault| fault.hint)
    };
    Diagnostic::new(
        name.span,
        format!("Tossup does not have the module `{module}`"),
    )
    .hint("the prelude has lists, `Maybe`, `Data.Set` and bags")
    .maybe_hint(advice)
}

/// The fault of using `name`, a `noun` that is not among `known`.
pub fn unknown<'a>(noun: &str, name: &Name, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let text = &*name.text;
    if let Some(fault) = lacking(name).filter(|_| name.qualifier().is_none()) {
        return fault;
    }
    let hint = match FOREIGN.iter().find(|(foreign, _)| *foreign == text) {
        Some((_, advice)) => Some((*advice).into()),
        None => nearest(text, known).map(|near| format!("did you mean `{near}`?")),
    };
    let module = name.qualifier().map(|module| {
        format!(
            "no module is imported as `{module}`; to compose functions, put spaces around the `.`"
        )
    });
    Diagnostic::new(name.span, format!("the {noun} `{text}` is not defined"))
        .maybe_hint(hint.or(module))
}

/// The candidate that `text` most likely misspells.
pub fn nearest<'a>(text: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lower = text.to_ascii_lowercase();
    let allowed = (text.chars().count() + 1) / 4 + usize::from(text.len() == 2);
    let scored = known
        .filter(|name| name.len().abs_diff(text.len()) <= 3 && text.len() < 64)
        .map(|name| {
            (
                strsim::osa_distance(&lower, &name.to_ascii_lowercase()),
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
