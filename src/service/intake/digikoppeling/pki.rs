//! Reads certificates, keys and revocation lists from files, in PEM or DER.

use std::{
    cmp::Reverse,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, anyhow, bail, ensure};
use rustls::{
    RootCertStore,
    crypto::{CryptoProvider, aws_lc_rs},
    sign::{CertifiedKey, SingleCertAndKey},
};
use rustls_pki_types::{CertificateDer, CertificateRevocationListDer, PrivateKeyDer, pem::PemObject};
use x509_parser::{parse_x509_certificate, parse_x509_crl, time::ASN1Time};

use crate::export::model::Time;

/// The first byte of anything in DER that is read here, and of no sensible text.
const SEQUENCE: u8 = 0x30;

pub fn provider() -> Arc<CryptoProvider> {
    Arc::new(aws_lc_rs::default_provider())
}

/// A certificate with its chain, and its key.
pub struct Identity {
    pub chain: Vec<CertificateDer<'static>>,
    pub expires_at: Time,
    pub signer: Arc<SingleCertAndKey>,
}

impl Identity {
    pub fn read(certificate: &Path, key: &Path) -> anyhow::Result<Self> {
        let chain = certificates(certificate)?;
        let expires_at = time(parse_x509_certificate(&chain[0])?.1.validity().not_after);
        let bytes = read(key)?;
        let private = PrivateKeyDer::from_pem_slice(&as_text(&bytes)).ok().or_else(|| bytes.try_into().ok());
        let private =
            private.with_context(|| format!("{} holds no private key in PEM without a password", key.display()))?;
        let certified = CertifiedKey::from_der(chain.clone(), private, &provider()).with_context(|| {
            format!("{} is not a usable key of the first certificate in {}", key.display(), certificate.display())
        })?;
        Ok(Self { chain, expires_at, signer: Arc::new(certified.into()) })
    }
}

/// Whose certificates are believed, and which of those are revoked.
#[derive(PartialEq)]
pub struct Trust {
    authorities: Vec<CertificateDer<'static>>,
    /// Newest first, because the verifier consults only the first that applies.
    lists: Vec<RevocationList>,
}

#[derive(PartialEq)]
struct RevocationList {
    der: CertificateRevocationListDer<'static>,
    issuer: String,
    issued_at: Time,
    expires_at: Option<Time>,
}

impl Trust {
    /// Each path is a file or a directory of files.
    pub fn read(authorities: &Path, lists: Option<&Path>) -> anyhow::Result<Self> {
        let mut trust = Self { authorities: Vec::new(), lists: Vec::new() };
        for path in files(authorities)? {
            trust.authorities.extend(certificates(&path)?);
        }
        for path in lists.map(files).transpose()?.unwrap_or_default() {
            for der in objects::<CertificateRevocationListDer>(&path, "revocation list")? {
                let (_, list) =
                    parse_x509_crl(&der).map_err(|_| anyhow!("{} is not a revocation list", path.display()))?;
                let (issuer, issued_at, expires_at) =
                    (list.issuer().to_string(), time(list.last_update()), list.next_update().map(time));
                trust.lists.push(RevocationList { der, issuer, issued_at, expires_at });
            }
        }
        trust.lists.sort_by_key(|list| Reverse(list.issued_at));
        Ok(trust)
    }

    pub fn roots(&self) -> anyhow::Result<Arc<RootCertStore>> {
        let mut roots = RootCertStore::empty();
        for authority in &self.authorities {
            roots.add(authority.clone()).context("an authority's certificate cannot be used")?;
        }
        Ok(Arc::new(roots))
    }

    pub fn lists(&self) -> impl Iterator<Item = CertificateRevocationListDer<'static>> {
        self.lists.iter().map(|list| list.der.clone())
    }

    /// The issuers whose newest list has expired.
    pub fn overdue_issuers(&self, now: Time) -> Vec<&str> {
        let mut seen = std::collections::HashSet::new();
        let newest = self.lists.iter().filter(|list| seen.insert(&list.issuer));
        newest.filter(|list| list.expires_at.is_some_and(|end| end <= now)).map(|list| list.issuer.as_str()).collect()
    }
}

fn time(moment: ASN1Time) -> Time {
    Time::from_millis(moment.timestamp().saturating_mul(1000))
}

/// Hidden files are passed over: a download under way, or the bookkeeping of a mounted secret.
fn files(path: &Path) -> anyhow::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") && !entry.path().is_dir() {
            files.push(entry.path());
        }
    }
    ensure!(!files.is_empty(), "the directory {} is empty", path.display());
    files.sort();
    Ok(files)
}

/// Fails unless the file holds at least one certificate.
fn certificates(path: &Path) -> anyhow::Result<Vec<CertificateDer<'static>>> {
    let found: Vec<CertificateDer> = objects(path, "certificate")?;
    if found.iter().any(|der| parse_x509_certificate(der).is_err()) {
        bail!("{} is not a certificate in PEM or DER; convert a .p12, .pfx or .p7b with openssl", path.display());
    }
    Ok(found)
}

fn objects<T: PemObject + From<Vec<u8>>>(path: &Path, kind: &str) -> anyhow::Result<Vec<T>> {
    let bytes = read(path)?;
    let found = T::pem_slice_iter(&as_text(&bytes)).collect::<Result<Vec<_>, _>>();
    match found.with_context(|| format!("the PEM in {} is damaged", path.display()))? {
        found if !found.is_empty() => Ok(found),
        _ if bytes.first() == Some(&SEQUENCE) => Ok(vec![bytes.into()]),
        _ => bail!("{} holds no {kind} in PEM or DER", path.display()),
    }
}

fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Left to itself, the PEM reader silently passes over a block that follows a byte order mark or is
/// indented.
fn as_text(bytes: &[u8]) -> Vec<u8> {
    let text = encoding_rs::UTF_8.decode(bytes).0.replace('\u{feff}', "\n").replace("----------", "-----\n-----");
    text.split(['\r', '\n']).map(str::trim).collect::<Vec<_>>().join("\n").into_bytes()
}
