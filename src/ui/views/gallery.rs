//! Shapes: the likeliest trees, one of them large, with the histograms of ranks and depths.

use std::rc::Rc;

use yew::prelude::*;

use super::ranks::Ranks;
use super::workbench::Workbench;
use super::{Context, ViewProps};
use crate::api::table::{Cell, Column, Table};
use crate::api::{self, Drawing, Likely, Report, Task};
use crate::ui::chart::{Figure, Layout, TreePicture, thumbnail};
use crate::ui::query::{asking, use_query};
use crate::ui::state::{Action, on};
use crate::ui::widgets::{answered, note, strength};

#[component]
pub fn Shapes(ViewProps { context }: &ViewProps) -> Html {
    let (part, parts) = context.choose(
        "part",
        "What to show",
        &[("gallery", "Gallery"), ("workbench", "Workbench")],
    );
    let is_gallery = part == "gallery";
    let query = use_query(
        asking(&context.base, Task::Shapes { seed: context.seed }).filter(|_| is_gallery),
    );
    let (grouped, grouping) = context.switch("grouped", "Group by shape", false);
    let shapes = if let Some(Report::Shapes(shapes)) = query.report.as_deref() {
        Some(shapes)
    } else {
        None
    };
    html! {
        <>
            <div class="tools">
                {parts}
                if is_gallery && shapes.is_some() {
                    {grouping}
                }
                if is_gallery && shapes.is_some_and(|shapes| shapes.figures.sample.is_some()) {
                    {context.reseed("Sample again")}
                }
            </div>
            if is_gallery {
                {answered(&query, |_| shapes.map(|shapes| gallery(shapes, grouped, context)).unwrap_or_default())}
            } else {
                <Workbench context={context.clone()} />
            }
        </>
    }
}

/// The options that the gallery and the workbench share, applied to `tree`, with their switches.
pub(super) fn styled(tree: &Drawing, context: &Context) -> (TreePicture, Html) {
    let has_ranks = tree.searchable && tree.nodes.iter().any(|node| node.rank.is_some());
    let (by_rank, heights) = context.switch("heights", "Ranks as heights", false);
    let (skip_list, towers) = context.switch("skip", "Skip list", context.outline.uses_geo);
    let selected = context.option("key").map(String::from);
    let picture = TreePicture {
        tree: tree.clone(),
        by_rank,
        skip_list: skip_list && tree.levelled && has_ranks,
        selected,
        ..TreePicture::default()
    };
    (
        picture,
        html! { <>{has_ranks.then_some(heights)}{(has_ranks && tree.levelled).then_some(towers)}</> },
    )
}

#[derive(PartialEq, Properties)]
pub(super) struct TreeProps {
    pub title: AttrValue,
    pub picture: Rc<TreePicture>,
    pub select: Callback<Option<String>>,
    pub caption: AttrValue,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub(super) fn TreeFigure(
    TreeProps {
        title,
        picture,
        select,
        caption,
        children,
    }: &TreeProps,
) -> Html {
    let (drawn, tabled, selected) = (picture.clone(), picture.clone(), picture.selected.clone());
    html! {
        <Figure title={title.clone()} name="tree" caption={caption.clone()} draw={move |width| drawn.draw(width)} table={move |()| nodes(&tabled.tree)}
            pick={select.reform(move |key: String| Some(key).filter(|key| Some(key) != selected.as_ref()))}>
            {children.clone()}
        </Figure>
    }
}

fn nodes(tree: &Drawing) -> Table {
    let depths = Layout::of(tree, false).places;
    let row = |(node, (_, depth)): (&api::DrawnNode, (f64, f64))| {
        let children: Vec<&str> = node
            .children
            .iter()
            .map(|child| child.map_or("none", |child| &tree.nodes[child].key))
            .collect();
        vec![
            Cell::text(&node.key),
            node.rank.as_ref().map_or(Cell::Empty, Cell::text),
            Cell::text(depth),
            Cell::text(children.join(", ")),
        ]
    };
    Table {
        columns: ["key", "rank", "depth", "children"]
            .map(Column::text)
            .into(),
        rows: tree.nodes.iter().zip(depths).map(row).collect(),
    }
}

#[derive(PartialEq, Properties)]
struct ThumbnailProps {
    tree: Drawing,
}

#[component]
fn Thumbnail(ThumbnailProps { tree }: &ThumbnailProps) -> Html {
    thumbnail(tree)
}

fn gallery(shapes: &api::Shapes, grouped: bool, context: &Context) -> Html {
    let (figures, (entries, count)) = (
        &shapes.figures,
        if grouped {
            (&shapes.shapes, shapes.shape_count)
        } else {
            (&shapes.trees, shapes.tree_count)
        },
    );
    let chosen = context
        .option("tree")
        .and_then(|index| index.parse().ok())
        .filter(|index| *index < entries.len())
        .unwrap_or(0);
    let Some(shown) = entries.get(chosen) else {
        return note("There is no tree to draw: all the mass is missing.");
    };
    let amount = |entry: &Likely| match &figures.sample {
        Some(sample) => format!(
            "{} of {}",
            (&entry.prob * &(sample.runs as i64).into()).folded(),
            sample.runs
        ),
        None if entry.prob.bits() < 20 => entry.prob.to_string(),
        None => format!("≈ {}", entry.prob.decimal(3).0),
    };
    let card = |(index, entry): (usize, &Likely)| {
        let choose = on(&context.dispatch, move |_| {
            Action::SetOption("tree", (index > 0).then(|| index.to_string()))
        });
        html! {
            <button class="card" aria-pressed={(index == chosen).to_string()} onclick={choose}>
                <span class="unseen">{format!("Tree {}: ", index + 1)}</span>
                <Thumbnail tree={entry.tree.clone()} />
                <span class="answer">{amount(entry)}</span>
            </button>
        }
    };
    let noun = format!(
        "{}{}",
        if grouped { "shape" } else { "tree" },
        if count == 1 { "" } else { "s" }
    );
    let extent = if entries.len() < count {
        format!("The likeliest {} of {count} {noun}", entries.len())
    } else {
        format!("{count} {noun}")
    };
    let origin = match (&figures.sample, figures.approx) {
        (Some(sample), _) => {
            let drawn = if context.outline.uses_geo && figures.approx.is_none() {
                " under geo itself"
            } else {
                ""
            };
            format!(
                "The exact trees are too many, so these are from {} runs{drawn}, seed {}.",
                sample.runs, sample.seed
            )
        }
        (None, Some(i)) => format!(
            "{extent} with geoFin {i}, of mass {}.",
            figures.mass.percent()
        ),
        (None, None) => format!("{extent}."),
    };
    let (picture, switches) = styled(&shown.tree, context);
    let likelihood = if figures.sample.is_some() {
        format!("It came up in {} runs.", amount(shown))
    } else {
        format!("Probability {}.", shown.prob.with_decimal())
    };
    html! {
        <>
            <p class="remark" id="gallery-origin">{strength(figures.status)}{" "}{origin}</p>
            <div class="gallery" role="group" aria-label="Trees, the likeliest first">{for entries.iter().enumerate().map(card)}</div>
            <TreeFigure title={format!("{} {}", if grouped { "Shape" } else { "Tree" }, chosen + 1)} picture={Rc::new(picture)}
                select={on(&context.dispatch, |key| Action::SetOption("key", key))} caption={format!("{likelihood} Pick a key to mark its ancestors.")}>
                <div class="tools">{switches}</div>
            </TreeFigure>
            <Ranks shapes={Rc::new(api::Shapes { trees: Vec::new(), shapes: Vec::new(), ..shapes.clone() })} is_geometric={context.outline.uses_geo} />
        </>
    }
}
