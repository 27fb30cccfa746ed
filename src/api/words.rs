//! The phrases in which the command line and the page both describe a report.

use super::report::{
    Approximations, Bound, Claim, Condition, ConditionName, Figures, Interval, Limit, Missing,
    Origin, Quantity, Reason, Strength, Verdict,
};
use crate::number::Frac;

impl Strength {
    pub fn word(self) -> &'static str {
        match self {
            Strength::Exact => "exact",
            Strength::Partial => "partial",
            Strength::Extrapolated => "extrapolated",
            Strength::Estimated => "estimated",
            Strength::Enclosed => "enclosed",
        }
    }
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Verdict::Holds => "holds",
            Verdict::Undecided => "undecided",
            Verdict::Fails => "fails",
        }
    }

    pub fn of(holds: bool) -> Verdict {
        if holds {
            Verdict::Holds
        } else {
            Verdict::Fails
        }
    }
}

impl Quantity {
    /// `E[cost]`, `E[rk]` and so on.
    pub fn label(self, variable: Option<&str>) -> String {
        match self {
            Quantity::Mass => "mass".into(),
            Quantity::ExpectCost => "E[cost]".into(),
            Quantity::ExpectVal => format!("E[{}]", variable.unwrap_or("value")),
        }
    }
}

impl Reason {
    pub fn words(self) -> &'static str {
        match self {
            Reason::Time => "the time limit came first",
            Reason::Memory => "the memory limit of 1 GB came first",
            Reason::Depth => "a plain recursion went deeper than the limit of 2,000,000 calls",
            Reason::Branching => {
                "a path enters its own loop twice in one turn, so the equations are not linear"
            }
            Reason::EndlessPaths => "the paths have no end, so only the short ones are listed",
            Reason::ChosenApprox => "geo has endlessly many values, so an approximation was chosen",
            Reason::Tables => {
                "a table did not fit the budget; the mass and the expectations are exact"
            }
            Reason::Unfinished => "the work is not finished",
            Reason::Negligible => "the runs that are left have a probability below 2^-64",
        }
    }
}

impl Missing {
    /// The causes that have some mass.
    pub fn causes(&self) -> Vec<(&'static str, &Frac)> {
        let all = [
            ("cut off by geoFin", &self.cut_off),
            ("dropped by observe, never or pMap", &self.dropped),
            ("never ends", &self.never_ending),
            ("not yet explored", &self.unexplored),
            (
                "left out by append and pMap, or not explored",
                &self.unattributed,
            ),
        ];
        all.into_iter()
            .filter(|(_, mass)| !mass.is_zero())
            .collect()
    }

    pub fn total(&self) -> Frac {
        self.causes().into_iter().map(|(_, mass)| mass).sum()
    }
}

impl Figures {
    /// Whether exact analysis has left so much unexplored that samples say more.
    pub fn is_too_large(&self) -> bool {
        let open = &self.missing.unexplored + &self.missing.unattributed;
        self.partial.is_some() && open > &self.mass * &Frac::ratio(1, 100)
    }

    pub fn get(&self, quantity: Quantity) -> Option<&Frac> {
        match quantity {
            Quantity::Mass => Some(&self.mass),
            Quantity::ExpectCost => Some(&self.expect_cost),
            Quantity::ExpectVal => self.expect_val.as_ref(),
        }
    }

    pub fn interval(&self, quantity: Quantity) -> Option<&Interval> {
        let sample = self.sample.as_ref()?;
        match quantity {
            Quantity::Mass => sample.mass.as_ref(),
            Quantity::ExpectCost => sample.expect_cost.as_ref(),
            Quantity::ExpectVal => sample.expect_val.as_ref(),
        }
    }

    /// The strength of the mass and the expectations, whatever became of the tables.
    pub fn strength(&self) -> Strength {
        if self
            .partial
            .as_ref()
            .is_some_and(|partial| partial.reason == Reason::Tables)
        {
            Strength::Exact
        } else {
            self.status
        }
    }

    /// How the figure for `quantity` stands to the true one: `=`, `≥`, or `≈` where nothing is certain.
    pub fn relation(&self, quantity: Quantity) -> &'static str {
        match (self.strength(), &self.partial) {
            (Strength::Exact, _) => "=",
            (Strength::Partial, Some(partial))
                if partial.lower_bounds && quantity != Quantity::ExpectVal =>
            {
                "≥"
            }
            (Strength::Partial, _) => "so far",
            _ => "≈",
        }
    }

    /// The expectation to put first: the one that the claim bounds, else the cost if there is any.
    pub fn main_quantity(&self, claim: Option<&Claim>, has_variable: bool) -> Quantity {
        let claimed = claim
            .and_then(|claim| claim.bounds.first())
            .map(|bound| bound.quantity);
        let measured = self.expect_val.is_some() && (has_variable || self.expect_cost.is_zero());
        claimed.unwrap_or(if measured {
            Quantity::ExpectVal
        } else {
            Quantity::ExpectCost
        })
    }
}

impl Frac {
    /// `8/3 ≈ 2.667`, with a long fraction folded. A whole number stands alone.
    pub fn with_decimal(&self) -> String {
        if self.to_i64().is_some() {
            self.to_string()
        } else {
            format!("{} {}", self.folded(), self.about(6))
        }
    }
}

impl Interval {
    pub fn exact(&self) -> Option<&Frac> {
        (self.lo == self.hi).then_some(&self.lo)
    }

    /// `= 3` or `≈ 4.32193`.
    pub fn words(&self) -> String {
        match self.exact() {
            Some(exact) => format!("= {}", exact.with_decimal()),
            None => format!("≈ {}", self.lo.decimal(6).0),
        }
    }

    /// Half the width, to two digits.
    pub fn margin(&self) -> String {
        ((&self.hi - &self.lo) * Frac::HALF).decimal(2).0
    }
}

impl Bound {
    pub fn is_upper(&self) -> bool {
        self.relation.starts_with('<')
    }

    /// `log2 n + 1 = 3`
    pub fn words(&self) -> String {
        match self.value.exact() {
            Some(exact) if exact.to_string() == self.text.replace(' ', "") => exact.with_decimal(),
            _ => format!("{} {}", self.text, self.value.words()),
        }
    }
}

impl Claim {
    pub fn bound_on(&self, quantity: Quantity) -> Option<&Bound> {
        self.bounds.iter().find(|bound| bound.quantity == quantity)
    }
}

impl Condition {
    pub fn statement(&self) -> &'static str {
        match self.name {
            ConditionName::Bounded => "every term is within the bound",
            ConditionName::Monotone => "each approximation keeps the outcomes of the one before",
            ConditionName::Proper => "no mass is lost but what is cut off",
            ConditionName::NonNegative => "the random variable is never negative",
        }
    }

    pub fn finding(&self) -> String {
        match (self.verdict, self.checked_upto, &self.detail) {
            (Verdict::Holds, Some(last), _) => format!("holds for i = 0 to {last}"),
            (verdict, _, Some(detail)) => format!("{}: {detail}", verdict.word()),
            (verdict, ..) => verdict.word().into(),
        }
    }
}

impl Origin {
    pub fn word(self) -> &'static str {
        match self {
            Origin::Axiom => "axiom",
            Origin::Stated => "stated",
            Origin::Extrapolated => "extrapolated",
        }
    }
}

impl Approximations {
    /// The best-founded limit of the main quantity.
    pub fn limit(&self) -> Option<&Limit> {
        self.limits
            .iter()
            .find(|limit| limit.quantity == self.quantity)
    }

    /// What the approximation axiom gives.
    pub fn conclusion(&self) -> String {
        let label = self.quantity.label(self.variable.as_deref());
        let last = self.rows.last().map_or(0, |row| row.i);
        match (
            &self.bound,
            self.conditions
                .iter()
                .map(|condition| condition.verdict)
                .max(),
        ) {
            (_, Some(Verdict::Fails)) => {
                "A condition fails, so the approximation axiom gives no bound.".into()
            }
            (None, _) => {
                "The claim on main has no upper bound for the approximation axiom to carry over."
                    .into()
            }
            (Some(bound), Some(Verdict::Holds)) => format!(
                "If the conditions hold for every i, then in the limit {label} ≤ {}. They are checked up to i = {last}, not proved.",
                bound.words()
            ),
            _ => "A condition is undecided, so the approximation axiom gives no bound yet.".into(),
        }
    }
}
