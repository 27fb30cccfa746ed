//! The frame around every chart: its title, its readout, its table and its exports.
//!
//! A chart is one stop for the Tab key. Inside it, the arrow keys move among the elements that have
//! a `data-tip`, or a `data-mark` whose text is worked out only when it is needed.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::table::TableView;
use crate::api::table::Table;
use crate::ui::glue;

const MARKS: &str = "[data-tip], [data-mark]";

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub title: AttrValue,
    /// Names the exported files, and the element.
    pub name: &'static str,
    /// Draws an `svg` of the given width.
    pub draw: Callback<f64, Html>,
    pub table: Callback<(), Table>,
    #[prop_or_else(|| Callback::from(|_| String::new()))]
    pub describe: Callback<usize, String>,
    /// Hears of a click or an Enter on an element with a `data-pick`.
    #[prop_or_default]
    pub pick: Callback<String>,
    /// What the readout says while no mark is pointed at.
    #[prop_or_default]
    pub caption: AttrValue,
    #[prop_or_default]
    pub children: Html,
}

/// The pattern of missing mass.
pub fn hatching() -> Html {
    html! {
        <defs>
            <pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
                <path class="hatch" d="M1 0v6" />
            </pattern>
        </defs>
    }
}

#[hook]
fn use_width(element: &NodeRef) -> Option<f64> {
    let width = use_state_eq(|| None);
    let (element, setter) = (element.clone(), width.setter());
    use_effect_with((), move |()| {
        let stop = element.cast::<Element>().map(|element| {
            glue::watch_width(
                &element,
                &glue::function(move |width: f64| setter.set(Some(width))),
            )
        });
        move || _ = stop.map(|stop| stop.call0(&wasm_bindgen::JsValue::NULL))
    });
    *width
}

fn mark_at(event: &Event) -> Option<Element> {
    event
        .target()?
        .dyn_into::<Element>()
        .ok()?
        .closest(MARKS)
        .ok()?
}

/// The mark that a key moves to from the one pointed at.
fn neighbour(canvas: &Element, from: Option<&Element>, key: &str) -> Option<Element> {
    let marks = canvas.query_selector_all(MARKS).ok()?;
    let last = marks.length().checked_sub(1)?;
    let at =
        from.and_then(|from| (0..=last).find(|at| from.is_same_node(marks.item(*at).as_ref())));
    let to = match key {
        "ArrowRight" | "ArrowDown" => at.map_or(0, |at| (at + 1).min(last)),
        "ArrowLeft" | "ArrowUp" => at.map_or(0, |at| at.saturating_sub(1)),
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    marks.item(to)?.dyn_into().ok()
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let (canvas, pointed, as_table) = (
        use_node_ref(),
        use_state_eq(|| None::<Element>),
        use_state(|| false),
    );
    let width = use_width(&canvas);
    // Pointing at marks redraws only the readout.
    let drawing = use_memo((props.draw.clone(), width), |(draw, width)| {
        width.map(|width| draw.emit(width.max(240.0)))
    });
    let table = use_memo((props.table.clone(), *as_table), |(table, wanted)| {
        wanted.then(|| Rc::new(table.emit(())))
    });
    // After a redraw, the mark under the pointer may say something else.
    let settled = use_force_update();
    let is_pointing = pointed.is_some();
    use_effect_with(props.draw.clone(), move |_| {
        if is_pointing {
            settled.force_update();
        }
    });
    use_effect_with((*pointed).clone(), |mark| {
        let mark = mark
            .clone()
            .inspect(|mark| _ = mark.set_attribute("data-pointed", ""));
        move || _ = mark.map(|mark| mark.remove_attribute("data-pointed"))
    });

    let picked = props
        .pick
        .filter_reform(|mark: Option<Element>| mark?.get_attribute("data-pick"));
    let keys = {
        let (canvas, pointed, picked) = (canvas.clone(), pointed.clone(), picked.clone());
        move |event: KeyboardEvent| {
            if let Some(next) = canvas
                .cast::<Element>()
                .and_then(|canvas| neighbour(&canvas, pointed.as_ref(), &event.key()))
            {
                pointed.set(Some(next));
            } else if matches!(event.key().as_str(), "Enter" | " ") {
                picked.emit((*pointed).clone());
            } else {
                return;
            }
            event.prevent_default();
        }
    };
    let (hovered, focused, left, blurred) = (
        pointed.setter(),
        pointed.clone(),
        pointed.setter(),
        pointed.setter(),
    );
    let first = canvas.clone();
    let on_focus = move |_| {
        focused.set(
            (*focused)
                .clone()
                .or_else(|| neighbour(&first.cast()?, None, "Home")),
        )
    };
    let tip = pointed
        .as_ref()
        .filter(|mark| mark.is_connected())
        .and_then(|mark| {
            mark.get_attribute("data-tip").or_else(|| {
                Some(
                    props
                        .describe
                        .emit(mark.get_attribute("data-mark")?.parse().ok()?),
                )
            })
        });

    let name = props.name;
    let export = |format: &'static str| {
        let (canvas, label) = (
            canvas.clone(),
            format!("Save {} as {}", props.title, format.to_ascii_uppercase()),
        );
        let save = move |_| {
            _ = canvas
                .cast::<Element>()
                .and_then(|canvas| canvas.first_element_child())
                .map(|chart| glue::save_chart(&chart, &format!("{name}.{format}")))
        };
        html! { <button class="quiet small" aria-label={label} onclick={save}>{format.to_ascii_uppercase()}</button> }
    };
    let switch = as_table.clone();
    html! {
        <figure id={format!("figure-{name}")}>
            <figcaption>
                <h2>{&props.title}</h2>
                <span class="exports">
                    <button class="quiet small" aria-pressed={as_table.to_string()} onclick={move |_| switch.set(!*switch)}>{"Table"}</button>
                    {export("svg")}
                    {export("png")}
                </span>
            </figcaption>
            {props.children.clone()}
            <div class="canvas" ref={canvas.clone()} role="application" aria-roledescription="chart" aria-label={props.title.clone()} tabindex="0"
                onkeydown={keys} onfocus={on_focus} onblur={move |_| blurred.set(None)}
                onpointerover={move |event: PointerEvent| hovered.set(mark_at(&event))}
                onmouseleave={move |_| left.set(None)}
                onclick={move |event: MouseEvent| _ = picked.emit(mark_at(&event))}>
                {(*drawing).clone()}
            </div>
            <p class={classes!("readout", tip.is_some().then_some("pointing"))} aria-live="polite">{tip.map_or(props.caption.clone(), AttrValue::from)}</p>
            {for table.iter().map(|table| html! { <TableView table={table.clone()} {name} title={props.title.clone()} /> })}
        </figure>
    }
}
