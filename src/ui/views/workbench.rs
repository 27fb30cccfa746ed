//! The workbench: insert, delete and meld by hand, through the editor's own functions.

use std::rc::Rc;

use gloo::timers::callback::Interval;
use yew::prelude::*;

use super::gallery::{TreeFigure, styled};
use super::{Context, ViewProps};
use crate::api::{Bench, Drawing, Operation, Report, Task};
use crate::number::Frac;
use crate::ui::chart::ancestors;
use crate::ui::glue::fresh_seed;
use crate::ui::query::{asking, use_query};
use crate::ui::state::{Action, on};
use crate::ui::widgets::{answered, input_value};

const FIRST_KEYS: [i64; 6] = [40, 20, 60, 10, 50, 80];
const MAX_STEPS: usize = 200;

/// A change first shows its path, and then moves.
const PAUSE_MS: f64 = 550.0;
const MOVE_MS: f64 = 900.0;

/// The steps as a link carries them: `i5r2_d5_m_x1.2`.
fn write(steps: &[Operation]) -> String {
    let step = |step: &Operation| match step {
        Operation::Insert {
            key,
            rank: Some(rank),
        } => format!("i{key}r{rank}"),
        Operation::Insert { key, rank: None } => format!("i{key}"),
        Operation::Delete { key } => format!("d{key}"),
        Operation::DeleteMin => "m".into(),
        Operation::Meld { keys } => format!(
            "x{}",
            keys.iter()
                .map(i64::to_string)
                .collect::<Vec<_>>()
                .join(".")
        ),
    };
    if steps.is_empty() {
        "none".into()
    } else {
        steps.iter().map(step).collect::<Vec<_>>().join("_")
    }
}

fn read(text: &str) -> Vec<Operation> {
    let step = |text: &str| {
        Some(match text.split_at_checked(1)? {
            ("i", rest) => match rest.split_once('r') {
                Some((key, rank)) => Operation::Insert {
                    key: key.parse().ok()?,
                    rank: Some(rank.parse().ok()?),
                },
                None => Operation::Insert {
                    key: rest.parse().ok()?,
                    rank: None,
                },
            },
            ("d", key) => Operation::Delete {
                key: key.parse().ok()?,
            },
            ("m", "") => Operation::DeleteMin,
            ("x", keys) => Operation::Meld {
                keys: keys.split('.').filter_map(|key| key.parse().ok()).collect(),
            },
            _ => return None,
        })
    };
    text.split('_')
        .filter(|text| text.len() < 200)
        .filter_map(step)
        .take(MAX_STEPS)
        .collect()
}

fn keys(tree: &Drawing) -> Vec<i64> {
    tree.nodes
        .iter()
        .filter_map(|node| node.key.parse().ok())
        .collect()
}

/// The same keys with the same ranks, inserted in another order.
fn shuffled(tree: &Drawing) -> Vec<Operation> {
    let mut steps: Vec<_> = tree
        .nodes
        .iter()
        .filter_map(|node| {
            Some(Operation::Insert {
                key: node.key.parse().ok()?,
                rank: node.rank.clone(),
            })
        })
        .collect();
    shuffle(&mut steps);
    steps
}

/// Some keys below 100, or above the greatest, that the tree does not have.
fn unused_keys(tree: &Drawing, count: usize) -> Vec<i64> {
    let used = keys(tree);
    let mut free: Vec<i64> = (1..100 + used.len() as i64 / 90 * 200)
        .filter(|key| !used.contains(key))
        .collect();
    shuffle(&mut free);
    free.into_iter().take(count).collect()
}

/// The nodes that the last step unzips or zips: those above the key, and the spines that meet below it.
fn path(bench: &Bench) -> Vec<(String, bool)> {
    let (tree, key) = match bench.steps.last() {
        Some(Operation::Insert { key, .. }) => (&bench.after, key),
        Some(Operation::Delete { key }) => (&bench.before, key),
        _ => return Vec::new(),
    };
    let Some(at) = tree
        .nodes
        .iter()
        .position(|node| node.key == key.to_string())
    else {
        return Vec::new();
    };
    let child = |node: usize, side: usize| tree.nodes[node].children.get(side).copied().flatten();
    let spine = |side: usize| {
        std::iter::successors(child(at, side), move |node| child(*node, 1 - side))
            .map(move |node| (node, side == 0))
    };
    let below = spine(0).chain(spine(1)).filter(|_| tree.searchable);
    ancestors(tree, at)
        .into_iter()
        .chain(below)
        .map(|(node, is_low)| (tree.nodes[node].key.clone(), is_low))
        .collect()
}

/// The milliseconds since `change` last changed, until the animation is over.
#[hook]
fn use_animation(change: Option<Vec<Operation>>) -> Option<f64> {
    let elapsed = use_state_eq(|| None::<(Vec<Operation>, f64)>);
    let is_still = gloo::utils::window()
        .match_media("(prefers-reduced-motion: reduce)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches());
    let change = change.filter(|_| !is_still);
    let now = elapsed
        .as_ref()
        .filter(|(of, _)| Some(of) == change.as_ref())
        .map_or(0.0, |(_, now)| *now);
    let (running, setter) = (
        change.filter(|_| now < PAUSE_MS + MOVE_MS),
        elapsed.setter(),
    );
    use_effect_with(running.clone(), move |change| {
        let start = js_sys::Date::now();
        let clock = change.clone().map(|change| {
            Interval::new(16, move || {
                setter.set(Some((change.clone(), js_sys::Date::now() - start)))
            })
        });
        move || drop(clock)
    });
    running.map(|_| now)
}

#[component]
pub fn Workbench(ViewProps { context }: &ViewProps) -> Html {
    let steps = context.option("steps").map_or_else(
        || {
            FIRST_KEYS
                .map(|key| Operation::Insert { key, rank: None })
                .into()
        },
        read,
    );
    let query = use_query(asking(
        &context.base,
        Task::Workbench {
            steps: steps.clone(),
            seed: context.seed,
        },
    ));
    let bench = if let Some(Report::Workbench(bench)) = query.report.as_deref() {
        Some(bench)
    } else {
        None
    };
    // What the reader last did here: how many steps there were after adding one, or the tree before a shuffle.
    let (added, unshuffled) = (use_state(|| None::<usize>), use_state(|| None::<Drawing>));
    let is_fresh = bench.is_some_and(|bench| Some(bench.steps.len()) == *added);
    let elapsed = use_animation(bench.filter(|_| is_fresh).map(|bench| bench.steps.clone()));

    let replace = {
        let (context, added, unshuffled, count) = (
            context.clone(),
            added.setter(),
            unshuffled.setter(),
            steps.len(),
        );
        Callback::from(move |(steps, before): (Vec<Operation>, Option<Drawing>)| {
            added.set(Some(steps.len()).filter(|now| *now == count + 1 && before.is_none()));
            unshuffled.set(before);
            context.set("steps", Some(write(&steps)));
        })
    };
    let body = answered(&query, |_| {
        let Some(bench) = bench else {
            return Html::default();
        };
        let (mut picture, switches) = styled(&bench.after, context);
        if is_fresh {
            picture.path = path(bench);
            if let Some(Operation::Insert { key, .. } | Operation::Delete { key }) =
                bench.steps.last()
            {
                picture.selected = Some(key.to_string());
            }
        }
        match elapsed {
            Some(now) if now < PAUSE_MS => picture.tree = bench.before.clone(),
            Some(now) => picture.from = Some((bench.before.clone(), (now - PAUSE_MS) / MOVE_MS)),
            None => {}
        }
        let caption = match unshuffled.as_ref().filter(|_| query.is_current) {
            Some(before) if *before == bench.after => "Another order of insertion, and the same tree.".into(),
            Some(_) => "Another order of insertion, and another tree: this structure remembers its history.".into(),
            None => last_step(bench),
        };
        let (added, set) = (
            added.setter(),
            on(&context.dispatch, |key| Action::SetOption("key", key)),
        );
        let select = set.reform(move |key| {
            added.set(None);
            key
        });
        html! {
            <>
                <Tools bench={Rc::new(bench.clone())} steps={steps.clone()} replace={replace.clone()} context={context.clone()} />
                <TreeFigure title="The workbench’s tree" picture={Rc::new(picture)} {select} {caption}><div class="tools">{switches}</div></TreeFigure>
                <p class="remark" id="history" data-moving={elapsed.is_some().to_string()}>{history(&bench.steps)}</p>
            </>
        }
    });
    html! {
        <>
            {body}
            if !query.problems.is_empty() && !steps.is_empty() {
                <button onclick={replace.reform(|_| (Vec::new(), None))}>{"Start again from the empty tree"}</button>
            }
        </>
    }
}

fn last_step(bench: &Bench) -> String {
    let step = match bench.steps.last() {
        Some(Operation::Insert {
            key,
            rank: Some(rank),
        }) => format!("Inserted {key} with rank {rank}"),
        Some(Operation::Insert { key, .. }) => format!("Inserted {key}"),
        Some(Operation::Delete { key }) if bench.before == bench.after => {
            format!("The tree has no {key}")
        }
        Some(Operation::Delete { key }) => format!("Deleted {key}"),
        Some(Operation::DeleteMin) => "Deleted the least key".into(),
        Some(Operation::Meld { keys }) => format!("Melded with a heap of {keys:?}"),
        None => return "Insert a key to begin.".into(),
    };
    format!(
        "{step}{}.",
        bench
            .cost
            .as_ref()
            .map_or(String::new(), |cost| format!(", at cost {cost}"))
    )
}

fn history(steps: &[Operation]) -> String {
    let step = |step: &Operation| match step {
        Operation::Insert { key, .. } => format!("+{key}"),
        Operation::Delete { key } => format!("−{key}"),
        Operation::DeleteMin => "−min".into(),
        Operation::Meld { keys } => format!("meld {keys:?}"),
    };
    format!(
        "History: {}",
        if steps.is_empty() {
            "none".into()
        } else {
            steps.iter().map(step).collect::<Vec<_>>().join("  ")
        }
    )
}

#[derive(PartialEq, Properties)]
struct ToolsProps {
    bench: Rc<Bench>,
    steps: Vec<Operation>,
    /// Takes the new steps, and for a shuffle the tree before it.
    replace: Callback<(Vec<Operation>, Option<Drawing>)>,
    context: Rc<Context>,
}

#[component]
fn Tools(
    ToolsProps {
        bench,
        steps,
        replace,
        context,
    }: &ToolsProps,
) -> Html {
    let (key_text, rank_text) = (use_state(String::new), use_state(String::new));
    let key = Some(key_text.trim())
        .filter(|text| !text.is_empty())
        .map(|text| text.parse::<i32>().map(i64::from));
    let rank = Some(rank_text.trim())
        .filter(|text| !text.is_empty() && bench.takes_rank)
        .map(str::parse::<Frac>);
    let fault = match (&key, &rank) {
        (Some(Err(_)), _) => Some("A key is a whole number."),
        (_, Some(rank))
            if !rank
                .as_ref()
                .is_ok_and(|rank| rank.to_i64().is_some_and(|rank| rank >= 0)) =>
        {
            Some("A rank is a whole number, 0 or more.")
        }
        _ => (steps.len() >= MAX_STEPS).then_some("The history is full. Shuffle or clear it."),
    };
    let (key, rank) = (key.and_then(Result::ok), rank.and_then(Result::ok));
    let add = |step: Rc<dyn Fn(&Drawing) -> Operation>| {
        let (steps, bench, key_text) = (steps.clone(), bench.clone(), key_text.setter());
        replace.reform(move |()| {
            key_text.set(String::new());
            ([&steps[..], &[step(&bench.after)]].concat(), None)
        })
    };
    let insert = add(Rc::new(move |tree| Operation::Insert {
        key: key.or(unused_keys(tree, 1).pop()).unwrap_or(0),
        rank: rank.clone(),
    }));
    let doomed = key.or_else(|| {
        context
            .option("key")?
            .parse()
            .ok()
            .filter(|key| keys(&bench.after).contains(key))
    });
    let button = |label: &str, enabled: bool, act: Callback<()>| html! { <button type="button" disabled={!enabled} onclick={act.reform(|_| ())}>{label}</button> };
    let field = |label: &str, text: &UseStateHandle<String>| {
        let setter = text.setter();
        html! { <label>{label}{" "}<input type="text" inputmode="numeric" placeholder="random" value={(**text).clone()} oninput={move |event: InputEvent| setter.set(input_value(&event))} /></label> }
    };
    let (is_sound, has_keys, tree, earlier) = (
        fault.is_none(),
        !bench.after.nodes.is_empty(),
        bench.after.clone(),
        steps.clone(),
    );
    html! {
        <form class="tools" onsubmit={move |event: SubmitEvent| (event.prevent_default(), insert.emit(())).0}>
            {field("Key", &key_text)}
            {bench.takes_rank.then(|| field("Rank", &rank_text))}
            <button class="primary" type="submit" disabled={!is_sound}>{"Insert"}</button>
            {bench.can_delete.then(|| button("Delete", is_sound && doomed.is_some(), add(Rc::new(move |_| Operation::Delete { key: doomed.unwrap_or(0) }))))}
            {bench.can_delete_min.then(|| button("Delete min", is_sound && has_keys, add(Rc::new(|_| Operation::DeleteMin))))}
            {bench.can_meld.then(|| button("Meld with 3 more", is_sound, add(Rc::new(|tree| Operation::Meld { keys: unused_keys(tree, 3) }))))}
            {button("Shuffle order", has_keys, replace.reform(move |()| (shuffled(&tree), Some(tree.clone()))))}
            {button("Take back", !steps.is_empty(), replace.reform(move |()| (earlier[..earlier.len().saturating_sub(1)].to_vec(), None)))}
            {button("Clear", !steps.is_empty(), replace.reform(|()| (Vec::new(), None)))}
            {for fault.map(|fault| html! { <span class="trouble" role="alert">{fault}</span> })}
        </form>
    }
}

fn shuffle<T>(items: &mut [T]) {
    for last in 1..items.len() {
        items.swap(last, fresh_seed() as usize % (last + 1));
    }
}
