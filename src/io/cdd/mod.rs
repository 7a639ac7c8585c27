//! cddlib's `.ine` and `.ext` files.
