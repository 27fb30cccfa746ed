//! Z3, as a process that answers one query after another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::api::Solved;

/// Z3 does not count its steps everywhere, so a query that runs this long is ended.
const PATIENCE: Duration = Duration::from_secs(10);
const END: &str = "end of answer";

struct Process {
    child: Child,
    lines: Receiver<String>,
}

#[derive(Default)]
pub struct Z3(Option<Process>);

fn program() -> std::ffi::OsString {
    std::env::var_os("TOSSUP_Z3").unwrap_or("z3".into())
}

impl Process {
    fn start() -> std::io::Result<Process> {
        let mut child = Command::new(program())
            .args(["-smt2", "-in"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let (output, (sender, lines)) = (
            child.stdout.take().ok_or(std::io::ErrorKind::BrokenPipe)?,
            mpsc::channel(),
        );
        std::thread::spawn(move || {
            BufReader::new(output)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Ok(Process { child, lines })
    }

    fn ask(&mut self, query: &str) -> Result<String, String> {
        let broken = || String::from("it ended early");
        let input = self.child.stdin.as_mut().ok_or_else(broken)?;
        write!(input, "(reset)\n{query}(echo \"{END}\")\n").map_err(|_| broken())?;
        let mut output = String::new();
        loop {
            match self.lines.recv_timeout(PATIENCE) {
                Ok(line) if line.contains(END) => return Ok(output),
                Ok(line) => output += &(line + "\n"),
                Err(mpsc::RecvTimeoutError::Timeout) => return Err("timeout".into()),
                Err(mpsc::RecvTimeoutError::Disconnected) => return Err(broken()),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

impl Z3 {
    /// Why Z3 cannot be used, if it cannot.
    pub fn missing() -> Option<String> {
        let why = match Process::start()
            .map(|mut process| process.ask("(assert false)\n(check-sat)\n"))
        {
            Ok(Ok(output)) if Solved::read(&output) == Solved::Unsat => return None,
            Ok(_) => "it does not answer as Z3 does".into(),
            Err(error) => error.to_string(),
        };
        Some(format!(
            "proofs need the solver Z3, but `{}` cannot be run: {why}\nhint: install the package `z3`, or set TOSSUP_Z3 to its path",
            program().display()
        ))
    }

    /// What Z3 prints, or why it prints nothing.
    pub fn solve(&mut self, query: &str) -> String {
        let Some(mut process) = self.0.take().or_else(|| Process::start().ok()) else {
            return "it could not be started".into();
        };
        process
            .ask(query)
            .inspect(|_| self.0 = Some(process))
            .unwrap_or_else(|answer| answer)
    }
}
