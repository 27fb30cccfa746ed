//! From numbers to positions, and the round numbers to label an axis with.

#[derive(Clone, Copy)]
pub struct Scale {
    /// The ends of the data's range, as logarithms if `log` is set.
    lo: f64,
    hi: f64,
    log: bool,
    from: f64,
    to: f64,
}

impl Scale {
    pub fn new((lo, hi): (f64, f64), log: bool, from: f64, to: f64) -> Scale {
        let (lo, hi) = if log {
            (lo.log10().floor(), hi.log10().ceil())
        } else {
            (lo, hi)
        };
        let (lo, hi) = match () {
            () if !(lo.is_finite() && hi.is_finite()) => (0.0, 1.0),
            () if hi > lo => (lo, hi),
            () if log => (lo - 1.0, hi),
            () => (lo, lo + lo.abs().max(1.0)),
        };
        Scale {
            lo,
            hi,
            log,
            from,
            to,
        }
    }

    pub fn onto(self, from: f64, to: f64) -> Scale {
        Scale { from, to, ..self }
    }

    /// What lies outside the range is drawn at its edge.
    pub fn at(&self, value: f64) -> f64 {
        let value = if self.log { value.log10() } else { value };
        let share = (value - self.lo) / (self.hi - self.lo);
        self.from
            + if share.is_nan() {
                0.0
            } else {
                share.clamp(0.0, 1.0)
            } * (self.to - self.from)
    }

    /// At most about `count` round values with their labels. With `whole`, only whole numbers.
    pub fn ticks(&self, count: f64, whole: bool) -> Vec<(f64, String)> {
        let rough = (self.hi - self.lo) / count.max(1.0);
        let unit = 10_f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .into_iter()
            .map(|factor| factor * unit)
            .find(|step| *step >= rough)
            .unwrap_or(rough);
        let step = if whole || self.log {
            step.max(1.0)
        } else {
            step
        };
        let first = (self.lo / step - 1e-9).ceil();
        let values = (0..40)
            .map(|k| (first + f64::from(k)) * step + 0.0)
            .take_while(|value| *value <= self.hi + step * 1e-9);
        values
            .map(|value| {
                if self.log {
                    (10_f64.powf(value), power(value as i32))
                } else {
                    (value, label(value, step))
                }
            })
            .collect()
    }
}

fn power(exponent: i32) -> String {
    if (-3..=3).contains(&exponent) {
        label(10_f64.powi(exponent), 10_f64.powi(exponent))
    } else {
        format!("1e{exponent}")
    }
}

fn label(value: f64, step: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        1e-4..1e7 => format!(
            "{value:.*}",
            (-step.log10().floor()).clamp(0.0, 12.0) as usize
        ),
        size => format!(
            "{value:.*e}",
            (size.log10().floor() - step.log10().floor()).clamp(0.0, 6.0) as usize
        ),
    }
}
