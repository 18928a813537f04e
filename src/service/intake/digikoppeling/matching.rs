//! PUSH: matches a message with the file that was put before.
//!
//! The file may be on another replica's disk. So the message is written to its transfer, whoever has
//! the file verifies it, and the answer is read from the transfer.

use std::time::{Duration, Instant};

use percent_encoding::percent_decode_str;

use super::{
    POLL,
    checksum::{ChecksumType, StatedChecksum},
    jobs,
    message::{Failure, FileStatus, Pushed},
    queries,
    setback::Tries,
    transfer::{self, Direction, Transfer, TransferStatus},
    update_if,
};
use crate::{
    export::model::{Isil, Text, Time, text},
    service::{Error, Result, Service, access::Caller, database::Database, delivery::receive},
};

/// How long a message waits, beyond a replica's lease, for one that has the file to begin verifying it.
const TIME_TO_BEGIN: Duration = Duration::from_secs(2);

/// Pairs each file of a message with its failure. A file without one is now a stored delivery.
pub async fn match_files(
    service: &Service,
    caller: &Caller,
    sender: Option<&str>,
    files: Vec<Pushed>,
) -> Result<Vec<(Pushed, Option<Failure>)>> {
    let mut senders = Vec::new();
    for Pushed { file, .. } in &files {
        let (caller, sender) = super::on_behalf(&service.settings.tls, caller, sender, &file.name)?;
        match receive::admit(service, &caller, &transfer::arrival(&file.name, None)) {
            // The file is on disk already, so it needs no more room.
            Ok(_) | Err(Error::StorageFull) => senders.push(sender),
            Err(error) => return Err(error),
        }
    }
    let mut answers = Vec::new();
    for (pushed, sender) in files.into_iter().zip(senders) {
        let failure = match stated_checksum(&pushed) {
            Ok(checksum) => match_file(service, &sender, &pushed, &checksum).await?,
            Err(failure) => Some(refuse_files(service, &sender, &pushed, failure).await?),
        };
        answers.push((pushed, failure));
    }
    Ok(answers)
}

async fn match_file(
    service: &Service,
    sender: &Isil,
    pushed: &Pushed,
    checksum: &StatedChecksum,
) -> Result<Option<Failure>> {
    use TransferStatus::*;
    let not_found = |reason| Ok(Some(FileStatus::FileNotFound.because(reason)));
    let patience = service.settings.replica.lease.duration() + TIME_TO_BEGIN;
    let mut changes = service.changes();
    let (mut handed_in, mut last_held) = (None, Instant::now());
    loop {
        let Some(file) = find_file(&service.database, sender, pushed).await? else {
            return not_found(text!(
                "er is geen bestand met deze naam geplaatst, of de PUT is afgebroken of verlopen: plaats het opnieuw",
                "no file was put under this name, or its PUT broke off, or it expired: put it again"
            ));
        };
        let has_size = file.size == Some(pushed.file.size);
        let is_described = has_size && file.checksum.as_ref() == Some(checksum) && file.name == pushed.file.name;
        match file.status {
            Receiving => {
                return not_found(text!(
                    "de PUT van dit bestand loopt nog: stuur het bericht als die klaar is",
                    "the PUT of this file has not ended: send the message once it has"
                ));
            }
            Delivered if is_described => return Ok(None),
            Delivered => {
                return not_found(text!(
                    "het bestand met deze naam hoorde bij een ander bericht: plaats het opnieuw",
                    "the file put under this name went with another message: put it again"
                ));
            }
            _ if !has_size => {
                let failure = Failure::wrong_size(pushed.file.size, file.size.unwrap_or(0));
                return refuse_files(service, sender, pushed, failure).await.map(Some);
            }
            AwaitingMessage if is_described && handed_in == Some(file.id) && file.failure.is_some() => {
                return Ok(file.failure);
            }
            AwaitingMessage => {
                let hand_in = |now: &mut Transfer| {
                    (now.name, now.context_id) = (pushed.file.name.clone(), pushed.context_id.clone());
                    (now.checksum, now.failure, now.tries) = (Some(checksum.clone()), None, Tries::default());
                    now.queue(Time::now());
                };
                let changed = update_if(service, file.id, |now| now.status == AwaitingMessage, hand_in).await?;
                (handed_in, last_held) = (changed.map(|changed| changed.id), Instant::now());
            }
            _ if jobs::is_held(&service.database, &file).await? => last_held = Instant::now(),
            _ if last_held.elapsed() > patience => {
                let failure = FileStatus::FileNotFound.because(text!(
                    "geen enkele actieve replica heeft het bestand: plaats het opnieuw",
                    "no running replica has the file: put it again"
                ));
                let is_unchanged = |now: &Transfer| now.status == file.status;
                let give_back = |now: &mut Transfer| now.await_message(Some(failure.clone()));
                if update_if(service, file.id, is_unchanged, give_back).await?.is_some() {
                    return Ok(Some(failure));
                }
            }
            _ => {}
        }
        let pause = tokio::time::timeout(POLL, changes.changed());
        let stopping = Error::Busy(text!(
            "de dienst stopt; stuur het bericht opnieuw",
            "the service is stopping; send the message again"
        ));
        _ = service.stopping.run_until_cancelled(pause).await.ok_or(stopping)?;
    }
}

/// Finds a file by the name that ends its URL, or else by its filename. A file that waits goes before
/// a delivered one, and both before one that is still arriving.
async fn find_file(database: &Database, sender: &Isil, pushed: &Pushed) -> Result<Option<Transfer>> {
    let mut files = Vec::new();
    for name in names(pushed) {
        files.extend(queries::of_file(&mut *database.read().await?, sender, &name).await?);
    }
    let rank = |file: &Transfer| (file.status == TransferStatus::Receiving, file.status.has_ended());
    Ok(files.into_iter().filter(|file| file.direction == Direction::Push).min_by_key(rank))
}

/// Notes the failure on the files that the message names, so that staff can see why they wait.
async fn refuse_files(service: &Service, sender: &Isil, pushed: &Pushed, failure: Failure) -> Result<Failure> {
    let is_waiting = |file: &Transfer| file.status == TransferStatus::AwaitingMessage;
    for name in names(pushed).into_iter().chain(pushed.parts.iter().map(|part| part.name.clone())) {
        let files = queries::of_file(&mut *service.database.read().await?, sender, &name).await?;
        for file in files.into_iter().filter(is_waiting) {
            update_if(service, file.id, is_waiting, |now| now.failure = Some(failure.clone())).await?;
        }
    }
    Ok(failure)
}

fn names(pushed: &Pushed) -> Vec<String> {
    let last = pushed.url.split(['?', '#']).next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
    let in_url = percent_decode_str(last).decode_utf8_lossy().into_owned();
    let mut names = vec![in_url, pushed.file.name.clone()];
    names.retain(|name| !name.is_empty() && !name.contains('\0'));
    names.dedup();
    names
}

fn stated_checksum(pushed: &Pushed) -> Result<StatedChecksum, Failure> {
    if pushed.compression != "NONE" || !pushed.parts.is_empty() {
        return Err(FileStatus::CompressionNotSupported.because(text!(
            "plaats de tar zelf, in één stuk, met compression NONE",
            "put the tar itself, in one piece, with compression NONE"
        )));
    }
    let written = &pushed.file.checksum_type;
    let kind = ChecksumType::parse(written).ok_or_else(|| {
        let Text { nl, en } = ChecksumType::NAMES;
        FileStatus::ChecksumTypeNotSupported.because(text!(
            "het checksumtype is {written:?}: gebruik {nl}",
            "the checksum type is {written:?}: use {en}"
        ))
    })?;
    StatedChecksum::new(kind, &pushed.file.checksum).map_err(|reason| FileStatus::ChecksumError.because(reason))
}
