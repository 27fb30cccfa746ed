//! What each obligation asks, in words.

use super::catalog::Catalog;
use super::walk::Duty;
use crate::types::Program;

impl Duty {
    pub fn words(
        &self,
        program: &Program,
        function_name: impl Fn(crate::types::core::Var) -> String,
    ) -> String {
        match self {
            Duty::Result => "the result meets the claim".into(),
            Duty::Argument(var) if !program.var(*var).global => {
                "the argument is one that the function takes".into()
            }
            Duty::Argument(var) => {
                format!("the argument is one that `{}` takes", function_name(*var))
            }
            Duty::Field(con) => {
                format!("the fields of `{}` meet its `data`", program.con(*con).name)
            }
            Duty::Step => "this step is right".into(),
            Duty::Termination(var) => {
                format!("this call of `{}` lowers the metric", function_name(*var))
            }
            Duty::Repeats => "the call repeats itself with a probability below 1".into(),
            Duty::Coverage => "some pattern or guard fits".into(),
            Duty::NoError => "this `error` is never reached".into(),
            Duty::Divisor => "the divisor is not 0".into(),
            Duty::Probability => "the probability lies between 0 and 1".into(),
            Duty::Cost => "the cost is not negative".into(),
            Duty::Choice => "there is something to choose from".into(),
            Duty::Logarithm => "the argument of `log2` is positive".into(),
            Duty::Start => "the bound holds before the first unrolling".into(),
            Duty::Bounded => "approximation axiom: the claim holds under every `geoFin i`".into(),
            Duty::Monotone => "approximation axiom: the program is monotone".into(),
            Duty::Proper => {
                "approximation axiom: the program keeps a proper distribution proper".into()
            }
            Duty::NonNegative => "approximation axiom: the random variable is not negative".into(),
        }
    }

    /// What may help when it is not proved.
    pub fn advice(&self, catalog: &Catalog) -> Option<&'static str> {
        Some(match self {
            Duty::Termination(var) if catalog.is_lazy(*var) => {
                "a `lazy` function may repeat its own arguments last; for any other recursion, its claim may only bound `expectCost` and `sumProb` from above"
            }
            Duty::Termination(var)
                if catalog
                    .spec(*var)
                    .is_some_and(|spec| !spec.metric.is_empty()) =>
            {
                "the metric must fall by 1 or more, from a number that is not negative"
            }
            Duty::Termination(_) => {
                "say what falls, as in `/ [n]` after the claim's type; mark a loop `lazy`"
            }
            Duty::Result | Duty::Step => {
                "the claims of the functions that it calls may be too weak, or it may need a lemma as a hint"
            }
            Duty::Bounded => "give a lemma about every i as a hint: `(\\i -> lemma i) |> ...`",
            Duty::Monotone => {
                "it is if `geo` is an argument of code that does not look at probabilities"
            }
            Duty::Repeats | Duty::Start | Duty::Proper | Duty::NonNegative => return None,
            _ => "a refinement on an argument may rule the other cases out",
        })
    }
}
