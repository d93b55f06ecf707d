//! Answers the questions of engines.hpp for Rust's regex. Usage: engine FILE
fn unhex(field: &str) -> String {
    let byte = |at| u8::from_str_radix(&field[at..at + 2], 16).unwrap();
    String::from_utf8((1..field.len()).step_by(2).map(byte).collect()).unwrap()
}

fn answer(regex: &regex::Regex, text: &str) -> String {
    let place = |end| text[..end].chars().count();
    let span = |part: Option<regex::Match>| match part {
        Some(part) => format!("{}-{}", place(part.start()), place(part.end())),
        None => "x".to_string(),
    };
    match regex.captures(text) {
        Some(found) => format!("?;{}", found.iter().map(span).collect::<Vec<_>>().join(",")),
        None => "?;none".to_string(),
    }
}

fn main() {
    let path = std::env::args().nth(1).unwrap();
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let fields: Vec<String> = line.split(' ').map(unhex).collect();
        let flags = format!("(?u{})", fields[1]);
        match regex::Regex::new(&(flags + &fields[0])) {
            Ok(regex) => {
                let answers: Vec<_> = fields[2..].iter().map(|t| answer(&regex, t)).collect();
                println!("{}", answers.join(" "))
            }
            Err(_) => println!("error"),
        }
    }
}
