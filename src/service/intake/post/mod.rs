//! An export in one request: `POST /v1/deliveries`.

mod digest;
pub mod routes;
