use std::io::{ErrorKind, Write};

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use exacell::Result;

use crate::report::Report;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Examples:
  exacell completions bash > ~/.local/share/bash-completion/completions/exacell
  exacell completions zsh > ~/.zfunc/_exacell
  exacell completions fish > ~/.config/fish/completions/exacell.fish")]
pub struct Arguments {
    /// The shell that is to read the script
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut crate::Arguments::command(),
            "exacell",
            &mut script,
        );
        let mut report = Report::default();
        report.is_displaced = true;
        match std::io::stdout().write_all(&script) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(report),
        }
    }
}
