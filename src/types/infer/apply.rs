//! Applications, where most type errors surface and where the order of arguments may be the fault.

use super::{Checked, Checker};
use crate::syntax::Diagnostic;
use crate::types::core::{Expr, ExprKind, Sugar};
use crate::types::display::Printer;
use crate::types::store::{Mismatch, TypeId};
use crate::types::suggest::count;

const ORDINALS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];

impl Checker<'_> {
    /// The type of the application. `expected` only serves to put an error in a `do` block's last line.
    pub(super) fn apply(
        &mut self,
        function: &mut Expr,
        args: &mut [Expr],
        sugar: Sugar,
        expected: Option<TypeId>,
    ) -> Checked<TypeId> {
        self.pass_arguments(function, args, sugar, expected)
            .map_err(|fault| match sugar {
                Sugar::Operator => self.operand_slip(fault, function, args),
                _ => fault,
            })
    }

    fn pass_arguments(
        &mut self,
        function: &mut Expr,
        args: &mut [Expr],
        sugar: Sugar,
        expected: Option<TypeId>,
    ) -> Checked<TypeId> {
        let ty = self.infer(function)?;
        let Some((params, result)) = self.split(ty, args.len()) else {
            return Err(self.too_many_arguments(function, args, ty));
        };
        if let (Sugar::DoLine, Some(expected)) = (sugar, expected)
            && self.program.types.might_fit(result, expected, 0)
        {
            self.flow(result, expected, function.span)?;
        }
        // Lambdas go last, when the other arguments have told the types of their parameters.
        let mut given = Vec::new();
        for arg in args.iter_mut() {
            given.push(match &arg.kind {
                ExprKind::Lambda(clauses) => {
                    let (params, result): (Vec<_>, _) = (
                        clauses[0].patterns.iter().map(|_| self.fresh()).collect(),
                        self.fresh(),
                    );
                    self.program.types.functions(&params, result)
                }
                _ => self.infer(arg)?,
            });
        }
        let order = self.better_order(&given, &params);
        for lambdas in [false, true] {
            for (position, arg) in args.iter_mut().enumerate() {
                if matches!(arg.kind, ExprKind::Lambda(_)) != lambdas {
                    continue;
                }
                let types = (given[position], params[position]);
                let fits = self.program.types.might_fit(types.0, types.1, 0);
                if lambdas && fits {
                    self.check(arg, types.1)?;
                    continue;
                }
                let explain = |this: &Self, why| {
                    let fault = this.mismatch(why, types.0, types.1, arg.span);
                    this.in_context(fault, why, function, sugar, position, types)
                        .maybe_hint(this.argument_slip(function, sugar, arg, types))
                        .maybe_hint(this.swap_hint(function, sugar, order))
                };
                // A flow that fails half way has filled in unknowns, which would garble the message.
                let foreseen = (!fits).then(|| explain(self, Mismatch::Shape));
                if let Err(why) = self.program.types.flow(types.0, types.1, 0) {
                    return Err(foreseen
                        .filter(|_| why == Mismatch::Shape)
                        .unwrap_or_else(|| explain(self, why)));
                }
            }
        }
        Ok(result)
    }

    /// If the arguments do not fit as they stand: one that would fit elsewhere, and where.
    fn better_order(&self, given: &[TypeId], params: &[TypeId]) -> Option<Reorder> {
        let fits = |order: &[TypeId]| {
            order
                .iter()
                .zip(params)
                .all(|(arg, param)| self.program.types.might_fit(*arg, *param, 0))
        };
        if given.len() > ORDINALS.len() || fits(given) {
            return None;
        }
        let pairs = || {
            (0..given.len())
                .rev()
                .flat_map(|from| (0..given.len()).map(move |to| (from, to)))
                .filter(|(from, to)| from != to)
        };
        let moved = pairs().find(|(from, to)| {
            let mut order = given.to_vec();
            let arg = order.remove(*from);
            order.insert(*to, arg);
            fits(&order)
        });
        let swapped = pairs().find(|(from, to)| {
            let mut order = given.to_vec();
            order.swap(*from, *to);
            fits(&order)
        });
        match moved {
            Some((from, to)) if from.abs_diff(to) > 1 => Some(Reorder::Move(from, to)),
            _ => swapped.map(|(a, b)| Reorder::Swap(a.min(b), a.max(b))),
        }
    }

    fn swap_hint(&self, function: &Expr, sugar: Sugar, order: Option<Reorder>) -> Option<String> {
        let name = self.describe(function);
        match (sugar, order?) {
            (Sugar::Operator, _) => Some(format!("swap the two sides of {name}")),
            (Sugar::Call, Reorder::Swap(a, b)) => Some(format!(
                "swap the {} and {} arguments of {name}",
                ORDINALS[a], ORDINALS[b]
            )),
            (Sugar::Call, Reorder::Move(from, to)) => Some(format!(
                "swap the order: {name} takes your {} argument {}",
                ORDINALS[from], ORDINALS[to]
            )),
            _ => None,
        }
    }

    fn describe(&self, function: &Expr) -> String {
        match &function.kind {
            ExprKind::Var(var) => format!("`{}`", self.program.var(*var).name),
            ExprKind::Con(con) => format!("`{}`", self.program.con(*con).name),
            _ => "this function".into(),
        }
    }

    /// Rewords a mismatch to say whose argument it is.
    fn in_context(
        &self,
        fault: Diagnostic,
        why: Mismatch,
        function: &Expr,
        sugar: Sugar,
        position: usize,
        types: (TypeId, TypeId),
    ) -> Diagnostic {
        let mut printer = Printer::new(&self.program.types);
        let (given, wanted, name) = (
            printer.print(types.0),
            printer.wanted(types.1),
            self.describe(function),
        );
        let (given, wanted) = super::explain::contrast(why, given, wanted);
        let message = match (why, sugar, ORDINALS.get(position)) {
            (Mismatch::Infinite | Mismatch::TooLarge, ..) | (_, Sugar::Other, _) | (_, _, None) => {
                return fault;
            }
            (_, Sugar::DoLine, _) => {
                let is_function = self.program.types.as_function(types.0).is_some();
                return Diagnostic::new(
                    fault.span,
                    format!("a line of a `do` block must be a `Dist`, but this is `{given}`"),
                )
                .hint("name a plain value with `let`, or make a distribution of it with `return`")
                .maybe_hint(fault.hint.filter(|_| is_function));
            }
            (_, Sugar::Generator, _) => {
                format!("a comprehension draws from a list, but this is `{given}`")
            }
            (_, Sugar::Operator, _) => {
                format!(
                    "{name} needs `{wanted}` on its {}, but this is `{given}`",
                    if position == 0 { "left" } else { "right" }
                )
            }
            (_, Sugar::Call, Some(ordinal)) => {
                format!("{name} needs `{wanted}` as its {ordinal} argument, but this is `{given}`")
            }
        };
        Diagnostic { message, ..fault }
    }

    fn too_many_arguments(&self, function: &Expr, args: &[Expr], ty: TypeId) -> Diagnostic {
        let takes = self.program.types.uncurry(ty).0.len();
        let span = args
            .iter()
            .fold(function.span, |span, arg| span.to(arg.span));
        let name = self.describe(function).replace("this function", "this");
        if takes == 0 {
            let shown = Printer::new(&self.program.types).print(ty);
            return Diagnostic::new(
                span,
                format!("{name} is `{shown}`, not a function, so it takes no arguments"),
            )
            .hint("is an operator, a comma or a bracket missing?")
            .maybe_hint(self.missing_operator(ty, args));
        }
        Diagnostic::new(
            span,
            format!(
                "{name} takes {}, but is given {}",
                count(takes, "argument"),
                args.len()
            ),
        )
        .hint("an argument that is itself a call needs brackets, as in `f (g x)`")
    }
}

#[derive(Clone, Copy)]
enum Reorder {
    Swap(usize, usize),
    Move(usize, usize),
}
