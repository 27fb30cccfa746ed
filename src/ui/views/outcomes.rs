//! Outcomes: the tree of choices, opened a click at a time, with pan, zoom and a toss to follow.

use std::collections::BTreeSet;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::outcome_tree::{Scene, describe, name, path_named};
use super::{Context, ViewProps};
use crate::api::table::{Cell, Column, Table};
use crate::api::{Outcome, OutcomeKind, Path, Report, Task};
use crate::ui::chart::{Figure, px};
use crate::ui::glue::fresh_seed;
use crate::ui::query::{asking, use_query};
use crate::ui::state::Action;
use crate::ui::widgets::answered;

const PLAY_MS: u32 = 800;
const MAX_HEIGHT: f64 = 470.0;
/// By itself the picture shrinks no further than this. Fit goes as far as it takes.
const LEGIBLE: f64 = 0.62;
const MAX_TOGGLED: usize = 300;

/// The nodes that the reader has opened although they start shut, or the other way round.
fn toggled(context: &Context) -> BTreeSet<Path> {
    context
        .option("open")
        .unwrap_or_default()
        .split('_')
        .filter_map(path_named)
        .take(MAX_TOGGLED)
        .collect()
}

#[component]
pub fn Outcomes(ViewProps { context }: &ViewProps) -> Html {
    let (toggled, step) = (
        toggled(context),
        context
            .option("step")
            .and_then(|step| step.parse::<usize>().ok()),
    );
    let task = Task::Outcomes {
        open: toggled.iter().cloned().collect(),
        toss: step.map(|_| context.seed),
    };
    let query = use_query(asking(&context.base, task));
    let (selected, playing) = (use_state(|| None::<Path>), use_state_eq(|| false));
    let found = if let Some(Report::Outcomes(found)) = query.report.as_deref() {
        Some(found)
    } else {
        None
    };
    let toss = found
        .and_then(|found| found.toss.as_ref())
        .filter(|_| step.is_some());
    let (length, at) = (toss.map_or(0, Vec::len), step.unwrap_or(0));
    let walked: Option<Path> = toss.map(|toss| toss[..at.min(length)].to_vec());
    let outcome_at = |path: &Path| found?.nodes.iter().find(|outcome| outcome.path == *path);
    let current = selected.as_ref().or(walked.as_ref()).and_then(outcome_at);

    let dispatch = context.dispatch.clone();
    use_effect_with(
        current
            .filter(|_| query.is_current)
            .and_then(|outcome| outcome.source),
        move |source| dispatch.dispatch(Action::Highlight(*source)),
    );
    let go = {
        let (context, selected) = (context.clone(), selected.setter());
        Callback::from(move |step: usize| {
            selected.set(None);
            context.set("step", Some(step.to_string()));
        })
    };
    let (onward, play) = (go.clone(), playing.clone());
    use_effect_with(
        (*playing, at, length, query.is_current),
        move |(on, at, length, is_current)| {
            play.set(*on && (!is_current || at < length));
            let next = at + 1;
            let timer = (*on && *is_current && at < length)
                .then(|| Timeout::new(PLAY_MS, move || onward.emit(next)));
            move || drop(timer)
        },
    );

    let pick = {
        let (context, selected, toggled, report) = (
            context.clone(),
            selected.setter(),
            toggled.clone(),
            query.report.clone(),
        );
        Callback::from(move |picked: String| {
            let (Some(path), Some(Report::Outcomes(found))) =
                (path_named(&picked), report.as_deref())
            else {
                return;
            };
            let mut toggled = toggled.clone();
            if found.nodes.iter().any(|outcome| {
                outcome.path == path && matches!(outcome.kind, OutcomeKind::Choice { .. })
            }) && !toggled.remove(&path)
            {
                toggled.insert(path.clone());
            }
            selected.set(Some(path));
            context.set(
                "open",
                (!toggled.is_empty()).then(|| {
                    toggled
                        .iter()
                        .map(|path| name(path))
                        .collect::<Vec<_>>()
                        .join("_")
                }),
            );
        })
    };
    let toss_again = {
        let (context, go, playing) = (context.clone(), go.clone(), playing.setter());
        move |_| {
            context.dispatch.dispatch(Action::SetSeed(fresh_seed()));
            go.emit(0);
            playing.set(true);
        }
    };
    let stepper = |to: usize| {
        let playing = playing.setter();
        go.reform(move |_| {
            playing.set(false);
            to
        })
    };
    let is_over = toss.is_some() && at >= length;
    let play_or_pause = {
        let (go, playing) = (go.clone(), playing.clone());
        move |_| {
            go.emit(if is_over { 0 } else { at });
            playing.set(!*playing);
        }
    };
    let tools = html! {
        <>
            <button class="primary" onclick={toss_again}>{"Toss"}</button>
            <button data-step="back" disabled={at == 0} onclick={stepper(at.min(length).saturating_sub(1))}>{"Back"}</button>
            <button data-step="forward" disabled={is_over} onclick={stepper(at + 1)}>{"Step"}</button>
            <button onclick={play_or_pause}>{if *playing { "Pause" } else { "Play" }}</button>
        </>
    };
    answered(&query, |_| {
        let Some(found) = found else {
            return Html::default();
        };
        let is_open = |outcome: &Outcome| {
            let is_walked = walked.as_ref().is_some_and(|walked| {
                walked.len() > outcome.path.len() && walked.starts_with(&outcome.path)
            });
            is_walked
                || matches!(outcome.kind, OutcomeKind::Choice { unfolded: true, .. })
                    != toggled.contains(&outcome.path)
        };
        let caption = match (current, selected.is_some()) {
            (Some(outcome), false) => format!(
                "Seed {}, step {}. {}",
                context.seed,
                at.min(length),
                describe(outcome)
            ),
            (Some(outcome), true) => describe(outcome),
            (None, _) => "Pick a call to open it and see its source. Drag to move the tree.".into(),
        };
        html! { <Stage scene={Shared(Rc::new(Scene::new(&found.nodes, is_open)))} selected={(*selected).clone()} walked={walked.clone()} {pick} {caption}>{tools}</Stage> }
    })
}

/// A scene that is equal only to itself.
#[derive(Clone)]
struct Shared(Rc<Scene>);

impl PartialEq for Shared {
    fn eq(&self, other: &Shared) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The point of the scene in the middle of the picture, and the magnification.
#[derive(Clone, Copy, PartialEq)]
struct Camera {
    x: f64,
    y: f64,
    zoom: f64,
}

impl Camera {
    /// Shows all of the scene if `least` zoom allows that, and otherwise the node at `focus`.
    fn fitted(
        scene: &Scene,
        (width, height): (f64, f64),
        least: f64,
        focus: Option<&Path>,
    ) -> Camera {
        let zoom = (width / scene.width)
            .min(height / scene.height)
            .clamp(least, 1.15);
        let node = scene
            .nodes
            .iter()
            .find(|node| Some(&node.outcome.path) == focus)
            .or(scene.nodes.first());
        let (x, y) = node.map_or((0.0, 0.0), |node| (node.x + node.width, node.y));
        let centre = |wanted: f64, whole: f64, seen: f64| {
            if whole <= seen {
                whole / 2.0
            } else {
                wanted.clamp(seen / 2.0, whole - seen / 2.0)
            }
        };
        Camera {
            x: centre(x, scene.width, width / zoom),
            y: centre(y, scene.height, height / zoom),
            zoom,
        }
    }
}

#[derive(PartialEq, Properties)]
struct StageProps {
    scene: Shared,
    selected: Option<Path>,
    walked: Option<Path>,
    pick: Callback<String>,
    caption: AttrValue,
    children: Html,
}

#[component]
fn Stage(
    StageProps {
        scene: Shared(scene),
        selected,
        walked,
        pick,
        caption,
        children,
    }: &StageProps,
) -> Html {
    // Until the reader moves it, and again at each step of a toss, the camera follows by itself.
    let (manual, shown) = (
        use_state_eq(|| None::<Camera>),
        use_mut_ref(|| None::<(Camera, (f64, f64))>),
    );
    let follow = manual.setter();
    use_effect_with(walked.clone(), move |_| follow.set(None));
    let adjust = {
        let (manual, shown) = (manual.setter(), shown.clone());
        Callback::from(move |change: Rc<dyn Fn(Camera, (f64, f64)) -> Camera>| {
            let changed = shown.borrow_mut().as_mut().map(|(camera, size)| {
                *camera = change(*camera, *size);
                *camera
            });
            manual.set(changed);
        })
    };
    let zoom = adjust.reform(|by: f64| {
        Rc::new(move |camera: Camera, _| Camera {
            zoom: (camera.zoom * by).clamp(0.02, 3.0),
            ..camera
        })
    });
    let whole = scene.clone();
    let fit = adjust.reform(move |_| {
        let whole = whole.clone();
        Rc::new(move |_, size| Camera::fitted(&whole, size, 0.001, None))
    });

    // The last position of a drag, and how far it has gone. One that went far is no click.
    let drag = use_mut_ref(|| (None::<(f64, f64)>, 0.0));
    let position =
        |event: &PointerEvent| (f64::from(event.client_x()), f64::from(event.client_y()));
    let (pressed, dragged, clicked) = (drag.clone(), drag.clone(), drag);
    let press = Callback::from(move |event: PointerEvent| {
        _ = pressed.replace((Some(position(&event)), 0.0))
    });
    let pan = Callback::from(move |event: PointerEvent| {
        let (from, gone) = *dragged.borrow();
        let Some((from, chart)) = from.filter(|_| event.buttons() == 1).zip(
            event
                .target_unchecked_into::<Element>()
                .closest("svg")
                .ok()
                .flatten(),
        ) else {
            return;
        };
        let (to, pixels) = (position(&event), chart.get_bounding_client_rect().width());
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        dragged.replace((Some(to), gone + dx.abs() + dy.abs()));
        if gone > 4.0 {
            adjust.emit(Rc::new(move |camera, (width, _)| {
                let scale = width / pixels / camera.zoom;
                Camera {
                    x: camera.x - dx * scale,
                    y: camera.y - dy * scale,
                    ..camera
                }
            }));
        }
    });
    let pick =
        pick.filter_reform(move |picked: String| (clicked.take().1 <= 4.0).then_some(picked));
    let pick = Callback::from(move |picked| _ = pick.emit(picked));

    let content = use_memo(
        (Shared(scene.clone()), selected.clone(), walked.clone()),
        |(scene, selected, walked)| scene.0.draw(selected.as_ref(), walked.as_deref()),
    );
    let (drawn, tabled, camera, focus) = (
        scene.clone(),
        scene.clone(),
        *manual,
        selected.clone().or(walked.clone()),
    );
    let draw = move |width: f64| {
        let size = (
            width,
            (drawn.height * (width / drawn.width).clamp(LEGIBLE, 1.15)).clamp(170.0, MAX_HEIGHT),
        );
        let camera =
            camera.unwrap_or_else(|| Camera::fitted(&drawn, size, LEGIBLE, focus.as_ref()));
        shown.replace(Some((camera, size)));
        let (left, top) = (
            size.0 / 2.0 - camera.x * camera.zoom,
            size.1 / 2.0 - camera.y * camera.zoom,
        );
        html! {
            <svg class="outcomes" viewBox={format!("0 0 {} {}", px(size.0), px(size.1))} aria-hidden="true" onpointerdown={press.clone()} onpointermove={pan.clone()}>
                <g class="camera" transform={format!("translate({} {}) scale({:.3})", px(left), px(top), camera.zoom)}>{(*content).clone()}</g>
            </svg>
        }
    };
    html! {
        <Figure title="The tree of choices" name="outcomes" caption={caption.clone()} {draw} {pick} table={move |()| table(&tabled)}>
            <div class="tools">
                {children.clone()}
                <span class="spacer" />
                <button aria-label="Zoom out" onclick={zoom.reform(|_| 0.8)}>{"−"}</button>
                <button aria-label="Zoom in" onclick={zoom.reform(|_| 1.25)}>{"+"}</button>
                <button onclick={fit}>{"Fit"}</button>
            </div>
        </Figure>
    }
}

fn table(scene: &Scene) -> Table {
    let row = |outcome: &Outcome| {
        let expected = if let OutcomeKind::Choice {
            expected: Some(cost),
            ..
        } = &outcome.kind
        {
            Cell::Exact(cost.clone())
        } else {
            Cell::Empty
        };
        vec![
            Cell::text(outcome.path.len()),
            Cell::text(&outcome.label),
            Cell::Exact(outcome.total_prob.clone()),
            Cell::Exact(outcome.total_cost.clone()),
            expected,
        ]
    };
    let columns = vec![
        Column::text("depth"),
        Column::text("node"),
        Column::number("probability"),
        Column::number("cost"),
        Column::number("expected from here"),
    ];
    Table {
        columns,
        rows: scene.nodes.iter().map(|node| row(&node.outcome)).collect(),
    }
}
