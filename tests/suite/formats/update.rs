//! `qz formats update`, against a server on loopback.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    path::Path,
};

use super::signature_files::*;
use crate::support::*;

const NEWER: &str = "DROID_SignatureFile_V8.xml";

/// Serves each path until the tests end, and gives the address of `/list.json`.
fn serve(pages: Vec<(String, String)>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://user:hunter2@{}/list.json", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            let head =
                Vec::from_iter(BufReader::new(&stream).lines().map(Result::unwrap).take_while(|line| !line.is_empty()));
            let page = pages.iter().find(|(path, _)| head[0] == format!("GET {path} HTTP/1.1"));
            let (status, body) = page.map_or(("404 Not Found", ""), |(_, body)| ("200 OK", body));
            let answer =
                format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len());
            // A client that has seen too much hangs up.
            stream.write_all(answer.as_bytes()).ok();
        }
    });
    url
}

/// The list, the binary signatures under `name`, and the container signatures.
fn release(name: &str) -> Vec<(String, String)> {
    let (binary_path, container_path) = (format!("/signatures/{name}"), format!("/container-signatures/{CONTAINER}"));
    let list = json!({"latest_signature": {"location": binary_path}, "latest_container_signature": {"location": container_path}});
    vec![("/list.json".into(), list.to_string()), (binary_path, good_binary()), (container_path, containers(&[]))]
}

fn good_binary() -> String {
    binary(&[format(1, "xml", &[from_start("'&lt;'")], &[])])
}

fn update(url: &str, folder: &Path) -> Ran {
    qz().args(["formats", "update", "--url", url, "--signatures"]).arg(folder).run()
}

fn contents(folder: &Path) -> Vec<(String, String)> {
    let read =
        |entry: fs::DirEntry| (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap());
    let mut files = Vec::from_iter(fs::read_dir(folder).unwrap().map(Result::unwrap).map(read));
    files.sort();
    files
}

#[test]
fn the_latest_files_are_put_where_the_settings_say_and_are_then_used() {
    let home = scratch();
    let settings = format!("[formats]\nsignatures = 'new/pronom'\nupdate_url = '{}'", serve(release(BINARY)));
    fs::write(home.path().join("qz.toml"), settings).unwrap();
    let run =
        |arguments: &[&str]| qz().args(arguments).args(["--config", "qz.toml"]).current_dir(&home).run().expect(0);
    assert_eq!(run(&["formats", "update"]).stdout, format!("In use in new/pronom: {BINARY}; {CONTAINER}\n"));
    assert_eq!(
        contents(&home.path().join("new/pronom")),
        [(BINARY.into(), good_binary()), (CONTAINER.into(), containers(&[]))]
    );
    assert!(run(&["identify", "new"]).stdout.contains("test/1 R&D 1"));
}

#[test]
fn a_newer_release_takes_over() {
    let folder = folder_with(&good_binary(), &containers(&[]));
    let ran = update(&serve(release(NEWER)), folder.path()).expect(0);
    assert!(ran.stdout.ends_with(&format!(": {NEWER}; {CONTAINER}\n")), "{ran:?}");
}

#[test]
fn a_download_that_fails_or_does_not_load_changes_nothing() {
    let with = |page: usize, body: &str| {
        let mut pages = release(NEWER);
        pages[page].1 = body.into();
        pages
    };
    let cases = [
        (Vec::new(), "404"),
        (with(0, "<html>"), "is not a list of PRONOM's releases"),
        (release("..%2Fqz.toml"), "the list names an unexpected file"),
        (release(NEWER)[..2].into(), "404"),
        (with(1, &good_binary()[..200]), "cannot load DROID_SignatureFile_V8.xml"),
        (with(1, &" ".repeat(65 << 20)), "larger than 64 MiB"),
        (with(2, "<html></html>"), "cannot load container-signature-20240101.xml"),
    ];
    let folder = folder_with(&good_binary(), &containers(&[]));
    let before = contents(folder.path());
    for (pages, reason) in cases {
        let ran = update(&serve(pages), folder.path()).expect(2);
        assert!(ran.stderr.contains(reason) && !ran.stderr.contains("hunter2"), "{ran:?}");
        assert_eq!(contents(folder.path()), before);
    }
}

#[test]
fn without_a_folder_it_says_how_to_name_one() {
    let ran = qz().args(["formats", "update", "--lang", "nl", "--url", &serve(release(BINARY))]).run().expect(2);
    assert!(ran.stderr.contains("met --signatures of de instelling formats.signatures"), "{ran:?}");
}
