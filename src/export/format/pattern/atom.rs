//! The pieces of a pattern that have a fixed length.

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    /// At least one byte.
    Literal(Vec<u8>),
    /// One byte.
    Set(ByteSet),
    /// Several bytes that sort from `low` to `high`, or else outside those. Both are of one length.
    Range { low: Vec<u8>, high: Vec<u8>, is_inverted: bool },
}

impl Atom {
    fn length(&self) -> usize {
        match self {
            Self::Literal(bytes) | Self::Range { low: bytes, .. } => bytes.len(),
            Self::Set(_) => 1,
        }
    }

    /// `bytes` has the atom's length.
    fn matches(&self, bytes: &[u8]) -> bool {
        match self {
            // Most comparisons fail within a few bytes, sooner than a call of `memcmp` returns.
            Self::Literal(literal) => literal.iter().zip(bytes).all(|(one, other)| one == other),
            Self::Set(set) => set.contains(bytes[0]),
            Self::Range { low, high, is_inverted } => (&low[..]..=&high[..]).contains(&bytes) != *is_inverted,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.0[usize::from(byte / 64)] |= 1 << (byte % 64));
        set
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    pub fn inverted(self) -> Self {
        Self(self.0.map(|bits| !bits))
    }

    /// Its byte, if it has exactly one.
    pub fn only(&self) -> Option<u8> {
        let word = self.0.iter().position(|&bits| bits != 0)?;
        let count: u32 = self.0.iter().map(|bits| bits.count_ones()).sum();
        (count == 1).then(|| (word * 64) as u8 + self.0[word].trailing_zeros() as u8)
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }
}

/// Atoms that follow each other directly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Run {
    atoms: Vec<Atom>,
    length: usize,
}

impl Run {
    pub fn push(&mut self, atom: Atom) {
        self.length += atom.length();
        match (self.atoms.last_mut(), atom) {
            (Some(Atom::Literal(last)), Atom::Literal(next)) => last.extend(next),
            (_, atom) => self.atoms.push(atom),
        }
    }

    pub fn append(&mut self, next: Self) {
        next.atoms.into_iter().for_each(|atom| self.push(atom));
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether `bytes` starts with this run.
    pub fn starts(&self, mut bytes: &[u8]) -> bool {
        self.atoms.iter().all(|atom| bytes.split_off(..atom.length()).is_some_and(|bytes| atom.matches(bytes)))
    }

    /// Holds the first byte of every match of one of the runs.
    pub fn first_bytes(runs: &[Self]) -> ByteSet {
        let first_bytes = |run: &Self| match run.atoms.first() {
            Some(Atom::Literal(bytes)) => ByteSet::of(bytes.first().copied()),
            Some(Atom::Set(set)) => *set,
            _ => ByteSet::default().inverted(),
        };
        runs.iter().map(first_bytes).fold(ByteSet::default(), ByteSet::union)
    }

    /// Each literal, with its offset in the run.
    pub fn literals(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let mut end = 0;
        self.atoms.iter().filter_map(move |atom| {
            end += atom.length();
            if let Atom::Literal(bytes) = atom { Some((end - bytes.len(), &bytes[..])) } else { None }
        })
    }

    /// Turns a choice between single bytes into one set.
    pub fn simplify(choices: Vec<Self>) -> Vec<Self> {
        let is_one_byte = |run: &Self| run.length == 1 && !matches!(run.atoms[..], [Atom::Range { .. }]);
        if choices.len() < 2 || !choices.iter().all(is_one_byte) {
            return choices;
        }
        vec![Atom::Set(Self::first_bytes(&choices)).into()]
    }
}

impl From<Atom> for Run {
    fn from(atom: Atom) -> Self {
        Self { length: atom.length(), atoms: vec![atom] }
    }
}
