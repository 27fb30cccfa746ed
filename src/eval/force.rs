//! Evaluating values all the way down.

use super::budget::Limit;
use super::machine::{Eval, Machine, Stop};
use super::node::Node;
use super::value::{Fields, Site, Value};

/// How many thunks are worth running to make a value comparable. An endless list has more.
const TIDY_THUNKS: usize = 20_000;

impl Machine {
    /// The value with no thunk left in its data. A fault anywhere inside it is raised.
    pub fn force_all(&mut self, value: &Value, site: Site) -> Eval<Value> {
        self.rebuild(value, &mut |machine, lazy| machine.force(lazy, site))
    }

    /// The same value in the form under which equal ones merge. Faults and endless lists stay as they are.
    #[inline]
    pub fn tidy(&mut self, value: Value, site: Site) -> Eval<Value> {
        if value.has_lazy() {
            self.tidy_lazy(value, site)
        } else {
            Ok(value)
        }
    }

    fn tidy_lazy(&mut self, value: Value, site: Site) -> Eval<Value> {
        let mut allowance = TIDY_THUNKS;
        let tidied = self.rebuild(&value, &mut |machine, lazy| {
            allowance = allowance.checked_sub(1).ok_or(Stop::Suspend)?;
            match machine.force(lazy, site) {
                Err(Stop::Fault(_) | Stop::Undecided(_) | Stop::Limit(Limit::Depth)) => {
                    Ok(lazy.clone())
                }
                result => result,
            }
        });
        if let Err(Stop::Suspend) = tidied {
            Ok(value)
        } else {
            tidied
        }
    }

    /// A call with tidy arguments, so that it meets its equals.
    pub fn tidy_call(&mut self, node: Node) -> Eval<Node> {
        let Some((_, args)) = self.call_of(&node).filter(|_| node.has_lazy()) else {
            return Ok(node);
        };
        let mut fields: Fields = node.fields[..node.fields.len() - args.len()]
            .iter()
            .cloned()
            .collect();
        for arg in args {
            fields.push(self.tidy(arg.clone(), node.site)?);
        }
        Ok(Node::new(node.head, node.site, fields))
    }

    fn rebuild(
        &mut self,
        value: &Value,
        force: &mut dyn FnMut(&mut Machine, &Value) -> Eval<Value>,
    ) -> Eval<Value> {
        // Each entry is a node with the fields that are rebuilt so far.
        let mut open: Vec<(Node, Fields)> = Vec::new();
        let mut next = value.clone();
        loop {
            self.budget.spend(1)?;
            if let Value::Lazy(_) = next {
                next = force(self, &next)?;
            }
            if let Value::Data(node) = &next
                && node.has_lazy()
            {
                open.push((node.clone(), Fields::new()));
                next = next.fields()[0].clone();
                continue;
            }
            loop {
                let Some((node, mut fields)) = open.pop() else {
                    return Ok(next);
                };
                fields.push(next);
                if let Some(sibling) = node.fields.get(fields.len()) {
                    next = sibling.clone();
                    open.push((node, fields));
                    break;
                }
                next = Value::data(node.con(), fields);
            }
        }
    }

    /// The elements of a list, whose spine is evaluated on the way.
    pub(super) fn elements(&mut self, list: &Value, site: Site) -> Eval<Vec<Value>> {
        let (mut items, mut rest) = (Vec::new(), self.force(list, site)?);
        while let [first, tail] = rest.fields() {
            self.budget.spend(1)?;
            items.push(first.settled());
            rest = self.force(&tail.clone(), site)?;
        }
        Ok(items)
    }
}
