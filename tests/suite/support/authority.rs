//! A root and an issuing authority, as PKIoverheid has them.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
};

use rcgen::{
    BasicConstraints, CertificateParams, CertificateRevocationList, CertificateRevocationListParams, CertifiedIssuer,
    DnType, IsCa, KeyIdMethod, KeyPair, RevokedCertParams, date_time_ymd,
};
use tempfile::TempDir;

use super::*;

/// Of [`SENDER`], of [`OTHER`], of the archive institution, and of nobody that it knows.
pub const SENDER_OIN: &str = "00000001000000001000";
pub const OTHER_OIN: &str = "00000001000000002000";
pub const OUR_OIN: &str = "00000001000000003000";
pub const UNKNOWN_OIN: &str = "00000001000000004000";
pub const OTHER: &str = "NL-Elders";

pub struct Authority {
    directory: TempDir,
    root: CertifiedIssuer<'static, KeyPair>,
    issuer: CertifiedIssuer<'static, KeyPair>,
    serial: AtomicU64,
}

/// A certificate for 127.0.0.1 with its chain, and its key.
pub struct Credentials {
    pub certificate: PathBuf,
    pub key: PathBuf,
    pub serial: u64,
}

pub const ISSUER_SERIAL: u64 = 2;

impl Default for Authority {
    fn default() -> Self {
        Self::new()
    }
}

impl Authority {
    /// With current revocation lists that are empty.
    pub fn new() -> Self {
        let params = |name: &str, serial: u64| {
            let mut params = CertificateParams::default();
            params.distinguished_name.push(DnType::CommonName, name);
            (params.is_ca, params.serial_number) = (IsCa::Ca(BasicConstraints::Unconstrained), Some(serial.into()));
            params
        };
        let root = CertifiedIssuer::self_signed(params("Test Root", 1), KeyPair::generate().unwrap()).unwrap();
        let issuer = params("Test Issuer", ISSUER_SERIAL);
        let issuer = CertifiedIssuer::signed_by(issuer, KeyPair::generate().unwrap(), &root).unwrap();
        let authority = Self { directory: scratch(), root, issuer, serial: AtomicU64::new(10) };
        fs::write(authority.root(), authority.root.pem()).unwrap();
        fs::create_dir(authority.lists()).unwrap();
        authority.revoke(&[]);
        authority
    }

    pub fn root(&self) -> PathBuf {
        self.directory.path().join("root.pem")
    }

    /// A directory with `root.pem`, and `issuer.crl` in DER.
    pub fn lists(&self) -> PathBuf {
        self.directory.path().join("lists")
    }

    pub fn issue(&self, oin: &str) -> Credentials {
        self.issue_with(oin, |_| {})
    }

    pub fn issue_with(&self, oin: &str, edit: impl FnOnce(&mut CertificateParams)) -> Credentials {
        let serial = self.serial.fetch_add(1, Ordering::Relaxed);
        let mut params = CertificateParams::new(["127.0.0.1".to_owned()]).unwrap();
        params.serial_number = Some(serial.into());
        params.distinguished_name.push(DnType::from_oid(&[2, 5, 4, 5]), oin);
        edit(&mut params);
        let key = KeyPair::generate().unwrap();
        let path = |extension| self.directory.path().join(format!("{serial}.{extension}"));
        fs::write(path("pem"), params.signed_by(&key, &self.issuer).unwrap().pem() + &self.issuer.pem()).unwrap();
        fs::write(path("key"), key.serialize_pem()).unwrap();
        Credentials { certificate: path("pem"), key: path("key"), serial }
    }

    /// Publishes current lists on which just these certificates are revoked.
    pub fn revoke(&self, serials: &[u64]) {
        replace(&self.lists().join("root.pem"), list(&self.root, serials, (2024, 2999)).pem().unwrap());
        self.publish("issuer.crl", serials, (2024, 2999));
    }

    /// A list of the issuing authority that holds from one year to another.
    pub fn publish(&self, name: &str, serials: &[u64], years: (i32, i32)) {
        replace(&self.lists().join(name), list(&self.issuer, serials, years).der());
    }

    /// A service that speaks TLS, and knows two senders by their OIN.
    pub fn secure(&self, setup: Setup, own: &Credentials) -> Setup {
        setup
            .set("tls.certificate", own.certificate.display())
            .set("tls.key", own.key.display())
            .set("tls.client_authorities", self.root().display())
            .set("tls.revocation_lists", self.lists().display())
            .set("tls.reload_interval", "50ms")
            .set("tls.senders", format!("{{ {SENDER_OIN} = '{SENDER}', {OTHER_OIN} = '{OTHER}' }}"))
    }

    pub fn serve(&self, setup: Setup) -> Service {
        let mut service = setup.start();
        service.admin.http = self.http(None).build().unwrap();
        service
    }

    pub fn http(&self, credentials: Option<&Credentials>) -> reqwest::blocking::ClientBuilder {
        let root = reqwest::Certificate::from_pem(&fs::read(self.root()).unwrap()).unwrap();
        let builder = http_builder().tls_certs_only([root]);
        let Some(Credentials { certificate, key, .. }) = credentials else { return builder };
        let pem = [fs::read(certificate).unwrap(), fs::read(key).unwrap()].concat();
        builder.identity(reqwest::Identity::from_pem(&pem).unwrap())
    }

    /// Calls with a certificate, and without a token.
    pub fn client(&self, service: &Service, credentials: &Credentials) -> Client {
        Client { http: self.http(Some(credentials)).build().unwrap(), ..service.anonymous() }
    }

    pub fn curl(&self, credentials: &Credentials) -> std::process::Command {
        let mut curl = isolated(tool("curl", "curl"));
        curl.args(["-q", "-sS", "--fail-with-body", "--cacert"]).arg(self.root());
        curl.arg("--cert").arg(&credentials.certificate).arg("--key").arg(&credentials.key);
        curl
    }
}

fn list(issuer: &CertifiedIssuer<KeyPair>, serials: &[u64], (from, to): (i32, i32)) -> CertificateRevocationList {
    let this_update = date_time_ymd(from, 1, 1);
    let revoked = |&serial: &u64| RevokedCertParams {
        serial_number: serial.into(),
        revocation_time: this_update,
        reason_code: None,
        invalidity_date: None,
    };
    let params = CertificateRevocationListParams {
        this_update,
        next_update: date_time_ymd(to, 1, 1),
        crl_number: u64::from(from.unsigned_abs()).into(),
        issuing_distribution_point: None,
        revoked_certs: serials.iter().map(revoked).collect(),
        key_identifier_method: KeyIdMethod::Sha256,
    };
    params.signed_by(issuer).unwrap()
}

/// In one step, as a renewal job should.
pub fn replace(path: &Path, content: impl AsRef<[u8]>) {
    let hidden = path.with_file_name(".new");
    fs::write(&hidden, content).unwrap();
    fs::rename(hidden, path).unwrap();
}
