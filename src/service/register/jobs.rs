//! Completes the register for the MDTO deliveries of format 1, which entered neither their files nor
//! what their top folder is part of. The migration queues a job for each.

use std::time::Duration;

use futures_util::TryStreamExt;
use sqlx::AnyConnection;

use super::{
    origins,
    queries::{self, NewIdentifier, NewObject, Place},
};
use crate::{
    export::{
        checker::repeats::{Class, Key},
        model::{Identifier, Level, ObjectId},
        profile::{self, Profile},
        sidecar,
    },
    service::{
        Result, Service,
        delivery::{
            self, Delivery, check,
            lists::{self, StoredEntry},
        },
        jobs::{self, Backoff, Job, Lease, Order, Policy},
    },
};

const COMPLETE: &str = "complete-register";

/// Whether any of these jobs is left for an archive.
pub(super) async fn is_incomplete(connection: &mut AnyConnection, archive: &Identifier) -> Result<bool> {
    Ok(jobs::is_in_lane(connection, COMPLETE, &check::jobs::lane(archive)).await?)
}

pub fn start(service: &Service) {
    let backoff =
        Backoff { first: service.settings.checking.retry_delay.duration(), longest: Duration::from_secs(300) };
    jobs::work_on(service, COMPLETE, Policy { order: Order::Strict, ..Policy::new(backoff) }, Complete);
}

struct Complete;

impl Job for Complete {
    async fn run(&self, service: &Service, lease: &Lease) -> Result<()> {
        let mut connection = service.database.read().await?;
        let delivery =
            delivery::queries::get(&mut connection, lease.subject()?).await?.ok_or(sqlx::Error::RowNotFound)?;
        let entries = lists::entries(&mut connection, delivery.number, 0..delivery.entry_count).await?;
        drop(connection);
        let part_of = match entries.first() {
            Some(top) if top.level != Some(Level::Archive) => part_of(service, &delivery, top).await?,
            _ => Vec::new(),
        };

        let (mut objects, mut identifiers) = (Vec::new(), Vec::new());
        for (entry, file) in (0..).zip(&entries).filter(|(_, entry)| entry.content.is_some()) {
            let parent = file.parent.and_then(|parent| entries.get(parent as usize));
            let parent = parent.filter(|parent| parent.level.is_some_and(Level::is_grouping));
            let class = if parent.is_some() { Class::LooseFile } else { Class::OtherFile };
            identifiers.extend(file.identifiers.iter().map(|id| NewIdentifier { key: Key::of(id), class, entry }));
            objects.extend(parent.map(|parent| NewObject {
                entry,
                level: Level::File,
                title: file.title.as_deref(),
                parent: parent.identifiers.first().map(Key::of),
                particulars: None,
            }));
        }

        let (mut transaction, delivery) = delivery::lock_with_archive(&service.database, delivery.id).await?;
        let origin = origins::of_delivery(&mut transaction, delivery.number).await?;
        let (true, Some(origin)) = (lease.finish(&mut transaction).await?, origin) else {
            return Ok(transaction.commit().await?);
        };
        let loose = identifiers.iter().filter(|id| id.class == Class::LooseFile).map(|id| id.key.clone()).collect();
        let repeated = queries::find(&mut transaction, origin.archive, loose, Class::OtherFile).await?.known;
        let repeated = repeated.all().iter().find(|earlier| earlier.details.origin != origin.number);
        if let Some(identifier) = repeated.map(|earlier| &*earlier.key.value) {
            tracing::warn!(delivery = %delivery.id, ?identifier, "it has a file that its archive has from elsewhere too");
        }
        let archives = entries.iter().filter(|entry| entry.level == Some(Level::Archive));
        let mut archives = archives.filter_map(|entry| Some(&entry.identifiers.first()?.value));
        if let Some(other) = archives.find(|&id| Some(id) != delivery.summary.archive_id.as_ref()) {
            tracing::warn!(delivery = %delivery.id, archive = ?other.as_str(), "it holds another archive than its name gives");
        }
        queries::insert(&mut transaction, origin.archive, origin.number, true, &objects, identifiers).await?;
        origins::set_part_of(&mut transaction, origin.number, &part_of).await?;
        if let Some(parent) = part_of.first() {
            queries::set_parent(&mut transaction, Place { origin: origin.number, entry: 0 }, &Key::of(parent)).await?;
        }
        Ok(transaction.commit().await?)
    }
}

/// Reads the top folder's sidecar again. Of a container that is purged, lost or damaged, nothing is learnt.
async fn part_of(service: &Service, delivery: &Delivery, top: &StoredEntry) -> Result<Vec<ObjectId>> {
    let (Some((_, span)), Some(profile), true) =
        (&top.sidecar, Profile::built_in(profile::DEFAULT), delivery.is_stored())
    else {
        return Ok(Vec::new());
    };
    let range = span.offset..span.offset + span.size;
    if service.quarantine.size(delivery.id).await?.is_none_or(|size| size < range.end) {
        return Ok(Vec::new());
    }
    let bytes: Vec<_> = service.quarantine.read(delivery.id, range).await?.try_collect().await?;
    let (limits, today) = (service.settings.limits.clone(), delivery.received_at.date());
    let read = move || {
        let context = sidecar::Context { profile: &profile, limits: &limits, today, file_name: b"" };
        sidecar::read(&bytes.concat(), &context).description.map(|top| top.part_of()).unwrap_or_default()
    };
    Ok(tokio::task::spawn_blocking(read).await?)
}
