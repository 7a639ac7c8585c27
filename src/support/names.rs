//! Enums that people choose by name.

/// Gives an enum `name`, `Display` and `FromStr` from one table.
macro_rules! named {
    ($type:ident, $what:literal: $($variant:ident = $name:literal),+ $(,)?) => {
        impl $type {
            /// Its name in the command, which `Display` shows and `FromStr` takes.
            pub fn name(self) -> &'static str {
                match self {
                    $($type::$variant => $name),+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> $crate::Result<$type> {
                match name {
                    $($name => Ok($type::$variant),)+
                    _ => Err($crate::Error::invalid(format!(
                        "there is no {} {name:?}; the names are {}",
                        $what,
                        [$($name),+].join(", ")
                    ))),
                }
            }
        }
    };
}
pub(crate) use named;
