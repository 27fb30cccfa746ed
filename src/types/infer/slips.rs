//! Hints that depend on how an expression is written, where its type alone would mislead.

use super::Checker;
use crate::syntax::ast::Literal;
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Expr, ExprKind, Sugar};
use crate::types::store::{Type, TypeId, TypeName};

/// The prelude's functions that in Haskell serve every monad or functor.
const OVERLOADED: &str = "return pure >>= =<< >> *> <* fmap <$> liftM liftA <&> <$ $> void <*> ap \
    liftM2 liftA2 liftM3 liftA3 join >=> <=< when unless mapM traverse mapM_ traverse_ forM forM_ for_ \
    sequence sequenceA sequence_ replicateM replicateM_ zipWithM zipWithM_ foldM foldM_ filterM forever";

impl Checker<'_> {
    /// The name of `expr`, if it is one of the prelude's.
    fn prelude_name(&self, expr: &Expr) -> Option<&str> {
        let info = self.program.var(expr.as_var()?);
        (!info.span.is_users()).then_some(&*info.name)
    }

    fn is_overloaded(&self, function: &Expr) -> bool {
        self.prelude_name(function)
            .is_some_and(|name| OVERLOADED.split(' ').any(|own| own == name))
    }

    /// A hint for `expr`, whose type does not fit `expected`.
    pub(super) fn slip(&self, expr: &Expr, expected: TypeId) -> Option<String> {
        let types = &self.program.types;
        let (function, args, sugar) = match &expr.kind {
            ExprKind::Apply(function, args, sugar) => (&**function, &args[..], *sugar),
            _ => (expr, &[][..], Sugar::Call),
        };
        match (self.prelude_name(function), args) {
            (Some("tick"), [cost]) if types.drawn(expected).is_some() => Some(format!(
                "to spend a cost on its own, write `pay {}`; `tick` also takes a distribution",
                self.spelling(cost).unwrap_or_else(|| "…".into())
            )),
            _ if sugar == Sugar::DoLine || self.is_overloaded(function) => {
                // Where the drawn value would fit, the draw is what is missing.
                let drawn = types.drawn(expr.ty);
                let fits = drawn.is_some_and(|drawn| types.might_fit(drawn, expected, 0));
                self.other_monad(expected, expr.ty, 0).filter(|_| !fits)
            }
            (_, [left, right]) if is_tight(left, function, right) => self
                .bracketed_argument(left, function, right)
                .map(write_brackets),
            _ => None,
        }
    }

    /// A hint for the argument `arg` of `function`, whose type `given` does not fit `wanted`.
    pub(super) fn argument_slip(
        &self,
        function: &Expr,
        sugar: Sugar,
        arg: &Expr,
        (given, wanted): (TypeId, TypeId),
    ) -> Option<String> {
        let types = &self.program.types;
        let is_list = |ty| types.args_of(ty, TypeName::LIST).is_some();
        let takes = types.uncurry(function.ty).0.len();
        let spread = matches!(&arg.kind, ExprKind::Apply(tuple, parts, Sugar::Other)
            if matches!(tuple.kind, ExprKind::Con(con) if con.is_tuple()) && parts.len() == takes);
        let hint = match self.prelude_name(function) {
            _ if spread
                && sugar == Sugar::Call
                && types.args_of(wanted, TypeName::TUPLE).is_none() =>
            {
                "arguments are separated by spaces, as in `f x y`, not `f(x, y)`"
            }
            Some("weighted") => {
                "each pair is a value and then its weight, as in `[('a', 0.3), ('b', 0.7)]`"
            }
            Some("+") if is_list(given) => "`++` joins lists and strings",
            Some("++") if types.is_number(given) => {
                "`[x]` makes a list of one element, and `show x` makes a string"
            }
            _ => {
                let is_monadic = sugar == Sugar::DoLine || self.is_overloaded(function);
                return self
                    .other_monad(given, wanted, 0)
                    .filter(|_| is_monadic)
                    .or_else(|| self.slip(arg, wanted));
            }
        };
        Some(hint.into())
    }

    /// A hint, if `other` has a list or other data where `monadic` has a `Dist`.
    fn other_monad(&self, other: TypeId, monadic: TypeId, depth: u32) -> Option<String> {
        let types = &self.program.types;
        let depth = types.step(depth).ok()?;
        let (Type::Applied(name, parts), Type::Applied(own, own_parts)) =
            (types.get(other), types.get(monadic))
        else {
            return None;
        };
        let instead = match *name {
            _ if name == own => {
                let mut pairs = parts.iter().zip(own_parts);
                return pairs.find_map(|(part, own)| self.other_monad(*part, *own, depth));
            }
            _ if *own != TypeName::DIST || *name == TypeName::FUNCTION || parts.is_empty() => {
                return None;
            }
            TypeName::LIST => {
                "for a list use `map` or a comprehension, or draw from it with `uniform`"
            }
            _ => "for `Maybe` and other data use `case` and the constructors",
        };
        Some(format!("`Dist` is the only monad and functor; {instead}"))
    }

    /// Mends the hint of a `fault` in an operand, if the operator was meant to be inside an argument.
    pub(super) fn operand_slip(
        &self,
        fault: Diagnostic,
        op: &Expr,
        operands: &[Expr],
    ) -> Diagnostic {
        let [left, right] = operands else {
            return fault;
        };
        let is_sign = self.prelude_name(op) == Some("-")
            && !touches(left.span, op.span)
            && touches(op.span, right.span);
        if is_sign && fault.span == left.span && self.program.types.as_function(left.ty).is_some() {
            return fault.hint("a negative argument needs brackets, as in `f (-1)`");
        }
        let hint = self.bracketed_argument(left, op, right).and_then(|call| {
            if is_tight(left, op, right) && [left.span, right.span].contains(&fault.span) {
                return Some(write_brackets(call));
            }
            let otherwise = fault.hint.iter().map(|hint| format!("; otherwise {hint}"));
            (fault.span == left.span).then(|| {
                format!(
                    "if you mean `{call}`, write the brackets{}",
                    otherwise.collect::<String>()
                )
            })
        });
        fault.maybe_hint(hint)
    }

    /// `f (n - 1)`, for the operands and the operator of `f n - 1`.
    fn bracketed_argument(&self, left: &Expr, op: &Expr, right: &Expr) -> Option<String> {
        let op = self
            .prelude_name(op)
            .filter(|op| matches!(*op, "+" | "-" | "*" | "/" | "^"))?;
        let ExprKind::Apply(function, args, Sugar::Call) = &left.kind else {
            return None;
        };
        let (last, earlier) = args.split_last()?;
        // A call in brackets of its own ends after its last argument.
        if last.span.end != left.span.end || !self.program.types.might_fit(last.ty, TypeId::REAL, 0)
        {
            return None;
        }
        let right = match &right.kind {
            ExprKind::Apply(head, ..) if self.program.types.is_number(head.ty) => head,
            _ => right,
        };
        Some(format!(
            "{} {}({} {op} {})",
            self.spelling(function)?,
            if earlier.is_empty() { "" } else { "… " },
            self.spelling(last)?,
            self.spelling(right)?
        ))
    }

    /// The text of a name or a whole number.
    fn spelling(&self, expr: &Expr) -> Option<String> {
        match &expr.kind {
            ExprKind::Var(var) => Some(self.program.var(*var).name.to_string()),
            ExprKind::Con(con) => Some(self.program.con(*con).name.to_string()),
            ExprKind::Literal(Literal::Number(number, false)) => Some(number.to_string()),
            _ => None,
        }
    }

    /// A hint for giving `args` to a value of type `ty`, which is no function.
    pub(super) fn missing_operator(&self, ty: TypeId, args: &[Expr]) -> Option<String> {
        let first = args.first()?;
        let is_list = self.program.types.args_of(ty, TypeName::LIST).is_some();
        Some(match (self.prelude_name(first), &first.kind) {
            (Some("and" | "or"), _) => "\"and\" is `&&`, and \"or\" is `||`".into(),
            (Some(name @ ("div" | "mod" | "quot" | "rem" | "elem" | "max" | "min")), _) => {
                format!("write `{name} a b`, or put backticks around `{name}`")
            }
            (_, ExprKind::List(items)) if is_list && items.len() == 1 => {
                "for the element at a position, write `xs !! i`".into()
            }
            _ => return None,
        })
    }
}

fn touches(before: Span, after: Span) -> bool {
    before.end == after.start
}

/// Whether the operator has no space on either side, so that it looks like part of an argument.
fn is_tight(left: &Expr, op: &Expr, right: &Expr) -> bool {
    touches(left.span, op.span) && touches(op.span, right.span)
}

fn write_brackets(call: String) -> String {
    format!("write `{call}`: a call binds tighter than any operator, whatever the spaces")
}
