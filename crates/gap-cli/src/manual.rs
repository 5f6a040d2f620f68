//! `gap-cli completions` and `gap-cli man`, both made from the arguments themselves.

use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::Args;
use crate::exit::{Status, Stop};
use crate::folder::Folder;
use crate::output::Destination;

pub(crate) fn completions(shell: Shell) -> Result<Status, Stop> {
    // The generator panics if it cannot write, so it is given memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "gap-cli", &mut script);
    Destination::stdout("the completions").put(&script)?;
    Ok(Status::Solved)
}

pub(crate) fn man(folder: &Path) -> Result<Status, Stop> {
    let mut command = Args::command().disable_help_subcommand(true);
    command.build();
    pages(&command, &Folder::make("the man pages", folder)?)?;
    Ok(Status::Solved)
}

fn pages(command: &Command, folder: &Folder) -> Result<(), Stop> {
    let page = Man::new(command.clone()).source(concat!("gap-cli ", env!("CARGO_PKG_VERSION")));
    let (to, mut roff) = (folder.file(&page.get_filename()), Vec::new());
    page.render(&mut roff).map_err(|error| to.failed(&error))?;
    to.put(&roff)?;
    command.get_subcommands().try_for_each(|inner| pages(inner, folder))
}
