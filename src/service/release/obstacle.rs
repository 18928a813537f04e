use sqlx::AnyConnection;

use super::queries;
use crate::{
    export::{
        model::{DeliveryId, Language},
        report::Status,
        rules::printable,
    },
    service::{
        Result,
        delivery::{Delivery, TotalsDifference},
    },
};

/// Why a delivery cannot be released now.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    /// It is not `accepted`.
    Status(Status),
    Damaged,
    Totals(TotalsDifference),
    /// An earlier delivery has to be released or withdrawn first.
    BuildsOn {
        id: DeliveryId,
        name: String,
    },
}

pub async fn find(connection: &mut AnyConnection, delivery: &Delivery) -> Result<Option<Obstacle>> {
    Ok(if delivery.status() != Status::Accepted {
        Some(Obstacle::Status(delivery.status()))
    } else if delivery.fixity.damage.is_some() {
        Some(Obstacle::Damaged)
    } else if let Some(difference) = delivery.totals_difference {
        Some(Obstacle::Totals(difference))
    } else {
        let base = queries::unreleased_base(connection, delivery).await?;
        base.map(|base| Obstacle::BuildsOn { id: base.id, name: base.name().into() })
    })
}

impl Obstacle {
    /// What is in the way, and what to do.
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Status(status) => {
                let status = status.label().get(language);
                language.pick(
                    format!(
                        "Alleen een geaccepteerde levering kan worden vrijgegeven; de status van deze is: {status}."
                    ),
                    format!("Only an accepted delivery can be released, and this one is {status}."),
                )
            }
            Self::Damaged => String::from(language.pick(
                "De opgeslagen container is beschadigd. Laat de verzender hem opnieuw sturen, of zet hem terug uit een \
                 back-up en laat hem opnieuw verifiëren.",
                "The stored container is damaged. Have the sender send it again, or restore it from a backup and \
                 have it verified.",
            )),
            Self::Totals(difference) => {
                let files =
                    surplus(difference.files, language.pick(["bestand", "bestanden"], ["file", "files"]), language);
                let parts: Vec<_> =
                    files.into_iter().chain(surplus(difference.bytes, ["byte", "bytes"], language)).collect();
                let parts = parts.join(language.pick(" en ", " and "));
                language.pick(
                    format!("De export bevat {parts} dan opgegeven. Corrigeer de totalen, of trek de levering in."),
                    format!("The export holds {parts} than declared. Correct the totals, or withdraw the delivery."),
                )
            }
            Self::BuildsOn { id, name } => {
                let name = printable(name);
                language.pick(
                    format!(
                        "Dit supplement bouwt voort op {name} ({id}). Geef die levering eerst vrij, of trek haar in."
                    ),
                    format!("This supplement builds on {name} ({id}). Release or withdraw that delivery first."),
                )
            }
        }
    }
}

fn surplus(difference: i64, [one, several]: [&str; 2], language: Language) -> Option<String> {
    let count = difference.unsigned_abs();
    let direction = if difference > 0 { language.pick("meer", "more") } else { language.pick("minder", "less") };
    (count > 0).then(|| format!("{} {} {direction}", language.number(count), if count == 1 { one } else { several }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_names_only_the_totals_that_differ() {
        let message = |files, bytes, language| Obstacle::Totals(TotalsDifference { files, bytes }).message(language);
        assert!(message(-1, 2048, Language::Nl).contains("bevat 1 bestand minder en 2.048 bytes meer dan"));
        assert!(message(2, 0, Language::En).contains("holds 2 files more than"));
    }
}
