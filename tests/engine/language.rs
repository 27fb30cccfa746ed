//! The language against GHC. Each line `e --> v` of `language.hs` gives what GHC shows for `e`,
//! except that a fraction is written `1/2`.

use super::ask;

const SOURCE: &str = include_str!("language.hs");

#[test]
fn expressions_have_their_values_in_haskell() {
    let examples: Vec<(&str, &str)> = SOURCE
        .lines()
        .filter_map(|line| line.strip_prefix("-- ")?.split_once(" --> "))
        .collect();
    assert!(examples.len() > 75);
    let wrong = examples
        .iter()
        .map(|(expr, expected)| (expr, expected, ask(SOURCE).expr(expr).result()))
        .filter(|(_, expected, found)| found != *expected);
    let wrong: Vec<String> = wrong
        .map(|(expr, expected, found)| format!("{expr}: expected {expected}, got {found}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn an_int_may_stand_for_a_real() {
    let source = "n :: Int\nn = 4\nmean xs = sum xs / length xs\nhalf :: Real -> Real\nhalf x = x / 2\nboth k = (k / 8, k `div` 2, max k 4.5)";
    let examples = [
        (
            "(1 / n, n * 0.1, half n, mean [1, 2], both n)",
            "(1/4,2/5,2,3/2,(1/2,2,9/2))",
        ),
        (
            "([n, 0.5], if n > 1 then n else 1 / n, map half [1 .. n])",
            "([4,1/2],4,[1/2,1,3/2,2])",
        ),
        (
            "(expectVal length (uniform [[1], []]), Just (1 / n), Just (-n))",
            "(1/2,Just (1/4),Just (-4))",
        ),
        (
            "(0.1 + 0.2 == 0.3, 1e-2, 2 ^ 100, 2 ^^ (-2), 2 ** 3)",
            "(True,1/100,1267650600228229401496703205376,1/4,8)",
        ),
        (
            "(log2 8, floor (log2 1000), ceiling (log2 n / 3), log2 3 < 1.585)",
            "(3,9,1,True)",
        ),
        (
            "(harmonic 4, finSum 1 n (^ 2), pow 0.5 n, len \"ab\", idx [7, 8] 1, remIdx [7, 8, 9] 1)",
            "(25/12,30,1/16,2,8,[7,9])",
        ),
        (
            "(error \"no\" |> 1, let loop x = loop x in loop 0 |> 2)",
            "(1,2)",
        ),
    ];
    for (expr, expected) in examples {
        assert_eq!(ask(source).expr(expr).result(), expected);
    }
}

#[test]
fn a_users_definition_shadows_the_preludes_only_for_the_user() {
    let source = "map = 1\nbind = 2\ndata Maybe = Just\nfoldl _ = 3\nmain = do { x <- uniform [y | y <- [map, bind]]; return (x + sum [foldl Just]) }";
    assert_eq!(super::values(&ask(source).run()), ["4: 1/2", "5: 1/2"]);
}

#[test]
fn layouts() {
    let programs = [
        "module Main where { f x = x + 1 ; main = f 2 }",
        "  f x = x + 1\n  main = f 2",
        "f x = x + 1; main = f 2",
        "main = let a = 1; b = 2 in a + b",
        "main = (let a = 1 in a) + (case 2 of b -> b)",
        "main = a + b where { a = 1\n; b = 2 }",
        "main = f 1\n  where\n  f x\n    | x > 0 = y\n    where y = 3",
        "main = case 1 of\n  0 -> 0\n  _ -> y\n  where y = 3",
        "main = expectCost $ do\n  if True\n  then pay 1\n  else pay 0\n  let a = 1\n      b = 1\n  pay (a + b)",
        "main =\n\tlet a = 1\n\t    b = 2\n        in a + b",
        "main = {- a {- nested -} comment -} 1 --> 2\na --> b = a + b -- an operator, not a comment",
        "data P = P {\n  a :: Int\n}\nmain = a P { a = 3 }",
    ];
    for source in programs {
        assert_eq!(ask(source).result(), "3", "{source}");
    }
}
