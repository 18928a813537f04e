use std::{
    fs,
    net::TcpStream,
    os::unix::net::UnixStream,
    path::PathBuf,
    process::{Child, Command, Stdio},
};

use md5::{Digest, Md5};
use tempfile::TempDir;

use crate::support::*;

const MALWARE: &[u8] = b"This stands in for malware in the tests of qz.";
const INFECTED: &str = "S/D1/R1/bijlage.bin";

/// ClamAV's daemon, with one signature of our own.
struct Clamd {
    home: TempDir,
    port: u16,
    process: Option<Child>,
}

impl Clamd {
    fn new(settings: &str) -> Self {
        let clamd = Self { home: scratch(), port: free_port(), process: None };
        let signatures = clamd.home.path().join("signatures");
        fs::create_dir(&signatures).unwrap();
        let signature = format!("{}:{}:Qz.Test\n", hex::encode(Md5::digest(MALWARE)), MALWARE.len());
        fs::write(signatures.join("qz.hdb"), signature).unwrap();
        let (home, socket) = (clamd.home.path().display(), clamd.socket());
        let config = format!(
            "Foreground yes\nDatabaseDirectory {home}/signatures\nTemporaryDirectory {home}\nLocalSocket {}\n\
             TCPAddr 127.0.0.1\nTCPSocket {}\nAlertExceedsMax yes\n{settings}\n",
            socket.display(),
            clamd.port
        );
        fs::write(clamd.home.path().join("clamd.conf"), config).unwrap();
        clamd
    }

    fn socket(&self) -> PathBuf {
        self.home.path().join("clamd.sock")
    }

    fn started(mut self) -> Self {
        let mut command = Command::new(tool("clamd", "clamav-daemon"));
        command.arg("--config-file").arg(self.home.path().join("clamd.conf")).stdout(Stdio::null());
        self.process = Some(command.spawn().unwrap());
        wait_until("clamd to listen", || {
            UnixStream::connect(self.socket()).is_ok() && TcpStream::connect(("127.0.0.1", self.port)).is_ok()
        });
        self
    }

    fn by_socket(&self, db: Db) -> Setup {
        Service::on(db).set("scanner.clamd", self.socket().display())
    }

    fn by_port(&self, db: Db) -> Setup {
        Service::on(db).set("scanner.clamd", format!("127.0.0.1:{}", self.port))
    }
}

impl Drop for Clamd {
    fn drop(&mut self) {
        if let Some(process) = &mut self.process {
            process.kill().ok();
            process.wait().ok();
        }
    }
}

fn with_file(archive: &str, content: impl Into<Content>) -> Export {
    Export::topx(archive).series("S").dossier("S/D1").record("S/D1/R1").file(INFECTED, content)
}

on_both_databases!(a_virus_rejects_the_export_and_claims_nothing, a_scanner_that_is_down_means_failed_and_a_retry);

fn a_virus_rejects_the_export_and_claims_nothing(db: Db) {
    let clamd = Clamd::new("").started();
    let service = clamd.by_socket(db).start();

    let infected = service.deliver(&with_file("1", MALWARE.to_vec())).assert_rejected(&["virus-found"]);
    let finding = infected.finding("virus-found");
    assert_eq!(finding["path"], full_path(INFECTED));
    assert!(text(&finding["message"]).contains("Qz.Test"), "{finding}");

    let clean = service.deliver(&with_file("1", b"harmless".to_vec())).assert_accepted(&[]);
    assert_eq!((&clean["virusScan"], &clean["kind"]), (&json!(true), &json!("initial")));
}

fn a_scanner_that_is_down_means_failed_and_a_retry(db: Db) {
    let clamd = Clamd::new("");
    let service = clamd.by_port(db).set("checking.retry_delay", "50ms").set("checking.attempts", 2).start();
    let id = service.submit(&with_file("1", MALWARE.to_vec()));

    let failed = service.await_status(&id, "failed");
    assert!(text(&failed["failure"]).contains("virus scanner"), "{failed}");
    assert!(failed["retryAt"].is_string() && failed["errors"].is_null(), "{failed}");
    wait_until("more tries than a crash would get", || service.log().matches("failed: the virus scanner").count() > 3);

    let _running = clamd.started();
    assert!(service.await_status(&id, "rejected")["failure"].is_null());
    let events = service.items(&format!("/v1/deliveries/{id}/events"));
    assert_eq!(
        events.iter().map(|event| text(&event["action"])).collect::<Vec<_>>(),
        ["received", "failed", "rejected"]
    );
}

#[test]
fn a_file_over_any_size_limit_is_never_reported_clean() {
    let large = || with_file("1", Content::seeded(1, 3 << 20));
    for (theirs, ours) in [("StreamMaxLength 1M", "25MiB"), ("MaxFileSize 1M", "25MiB"), ("", "1MiB")] {
        let clamd = Clamd::new(theirs).started();
        for setup in [clamd.by_socket(Db::Sqlite), clamd.by_port(Db::Sqlite)] {
            let service = setup.set("scanner.max_file_size", ours).start();
            let report = service.deliver(&large()).assert_accepted(&["virus-unscanned"]);
            assert_eq!(report.finding("virus-unscanned")["path"], full_path(INFECTED));
        }
    }
}

#[test]
fn a_file_of_several_chunks_is_scanned_whole() {
    let clamd = Clamd::new("").started();
    let mut bundle = tar::Builder::new(Vec::new());
    for (name, bytes) in [("padding", Content::seeded(1, 300_000).to_vec()), ("last", MALWARE.to_vec())] {
        let mut header = tar::Header::new_ustar();
        header.set_size(bytes.len() as u64);
        bundle.append_data(&mut header, name, &bytes[..]).unwrap();
    }
    let service = clamd.by_port(Db::Sqlite).start();
    service.deliver(&with_file("1", bundle.into_inner().unwrap())).assert_rejected(&["virus-found", "format-unlisted"]);
}

#[test]
fn a_report_says_when_there_was_no_scan() {
    let export = with_file("1", MALWARE.to_vec());
    assert_eq!(Service::start(Db::Sqlite).deliver(&export).assert_accepted(&[])["virusScan"], false);
    assert_eq!(check(&export)["virusScan"], false);
}
