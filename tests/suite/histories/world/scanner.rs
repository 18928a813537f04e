//! Poses as ClamAV's daemon. It finds nothing, and can hang up on everything or on chosen files.

use std::collections::HashSet;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

pub struct Scanner {
    pub address: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    is_away: bool,
    chokes_on: HashSet<Vec<u8>>,
}

impl Scanner {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let scanner = Self { address: listener.local_addr().unwrap().to_string(), state: Arc::default() };
        let state = scanner.state.clone();
        thread::spawn(move || {
            for connection in listener.incoming().flatten() {
                let state = state.clone();
                thread::spawn(move || answer(&connection, &state));
            }
        });
        scanner
    }

    pub fn set_away(&self, is_away: bool) {
        self.state.lock().unwrap().is_away = is_away;
    }

    pub fn choke_on(&self, content: &str) {
        self.state.lock().unwrap().chokes_on.insert(content.into());
    }

    pub fn recover_from(&self, content: &str) {
        self.state.lock().unwrap().chokes_on.remove(content.as_bytes());
    }
}

/// A command is a ping, or else a file follows in chunks that give their length.
fn answer(mut connection: &TcpStream, state: &Mutex<State>) -> io::Result<()> {
    if state.lock().unwrap().is_away {
        return Ok(());
    }
    let (mut reader, mut command, mut content) = (BufReader::new(connection), Vec::new(), Vec::new());
    reader.read_until(0, &mut command)?;
    if command == b"zPING\0" {
        return connection.write_all(b"PONG\0");
    }
    loop {
        let mut length = [0; 4];
        reader.read_exact(&mut length)?;
        if reader.by_ref().take(u32::from_be_bytes(length).into()).read_to_end(&mut content)? == 0 {
            break;
        }
    }
    let chokes = state.lock().unwrap().chokes_on.contains(&content);
    if chokes { Ok(()) } else { connection.write_all(b"stream: OK\0") }
}
