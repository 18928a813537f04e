//! The cases of `limit-exceeded` that concern one sidecar.

use crate::export::{model::Text, rules::Case};

pub const XML_DEPTH: Case = Case {
    key: "xml-depth",
    message: Text {
        nl: "De elementen zijn meer dan {limit} niveaus diep genest; de sidecar is niet verder gelezen.",
        en: "The elements are nested more than {limit} levels deep; the sidecar was not read further.",
    },
    hint: Text {
        nl: "Controleer of er eindtags ontbreken, en maak de inhoud van `generiekeMetadata` minder diep.",
        en: "Check for missing end tags, and make the content of `generiekeMetadata` less deep.",
    },
};

pub const XML_ATTRIBUTES: Case = Case {
    key: "xml-attributes",
    message: Text {
        nl: "Een element heeft meer dan {limit} attributen; de sidecar is niet verder gelezen.",
        en: "An element has more than {limit} attributes; the sidecar was not read further.",
    },
    hint: Text {
        nl: "Zet de gegevens in elementen in plaats van attributen.",
        en: "Put the data in elements rather than attributes.",
    },
};

pub const XML_NAMESPACE: Case = Case {
    key: "xml-namespace",
    message: Text {
        nl: "Een namespace is langer dan {limit} bytes; de sidecar is niet verder gelezen.",
        en: "A namespace is longer than {limit} bytes; the sidecar was not read further.",
    },
    hint: Text {
        nl: "Controleer of het afsluitende aanhalingsteken na xmlns ontbreekt.",
        en: "Check whether the closing quotation mark after xmlns is missing.",
    },
};

pub const IDENTIFIERS: Case = Case {
    key: "identifiers",
    message: Text {
        nl: "Dit object heeft meer dan {limit} identificaties.",
        en: "This object has more than {limit} identifiers.",
    },
    hint: Text {
        nl: "Geef in `identificatie` alleen de kenmerken van dit object zelf; verwijs naar onderdelen met `bevatOnderdeel`.",
        en: "Give only this object’s own identifiers in `identificatie`; refer to its parts with `bevatOnderdeel`.",
    },
};

pub const MORE_FINDINGS: Case = Case {
    key: "more-findings",
    message: Text {
        nl: "Deze sidecar heeft meer bevindingen dan de {limit} die hier staan.",
        en: "This sidecar has more findings than the {limit} listed.",
    },
    hint: Text {
        nl: "Herstel de genoemde en controleer opnieuw; vaak hebben ze één oorzaak.",
        en: "Mend those listed and check again; they often have one cause.",
    },
};
