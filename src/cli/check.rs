//! `tossup check`.

use std::path::Path;

use super::arguments::{CheckOptions, Common};
use super::solver::Z3;
use super::{Ending, engine, input, pretty, verdicts};
use crate::api::{Checking, Proofs, Report, Task};

/// The name that stands for the prelude's own claims, unless a file has it.
const PRELUDE: &str = "prelude";

pub(super) fn check(common: &Common, options: &CheckOptions) -> Result<Ending, Ending> {
    let prelude = common.file == PRELUDE && !Path::new(PRELUDE).is_file();
    let input = if prelude {
        input::Input::empty(PRELUDE)
    } else {
        input::read(&common.file)?
    };
    let ask = |prove: bool| match engine::ask(input.request(
        common,
        Task::Check(Checking {
            search: !options.no_search,
            timed: options.times,
            prove,
            prelude,
            ..Checking::default()
        }),
    )) {
        Report::Proofs(proofs) if proofs.asking.is_none() => Ok(proofs),
        Report::Problems(problems) => Err(Ending::problems(&input.name, &problems)),
        _ => Err(Ending::Fault(format!(
            "{}:1:1: error: the check did not end in time\n",
            input.name
        ))),
    };
    if let Some(why) = Z3::missing() {
        // A fault in the program, or a counterexample, needs no solver.
        let mut proofs = ask(false)?;
        proofs.claims.retain(|claim| claim.counterexample.is_some());
        let found = if proofs.claims.is_empty() {
            String::new()
        } else {
            verdicts::plain(&input.name, &proofs)
        };
        return Err(Ending::WrongCall(format!("{found}error: {why}\n")));
    }
    let mut proofs = ask(true)?;
    if let Some(folder) = &options.smt {
        save_queries(&proofs, folder).map_err(|error| {
            Ending::wrong_call(format!("cannot write into {}: {error}", folder.display()))
        })?;
    }
    proofs
        .claims
        .iter_mut()
        .flat_map(|claim| &mut claim.obligations)
        .for_each(|duty| duty.smt = None);
    let text = match (common.json, common.csv) {
        (true, _) => pretty(&proofs),
        (_, true) => verdicts::table(&proofs).csv(),
        _ => verdicts::plain(&input.name, &proofs),
    };
    Ok(if proofs.all_hold() {
        Ending::Output(text)
    } else {
        Ending::Unproved(text)
    })
}

fn save_queries(proofs: &Proofs, folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for claim in &proofs.claims {
        for (duty, number) in claim.obligations.iter().zip(1..) {
            duty.smt_file()
                .iter()
                .try_for_each(|text| std::fs::write(folder.join(claim.file_name(number)), text))?;
        }
    }
    Ok(())
}
