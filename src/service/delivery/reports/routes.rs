//! Reports to pass on.

use axum::{
    body::Body,
    extract::{FromRequestParts, State},
    http::{header, request::Parts},
    response::{IntoResponse, Response},
};
use serde::Deserialize;
use tokio_util::io::ReaderStream;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::Spreadsheet;
use crate::{
    export::{
        model::{DeliveryId, Language, text},
        report,
    },
    service::{
        Error, Result, Service,
        access::Party,
        delivery::{self, Delivery},
        http::{Binary, Path, Query, Routes, attachment, preferred_language},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(xlsx)).routes(routes!(csv)).routes(routes!(receipt))
}

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct LanguageQuery {
    /// It goes before `Accept-Language`. With neither, English.
    #[param(value_type = Option<String>, pattern = "^(nl|en)$")]
    lang: Option<Language>,
}

/// A link cannot set a header, so the query may name the language too.
pub struct Chosen(Language);

impl<S: Send + Sync> FromRequestParts<S> for Chosen {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self> {
        let Query(LanguageQuery { lang }) = Query::from_request_parts(parts, state).await?;
        Ok(Self(lang.unwrap_or_else(|| preferred_language(&parts.headers))))
    }
}

/// Download the findings as a workbook
#[utoipa::path(get, path = "/v1/deliveries/{id}/findings/xlsx", operation_id = "getFindingsXlsx", tag = "deliveries",
    params(("id" = DeliveryId, Path), LanguageQuery),
    responses(
        (status = 200, description = "A sheet with the verdict and one with the findings", body = Binary,
            content_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        (status = 409, description = "There is no verdict"),
    ))]
pub async fn xlsx(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Chosen(language): Chosen,
) -> Result<Response> {
    spreadsheet(&service, &delivery::get(&service, &caller, id).await?, Spreadsheet::Xlsx, language).await
}

/// Download the findings as CSV
#[utoipa::path(get, path = "/v1/deliveries/{id}/findings/csv", operation_id = "getFindingsCsv", tag = "deliveries",
    params(("id" = DeliveryId, Path), LanguageQuery),
    responses(
        (status = 200, description = "UTF-8 with a BOM; semicolons in Dutch, commas in English", body = String,
            content_type = "text/csv"),
        (status = 409, description = "There is no verdict"),
    ))]
pub async fn csv(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Chosen(language): Chosen,
) -> Result<Response> {
    spreadsheet(&service, &delivery::get(&service, &caller, id).await?, Spreadsheet::Csv, language).await
}

async fn spreadsheet(
    service: &Service,
    delivery: &Delivery,
    form: Spreadsheet,
    language: Language,
) -> Result<Response> {
    let file = tokio::fs::File::from_std(super::spreadsheet(service, delivery, form, language).await?);
    let (media_type, extension) = match form {
        Spreadsheet::Csv => ("text/csv; charset=utf-8", "csv"),
        Spreadsheet::Xlsx => (XLSX, "xlsx"),
    };
    let name = format!("{}-{}.{extension}", stem(delivery), text!(language, "bevindingen", "findings"));
    let headers = [
        (header::CONTENT_TYPE, media_type.into()),
        (header::CONTENT_DISPOSITION, attachment(&name)),
        (header::CONTENT_LENGTH, file.metadata().await?.len().to_string()),
    ];
    Ok(worded(language, (headers, Body::from_stream(ReaderStream::with_capacity(file, 64 << 10)))))
}

/// Get the receipt
///
/// One printable file with the verdict, the totals and the digest. It needs no other file.
#[utoipa::path(get, path = "/v1/deliveries/{id}/receipt", operation_id = "getReceipt", tag = "deliveries",
    params(("id" = DeliveryId, Path), LanguageQuery),
    responses(
        (status = 200, description = "The receipt", body = String, content_type = "text/html"),
        (status = 409, description = "There is no verdict"),
    ))]
pub async fn receipt(
    Party(caller): Party,
    State(service): State<Service>,
    Path(id): Path<DeliveryId>,
    Chosen(language): Chosen,
) -> Result<Response> {
    let page = super::receipt(&service, &delivery::get(&service, &caller, id).await?, language).await?;
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8".into()),
        (header::CONTENT_SECURITY_POLICY, format!("{}; frame-ancestors 'none'", report::receipt::policy())),
    ];
    Ok(worded(language, (headers, page)))
}

fn worded(language: Language, response: impl IntoResponse) -> Response {
    ([(header::CONTENT_LANGUAGE, language.code()), (header::VARY, "Accept-Language")], response).into_response()
}

fn stem(delivery: &Delivery) -> &str {
    let stem = delivery.name().strip_suffix(".tar").unwrap_or(delivery.name());
    &stem[..stem.floor_char_boundary(200)]
}
