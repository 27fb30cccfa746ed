//! The prelude's names that the checker does not read as they are defined for running.

/// Functions that are tuned for speed, with the plain recursions that stand for them. A test runs both.
pub const PLAIN: [(&str, &str); 18] = [
    ("maximum", "primMaximum"),
    ("minimum", "primMinimum"),
    ("sort", "primSorted"),
    ("length", "primLength"),
    ("++", "primAppend"),
    ("filter", "primFilter"),
    ("!!", "primIndex"),
    ("remIdx", "primRemove"),
    ("drop", "primDrop"),
    ("reverse", "primReverse"),
    ("sum", "primSum"),
    ("product", "primProduct"),
    ("^", "primPower"),
    ("finSum", "primFinSum"),
    ("geoFin", "primGeoFin"),
    ("enumFromTo", "primFromTo"),
    ("Set.fromList", "primSetOf"),
    ("Bag.fromList", "primBagOf"),
];

/// The monad's primitives, with their definitions on lists of outcomes. A test runs both.
pub const OUTCOMEWISE: [(&str, &str); 14] = [
    ("dunit", "primUnit"),
    ("never", "primNever"),
    ("tick", "primTick"),
    ("pMap", "primScale"),
    ("append", "primJoin"),
    ("bernoulli", "primBernoulli"),
    ("bind", "primBind"),
    ("fMap", "primMap"),
    ("combine", "primCombine"),
    ("primBetween", "primEvenly"),
    ("expectVal", "primExpect"),
    ("expectCostBy", "primSpend"),
    ("sumProb", "primMass"),
    ("expectCost", "primCost"),
];

/// The functions that the logic has itself, by the number of their arguments.
const BUILTIN: [&str; 4] = [
    "otherwise never geo Set.empty Bag.empty",
    "not floor fromEnum harmonic log2 error succ pred dunit uniform weighted normalize sumProb expectCost peel unpeel Set.singleton",
    "+ - * / div mod == /= < <= > >= && || ==> |> === =<= =>= seq tick pMap append bind fMap primBetween expectVal \
     expectCostBy probOf primOnly all any elem Set.member Set.insert Set.delete Set.union Set.intersection Set.difference \
     Bag.put Bag.get Bag.union",
    "bernoulli combine precedes",
];

pub fn builtin_arity(name: &str) -> Option<usize> {
    BUILTIN
        .iter()
        .position(|names| names.split(' ').any(|own| own == name))
}

pub fn model(name: &str, outcomewise: bool) -> Option<&'static str> {
    let mut models = PLAIN
        .iter()
        .chain(OUTCOMEWISE.iter().filter(|_| outcomewise));
    models
        .find(|(own, _)| *own == name)
        .map(|(_, model)| *model)
}

/// Whether the checker never reads the prelude's own definition of the name.
pub fn is_opaque(name: &str) -> bool {
    builtin_arity(name).is_some() || model(name, false).is_some()
}

/// The prelude's claimed functions that compare the elements of their last argument.
pub const COMPARING: [&str; 6] = [
    "primSorted",
    "primPlace",
    "primMaximum",
    "primMinimum",
    "primSetOf",
    "delete",
];
