//! Holds deliveries in `checking` for as long as a test needs, by posing as a slow virus scanner.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;

use crate::support::*;

pub struct Gate {
    address: String,
    state: Arc<State>,
}

#[derive(Default)]
struct State {
    checks: AtomicUsize,
    opened: OnceLock<()>,
}

impl Setup {
    pub fn behind(self, gate: &Gate) -> Self {
        self.set("scanner.clamd", &gate.address)
    }
}

impl Gate {
    pub fn closed() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let gate = Self { address: listener.local_addr().unwrap().to_string(), state: Arc::default() };
        let state = gate.state.clone();
        thread::spawn(move || {
            for connection in listener.incoming().flatten() {
                let state = state.clone();
                thread::spawn(move || answer(&connection, &state));
            }
        });
        gate
    }

    /// Waits until `count` checks in all have come as far as the gate.
    #[track_caller]
    pub fn await_checks(&self, count: usize) {
        wait_until(&format!("check {count} to begin"), || self.state.checks.load(Ordering::SeqCst) >= count);
    }

    pub fn open(&self) {
        self.state.opened.get_or_init(|| ());
    }
}

/// A check begins with a ping, and then streams each file in chunks that give their length.
fn answer(mut connection: &TcpStream, state: &State) -> io::Result<()> {
    let mut reader = BufReader::new(connection);
    let mut command = Vec::new();
    reader.read_until(0, &mut command)?;
    if command == b"zPING\0" {
        state.checks.fetch_add(1, Ordering::SeqCst);
        state.opened.wait();
        return connection.write_all(b"PONG\0");
    }
    loop {
        let mut length = [0; 4];
        reader.read_exact(&mut length)?;
        match u32::from_be_bytes(length) {
            0 => return connection.write_all(b"stream: OK\0"),
            length => io::copy(&mut reader.by_ref().take(length.into()), &mut io::sink())?,
        };
    }
}
