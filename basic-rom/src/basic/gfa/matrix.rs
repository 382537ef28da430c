//! The algebra behind MAT.

use super::Error;
use super::float::{Number, add, divide, multiply, root};

/// What is left of a row that depends on others is no more than this share of the largest element.
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(super) struct Matrix {
    rows: Vec<Vec<f64>>,
    columns: usize,
}

fn dot(a: impl Iterator<Item = f64>, b: impl Iterator<Item = f64>) -> Number {
    a.zip(b)
        .try_fold(0.0, |sum, (a, b)| add(sum, multiply(a, b)?))
}

impl Matrix {
    pub(super) fn new(rows: usize, columns: usize, element: impl Fn(usize, usize) -> f64) -> Self {
        let rows = (0..rows).map(|row| (0..columns).map(|column| element(row, column)).collect());
        Self {
            rows: rows.collect(),
            columns,
        }
    }

    pub(super) fn unit(size: usize) -> Self {
        Self::new(size, size.min(1 << 10), |row, column| {
            f64::from(row == column)
        })
    }

    pub(super) fn size(&self) -> (usize, usize) {
        (self.rows.len(), self.columns)
    }

    pub(super) fn at(&self, row: usize, column: usize) -> f64 {
        self.rows[row][column]
    }

    /// Row by row.
    pub(super) fn values(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().flatten().copied()
    }

    pub(super) fn transposed(&self) -> Self {
        Self::new(self.columns, self.rows.len(), |row, column| {
            self.at(column, row)
        })
    }

    fn try_new(
        rows: usize,
        columns: usize,
        element: impl Fn(usize, usize) -> Number,
    ) -> Result<Self, Error> {
        let rows = (0..rows).map(|row| (0..columns).map(|column| element(row, column)).collect());
        Ok(Self {
            rows: rows.collect::<Result<_, _>>()?,
            columns,
        })
    }

    pub(super) fn zip(
        &self,
        other: &Self,
        combine: impl Fn(f64, f64) -> Number,
    ) -> Result<Self, Error> {
        let (rows, columns) = Some(self.size())
            .filter(|size| *size == other.size())
            .ok_or(Error::SIZES_DIFFER)?;
        Self::try_new(rows, columns, |row, column| {
            combine(self.at(row, column), other.at(row, column))
        })
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self, Error> {
        // No array could take a larger product.
        if self.columns != other.rows.len() || self.rows.len() * other.columns > 1 << 19 {
            return Err(Error::NO_PRODUCT);
        }
        Self::try_new(self.rows.len(), other.columns, |row, column| {
            dot(
                self.rows[row].iter().copied(),
                other.rows.iter().map(|it| it[column]),
            )
        })
    }

    pub(super) fn with_unit_rows(&self) -> Result<Self, Error> {
        let length = |row: &Vec<f64>| root(dot(row.iter().copied(), row.iter().copied())?);
        let lengths = self
            .rows
            .iter()
            .map(length)
            .collect::<Result<Vec<_>, _>>()?;
        Self::try_new(self.rows.len(), self.columns, |row, column| {
            divide(self.at(row, column), lengths[row])
        })
    }

    /// Gauss-Jordan elimination on a square matrix: its determinant, its rank, and its inverse if
    /// the rank is full.
    fn eliminate(&self) -> Result<(f64, usize, Self), Error> {
        let size = Some(self.columns)
            .filter(|size| *size == self.rows.len())
            .ok_or(Error::NOT_SQUARE)?;
        let least = self.values().fold(0.0, |largest, x| x.abs().max(largest)) * NEGLIGIBLE;
        let beside_unit = |row, column: usize| {
            column
                .checked_sub(size)
                .map_or_else(|| self.at(row, column), |it| f64::from(it == row))
        };
        let (mut rows, mut determinant, mut rank) =
            (Self::new(size, 2 * size, beside_unit).rows, 1.0, 0);
        for column in 0..size {
            let best = (rank..size)
                .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()));
            let Some(best) = best.filter(|&row| rows[row][column].abs() > least) else {
                determinant = 0.0;
                continue;
            };
            rows.swap(rank, best);
            let pivot = rows[rank][column];
            determinant = multiply(determinant, if best == rank { pivot } else { -pivot })?;
            let scaled = rows[rank]
                .iter()
                .map(|x| divide(*x, pivot))
                .collect::<Result<Vec<_>, _>>()?;
            for row in &mut rows {
                let factor = row[column];
                for (x, scaled) in row.iter_mut().zip(&scaled) {
                    *x = add(*x, -multiply(factor, *scaled)?)?;
                }
            }
            (rows[rank], rank) = (scaled, rank + 1);
        }
        Ok((
            determinant,
            rank,
            Self::new(size, size, |row, column| rows[row][size + column]),
        ))
    }

    pub(super) fn determinant(&self) -> Number {
        Ok(self.eliminate()?.0)
    }

    pub(super) fn rank(&self) -> Number {
        Ok(self.eliminate()?.1 as f64)
    }

    pub(super) fn inverse(&self) -> Result<Self, Error> {
        let (_, rank, inverse) = self.eliminate()?;
        (rank == self.columns)
            .then_some(inverse)
            .ok_or(Error::DIVISION_BY_ZERO)
    }
}
