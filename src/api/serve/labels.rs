//! Short names for the nodes of the outcome tree.

use crate::analysis::{Call, Walk};
use crate::eval::{Choice, Machine, Shape, Value};

/// A label has no room for more of a tree than this many bytes.
const LONGEST_TREE: usize = 120;

/// The call that a choice belongs to: of the user's calls since the last tick before it, the outermost.
pub fn labelling_call<'w>(machine: &Machine, walk: &'w Walk) -> Option<&'w Call> {
    let arity = |call: &Call| {
        let (name, args) = machine.call_of(&call.node)?;
        let info = machine.program.var(name);
        (info.span.is_users() && !info.name.is_empty()).then_some(args.len())
    };
    let last = walk.calls.iter().rfind(|call| arity(call).is_some())?;
    // A call with arguments says more than the `main` that made it.
    walk.calls
        .iter()
        .find(|call| call.cost == last.cost && arity(call) > Some(0))
        .or(Some(last))
}

pub fn call_label(machine: &Machine, call: &Call) -> String {
    let Some((name, args)) = machine.call_of(&call.node) else {
        return String::new();
    };
    let argument = |arg: &Value| match arg {
        Value::Dist(node) if matches!(Shape::of(node), Shape::Choice(Choice::Geo(None))) => {
            "geo".into()
        }
        Value::Dist(_) | Value::Fun(_) => "_".into(),
        _ => compact(machine, arg).unwrap_or_else(|| machine.brief(arg, true)),
    };
    args.iter()
        .fold(machine.program.var(name).name.to_string(), |label, arg| {
            format!("{label} {}", argument(arg))
        })
}

pub fn choice_label(choice: Choice) -> String {
    match choice {
        Choice::Geo(Some(i)) => format!("geoFin {i}"),
        Choice::Geo(None) => "geo".into(),
        Choice::Mixture(_) if choice.count() == 2 => "toss".into(),
        Choice::Mixture(_) => "choice".into(),
        Choice::Uniform(_) | Choice::Range { .. } => "uniform".into(),
    }
}

/// A binary tree without its constructors: `1(3,·)` has the key 1, a left child 3 and no right child.
pub fn compact(machine: &Machine, value: &Value) -> Option<String> {
    let program = &machine.program;
    let owner = program.con(value.con()?).owner;
    let is_subtree = |ty: &crate::types::TypeId| program.types.args_of(*ty, owner).is_some();
    let mut filled = program
        .types
        .info(owner)
        .constructors
        .iter()
        .map(|con| &program.con(*con).fields)
        .filter(|fields| !fields.is_empty());
    let (fields, None) = (filled.next()?, filled.next()) else {
        return None;
    };
    if fields.iter().filter(|ty| is_subtree(ty)).count() != 2 || fields.len() == 2 {
        return None;
    }
    let (mut text, mut pending) = (String::new(), vec![Ok(value)]);
    while let Some(next) = pending.pop().filter(|_| text.len() < LONGEST_TREE) {
        match next {
            Err(punctuation) => text.push(punctuation),
            Ok(empty) if empty.fields().is_empty() => text.push('·'),
            Ok(node) => {
                let (children, data): (Vec<_>, Vec<_>) = node
                    .fields()
                    .iter()
                    .zip(fields)
                    .partition(|(_, ty)| is_subtree(ty));
                text += &data
                    .iter()
                    .map(|(field, _)| machine.brief(field, true))
                    .collect::<Vec<_>>()
                    .join(":");
                if children.iter().any(|(child, _)| !child.fields().is_empty()) {
                    pending.extend([
                        Err(')'),
                        Ok(children[1].0),
                        Err(','),
                        Ok(children[0].0),
                        Err('('),
                    ]);
                }
            }
        }
    }
    Some(if text.len() < LONGEST_TREE {
        text
    } else {
        text + "…"
    })
}
