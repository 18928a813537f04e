//! `qz identify`: the format of each file, and whether it opens.

mod output;

use std::{
    fs::{self, File},
    io::{self, BufWriter},
    path::{Path, PathBuf},
    process::ExitCode,
};

use output::{Form, Output};
use walkdir::{DirEntry, WalkDir};

use super::{check::unless_pipe_closed, flags::Lang, print_error, settings::FormatFlags};
use crate::export::{
    format::{Encryption, FileRange, Identification, Signatures},
    model::{Explain, text},
};

#[derive(clap::Args)]
#[command(after_help = "Without a folder of signatures, the built-in table is used.\n\n\
                        Exit status: 0 nothing found wrong, 1 a file is damaged or needs a password, \
                        2 a path could not be read.")]
pub struct Arguments {
    /// Files, or folders with all that is in them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The form of the list
    #[arg(long, default_value = "text")]
    format: Form,
    #[command(flatten)]
    pub lang: Lang,
    #[command(flatten)]
    settings: FormatFlags,
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let language = arguments.lang.get();
    let signatures = arguments.settings.load()?.load_signatures()?;
    let mut status = 0;
    let mut list = || {
        let out = BufWriter::new(io::stdout().lock());
        let mut output = Output::start(out, arguments.format, language, signatures.source())?;
        for entry in arguments.paths.iter().flat_map(|path| files_in(path)) {
            match entry.and_then(|entry| Ok((identify(&signatures, &entry)?, entry.into_path()))) {
                Ok((file, path)) => {
                    let will_not_open = file.damage.is_some() || file.encryption == Some(Encryption::Password);
                    status = status.max(u8::from(will_not_open));
                    output.add(&path.to_string_lossy(), &file)?;
                }
                Err(error) => {
                    status = 2;
                    print_error(&error, language);
                }
            }
        }
        output.finish()
    };
    unless_pipe_closed(list())?;
    Ok(status.into())
}

/// All but folders, in the order of their names. A link to a folder is followed only if it is `path` itself.
fn files_in(path: &Path) -> impl Iterator<Item = anyhow::Result<DirEntry>> {
    WalkDir::new(path).sort_by_file_name().into_iter().filter_map(move |entry| match entry {
        Ok(entry) if entry.file_type().is_dir() || (entry.path_is_symlink() && entry.path().is_dir()) => None,
        Ok(entry) => Some(Ok(entry)),
        Err(error) => {
            let path = error.path().unwrap_or(path).to_owned();
            Some(unreadable(&path, error.into_io_error().unwrap_or_else(|| io::ErrorKind::Other.into())))
        }
    })
}

fn identify(signatures: &Signatures, entry: &DirEntry) -> anyhow::Result<Identification> {
    let path = entry.path();
    let identify = || {
        // Opening a pipe could wait for ever.
        if !entry.file_type().is_file() && !fs::metadata(path)?.is_file() {
            return Err(io::Error::other(text!("het is geen gewoon bestand", "it is not a regular file")));
        }
        let file = File::open(path)?;
        let content = FileRange { file: &file, offset: 0, size: file.metadata()?.len() };
        signatures.identify(&path.file_name().unwrap_or_default().to_string_lossy(), &content)
    };
    identify().or_else(|error| unreadable(path, error))
}

fn unreadable<T>(path: &Path, error: io::Error) -> anyhow::Result<T> {
    Err(error).explain(text!("kan {} niet lezen", "cannot read {}", path.display()))
}
