//! Has the files of an export scanned for viruses.

use std::{io, sync::Arc};

use futures_util::{StreamExt, TryStreamExt, stream};

use super::{
    Fault,
    clamd::{Answer, Clamd},
    verdict::add_findings,
};
use crate::{
    export::{
        checker::{Outcome, Span},
        model::{EntryPath, text},
        rules::{
            Finding,
            virus::{VIRUS_FOUND, VIRUS_UNSCANNED},
        },
    },
    service::{Result, Service, delivery::Delivery, quarantine::disk::blocking},
};

/// Well below the twelve threads that Debian gives clamd, with two checks at once.
const FILES_AT_ONCE: usize = 4;

/// Says whether the files were scanned. Those of a container that could not be read to its end
/// are not: it is rejected already, and nobody knows all that it holds.
pub async fn scan(service: &Service, delivery: &Delivery, outcome: &mut Outcome) -> Result<bool, Fault> {
    let settings = &service.settings.scanner;
    let Some(address) = settings.clamd.clone().filter(|_| outcome.complete) else { return Ok(false) };
    let clamd = Clamd { address, timeout: settings.timeout.duration() };
    let limit = settings.max_file_size.as_u64();
    let container = Arc::new(super::open_container(service, delivery).await?);
    let files: Vec<_> = outcome.entries.iter().filter_map(|entry| Some((entry.path.clone(), entry.content?))).collect();

    let pinged = clamd.clone();
    blocking(move || pinged.ping()).await.map_err(scanner_fault)?;
    let scans = stream::iter(files).map(move |(path, span)| {
        let (clamd, container) = (clamd.clone(), container.clone());
        // Past its MaxFileSize clamd answers OK without looking, so such a file is not sent.
        blocking(move || {
            let answer = if span.size > limit { Answer::TooLarge } else { clamd.scan(&container, span)? };
            Ok(finding(answer, &path, span))
        })
    });
    let findings = scans.buffer_unordered(FILES_AT_ONCE).try_filter_map(|finding| std::future::ready(Ok(finding)));
    add_findings(outcome, findings.try_collect().await.map_err(scanner_fault)?);
    Ok(true)
}

fn finding(answer: Answer, path: &EntryPath, span: Span) -> Option<Finding> {
    let finding = match answer {
        Answer::Clean => return None,
        Answer::Infected(signature) => VIRUS_FOUND.finding("found").with("signature", signature),
        Answer::TooLarge => VIRUS_UNSCANNED.finding("too-large").with("size", span.size),
        Answer::Incomplete(reason) => VIRUS_UNSCANNED.finding("incomplete").with("reason", reason),
    };
    Some(finding.at(path))
}

fn scanner_fault(error: io::Error) -> Fault {
    Fault::Passing {
        reason: text!(
            "de virusscanner antwoordt niet zoals het hoort",
            "the virus scanner does not answer as it should"
        ),
        cause: error.to_string(),
    }
}
