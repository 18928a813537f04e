//! What the register says of the deliveries that await release.

use std::collections::{BTreeSet, HashMap};

use sqlx::AnyConnection;

use super::{
    order::{self, Pending},
    origin_of,
    origins::{self, Stage},
    queries::{self, Found, Place},
};
use crate::{
    export::{
        checker::repeats::{Class, Key},
        model::{DeliveryId, Level, ObjectId},
    },
    service::{Result, delivery::Delivery},
};

/// What the e-Depot has of what a delivery describes.
#[derive(Debug, PartialEq)]
pub struct InEDepot {
    /// Whether it has anything of the archive.
    pub anything: bool,
    /// For the delivery's archive and each of its series, in the order of its entries.
    pub groupings: Vec<bool>,
}

pub async fn in_e_depot(connection: &mut AnyConnection, delivery: &Delivery) -> Result<InEDepot> {
    let origin = origin_of(connection, delivery).await?;
    let overview = origins::overview(connection, origin.archive).await?;
    let own = queries::groupings_awaiting_release(connection, origin.archive, Some(origin.number)).await?;
    let objects = queries::objects(connection, own.iter().map(|(place, _)| *place).collect(), false).await?;
    let wanted = own.iter().map(|(_, id)| Key::of(id)).collect();
    let found = queries::find(connection, origin.archive, wanted, Class::Grouping).await?;
    let groupings = own.chunk_by(|a, b| a.0 == b.0).map(|ids| {
        let is_archive = objects.get(&ids[0].0).is_some_and(|object| object.level == Level::Archive);
        (is_archive && overview.e_depot_has_archive)
            || ids.iter().any(|(_, id)| describers(&found, id, Class::Grouping).is_none())
    });
    Ok(InEDepot { anything: overview.e_depot_has_anything, groupings: groupings.collect() })
}

#[derive(Clone, Debug, PartialEq)]
pub enum Wait {
    /// For this delivery to be released or withdrawn.
    Delivery { id: DeliveryId, name: String },
    /// For the register to learn what a delivery of format 1 is part of.
    Upgrade,
}

/// What each accepted delivery in the archive of `delivery` waits for, if anything. With
/// `as_unsealed`, that one takes the place that it would have without its seal.
pub async fn waits(
    connection: &mut AnyConnection,
    delivery: &Delivery,
    as_unsealed: bool,
) -> Result<HashMap<DeliveryId, Wait>> {
    let Some(own) = origins::of_delivery(connection, delivery.number).await? else { return Ok(HashMap::new()) };
    let all = origins::awaiting_release(connection, own.archive).await?;
    let places: HashMap<_, _> = all.iter().zip(0..).map(|(origin, place)| (origin.number, place)).collect();
    let mut groupings = queries::groupings_awaiting_release(connection, own.archive, None).await?;
    let is_archive = |id: &&ObjectId| Some(&id.value) == delivery.summary.archive_id.as_ref();
    // The archive itself is one thing under any source, and is dealt with apart from the series.
    let candidates = groupings.iter().filter(|(_, id)| is_archive(&id)).map(|(place, _)| *place).collect();
    let objects = queries::objects(connection, candidates, false).await?;
    groupings.retain(|(place, _)| {
        places.contains_key(&place.origin) && objects.get(place).is_none_or(|it| it.level != Level::Archive)
    });
    let parents: BTreeSet<_> =
        all.iter().flat_map(|origin| origin.part_of.iter().flatten()).filter(|id| !is_archive(id)).collect();
    let described: BTreeSet<_> = groupings.iter().map(|(_, id)| id).collect();
    let found = queries::find(
        connection,
        own.archive,
        parents.union(&described).map(|id| Key::of(id)).collect(),
        Class::Content,
    )
    .await?;

    // Who describes each thing, by their place in `all`. `None` where the e-Depot has it.
    let by_place = |id, class| -> Option<Vec<usize>> {
        Some(describers(&found, id, class)?.iter().filter_map(|origin| places.get(origin).copied()).collect())
    };
    let described: HashMap<_, _> = described.into_iter().map(|id| (id, by_place(id, Class::Grouping))).collect();
    // A series that shares its identifier with a dossier is what a top folder means by it.
    let parent = |id| match by_place(id, Class::Grouping) {
        Some(series) if series.is_empty() => by_place(id, Class::Content),
        series => series,
    };
    let parents: HashMap<_, _> = parents.into_iter().map(|id| (id, parent(id))).collect();
    let is_archive_new = !origins::overview(connection, own.archive).await?.e_depot_has_archive;
    let archive: Vec<_> = (0..all.len()).filter(|&place| is_archive_new && all[place].has_archive).collect();

    let mut pending: Vec<_> = (all.iter())
        .map(|origin| {
            let is_sealed =
                origin.delivery.as_ref().is_some_and(|it| it.is_sealed && !(as_unsealed && it.id == delivery.id));
            let needs = origin.part_of.iter().flatten().filter_map(|id| parents.get(id)?.as_deref()).collect();
            let mut pending = Pending { is_sealed, needs, shares: Vec::new() };
            if origin.has_archive { &mut pending.shares } else { &mut pending.needs }.push(&archive);
            pending
        })
        .collect();
    for ids in groupings.chunk_by(|a, b| a.0 == b.0) {
        let Place { origin, .. } = ids[0].0;
        // The e-Depot has an object if it has it under any of its identifiers.
        let lists: Option<Vec<_>> = ids.iter().map(|(_, id)| described[id].as_deref()).collect();
        pending[places[&origin]].shares.extend(lists.into_iter().flatten());
    }

    let wait = |(origin, first): (&origins::Origin, Option<usize>)| {
        let wait = match first.and_then(|first| all[first].delivery.clone()) {
            Some(first) => Wait::Delivery { id: first.id, name: first.name },
            None => origin.part_of.is_none().then_some(Wait::Upgrade)?,
        };
        Some((origin.delivery.as_ref()?.id, wait))
    };
    Ok(all.iter().zip(order::waits(&pending)).filter_map(wait).collect())
}

/// The origins that describe an object of this class. `None` if the e-Depot has it.
fn describers(found: &Found, id: &ObjectId, class: Class) -> Option<Vec<i64>> {
    let origins =
        found.known.matching(id).filter(|earlier| earlier.class == class).map(|earlier| found.origin(earlier));
    origins.map(|origin| (origin.stage != Stage::InEDepot).then_some(origin.number)).collect()
}
