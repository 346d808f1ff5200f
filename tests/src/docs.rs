//! The manual's pages, so that their snippets run as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal;)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme = "README.md";
    package_readme = "codec-core/README.md";
    attributes = "codec-core/docs/attributes.md";
    bit_streams = "codec-core/docs/bit-streams.md";
    expressions = "codec-core/docs/expressions.md";
    types = "codec-core/docs/types.md";
    views = "codec-core/docs/views.md";
    streams = "docs/streams.md";
    migrating = "docs/migrating.md";
    upgrading = "docs/upgrading.md";
    recipes = "docs/recipes.md";
    inspect = "docs/inspect.md";
    guarantees = "docs/guarantees.md";
}
