//! The sliders.

use std::rc::Rc;

use yew::prelude::*;

use super::state::{Action, Dispatch, Document, on};
use super::widgets::input_value;
use crate::api::{Outline, Slider};
use crate::number::Frac;

/// Where the slider for i ends, unless a greater i is typed.
const LAST_I: usize = 24;

/// Where a slider has been moved to, if that is not where the text puts it.
pub fn position(document: &Document, outline: &Outline, slider: &Slider) -> Option<Frac> {
    let settings = &document.settings;
    // In a typed link, `i=` also serves a program that has an `i` of its own instead of `geo`.
    let own_i = settings
        .i
        .filter(|_| slider.name == "i" && !outline.uses_geo)
        .map(Frac::from);
    settings
        .sliders
        .get(&slider.name)
        .and_then(|text| text.parse().ok())
        .or(own_i)
        .filter(|value| *value != slider.written)
}

/// The number as a decimal if it is one, and else as a fraction.
pub fn spell(number: &Frac) -> String {
    match number.decimal(12) {
        (decimal, true) if !decimal.contains('e') => decimal,
        _ => number.to_string(),
    }
}

/// The action that moves a slider by some steps, within its range.
pub fn nudge(document: &Document, outline: &Outline, slider: &Slider, steps: i64) -> Action {
    let value = position(document, outline, slider).unwrap_or(slider.written.clone())
        + &slider.step * &Frac::from(steps);
    Action::Slide(
        slider.name.clone(),
        Some(spell(&value.clamp(slider.min.clone(), slider.max.clone()))),
    )
}

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    pub document: Document,
    pub outline: Rc<Outline>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Controls(
    ControlsProps {
        document,
        outline,
        dispatch,
    }: &ControlsProps,
) -> Html {
    // Writing another number in the text takes the slider there.
    let (written, edited) = (use_mut_ref(Vec::<Slider>::new), dispatch.clone());
    use_effect_with(outline.sliders.clone(), move |sliders| {
        for before in written.replace(sliders.clone()) {
            if sliders
                .iter()
                .any(|now| now.name == before.name && now.written != before.written)
            {
                edited.dispatch(Action::Slide(before.name, None));
            }
        }
    });
    let own = outline.sliders.iter().map(|slider| {
        let (name, value) = (
            slider.name.clone(),
            position(document, outline, slider).unwrap_or(slider.written.clone()),
        );
        row(
            slider,
            &slider.name,
            &value,
            on(dispatch, move |value: Frac| {
                Action::Slide(name.clone(), Some(spell(&value)))
            }),
        )
    });
    let approximation = outline.uses_geo.then(|| {
        let slider = Slider {
            name: "geoFin-i".into(),
            min: Frac::ZERO,
            max: LAST_I.into(),
            step: Frac::ONE,
            written: Frac::ZERO,
            extent: Default::default(),
        };
        let label = if outline.sliders.iter().any(|slider| slider.name == "i") {
            "geoFin"
        } else {
            "i"
        };
        row(
            &slider,
            label,
            &document.i().into(),
            on(dispatch, |value: Frac| {
                Action::SetI(value.floor().to_i64().unwrap_or(0).clamp(0, 1000) as usize)
            }),
        )
    });
    html! { <div class="controls">{for own}{approximation}</div> }
}

fn row(slider: &Slider, label: &str, value: &Frac, set: Callback<Frac>) -> Html {
    let (min, max) = (
        spell((&slider.min).min(value)),
        spell((&slider.max).max(value)),
    );
    let parsed = move |event: &Event| {
        input_value(event)
            .trim()
            .replace(',', ".")
            .replace('−', "-")
            .parse::<Frac>()
            .ok()
            .filter(|number| number.bits() < 100)
    };
    let (dragged, before, id) = (set.clone(), spell(value), format!("slider-{}", slider.name));
    let typed = move |event: Event| match parsed(&event) {
        Some(number) => set.emit(number),
        None => event
            .target_unchecked_into::<web_sys::HtmlInputElement>()
            .set_value(&before),
    };
    html! {
        <div class="slider">
            <label for={id.clone()}>{label}</label>
            <input {id} type="range" {min} {max} step={spell(&slider.step)} value={spell(value)}
                oninput={move |event: InputEvent| parsed(&event).into_iter().for_each(|number| dragged.emit(number))} />
            <input type="text" inputmode="decimal" aria-label={format!("Value of {label}")} value={spell(value)} onchange={typed} />
        </div>
    }
}
