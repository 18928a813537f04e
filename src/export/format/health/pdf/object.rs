//! The values that a PDF is made of (7.3).

#[derive(Clone, Debug, PartialEq)]
pub enum Object {
    Boolean(bool),
    Integer(i64),
    Name(Vec<u8>),
    String(Vec<u8>),
    Array(Vec<Object>),
    Dictionary(Dictionary),
    Reference(Reference),
    /// `null`, a real number, or a word that is no value.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reference {
    pub number: u64,
    pub generation: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Dictionary(pub Vec<(Vec<u8>, Object)>);

impl Object {
    /// An integer that is not negative.
    pub fn number(&self) -> Option<u64> {
        if let Self::Integer(integer) = *self { integer.try_into().ok() } else { None }
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(self, Self::Name(own) if own == name.as_bytes())
    }

    pub fn dictionary(&self) -> Option<&Dictionary> {
        if let Self::Dictionary(dictionary) = self { Some(dictionary) } else { None }
    }

    /// The items of an array. Any other value counts as an array of one.
    pub fn items(&self) -> &[Self] {
        if let Self::Array(items) = self { items } else { std::slice::from_ref(self) }
    }
}

impl Dictionary {
    /// Of a key that occurs twice, the last counts.
    pub fn get(&self, key: &str) -> Option<&Object> {
        self.0.iter().rev().find(|(own, _)| own == key.as_bytes()).map(|(_, value)| value)
    }

    pub fn number(&self, key: &str) -> Option<u64> {
        self.get(key)?.number()
    }

    pub fn numbers(&self, key: &str) -> Option<Vec<u64>> {
        self.get(key)?.items().iter().map(Object::number).collect()
    }

    pub fn has_name(&self, key: &str, name: &str) -> bool {
        self.get(key).is_some_and(|value| value.is_name(name))
    }
}
