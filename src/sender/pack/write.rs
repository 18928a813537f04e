use std::{
    ffi::OsStr,
    fs::{File, Permissions},
    io::{self, BufWriter, Read, Write},
    os::unix::{ffi::OsStrExt, fs::PermissionsExt},
    path::Path,
};

use anyhow::ensure;
use tar::{EntryType, Header};
use tempfile::NamedTempFile;

use super::Part;
use crate::export::{
    checker::Entry,
    model::{EntryPath, Explain, text},
};

/// 2000-01-01. Times, owners and modes differ between copies of a folder, so none of them is kept.
const MODIFIED: u64 = 946_684_800;

/// Writes one container, synced, under a temporary name in `output`.
///
/// The paths of `entries` start at `above`. `progress` hears each file's size once it is written.
pub fn write(
    part: &Part,
    entries: &[Entry],
    above: &Path,
    output: &Path,
    progress: &dyn Fn(u64),
) -> anyhow::Result<NamedTempFile> {
    let mut temporary = tempfile::Builder::new();
    temporary.prefix(".qz-pack-").permissions(Permissions::from_mode(0o666));
    let container = temporary.tempfile_in(output).explain(text!(
        "kan niet schrijven in {}",
        "cannot write in {}",
        output.display()
    ))?;

    let mut tar = tar::Builder::new(BufWriter::with_capacity(1 << 20, container.as_file()));
    for entry in part.entries.iter().map(|&index| &entries[index]) {
        if entry.content.is_none() {
            let mut header = header(EntryType::Directory, 0o755, 0);
            tar.append_data(&mut header, on_disk(&entry.path).join(""), io::empty())?;
        }
        // With its sidecar first, a file can be hashed as it arrives.
        let sidecar = entry.sidecar.as_ref().map(|(path, span)| (path, span.size));
        for (path, size) in sidecar.into_iter().chain(entry.content.map(|span| (&entry.path, span.size))) {
            append_file(&mut tar, above, on_disk(path), size)
                .explain(text!("kan {path} niet inpakken", "cannot pack {path}"))?;
        }
        progress(entry.content.map_or(0, |span| span.size));
    }
    tar.into_inner()?.flush()?;
    container.as_file().sync_all()?;
    Ok(container)
}

fn append_file(tar: &mut tar::Builder<impl Write>, above: &Path, path: &Path, size: u64) -> anyhow::Result<()> {
    let mut content = File::open(above.join(path))?.take(size);
    tar.append_data(&mut header(EntryType::Regular, 0o644, size), path, &mut content)?;
    ensure!(
        content.limit() == 0 && content.get_ref().metadata()?.len() == size,
        text!("het is na de controle gewijzigd", "it changed after it was checked")
    );
    Ok(())
}

fn header(kind: EntryType, mode: u32, size: u64) -> Header {
    let mut header = Header::new_gnu();
    header.set_entry_type(kind);
    header.set_mode(mode);
    header.set_uid(0);
    header.set_gid(0);
    header.set_mtime(MODIFIED);
    header.set_size(size);
    header
}

fn on_disk(path: &EntryPath) -> &Path {
    Path::new(OsStr::from_bytes(path.as_bytes()))
}
