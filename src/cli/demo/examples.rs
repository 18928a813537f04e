//! The exports that `qz demo` delivers, and the sender that does so.

use crate::export::{
    example::{Content, Export, Level, Standard},
    model::Text,
};

const ARCHIVE: &str = "2.16.133";
const ADDRESSES: [&str; 5] = ["Dorpsstraat", "Molenweg", "Kerkplein", "Havenkade", "Lindelaan"];

/// One export, and why it is there.
pub struct Example {
    pub caption: Text,
    pub export: Export,
    pub accepted: bool,
}

/// In the order of delivery.
pub fn examples(standard: Standard) -> [Example; 3] {
    [
        Example {
            caption: Text { nl: "Een eerste export", en: "A first export" },
            export: permits(standard, "20240501T1000", &Vec::from_iter(1..=12)),
            accepted: true,
        },
        Example {
            caption: Text { nl: "Een supplement met nieuwe dossiers", en: "A supplement with new dossiers" },
            export: permits(standard, "20240603T0930", &[13, 14, 15]),
            accepted: true,
        },
        Example {
            caption: Text {
                nl: "Een export die een dossier opnieuw stuurt, met een beschadigd bestand en een foute datum",
                en: "An export that sends a dossier again, with a damaged file and a wrong date",
            },
            export: with_faults(permits(standard, "20240701T1415", &[7, 16]), 16),
            accepted: false,
        },
    ]
}

/// The last example as it should have been.
pub fn mended(standard: Standard) -> Export {
    permits(standard, "20240702T0900", &[16])
}

fn permits(standard: Standard, sent: &str, numbers: &[u64]) -> Export {
    let archive =
        Export::new(standard, ARCHIVE).named(&format!("{}_{ARCHIVE}_{sent}.tar", crate::export::example::SENDER));
    let series = archive.described("vergunningen", Level::Series, "S-01", "Omgevingsvergunningen");
    numbers.iter().copied().fold(series, with_permit)
}

fn dossier_path(number: u64) -> String {
    format!("vergunningen/OV-2017-{number:03}")
}

fn with_permit(export: Export, number: u64) -> Export {
    let dossier = dossier_path(number);
    let identifier = crate::export::example::last_name(&dossier);
    let address = format!("{} {}", ADDRESSES[number as usize % ADDRESSES.len()], 3 * number + 1);
    export
        .described(&dossier, Level::Dossier, identifier, &format!("Verbouwing {address}"))
        .described(&format!("{dossier}/aanvraag"), Level::Record, &format!("{identifier}-A"), "Aanvraag")
        .file(&format!("{dossier}/aanvraag/aanvraag.txt"), format!("Aanvraag voor de verbouwing van {address}.\n"))
        .file(&format!("{dossier}/aanvraag/tekening.tif"), Content::seeded(number, 150_000 + 7_919 * number))
        .described(&format!("{dossier}/besluit"), Level::Record, &format!("{identifier}-B"), "Besluit")
        .file(&format!("{dossier}/besluit/besluit.txt"), format!("De vergunning voor {address} is verleend.\n"))
}

fn with_faults(mut export: Export, number: u64) -> Export {
    let dossier = dossier_path(number);
    let drawing = crate::export::example::full_path(&format!("{dossier}/aanvraag/tekening.tif"));
    let decision = export.sidecar_path(&format!("{dossier}/besluit"));
    for entry in &mut export.entries {
        if entry.path == drawing.as_bytes() {
            entry.content = Content::seeded(0, entry.content.size());
        } else if entry.path == decision.as_bytes() {
            entry.content = String::from_utf8_lossy(&entry.content.to_vec()).replace("2017-11-30", "30-11-2017").into();
        }
    }
    export
}
