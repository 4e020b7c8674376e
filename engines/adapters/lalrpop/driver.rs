// Is compiled with the generated parser. Reads an input a line, and answers with a line of JSON.
extern crate lalrpop_util;
use self::lalrpop_util::ParseError;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// How many actions have run since the parser last asked for a token.
static REDUCTIONS: AtomicUsize = AtomicUsize::new(0);

/// Nodes are never freed: a value without a destructor makes a parser much quicker to compile.
pub struct Node(&'static mut Parts);

/// A leaf has no span.
struct Parts {
    name: &'static str,
    span: Option<(usize, usize)>,
    children: Vec<Node>,
}

pub fn node(name: &'static str, start: usize, end: usize) -> Node {
    assert!(REDUCTIONS.fetch_add(1, Relaxed) < 1 << 22, "the parser reduces without end");
    Node(Box::leak(Box::new(Parts { name, span: Some((start, end)), children: Vec::new() })))
}

/// Its children become those of the node to which it is added.
pub fn group() -> Node {
    node("", 0, 0)
}

impl Node {
    pub fn add(self, child: Node) -> Node {
        if child.0.name.is_empty() { self.0.children.append(&mut child.0.children) } else { self.0.children.push(child) }
        self
    }

    pub fn leaf(self, name: &'static str) -> Node {
        self.add(Node(Box::leak(Box::new(Parts { name, span: None, children: Vec::new() }))))
    }

    pub fn each<I: IntoIterator>(self, values: I, add: fn(Node, I::Item) -> Node) -> Node {
        self.separated(values, "", add)
    }

    pub fn separated<I: IntoIterator>(mut self, values: I, separator: &'static str, add: fn(Node, I::Item) -> Node) -> Node {
        let mut between = "";
        for value in values {
            self = add(self.leaf(between), value);
            between = separator;
        }
        self
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token(pub &'static str);

/// A parser with a lexer takes it as a text, and any other as tokens.
#[derive(Clone, Copy)]
pub struct Input {
    text: &'static str,
    tokens: &'static [Token],
    read: usize,
}

impl std::ops::Deref for Input {
    type Target = str;
    fn deref(&self) -> &str {
        self.text
    }
}

impl Iterator for Input {
    type Item = (usize, Token, usize);
    fn next(&mut self) -> Option<Self::Item> {
        REDUCTIONS.store(0, Relaxed);
        self.read += 1;
        Some((self.read - 1, *self.tokens.get(self.read - 1)?, self.read))
    }
}

impl IntoIterator for &Input {
    type Item = (usize, Token, usize);
    type IntoIter = Input;
    fn into_iter(self) -> Input {
        *self
    }
}

/// A tree, or where the error is and what was expected there.
pub type Outcome = Result<Node, (usize, Vec<String>)>;

pub fn outcome<T, E>(result: Result<Node, ParseError<usize, T, E>>) -> Outcome {
    match result {
        Ok(tree) => Ok(tree),
        Err(ParseError::UnrecognizedToken { token, expected }) => Err((token.0, expected)),
        Err(ParseError::UnrecognizedEof { location, expected }) => Err((location, expected)),
        Err(ParseError::ExtraToken { token }) => Err((token.0, Vec::new())),
        Err(ParseError::InvalidToken { location }) => Err((location, Vec::new())),
        Err(ParseError::User { .. }) => unreachable!(),
    }
}

fn decoded(word: &str) -> &'static str {
    let (mut bytes, mut at) = (Vec::new(), 0);
    while at < word.len() {
        let is_escape = word.as_bytes()[at] == b'%';
        bytes.push(if is_escape { u8::from_str_radix(&word[at + 1..at + 3], 16).unwrap() } else { word.as_bytes()[at] });
        at += if is_escape { 3 } else { 1 };
    }
    String::from_utf8(bytes).unwrap().leak()
}

fn write_character(out: &mut String, character: char) {
    match character {
        '"' | '\\' | '\n' | '\r' | '\t' => *out += &character.escape_default().to_string(),
        '\x08' => *out += "\\b",
        '\x0c' => *out += "\\f",
        '\0'..='\x1f' => *out += &format!("\\u{:04x}", character as u32),
        _ => out.push(character),
    }
}

/// An error names a terminal as a Rust string, which differs from JSON in `\0` and `\u{…}`.
fn write_expected(out: &mut String, mut rest: &str) {
    while let Some(at) = rest.find('\\') {
        *out += &rest[..at];
        let end = if rest[at..].starts_with("\\u") { at + rest[at..].find('}').unwrap() + 1 } else { at + 2 };
        match &rest[at..end] {
            "\\0" => write_character(out, '\0'),
            "\\'" => out.push('\''),
            short if short.len() == 2 => *out += short,
            _ => write_character(out, char::from_u32(u32::from_str_radix(&rest[at + 3..end - 1], 16).unwrap()).unwrap()),
        }
        rest = &rest[end..];
    }
    *out += rest;
}

fn write_tree(out: &mut String, spans: &mut String, root: &Node) {
    let mut pending = vec![Some(root)];
    while let Some(next) = pending.pop() {
        let Some(Node(parts)) = next else {
            out.push(']');
            continue;
        };
        *out += if out.is_empty() { "" } else { "," };
        if let Some((start, end)) = parts.span {
            *spans += &format!(",[{start},{end}]");
            out.push('[');
            pending.push(None);
        }
        out.push('"');
        for character in parts.name.chars() {
            write_character(out, character);
        }
        out.push('"');
        for at in (0..parts.children.len()).rev() {
            pending.push(Some(&parts.children[at]));
        }
    }
}

fn answer(parse: &dyn Fn(&Input) -> Outcome, line: &str) {
    // Tokens end with a full stop.
    let is_text = line != "." && !line.ends_with(" .");
    let (mut tokens, mut rest) = (Vec::new(), line);
    while let Some(at) = rest.find(' ') {
        tokens.push(Token(decoded(&rest[..at])));
        rest = &rest[at + 1..];
    }
    let input = Input { text: if is_text { decoded(line) } else { "" }, tokens: tokens.leak(), read: 0 };
    let (mut out, mut spans) = (String::new(), String::new());
    REDUCTIONS.store(0, Relaxed);
    match parse(&input) {
        Ok(tree) => {
            write_tree(&mut out, &mut spans, &tree);
            println!(r#"{{"accepted":true,"trees":[{out}],"spans":[{}]}}"#, &spans[1..]);
        }
        Err((at, expected)) => {
            let reductions = REDUCTIONS.load(Relaxed);
            for name in &expected {
                out.push(',');
                write_expected(&mut out, name);
            }
            // The list cannot name the end of the input, so the parser is asked whether the input could have ended here.
            let text = input.text.get(..at).unwrap_or(input.text);
            if parse(&Input { text, tokens: input.tokens.get(..at).unwrap_or(input.tokens), read: 0 }).is_ok() {
                out += ",null";
            }
            let list = out.get(1..).unwrap_or("");
            println!(r#"{{"accepted":false,"errorAt":{at},"expected":[{list}],"reductions":{reductions}}}"#);
        }
    }
}

pub fn serve(parse: &dyn Fn(&Input) -> Outcome) {
    let mut line = String::new();
    while std::io::stdin().read_line(&mut line).unwrap() > 0 {
        answer(parse, &line[..line.len() - 1]);
        line.clear();
    }
}
