//! The comments that speak to Tossup: `-- @slider 1..64`, `-- @value EXPR` and `-- @depth EXPR`.

use super::ast::Expr;
use super::{Diagnostic, Span, parser};
use crate::number::Frac;

#[derive(Clone, Debug)]
pub enum Directive {
    Slider(SliderRange),
    /// The random variable.
    Value(Expr),
    /// A bound to draw beside the expected depths of a tree's keys.
    Depth(Expr),
}

#[derive(Clone, Debug)]
pub struct SliderRange {
    pub span: Span,
    pub min: Frac,
    pub max: Frac,
    pub step: Option<Frac>,
}

/// Reads the line comment whose text, after the dashes, is at `comment`.
pub fn read(text: &str, comment: Span) -> Result<Option<Directive>, Diagnostic> {
    let body = text[comment.range()].trim_start();
    let (word, rest) = body.split_at(body.find(char::is_whitespace).unwrap_or(body.len()));
    let end = comment.end as usize;
    let whole = Span::new(comment.source, end - body.len(), end);
    let expr = || parser::parse_expr_at(text, Span::new(comment.source, end - rest.len(), end));
    match word {
        "@slider" => slider(rest, whole).map(|range| Some(Directive::Slider(range))),
        "@value" if rest.trim().is_empty() => {
            Err(Diagnostic::new(whole, "`@value` needs a function")
                .hint("for example, `-- @value length` measures the length of each result"))
        }
        "@value" => expr().map(|expr| Some(Directive::Value(expr))),
        "@depth" => expr().map(|expr| Some(Directive::Depth(expr))),
        _ => Ok(None),
    }
}

fn slider(text: &str, span: Span) -> Result<SliderRange, Diagnostic> {
    let fault = |message: &str| {
        Diagnostic::new(span, message)
            .hint("write `-- @slider 1..64` or `-- @slider 0..1 step 0.05`")
    };
    let number = |text: &str| {
        let text = text.trim().replace('−', "-");
        let parsed = text.parse::<Frac>().ok().filter(|_| text.len() <= 30);
        parsed.ok_or_else(|| fault("this slider's range is not two numbers with `..` between them"))
    };
    let text = text.split("--").next().unwrap_or(text).replace('…', "..");
    let (range, step) = match text.split_once("step") {
        Some((range, step)) => (range, Some(number(step)?)),
        None => (text.as_str(), None),
    };
    let (min, max) = range.split_once("..").unwrap_or((range, ""));
    let (min, max) = (number(min)?, number(max)?);
    if min > max {
        return Err(fault("this slider's range is empty"));
    }
    if step.as_ref().is_some_and(|step| !step.is_positive()) {
        return Err(fault("a slider's step must be above 0"));
    }
    Ok(SliderRange {
        span,
        min,
        max,
        step,
    })
}
