//! What is taken from a drop folder, when, and what is left there.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};

use super::dropping::*;
use super::only_delivery;
use crate::support::*;

on_both_databases!(a_dropped_export_gets_the_same_report);

fn a_dropped_export_gets_the_same_report(db: Db) {
    let (setup, folder) = with_drop(db);
    fs::set_permissions(&folder, fs::Permissions::from_mode(0o770)).unwrap();
    let service = setup.through(&["sh", "-c", "umask 077 && exec \"$@\"", "sh"]).start();
    let (faulty, mended) = (Export::sample("2.16.1").corrupt(FILE), Export::sample("2.16.1"));
    faulty.save_in(&folder);
    let report = report_on(&folder, &faulty.name).assert_rejected(&["checksum-mismatch"]);
    assert_eq!(report, only_delivery(&service.sender(SENDER)));
    assert_eq!((text(&report["channel"]), text(&report["sender"])), ("drop", SENDER));
    let plain = report_file(&folder, &format!("{}.txt", faulty.name));
    assert!(plain.starts_with("REJECTED") && plain.contains(FILE) && plain.contains(report.id()), "{plain}");
    let mode = |path: &str| fs::metadata(folder.join(path)).unwrap().permissions().mode() & 0o777;
    assert_eq!((mode("reports"), mode(&format!("reports/{}.txt", faulty.name))), (0o770, 0o640));

    let path = mended.save_in(&folder);
    wait_until("the file to be taken", || !path.exists());
    report_on(&folder, &mended.name).assert_accepted(&[]);
    service.stored(&mended.tar());
    assert_eq!(names_in(&folder), ["reports"]);
}

#[test]
fn a_transfer_that_pauses_is_left_alone() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let service = setup.start();
    let export =
        Export::sample("2.16.1").file("S/D1/blank.tif", [Content::seeded(1, 100).to_vec(), vec![0; 40_000]].concat());
    let (tar, mut file) = (export.tar(), File::create(folder.join(&export.name)).unwrap());
    let in_zeros = tar.windows(8192).position(|bytes| bytes.iter().all(|&byte| byte == 0)).unwrap() + 8192;
    let cuts = [0, 512, in_zeros.next_multiple_of(512), tar.len() - 1024, tar.len() - 512];
    for piece in cuts.windows(2) {
        file.write_all(&tar[piece[0]..piece[1]]).unwrap();
        let_quiet_pass(&folder);
        assert!(service.items("/v1/deliveries").is_empty(), "taken at {}", piece[1]);
    }
    file.write_all(&tar[tar.len() - 512..]).unwrap();
    assert_eq!(report_on(&folder, &export.name).assert_accepted(&[])["containerSha256"], sha256(&tar));
}

#[test]
fn a_marker_saves_the_wait() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let _service = setup.set("drop.quiet_period", "12h").start();
    let (unmarked, marked) = (Export::sample("2.16.1"), Export::sample("2.16.2"));
    unmarked.save_in(&folder);
    marked.save_in(&folder);
    fs::write(folder.join(format!("{}.done", marked.name)), "").unwrap();
    report_on(&folder, &marked.name).assert_accepted(&[]);
    assert_eq!(names_in(&folder), [&unmarked.name, "reports"]);
}

#[test]
fn what_never_completes_is_reported_in_the_end() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let _service = setup.set("drop.incomplete_timeout", "1s").start();
    let export = Export::sample("2.16.1");
    fs::write(folder.join(&export.name), &export.tar()[..5000]).unwrap();
    fs::write(folder.join("b.tar.part"), export.tar()).unwrap();
    report_on(&folder, &export.name).assert_rejected(&["container-truncated"]);
    assert!(report_file(&folder, "b.tar.part.txt").contains("temporary name"));
    assert_eq!(eventually("it to be set aside", || fs::read(folder.join("refused/b.tar.part")).ok()), export.tar());
}

#[test]
fn what_is_no_export_is_set_aside_with_the_reason() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let service = setup.set("limits.container_size", "100kB").start();
    let (large, foreign) = (Export::sample("2.16.1").scans("S/D3", 1, 100_000), "NL-Other_1_20240501T1000.tar");
    fs::write(folder.join(format!("{}.done", large.save_in(&folder).display())), "").unwrap();
    fs::write(folder.join(foreign), Export::sample("1").tar()).unwrap();
    fs::write(folder.join("proces-verbaal.pdf"), "first").unwrap();
    fs::write(folder.join("export.zip"), "PK").unwrap();
    fs::create_dir_all(folder.join("archive/series")).unwrap();
    fs::create_dir(folder.join("tmp")).unwrap();
    fs::write(folder.join(".profile"), "").unwrap();
    for (name, reason) in [
        (large.name.as_str(), "size limit"),
        (foreign, "another organisation"),
        ("proces-verbaal.pdf", "Only an export"),
        ("export.zip", "qz pack NAME.zip"),
        ("archive", "This is a folder"),
    ] {
        assert!(report_file(&folder, &format!("{name}.txt")).contains(reason), "{name}");
        wait_until("it to be set aside", || folder.join("refused").join(name).exists());
    }
    fs::write(folder.join("proces-verbaal.pdf"), "second").unwrap();
    wait_until("the second to be set aside", || folder.join("refused/proces-verbaal.pdf~2").exists());
    assert_eq!(fs::read(folder.join("refused/proces-verbaal.pdf")).unwrap(), b"first");
    assert!(folder.join("tmp").exists() && folder.join(".profile").exists());
    assert!(service.items("/v1/deliveries").is_empty());
}

#[test]
fn no_link_is_followed() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let outside = setup.dir().join("outside");
    fs::create_dir(&outside).unwrap();
    let (private, own) = (Export::sample("2.16.1").save_in(&outside), Export::sample("2.16.2"));
    let linked_twice = Export::sample("2.16.3").save_in(&outside);
    symlink(&private, folder.join("soft.tar")).unwrap();
    fs::hard_link(&linked_twice, folder.join("hard.tar")).unwrap();
    isolated("mkfifo").arg(folder.join("pipe.tar")).run().expect(0);
    for name in ["reports", "refused", "inner", "../NL-Linked"] {
        symlink(&outside, folder.join(name)).unwrap();
    }
    let before = names_in(&outside);
    let service = setup.start();
    for name in ["soft.tar", "hard.tar", "pipe.tar", "inner"] {
        assert!(report_file(&folder, &format!("{name}.txt")).contains("link"));
    }
    symlink(&private, folder.join(format!("reports/{}.txt", own.name))).unwrap();
    own.save_in(&folder);
    assert_eq!(report_on(&folder, &own.name).id(), only_delivery(&service).id());
    assert_eq!((names_in(&outside), fs::read(private).unwrap()), (before, Export::sample("2.16.1").tar()));
    assert!(service.log().contains("NL-Linked"));
}

#[test]
fn a_name_is_only_data() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let service = setup.start();
    let long = format!("{}.tar", "é".repeat(125));
    let names = [b"-rf $(x) '; --\n\x1b[2J.tar", &b"caf\xe9.tar"[..], long.as_bytes()];
    for (number, name) in names.iter().enumerate() {
        fs::write(folder.join(OsStr::from_bytes(name)), Export::sample(&number.to_string()).tar()).unwrap();
    }
    wait_until("all reports", || {
        files_in(&folder).iter().filter(|path| path.extension() == Some("json".as_ref())).count() == 3
    });
    let delivered = service.items("/v1/deliveries");
    assert!(names.iter().all(|name| delivered.iter().any(|it| it["name"] == *String::from_utf8_lossy(name))));
    assert!(files_in(&folder).iter().all(|report| !fs::read(report).unwrap().contains(&0x1b)));
    assert!(!service.log().contains("\x1b[2J"));
}

#[test]
fn a_sender_can_be_added_while_the_service_runs() {
    let (setup, folder) = with_drop(Db::Sqlite);
    let _service = setup.set("drop.language", "nl").start();
    let (folder, mut export) = (folder.with_file_name("NL-Ut%2FA"), Export::sample("2.16.1"));
    fs::create_dir(&folder).unwrap();
    export.name = "export.tar".into();
    export.save_in(&folder);
    assert_eq!(report_on(&folder, "export.tar").assert_rejected(&["container-name"])["sender"], "NL-Ut/A");
    assert!(report_file(&folder, "export.tar.txt").starts_with("AFGEKEURD"));
}

#[test]
fn unusable_settings_stop_the_start() {
    let (setup, folder) = with_drop(Db::Sqlite);
    for (key, value, cause) in [
        ("drop.directory", folder.join("absent").display().to_string(), "cannot read drop.directory"),
        ("drop.directory", setup.dir().display().to_string(), "may not lie in"),
        ("drop.incomplete_timeout", "1ms".into(), "shorter than"),
    ] {
        assert!(setup.clone().set(key, value).command().run().expect(2).stderr.contains(cause), "{cause}");
    }
}
