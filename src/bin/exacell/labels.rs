//! Sources and colours, from the faces of the operands to those of the result.

use std::path::PathBuf;

use clap::Args;
use exacell::io::{Model, Picture};
use exacell::lang::Options;
use exacell::{Result, Sgc};

use crate::input::Input;
use crate::output::Output;
use crate::report::{Report, Seconds, tell, timed};

/// What the written faces keep.
#[derive(Args)]
pub struct Labels {
    /// Write with each face the name of the file that it comes from (PLY, OBJ, 3MF, glTF)
    #[arg(long, help_heading = "Output")]
    sources: bool,
    /// Keep the colours of faces
    #[arg(long, alias = "colors", help_heading = "Output")]
    colours: bool,
}

impl Labels {
    pub fn are_wanted(&self) -> bool {
        self.sources || self.colours
    }

    pub fn read_options(&self, input: &Input) -> Options {
        input.load_options().with_read(input.read_options().with_colours(self.colours))
    }

    /// As [`Output::finish`], for a result whose faces know their sources among the `models`.
    pub fn finish(
        &self,
        traced: &Sgc,
        models: &[Model],
        paths: &[PathBuf],
        output: &Output,
        mut seconds: Seconds,
    ) -> Result<Report> {
        let result = timed(&mut seconds.compute, || traced.simplified());
        let names =
            if self.sources || output.destination.is_picture() { names(paths) } else { Vec::new() };
        output.finish_with(&result, seconds, &|format| {
            if format.holds_pictures() {
                if self.colours {
                    tell(
                        "note",
                        "a picture is coloured by source, and not by the colours of faces",
                    );
                }
                return Ok(Model::Picture(Picture::of_set(&result).with_operand_names(&names)));
            } else if format.holds_meshes() && result.space() == 3 && result.is_bounded() {
                return traced.to_labelled_mesh(models, &names).map(Model::Mesh);
            }
            tell("note", "sources and colours are written only for the faces of a mesh in space");
            format.model_of(&result)
        })
    }
}

/// The names of the files, with their folders only if that is needed to tell them apart.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let short: Vec<_> = paths.iter().map(|path| path.file_name().unwrap_or_default()).collect();
    let are_distinct = short.iter().collect::<std::collections::HashSet<_>>().len() == paths.len();
    let name = |(path, short): (&PathBuf, &std::ffi::OsStr)| {
        if are_distinct { short } else { path.as_os_str() }.to_string_lossy().into_owned()
    };
    paths.iter().zip(short).map(name).collect()
}
