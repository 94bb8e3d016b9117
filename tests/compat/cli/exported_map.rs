// Made by `glowline export`.

pub const TREE: glowline::patterns::Map<'static> = {
    #[allow(unused_imports)]
    use glowline::patterns::{Map, point_map};
    point_map!([
        [0, 32000, 0], [13333, 21333, 0], [13333, 10667, 13333], [0, 0, 13333],
    ])
};
