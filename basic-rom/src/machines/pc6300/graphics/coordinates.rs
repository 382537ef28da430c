//! From a program's coordinates to pixels and back: VIEW, WINDOW, STEP and PMAP.

use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use super::{Area, Canvas, Graphics, Pixel, SOLID, checked, whole};
use crate::basic::microsoft::Error;
use crate::basic::numbers::{Arithmetic, Gw, Single};
use crate::os::pc::bios::video::Raster;

/// A multiplication and an addition for each coordinate.
const WORLD_COST: Cycles = Cycles(5000);

/// A point as a program gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    /// Whether it counts from the last point.
    pub(crate) step: bool,
    pub(crate) x: Single,
    pub(crate) y: Single,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    fn of(self, pixel: Pixel) -> i16 {
        if self == Self::X { pixel.x } else { pixel.y }
    }
}

/// A point that was referenced, with what is known of it more finely than its pixel.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Visit {
    pub(super) pixel: Pixel,
    /// The world coordinates that it was given in.
    pub(super) in_world: Option<[Single; 2]>,
    /// The fractions of a pixel that DRAW's turned moves have left over.
    pub(super) remainder: [Single; 2],
}

impl Visit {
    pub(super) fn to(pixel: Pixel) -> Self {
        Self {
            pixel,
            in_world: None,
            remainder: [Single::ZERO; 2],
        }
    }
}

/// The coordinates that WINDOW gives the viewport.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct World {
    rulers: [Ruler; 2],
    /// Whether y grows upwards.
    pub(super) cartesian: bool,
}

/// One axis of the world: a pixel is a coordinate times `scale`, plus `offset`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Ruler {
    least: Single,
    most: Single,
    scale: Single,
    offset: Single,
}

impl Ruler {
    /// Spreads the coordinates between two ends over the pixels from `first` to `last`.
    fn new([end, other_end]: [Single; 2], first: i16, last: i16) -> Result<Self, Error> {
        let (least, most) = match end.compare(other_end) {
            std::cmp::Ordering::Less => (end, other_end),
            std::cmp::Ordering::Equal => return Err(Error::ILLEGAL_FUNCTION_CALL),
            std::cmp::Ordering::Greater => (other_end, end),
        };
        let extent = checked(Gw::subtract(most, least))?;
        let scale = checked(Gw::divide(single(last - first), extent))?;
        let start = checked(Gw::multiply(least, scale))?;
        let offset = checked(Gw::subtract(single(first), start))?;
        Ok(Self {
            least,
            most,
            scale,
            offset,
        })
    }
}

pub(super) fn single(integer: i16) -> Single {
    Single::from_i32(integer.into())
}

impl Graphics {
    /// `VIEW` with no area.
    pub(crate) fn remove_viewport(&mut self, raster: Raster) -> Result<(), Error> {
        (self.viewport, self.origin, self.only_clips) = (None, Pixel::default(), false);
        self.refit_world(raster)
    }

    /// `VIEW`. Coordinates count from the viewport's corner, unless they are `absolute`.
    pub(crate) fn set_viewport(
        &mut self,
        raster: Raster,
        [corner, opposite]: [Pixel; 2],
        absolute: bool,
    ) -> Result<(), Error> {
        let area = Area::between(corner, opposite);
        if area.within(Area::of(raster)) != area || area.width() == 1 || area.height() == 1 {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        let (x, y) = if absolute {
            (0, 0)
        } else {
            (area.left, area.top)
        };
        (self.viewport, self.origin, self.only_clips) = (Some(area), Pixel { x, y }, absolute);
        self.refit_world(raster)
    }

    /// Draws a line around the viewport, where the screen has room.
    pub(crate) fn frame_viewport(&self, bus: &mut Bus, raster: Raster, colour: u8) {
        let (area, clip) = (self.clip(raster), Area::of(raster));
        let [corner, opposite] = [
            (area.left - 1, area.top - 1),
            (area.right + 1, area.bottom + 1),
        ]
        .map(|(x, y)| Pixel { x, y });
        Canvas { bus, raster, clip }.outline(corner, opposite, colour, SOLID);
    }

    /// `WINDOW`, with the two ends of each axis; or with none, back to pixels.
    pub(crate) fn set_world(
        &mut self,
        raster: Raster,
        ends: Option<[[Single; 2]; 2]>,
        cartesian: bool,
    ) -> Result<(), Error> {
        let (area, origin) = (self.frame(raster), self.origin);
        self.world = match ends {
            None => None,
            Some([across, down]) => Some(World {
                rulers: [
                    Ruler::new(across, area.left - origin.x, area.right - origin.x)?,
                    Ruler::new(down, area.top - origin.y, area.bottom - origin.y)?,
                ],
                cartesian,
            }),
        };
        self.last = self.last.map(|last| Visit::to(last.pixel));
        Ok(())
    }

    fn refit_world(&mut self, raster: Raster) -> Result<(), Error> {
        let ends = |world: World| world.rulers.map(|ruler| [ruler.least, ruler.most]);
        self.go_to_middle();
        self.set_world(raster, self.world.map(ends), self.is_cartesian())
    }

    /// Makes the middle of the viewport the last point.
    pub(crate) fn go_to_middle(&mut self) {
        self.last = None;
    }

    /// The last point referenced.
    #[inline]
    pub(crate) fn last(&self, raster: Raster) -> Pixel {
        self.last.map(|last| last.pixel).unwrap_or_else(|| {
            let area = self.frame(raster);
            let (x, y) = (area.left, area.top);
            Pixel { x, y }.moved(area.width() / 2, area.height() / 2)
        })
    }

    /// Makes a point the last one, and gives its pixel.
    #[inline]
    pub(crate) fn visit(
        &mut self,
        bus: &mut Bus,
        raster: Raster,
        point: Point,
    ) -> Result<Pixel, Error> {
        let last = self.resolve(bus, raster, point)?;
        Ok(self.last.insert(last).pixel)
    }

    /// The pixel of a point, which does not become the last one.
    pub(crate) fn pixel_of(
        &self,
        bus: &mut Bus,
        raster: Raster,
        point: Point,
    ) -> Result<Pixel, Error> {
        Ok(self.resolve(bus, raster, point)?.pixel)
    }

    #[inline]
    fn resolve(
        &self,
        bus: &mut Bus,
        raster: Raster,
        Point { step, mut x, mut y }: Point,
    ) -> Result<Visit, Error> {
        if self.world.is_none() {
            let from = if step { self.last(raster) } else { self.origin };
            return Ok(Visit::to(from.moved(whole(x)?.into(), whole(y)?.into())));
        }
        bus.clock.spend(WORLD_COST);
        if step {
            x = checked(Gw::add(x, self.last_coordinate(raster, Axis::X)?))?;
            y = checked(Gw::add(y, self.last_coordinate(raster, Axis::Y)?))?;
        }
        let right = self.to_pixels(raster, Axis::X, x)?;
        let down = self.to_pixels(raster, Axis::Y, y)?;
        Ok(Visit {
            in_world: Some([x, y]),
            ..Visit::to(self.origin.moved(right.into(), down.into()))
        })
    }

    /// `POINT(0)` and `POINT(1)`.
    pub(crate) fn last_pixels(&self, raster: Raster, axis: Axis) -> i16 {
        axis.of(self.last(raster))
            .wrapping_sub(axis.of(self.origin))
    }

    /// `POINT(2)` and `POINT(3)`.
    pub(crate) fn last_coordinate(&self, raster: Raster, axis: Axis) -> Result<Single, Error> {
        match self.last.and_then(|last| last.in_world) {
            Some(point) => Ok(point[axis as usize]),
            None => self.to_world(raster, axis, self.last_pixels(raster, axis)),
        }
    }

    /// `PMAP` with 0 or 1.
    pub(crate) fn to_pixels(
        &self,
        raster: Raster,
        axis: Axis,
        coordinate: Single,
    ) -> Result<i16, Error> {
        let Some(world) = &self.world else {
            return whole(coordinate);
        };
        let ruler = world.rulers[axis as usize];
        let scaled = checked(Gw::multiply(coordinate, ruler.scale))?;
        whole(self.upright(raster, axis, checked(Gw::add(scaled, ruler.offset))?)?)
    }

    /// `PMAP` with 2 or 3.
    pub(crate) fn to_world(
        &self,
        raster: Raster,
        axis: Axis,
        pixels: i16,
    ) -> Result<Single, Error> {
        let Some(world) = &self.world else {
            return Ok(single(pixels));
        };
        let ruler = world.rulers[axis as usize];
        let scaled = Gw::subtract(self.upright(raster, axis, single(pixels))?, ruler.offset);
        let each_pixel = checked(Gw::divide(Single::ONE, ruler.scale))?;
        checked(Gw::multiply(checked(scaled)?, each_pixel))
    }

    /// Turns a row upside down within the viewport, if y grows upwards.
    fn upright(&self, raster: Raster, axis: Axis, pixels: Single) -> Result<Single, Error> {
        if axis == Axis::X || !self.is_cartesian() {
            return Ok(pixels);
        }
        let area = self.frame(raster);
        checked(Gw::subtract(
            single(area.top + area.bottom - 2 * self.origin.y),
            pixels,
        ))
    }

    /// A circle's radius, which is measured along x.
    pub(crate) fn radius_in_pixels(&self, radius: Single) -> Result<u16, Error> {
        let scale = self
            .world
            .map_or(Single::ONE, |world| world.rulers[0].scale);
        let pixels = whole(checked(Gw::multiply(radius, scale))?)?;
        u16::try_from(pixels).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)
    }
}
