//! Leads from a finding to its place in the tree.

use axum::response::Redirect;

use super::{View, findings};
use crate::{
    export::model::{DeliveryId, text},
    service::{
        Error, Result,
        delivery::entries::{self, EntryView},
        http::Path,
        pages::links,
    },
};

pub async fn finding(view: View, Path((id, number)): Path<(DeliveryId, u32)>) -> Result<Redirect> {
    let finding = findings::numbered(&view, number.into()..u64::from(number) + 1).await?.pop();
    let path =
        finding.and_then(|finding| finding.path).ok_or(Error::NotFound(text!("bevinding", "finding")))?.to_string();
    Ok(Redirect::to(&match entry_for(&view, &path).await? {
        Some(entry) => links::entry(id, entry.number),
        None => view.link("/tree"),
    }))
}

/// The entry that has this path or this sidecar, or else the folder that holds it.
async fn entry_for(view: &View, path: &str) -> Result<Option<EntryView>> {
    // A file's sidecar is named after it, so that file is the last entry before it, or nearly.
    let end = count_up_to(view, path).await?;
    for number in (0..end).rev().take(4) {
        let entry = entries::get(&view.service, &view.delivery, number).await?;
        if entry.path == path || entry.sidecar.as_deref() == Some(path) {
            return Ok(Some(entry));
        }
    }
    let Some((folder, _)) = path.rsplit_once('/') else { return Ok(None) };
    let Some(number) = count_up_to(view, folder).await?.checked_sub(1) else { return Ok(None) };
    Ok(Some(entries::get(&view.service, &view.delivery, number).await?).filter(|entry| entry.path == folder))
}

/// How many entries do not come after `path`. They are stored depth first and by name.
async fn count_up_to(view: &View, path: &str) -> Result<u64> {
    let (mut low, mut high) = (0, view.delivery.entry_count);
    while low < high {
        let middle = low.midpoint(high);
        if entries::get(&view.service, &view.delivery, middle).await?.path.split('/').le(path.split('/')) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(low)
}
