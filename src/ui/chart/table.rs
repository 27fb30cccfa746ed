//! A table on the page, with its export.

use std::rc::Rc;

use yew::prelude::*;

use crate::api::table::{Cell, Table};
use crate::ui::glue;

/// The page shows so many rows. The CSV has them all.
const MAX_ROWS: usize = 300;

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub table: Rc<Table>,
    pub name: &'static str,
    pub title: AttrValue,
    /// The row to stress.
    #[prop_or_default]
    pub current: Option<usize>,
}

#[component]
pub fn TableView(
    TableProps {
        table,
        name,
        title,
        current,
    }: &TableProps,
) -> Html {
    let kept: Vec<usize> = (0..table.columns.len())
        .filter(|column| {
            table.rows.is_empty() || table.rows.iter().any(|row| row[*column] != Cell::Empty)
        })
        .collect();
    let row = |(at, row): (usize, &Vec<Cell>)| {
        html! { <tr class={classes!((Some(at) == *current).then_some("current"))}>{for kept.iter().map(|column| html! { <td>{row[*column].words()}</td> })}</tr> }
    };
    // The mark makes a spreadsheet read the file as UTF-8.
    let (saved, file) = (table.clone(), format!("{name}.csv"));
    let save = move |_| glue::save_text(&file, "text/csv", &format!("\u{feff}{}", saved.csv()));
    html! {
        <div class="table answer">
            <div class="scroller" role="group" aria-label={format!("Table: {title}")} tabindex="0">
                <table>
                    <thead><tr>{for kept.iter().map(|column| html! { <th scope="col">{table.columns[*column].name()}</th> })}</tr></thead>
                    <tbody>{for table.rows.iter().take(MAX_ROWS).enumerate().map(row)}</tbody>
                </table>
            </div>
            <p class="remark">
                <button class="quiet small" aria-label={format!("Save {title} as CSV")} onclick={save}>{"CSV"}</button>
                if table.rows.len() > MAX_ROWS {
                    {format!(" has all {} rows.", table.rows.len())}
                }
            </p>
        </div>
    }
}
