//! The commands of the REPL, which start with a colon.

use std::path::Path;

use super::Repl;
use crate::lang::{self, Error, Result};

pub struct Command {
    pub name: &'static str,
    argument: &'static str,
    summary: &'static str,
    run: fn(&mut Repl, &str) -> Result<()>,
}

pub static COMMANDS: [Command; 5] = [
    Command {
        name: ":help",
        argument: "[WORD]",
        summary: "These commands; or help on an operation or a topic",
        run: help,
    },
    Command { name: ":vars", argument: "", summary: "The variables, and what each holds", run: variables },
    Command { name: ":time", argument: "[INPUT]", summary: "Time an input; alone, switch timing on or off", run: time },
    Command { name: ":save", argument: "FILE", summary: "Write the inputs that succeeded, as a script", run: save },
    Command { name: ":quit", argument: "", summary: "Leave; so does Ctrl-D", run: quit },
];

/// Runs a line that starts with a colon. The start of a name is enough.
pub fn run(repl: &mut Repl, line: &str) -> Result<()> {
    let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let Some(command) = COMMANDS.iter().find(|command| command.name.starts_with(name)) else {
        let names: Vec<&str> = COMMANDS.iter().map(|command| command.name).collect();
        return Err(Error::new(format!("there is no command `{name}`")).hint(format!("there are {}", names.join(", "))));
    };
    if command.argument.is_empty() && !argument.trim().is_empty() {
        return Err(Error::new(format!("`{}` takes nothing after it", command.name)));
    }
    (command.run)(repl, argument.trim())
}

fn help(repl: &mut Repl, word: &str) -> Result<()> {
    if !word.is_empty() {
        return repl.evaluate(&format!("help \"{}\"", word.trim_matches('"')));
    }
    for Command { name, argument, summary, .. } in &COMMANDS {
        repl.output.say(&format!("{:15}{summary}", format!("{name} {argument}")));
    }
    repl.output.say("Tab completes a name, `ans` is the last value, and `help` lists the operations.");
    Ok(())
}

fn variables(repl: &mut Repl, _: &str) -> Result<()> {
    let variables = repl.session.variables();
    let margin = variables.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    variables.iter().for_each(|(name, summary)| repl.output.say(&format!("{name:margin$}  {summary}")));
    if variables.is_empty() {
        repl.output.say("There are no variables yet.");
    }
    Ok(())
}

fn time(repl: &mut Repl, input: &str) -> Result<()> {
    if input.is_empty() {
        repl.is_timing = !repl.is_timing;
        repl.output.say(if repl.is_timing { "Timing is on." } else { "Timing is off." });
        return Ok(());
    }
    let was_timing = std::mem::replace(&mut repl.is_timing, true);
    let outcome = repl.evaluate(input);
    repl.is_timing = was_timing;
    outcome
}

fn save(repl: &mut Repl, file: &str) -> Result<()> {
    let file = file.trim_matches('"');
    if file.is_empty() {
        return Err(Error::new("`:save` needs the name of a file").hint("as in `:save work.lie`"));
    }
    let path = Path::new(file);
    if lang::has_table_ending(path) {
        return Err(Error::new(format!("`:save` writes a script, but {file} is the name of a table"))
            .hint("write `:save work.lie` for the inputs, or `save(L, \"new.tex\")` for an algebra"));
    }
    if path.canonicalize().is_ok_and(|existing| !repl.saved.contains(&existing)) {
        return Err(Error::new(format!("{file} exists already")).hint("choose another name, or delete that file first"));
    }
    lang::replace_file(path, &repl.inputs.join("\n"))?;
    repl.saved.extend(path.canonicalize());
    let count = repl.inputs.len();
    repl.output.say(&format!("Saved {count} input{} to {file}.", if count == 1 { "" } else { "s" }));
    Ok(())
}

fn quit(repl: &mut Repl, _: &str) -> Result<()> {
    repl.is_done = true;
    Ok(())
}
