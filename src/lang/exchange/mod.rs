//! Tables from and for papers, spreadsheets and other systems. `docs/exchange.md` describes the formats.

mod greek;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::{Loaded, Request, has_table_ending, open, read, read_salamon, table_or_script};
pub use write::{FORMATS, Format, GridReport, replace_file, write};
