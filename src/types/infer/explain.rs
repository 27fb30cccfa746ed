//! Words for types that do not fit.

use super::Checker;
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Binding, Pattern};
use crate::types::display::Printer;
use crate::types::store::{Mismatch, Type, TypeId, TypeName};
use crate::types::suggest::count;

/// A number that may be either kind is the wrong word where the kind is the fault.
pub(super) fn contrast(why: Mismatch, given: String, wanted: String) -> (String, String) {
    match why {
        Mismatch::NotWhole => (
            given.replace("number", "Int"),
            wanted.replace("number", "Int"),
        ),
        _ => (given, wanted),
    }
}

impl Checker<'_> {
    pub(super) fn mismatch(
        &self,
        why: Mismatch,
        actual: TypeId,
        expected: TypeId,
        span: Span,
    ) -> Diagnostic {
        let mut printer = Printer::new(&self.program.types);
        let (given, wanted) = contrast(why, printer.print(actual), printer.print(expected));
        let plain = Diagnostic::new(span, format!("expected `{wanted}`, but this is `{given}`"));
        match why {
            Mismatch::TooLarge => Diagnostic::new(span, "the type of this is too large to check"),
            Mismatch::Infinite => Diagnostic::new(
                span,
                format!("this would need an endless type, in which `{given}` is `{wanted}`"),
            )
            .hint("look for a missing argument, or a list used as its own element"),
            Mismatch::NotWhole => plain.hint(
                "`/` and decimals give a `Real`; for a whole number use `div`, `floor` or `round`",
            ),
            Mismatch::Shape => plain.maybe_hint(self.remedy(actual, expected)),
        }
    }

    fn remedy(&self, actual: TypeId, expected: TypeId) -> Option<String> {
        let types = &self.program.types;
        let (missing, result) = types.uncurry(actual);
        let fits = |a: TypeId, b: TypeId| types.might_fit(a, b, 0);
        let is_rigid = |id: TypeId| matches!(types.get(id), Type::Rigid(_));
        let is_named = |id: TypeId, wanted: &str| matches!(types.get(id), Type::Applied(name, _) if *types.info(*name).name == *wanted);
        let lacks_capital = |id: TypeId| matches!(types.get(id), Type::Rigid(name) if matches!(&**name, "int" | "integer" | "real" | "double" | "bool" | "char" | "string"));
        Some(
            if !missing.is_empty()
                && types.as_function(expected).is_none()
                && fits(result, expected)
            {
                format!("it still needs {}", count(missing.len(), "more argument"))
            } else if types
                .drawn(actual)
                .is_some_and(|drawn| fits(drawn, expected))
            {
                "draw from the distribution first, with `x <- …` in a `do` block, or with `bind` or `fMap`".into()
            } else if types.drawn(expected).is_some()
                && types.args_of(actual, TypeName::LIST).is_some()
            {
                "`uniform` draws from a list and `dunit` returns it; `do`, `fmap` and `>>=` work for `Dist` only".into()
            } else if types.drawn(expected).is_some()
                && (is_named(actual, "Maybe") || is_named(actual, "Either"))
            {
                "`dunit` makes a distribution of one value; `do`, `mapM` and `>>=` work for `Dist` only".into()
            } else if types.args_of(expected, TypeName::LIST).is_some()
                && (is_named(actual, "Maybe") || is_named(actual, "Set"))
            {
                "folds work for lists only; `maybeToList` and `Set.toList` make one".into()
            } else if lacks_capital(actual) || lacks_capital(expected) {
                "the name of a type starts with a capital letter; in lower case it stands for every type".into()
            } else if types
                .drawn(expected)
                .is_some_and(|drawn| fits(actual, drawn))
            {
                "`dunit` makes a distribution of one value".into()
            } else if (is_rigid(actual) && types.is_number(expected))
                || (is_rigid(expected) && types.is_number(actual))
            {
                "a type variable stands for every type; write `Int`, `Real` or `Num a =>` in the signature".into()
            } else if is_rigid(actual) || is_rigid(expected) {
                "a type variable in a signature stands for every type".into()
            } else {
                return None;
            },
        )
    }

    pub(super) fn wrong_pattern(
        &self,
        why: Mismatch,
        pattern: &Pattern,
        shape: TypeId,
        subject: TypeId,
    ) -> Diagnostic {
        if why != Mismatch::Shape {
            return self.mismatch(why, shape, subject, pattern.span);
        }
        let mut printer = Printer::new(&self.program.types);
        let (value, matched) = (printer.print(subject), printer.print(shape));
        Diagnostic::new(
            pattern.span,
            format!("this pattern matches `{matched}`, but the value is `{value}`"),
        )
        .maybe_hint(self.remedy(subject, shape))
    }

    pub(super) fn too_many_patterns(&self, binding: &Binding, ty: TypeId) -> Diagnostic {
        let info = self.program.var(binding.var);
        let shown = Printer::new(&self.program.types).print(ty);
        let takes = self.program.types.uncurry(ty).0.len();
        let message = format!(
            "`{}` is defined with {}, but its type `{shown}` takes {takes}",
            info.name,
            count(binding.arity(), "argument")
        );
        Diagnostic::new(info.span, message)
    }

    pub(super) fn no_variable(&self, actual: TypeId, drawn: TypeId, span: Span) -> Diagnostic {
        let mut printer = Printer::new(&self.program.types);
        let (drawn, actual) = (printer.print(drawn), printer.print(actual));
        Diagnostic::new(span, format!("the random variable must be a function from `{drawn}` to a number, but this is `{actual}`"))
            .hint("name a function, or write one such as `\\x -> x * x`")
    }
}
