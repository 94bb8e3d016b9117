//! Programs written against a release. See the README beside this file.

mod host {
    mod extending;
    mod patterns;
    mod streaming;
    mod strips;
    mod v0_1_1;
}
