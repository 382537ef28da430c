//! Curves, which the VDI draws as polygons.

use super::{Area, Point, pixel_size};
use crate::os::tos::Resolution;

/// Angles are in tenths of a degree, anticlockwise from the right.
pub(crate) const FULL_TURN: i32 = 3600;
const BEZIER_STEPS: i32 = 64;

/// The height that looks as long as a width.
pub(crate) fn upright(width: i32, resolution: Resolution) -> i32 {
    let pixel = pixel_size(resolution);
    width * pixel.x / pixel.y
}

fn on_ellipse(radii: Point, angle: i32) -> (f64, f64) {
    let (sine, cosine) = libm::sincos((f64::from(angle) / 10.0).to_radians());
    (f64::from(radii.x) * cosine, -f64::from(radii.y) * sine)
}

pub(crate) fn arc(centre: Point, radii: Point, from: i32, to: i32) -> Vec<Point> {
    let steps = (radii.x.max(radii.y) / 4).clamp(32, 128);
    let sweep = if to < from {
        (to - from).rem_euclid(FULL_TURN)
    } else {
        (to - from).min(FULL_TURN)
    };
    let corner = |step| {
        let (x, y) = on_ellipse(radii, from + sweep * step / steps);
        centre + Point::nearest(x, y)
    };
    (0..=steps).map(corner).collect()
}

/// Each corner is four lines, on a radius of a 64th of the screen.
pub(crate) fn rounded_box(area: Area, resolution: Resolution) -> Vec<Point> {
    let extent = area.max - area.min;
    let across = (Area::screen(resolution).max.x / 64).min(extent.x / 2);
    let radii = Point::new(across, upright(across, resolution).min(extent.y / 2));
    let centres = Area {
        min: area.min + radii,
        max: area.max - radii,
    }
    .outline();
    let corner = |quarter: i32, step: i32| {
        let (x, y) = on_ellipse(radii, FULL_TURN / 2 - (4 * quarter + step) * FULL_TURN / 16);
        centres[quarter as usize] + Point::new(x as i32, y as i32)
    };
    let corners = (0..4).flat_map(|quarter| (0..=4).map(move |step| corner(quarter, step)));
    corners.chain([corner(0, 0)]).collect()
}

/// From the first point to the last, drawn toward the two between.
pub(crate) fn bezier(points: [Point; 4]) -> Vec<Point> {
    let corner = |step| {
        let t = f64::from(step) / f64::from(BEZIER_STEPS);
        let u = 1.0 - t;
        let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
        let (x, y) = points
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |(x, y), (point, weight)| {
                (
                    x + f64::from(point.x) * weight,
                    y + f64::from(point.y) * weight,
                )
            });
        Point::nearest(x, y)
    };
    let mut corners: Vec<Point> = (0..BEZIER_STEPS).map(corner).collect();
    corners.dedup();
    corners.push(points[3]);
    corners
}
