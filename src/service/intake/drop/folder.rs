//! A folder in which a sender writes. Every step is relative to its handle and follows no link,
//! so nothing that the sender puts there or swaps can lead outside it. Every method blocks.

use std::{
    collections::HashMap,
    fs::File,
    io,
    os::fd::{AsFd, OwnedFd},
    path::Path,
};

use rustix::{
    fs::{self, AtFlags, CWD, Dir, Gid, Mode, OFlags, RenameFlags},
    io::Errno,
};

use super::{
    names::{self, Name},
    stamp::{Kind, Stamp},
};

/// Has `NONBLOCK`, because opening a pipe would otherwise wait for a writer.
const READ: OFlags =
    OFlags::RDONLY.union(OFlags::NOFOLLOW).union(OFlags::NONBLOCK).union(OFlags::NOCTTY).union(OFlags::CLOEXEC);

pub struct Folder(OwnedFd);

impl Folder {
    pub fn open(path: &Path) -> io::Result<Self> {
        Self::open_at(CWD, path)
    }

    fn open_at(parent: impl AsFd, name: impl rustix::path::Arg) -> io::Result<Self> {
        Ok(Self(fs::openat(parent, name, READ | OFlags::DIRECTORY, Mode::empty())?))
    }

    /// Opens a subfolder, or makes it with this folder's permissions. Anything else with its name is renamed.
    pub fn subfolder(&self, name: &[u8]) -> io::Result<Self> {
        match self.stamp(name)? {
            Some(stamp) if stamp.kind == Kind::Folder => return Self::open_at(&self.0, name),
            Some(_) => self.rename(name, self, &self.free_name(name)?)?,
            None => {}
        }
        fs::mkdirat(&self.0, name, Mode::RWXU)?;
        let folder = Self::open_at(&self.0, name)?;
        self.lend_access(&folder.0, Mode::RWXU, Mode::RWXG | Mode::RWXO)?;
        Ok(folder)
    }

    /// The sender must be able to read what we write, whatever our umask and our own group. Some
    /// shares have neither modes nor groups.
    fn lend_access(&self, to: impl AsFd, at_least: Mode, at_most: Mode) -> io::Result<()> {
        let ours = fs::fstat(&self.0)?;
        _ = fs::fchown(&to, None, Some(Gid::from_raw(ours.st_gid)));
        _ = fs::fchmod(&to, Mode::from_raw_mode(ours.st_mode) & at_most | at_least);
        Ok(())
    }

    pub fn list(&self) -> io::Result<HashMap<Name, Stamp>> {
        let mut entries = HashMap::new();
        for entry in Dir::read_from(&self.0)? {
            let name = entry?.file_name().to_bytes().to_vec();
            if name != b"." && name != b".." {
                entries.extend(self.stamp(&name)?.map(|stamp| (name, stamp)));
            }
        }
        Ok(entries)
    }

    /// A network share answers from its cache, unless the file is opened.
    pub fn stamp(&self, name: &[u8]) -> io::Result<Option<Stamp>> {
        let cached = match fs::statat(&self.0, name, AtFlags::SYMLINK_NOFOLLOW) {
            Err(Errno::NOENT | Errno::NAMETOOLONG | Errno::STALE) => return Ok(None),
            stat => Stamp::from(stat?),
        };
        let opened = (cached.kind == Kind::File).then(|| fs::openat(&self.0, name, READ, Mode::empty()));
        Ok(Some(opened.and_then(|file| file.and_then(fs::fstat).ok()).map_or(cached, Stamp::from)))
    }

    /// `None` if the file is no longer as `stamp` has it.
    pub fn read(&self, name: &[u8], stamp: Stamp) -> io::Result<Option<File>> {
        let file = match fs::openat(&self.0, name, READ, Mode::empty()) {
            Err(Errno::NOENT | Errno::LOOP) => return Ok(None),
            file => file?,
        };
        Ok((Stamp::from(fs::fstat(&file)?) == stamp).then(|| file.into()))
    }

    /// The file appears whole, in place of anything with that name.
    pub fn write(&self, name: &[u8], content: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
        let draft = format!(".qz-{}", uuid::Uuid::now_v7()).into_bytes();
        let (flags, own) = (OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC, Mode::RUSR | Mode::WUSR);
        let mut file = File::from(fs::openat(&self.0, &draft[..], flags, own)?);
        self.lend_access(&file, own, Mode::RGRP | Mode::ROTH)
            .and_then(|()| content(&mut file))
            .and_then(|()| file.sync_all())
            .and_then(|()| self.rename(&draft, self, name))
            .inspect_err(|_| _ = self.remove(&draft))
    }

    pub fn rename(&self, name: &[u8], to: &Self, new_name: &[u8]) -> io::Result<()> {
        fs::renameat(&self.0, name, &to.0, new_name)?;
        to.sync()
    }

    /// Fails if the new name is taken, and on a file system that cannot promise that it is not.
    pub fn rename_if_free(&self, name: &[u8], new_name: &[u8]) -> io::Result<()> {
        fs::renameat_with(&self.0, name, &self.0, new_name, RenameFlags::NOREPLACE)?;
        self.sync()
    }

    /// Succeeds also if it was not there.
    pub fn remove(&self, name: &[u8]) -> io::Result<()> {
        match fs::unlinkat(&self.0, name, AtFlags::empty()) {
            Err(Errno::NOENT) => Ok(()),
            result => result.map_err(Into::into).and_then(|()| self.sync()),
        }
    }

    /// `name`, or else `name~2` and so on.
    pub fn free_name(&self, name: &[u8]) -> io::Result<Name> {
        let mut free = name.to_vec();
        let mut number = 1_u32;
        while self.stamp(&free)?.is_some() {
            number += 1;
            free = names::with_suffix(name, &format!("~{number}"));
        }
        Ok(free)
    }

    /// Not every share can sync a folder.
    fn sync(&self) -> io::Result<()> {
        match fs::fsync(&self.0) {
            Err(Errno::INVAL | Errno::NOTSUP) => Ok(()),
            result => Ok(result?),
        }
    }
}
