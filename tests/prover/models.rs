//! The checker reads some functions as other definitions than the evaluator runs. They must agree.

use super::*;

const SAMPLES: &str = "
lists = [xs | size <- [0 .. 4], xs <- sequences size]
sequences 0 = [[]]
sequences size = [x : xs | x <- [-1, 0, 2], xs <- sequences (size - 1)]
numbers = [-2 .. 5]
chances = [0, 1/3, 1]
dists = [never, dunit 1, tick 2 (uniform [0, 3, 3]), append (pMap 0.5 (dunit 2)) (tick 0.5 (dunit 0))]
next x = bernoulli 0.25 (tick (x + 1) (dunit x)) (dunit 7)
square x = x * x - 1
";

#[test]
fn each_model_gives_what_the_evaluator_does() {
    for (equation, inputs) in [
        ("length xs == primLength xs", "xs <- lists"),
        (
            "xs ++ ys == primAppend xs ys",
            "xs <- lists, ys <- take 14 lists",
        ),
        (
            "filter (< k) xs == primFilter (< k) xs",
            "xs <- lists, k <- numbers",
        ),
        (
            "xs !! i == primIndex xs i && remIdx xs i == primRemove xs i",
            "xs <- lists, i <- [0 .. length xs - 1]",
        ),
        ("drop k xs == primDrop k xs", "xs <- lists, k <- numbers"),
        (
            "reverse xs == primReverse xs && sort xs == primSorted xs",
            "xs <- lists",
        ),
        (
            "sum xs == primSum xs && product xs == primProduct xs",
            "xs <- lists",
        ),
        (
            "maximum xs == primMaximum xs && minimum xs == primMinimum xs",
            "xs <- tail lists",
        ),
        (
            "Set.fromList xs == primSetOf xs && Bag.fromList xs == primBagOf xs",
            "xs <- lists",
        ),
        (
            "b ^ e == primPower b e",
            "b <- -0.5 : numbers, e <- [0 .. 4]",
        ),
        (
            "[a .. b] == primFromTo a b && finSum a b square == primFinSum a b square",
            "a <- numbers, b <- numbers",
        ),
        ("geoFin i == primGeoFin i", "i <- [0 .. 5]"),
        (
            "mapM_ next [a .. b] == forRange a b next",
            "a <- [0 .. 3], b <- [-1 .. 3]",
        ),
        (
            "precedes x y xs == or [a == x && elem y rest | a : rest <- tails xs]",
            "xs <- lists, x <- [0, 2], y <- [0, 2]",
        ),
        (
            "dunit k == primUnit k && never == tick (abs k) primNever",
            "k <- numbers",
        ),
        (
            "tick p d == primTick p d && pMap p d == primScale p d",
            "p <- chances, d <- dists",
        ),
        (
            "append a b == primJoin a b && bernoulli p a b == primBernoulli p a b",
            "p <- chances, a <- dists, b <- dists",
        ),
        (
            "bind d next == primBind d next && fMap square d == primMap square d",
            "d <- dists",
        ),
        (
            "combine (-) a b == primCombine (-) a b",
            "a <- dists, b <- dists",
        ),
        (
            "uniformBind a b dunit == primEvenly a b",
            "a <- numbers, b <- [a .. 4]",
        ),
        (
            "expectVal square d == primExpect square d && expectCostBy square d == primSpend square d",
            "d <- dists",
        ),
        (
            "sumProb d == primMass d && expectCost d == primCost d && unpeel (peel d) == d",
            "d <- dists",
        ),
    ] {
        let output = tossup(
            &[
                "run",
                "-",
                "--expr",
                &format!("nub [{equation} | {inputs}]"),
            ],
            SAMPLES,
        );
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            "[True]\n",
            "{equation}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
