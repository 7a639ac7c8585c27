//! The native `.sgc` format, which `docs/sgc-format.md` defines.

mod reader;
#[cfg(feature = "serde")]
mod serde;
mod writer;

pub(crate) use reader::read;
pub(crate) use writer::write;

const MAGIC: &str = "exacell-sgc";
const VERSION: u32 = 1;

/// 64-bit FNV-1a of the lines, each with single spaces and a line feed, so that both may change in transit.
fn checksum<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let spaced = |(index, word): (usize, &'a str)| {
        (index > 0).then_some(b' ').into_iter().chain(word.bytes())
    };
    let bytes = lines
        .flat_map(|line| line.split_ascii_whitespace().enumerate().flat_map(spaced).chain([b'\n']));
    format!(
        "{:016x}",
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte))
            .wrapping_mul(0x100_0000_01b3))
    )
}
