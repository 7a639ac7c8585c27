//! Where a file is written, and in which format.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::Args;
use exacell::io::{self, Format, Model, Picture};
use exacell::{Result, Sgc};

use crate::report::{Report, refusal, tell};
use crate::{input, progress};

#[derive(Args)]
pub struct Destination {
    /// Write the result in the format of the extension; .html and .svg draw it; "-" is standard output
    #[arg(id = "output", short, long, value_name = "FILE", help_heading = "Output")]
    pub path: Option<PathBuf>,
    /// Write the format of this extension, whatever the file's name
    #[arg(long, value_name = "EXTENSION", requires = "output", help_heading = "Output")]
    to: Option<Format>,
    /// The heading of a picture [default: the command and its operands]
    #[arg(long, value_name = "TEXT", requires = "output", help_heading = "Output")]
    title: Option<String>,
}

impl Destination {
    pub fn format(&self, path: &Path) -> Result<Format> {
        match self.to {
            Some(format) => Ok(format),
            None if path.extension().is_none() && io::is_standard_output(path) => {
                Err(refusal("standard output has no extension; name the format, as in --to stl"))
            }
            None => Format::from_path(path),
        }
    }

    pub fn is_picture(&self) -> bool {
        self.path.as_ref().is_some_and(|path| self.format(path).is_ok_and(Format::holds_pictures))
    }

    /// Fails before any work is done if the format is unknown, or the folder is missing.
    pub fn check(&self) -> Result<()> {
        self.path.iter().try_for_each(|path| self.format(path).map(drop))?;
        if self.title.is_some() && !self.is_picture() {
            tell("note", "--title is for pictures, and this output is none");
        }
        self.check_folder()
    }

    pub fn check_folder(&self) -> Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        match path.parent() {
            Some(folder) if folder != Path::new("") && !folder.is_dir() => {
                Err(refusal("its folder does not exist").in_file(path))
            }
            _ if path.is_dir() => Err(refusal("this is a folder").in_file(path)),
            _ => Ok(()),
        }
    }

    /// Runs `write` if a file is asked for. Standard output then holds nothing else.
    pub fn write_with(
        &self,
        report: &mut Report,
        write: &dyn Fn(&Path) -> Result<()>,
    ) -> Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        if io::is_standard_output(path) {
            report.is_displaced = true;
            progress::end();
        }
        write(path)
    }

    /// Writes a model just as it is, but for the title of a picture and the unit of a mesh.
    pub fn write(&self, model: Model, report: &mut Report) -> Result<()> {
        let titled = |picture: Picture| {
            Model::Picture(picture.with_title(self.title.clone().unwrap_or_else(command_title)))
        };
        let model = match model {
            Model::Picture(picture) => titled(picture),
            Model::Mesh(mesh) if self.is_picture() => titled(Picture::of_mesh(&mesh, &[])),
            Model::Figure(figure) if self.is_picture() => {
                titled(Picture::of_set(&Sgc::from_figure(&figure)?))
            }
            Model::Mesh(mesh) => Model::Mesh(mesh.with_millimetres(input::is_in_millimetres())),
            other => other,
        };
        self.write_with(report, &|path| {
            let format = self.format(path)?;
            io::write_as(path, format, &model)?;
            if format == Format::Glb && !input::is_in_millimetres() {
                tell("note", "glTF is in metres with y up; no unit is known for this result, so it is neither scaled nor turned");
            }
            Ok(())
        })
    }
}

/// The subcommand and its positional arguments. Folders are left out, since pictures get passed on.
fn command_title() -> String {
    const LONGEST: usize = 120;
    let command = crate::command();
    let matches = command.clone().get_matches();
    let Some((name, matches)) = matches.subcommand() else { return String::new() };
    let positionals = command.find_subcommand(name).into_iter().flat_map(|it| it.get_positionals());
    let ids = positionals.map(|argument| argument.get_id().as_str()).filter(|&id| id != "output");
    let values = ids.flat_map(|id| matches.get_raw(id).into_iter().flatten());
    let shown = |value: &OsStr| {
        let file = Some(Path::new(value)).filter(|path| path.exists()).and_then(Path::file_name);
        file.unwrap_or(value).to_string_lossy().split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let title =
        [name.to_owned()].into_iter().chain(values.map(shown)).collect::<Vec<_>>().join(" ");
    match title.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &title[..end]),
        None => title,
    }
}
