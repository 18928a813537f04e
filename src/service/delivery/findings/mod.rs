pub mod routes;

use super::{Delivery, lists};
use crate::{
    export::rules::{Finding, Severity},
    service::{
        Result, Service,
        database::{Page, Paging, integer},
    },
};

#[derive(Clone, Debug, Default)]
pub struct FindingFilter {
    pub severity: Option<Severity>,
    pub rule: Option<String>,
}

/// Errors first, then by rule and place. They are stored in that order, so a filter is a few
/// ranges of numbers, and the cursor is the number to go on from.
pub async fn list(
    service: &Service,
    delivery: &Delivery,
    filter: &FindingFilter,
    paging: Paging,
) -> Result<Page<Finding>> {
    let from = paging.cursor.map_or(0, i64::unsigned_abs);
    let mut connection = service.database.read().await?;
    let mut page = Page { items: Vec::new(), next: None };
    let mut end = 0;
    for run in &delivery.listed_findings {
        let start = from.max(end);
        end += run.count;
        let is_wanted = filter.severity.is_none_or(|severity| severity == run.severity)
            && filter.rule.as_ref().is_none_or(|rule| *rule == run.rule);
        if is_wanted && start < end {
            let stop = end.min(start.saturating_add((paging.limit - page.items.len()) as u64));
            page.items.extend(lists::findings(&mut connection, delivery.number, start..stop).await?);
            if stop < end {
                page.next = Some(integer(stop));
                break;
            }
        }
    }
    Ok(page)
}
