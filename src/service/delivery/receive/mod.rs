//! Every way in ends here: an arrival becomes a delivery.

pub mod held;
pub mod keep;
pub mod recovery;
pub mod transfer;

use std::{fs, io, path::Path, sync::atomic::Ordering};

use bytes::Bytes;
use futures_util::Stream;
use tokio::sync::OwnedSemaphorePermit;

use super::{Channel, Delivery, status};
use crate::{
    export::{
        checker::Declared,
        container::ContainerName,
        model::{DeliveryId, Isil, untranslated},
    },
    service::{Error, Result, Service, access::Caller, quarantine::disk::blocking},
};
use held::Hold;
use transfer::Arrived;

const NAME_LIMIT: usize = 1024;

/// What is known of an export before its bytes.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub name: String,
    pub channel: Channel,
    pub declared: Declared,
    /// If given, exactly this many bytes must come.
    pub length: Option<u64>,
    /// If given, the bytes must have this digest.
    pub sha256: Option<[u8; 32]>,
}

impl Arrival {
    pub fn new(name: String, channel: Channel) -> Self {
        Self { name, channel, declared: Declared::default(), length: None, sha256: None }
    }
}

/// Once there is a receipt, the container is stored durably and the sender may delete its copy.
#[derive(Debug)]
pub struct Receipt {
    pub delivery: Delivery,
    /// The bytes were here already, and `delivery` is the earlier one.
    pub is_retry: bool,
}

/// Refuses what can be refused before any byte is read, and gives the sender. `receive` does
/// this itself; a way in that first gathers the bytes elsewhere asks beforehand.
pub fn admit(service: &Service, caller: &Caller, arrival: &Arrival) -> Result<Option<Isil>> {
    let sender = sender_of(service, caller, arrival)?;
    service.quarantine.incoming.require_room(arrival.length.unwrap_or(0))?;
    Ok(sender)
}

fn sender_of(service: &Service, caller: &Caller, arrival: &Arrival) -> Result<Option<Isil>> {
    caller.require_party()?;
    if arrival.name.is_empty() || arrival.name.len() > NAME_LIMIT || arrival.name.contains('\0') {
        return Err(Error::Invalid(untranslated(format!(
            "the container needs a name of at most {NAME_LIMIT} bytes, such as NL-VbGA_2.16.133_20240501T1000.tar"
        ))));
    }
    if [arrival.declared.files, arrival.declared.bytes].into_iter().flatten().any(|total| total > i64::MAX as u64) {
        return Err(Error::Invalid(untranslated("a declared total is larger than any export can be")));
    }
    let named = ContainerName::sender_of(&arrival.name);
    if let (Some(own), Some(named)) = (caller.sender(), &named)
        && own != named
    {
        return Err(Error::Forbidden(untranslated(format!(
            "the container's name begins with {named}, and you deliver as {own}"
        ))));
    }
    require_within_limit(service, arrival.length.unwrap_or(0))?;
    Ok(caller.sender().cloned().or(named))
}

pub fn require_within_limit(service: &Service, bytes: u64) -> Result<()> {
    let limit = service.settings.limits.container_size.as_u64();
    if bytes > limit {
        return Err(Error::TooLarge(untranslated(format!(
            "a container may hold {limit} bytes: split the export with qz pack"
        ))));
    }
    Ok(())
}

/// Waits for a turn among the transfers, which bounds the memory that they take together.
pub async fn upload_slot(service: &Service) -> Result<OwnedSemaphorePermit> {
    let patience = service.settings.receiving.queue_timeout.duration();
    let turn = tokio::time::timeout(patience, service.upload_slots.clone().acquire_owned());
    match service.stopping.run_until_cancelled(turn).await {
        Some(Ok(Ok(slot))) => Ok(slot),
        Some(_) => Err(Error::Busy(untranslated("too many exports are arriving at once; try again shortly"))),
        None => Err(Error::Busy(untranslated("the service is stopping; try again shortly"))),
    }
}

/// Stores the bytes of `body` as a delivery, and has it checked. An error from `body` breaks
/// the transfer off, and is passed on. Dropping the future does not: the work has a task of its own.
pub async fn from_stream(
    service: &Service,
    caller: &Caller,
    arrival: Arrival,
    body: impl Stream<Item = Result<Bytes>> + Send + 'static,
) -> Result<Receipt> {
    let sender = admit(service, caller, &arrival)?;
    let slot = upload_slot(service).await?;
    let caller = caller.clone();
    let work = move |service: Service| async move {
        let (delivery, hold) = begin(&service, &arrival, sender).await?;
        let arrived = transfer::transfer(&service, &delivery, &hold, body).await;
        let receipt = end(&service, &caller, &arrival, delivery, hold, arrived).await;
        drop(slot);
        receipt
    };
    service.run_to_end(work).await?
}

/// As [`from_stream`], for a whole file in the data directory that nobody will write to
/// again. It is linked, not copied, and the caller removes its own name for it afterwards.
pub async fn from_file(service: &Service, caller: &Caller, arrival: Arrival, file: &Path) -> Result<Receipt> {
    let sender = sender_of(service, caller, &arrival)?;
    let (caller, file) = (caller.clone(), file.to_owned());
    let work = move |service: Service| async move {
        let (delivery, hold) = begin(&service, &arrival, sender).await?;
        let part = service.quarantine.incoming.path(delivery.id);
        let link = move || -> io::Result<_> {
            // Not every file system has links.
            fs::hard_link(&file, &part).or_else(|_| fs::copy(&file, &part).map(drop))?;
            fs::File::open(part)
        };
        let arrived = async { transfer::read_arrived(&service, &delivery, &hold, blocking(link).await?).await }.await;
        end(&service, &caller, &arrival, delivery, hold, arrived).await
    };
    service.run_to_end(work).await?
}

async fn begin(service: &Service, arrival: &Arrival, sender: Option<Isil>) -> Result<(Delivery, Hold)> {
    let id = DeliveryId::generate();
    let hold = service.held.take(id).ok_or_else(|| anyhow::anyhow!("delivery id {id} came twice"))?;
    let archive_id = ContainerName::parse(&arrival.name).map(|name| name.archive_id);
    let new = status::NewDelivery {
        id,
        name: &arrival.name,
        channel: arrival.channel,
        sender: sender.as_ref(),
        archive_id: archive_id.as_ref(),
        declared: arrival.declared,
        announced_bytes: arrival.length,
    };
    let mut transaction = service.database.write().await?;
    let delivery = status::begin(&mut transaction, new, &service.replica).await?;
    transaction.commit().await?;
    tracing::info!(delivery = %id, name = ?arrival.name, channel = arrival.channel.as_str(), "receiving");
    service.announce_change();
    Ok((delivery, hold))
}

async fn end(
    service: &Service,
    caller: &Caller,
    arrival: &Arrival,
    delivery: Delivery,
    hold: Hold,
    arrived: Result<Arrived>,
) -> Result<Receipt> {
    let mut hold = Some(hold);
    let error = match arrived.and_then(|arrived| as_announced(arrival, arrived)) {
        Ok(arrived) => match keep::store(service, caller, &delivery, &mut hold, arrived).await {
            Ok(receipt) => return Ok(receipt),
            Err(error) => error,
        },
        Err(error) => error,
    };
    tracing::warn!(delivery = %delivery.id, cause = ?error.cause(), "interrupted");
    let received = hold.as_ref().map_or(0, |hold| hold.received.load(Ordering::Relaxed));
    // On a full disk the database needs the space first.
    _ = service.quarantine.incoming.remove(delivery.id).await;
    if let Err(error) = keep::abandon(service, &delivery, &service.replica, received, &error.to_string()).await {
        tracing::warn!(delivery = %delivery.id, cause = ?error.cause(), "the interruption is recorded later");
    }
    Err(error)
}

fn as_announced(arrival: &Arrival, arrived: Arrived) -> Result<Arrived> {
    if let Some(length) = arrival.length.filter(|&length| length != arrived.bytes) {
        return Err(Error::Invalid(untranslated(format!(
            "{length} bytes were announced, and {} arrived",
            arrived.bytes
        ))));
    }
    if let Some(expected) = arrival.sha256.filter(|expected| *expected != arrived.sha256) {
        return Err(Error::Invalid(untranslated(format!(
            "the digest does not match: SHA-256 {} was announced, and what arrived has {}",
            hex::encode(expected),
            hex::encode(arrived.sha256)
        ))));
    }
    Ok(arrived)
}
