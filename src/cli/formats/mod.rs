//! `qz formats update`: fetches PRONOM's two signature files.

mod download;

use std::{
    fs::{self, File},
    io::Write,
    path::Path,
    process::ExitCode,
};

use download::Download;
use url::Url;

use super::{check::unless_pipe_closed, flags::Lang, settings::FormatFlags};
use crate::export::{
    format::Signatures,
    model::{Explain, text},
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Download PRONOM's newest signature files from The National Archives
    #[command(after_help = "Exit status: 0 the files are in place, 2 they are not.")]
    Update(Arguments),
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The list of PRONOM's releases, or a mirror of it [default: the setting formats.update_url]
    #[arg(long)]
    url: Option<Url>,
    #[command(flatten)]
    pub lang: Lang,
    #[command(flatten)]
    settings: FormatFlags,
}

pub fn update(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let settings = arguments.settings.load()?;
    let folder = settings.signatures.explain(text!(
        "geef de map voor de bestanden op, met --signatures of de instelling formats.signatures",
        "name the folder for the files, with --signatures or the setting formats.signatures"
    ))?;
    let downloads = download::newest(&arguments.url.unwrap_or(settings.update_url))?;
    install(&downloads, &folder)?;
    // The folder may hold a later release than the one that was offered.
    let signatures = Signatures::load(&folder)?;
    let (source, folder) = (signatures.source(), folder.display());
    let done = text!(arguments.lang.get(), "In gebruik in {folder}: {source}", "In use in {folder}: {source}");
    unless_pipe_closed(writeln!(std::io::stdout(), "{done}"))?;
    Ok(ExitCode::SUCCESS)
}

/// Each file appears whole or not at all, and only once both have loaded. Releases of the two need not
/// match, so a reader that comes between the two renames finds a pair that works.
fn install(downloads: &[Download], folder: &Path) -> anyhow::Result<()> {
    let cannot_write = || text!("kan niet schrijven in {}", "cannot write in {}", folder.display());
    let stage = || {
        fs::create_dir_all(folder)?;
        let staging = tempfile::Builder::new().prefix(".update-").tempdir_in(folder)?;
        for Download { name, bytes } in downloads {
            let mut file = File::create(staging.path().join(name))?;
            file.write_all(bytes)?;
            file.sync_all()?;
        }
        std::io::Result::Ok(staging)
    };
    let staging = stage().explain(cannot_write())?;
    Signatures::load(staging.path())
        .explain(text!("de download is niet in gebruik genomen", "the download was not put in place"))?;
    downloads
        .iter()
        .try_for_each(|Download { name, .. }| fs::rename(staging.path().join(name), folder.join(name)))
        .explain(cannot_write())
}
