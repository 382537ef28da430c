//! MAT: arrays of floats as vectors and matrices.

use super::conversions::in_field;
use super::{Keyword, Table};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::engine::{Arguments, Operator, Shape};
use crate::basic::gfa::float::{self, Number};
use crate::basic::gfa::matrix::Matrix;
use crate::basic::gfa::{Error, Kind, Outcome, Place, Rom};

/// Where the rows and columns of an array lie. A vector is one column.
struct View {
    rows: usize,
    columns: usize,
    is_vector: bool,
    first: u32,
    /// How far apart its columns are.
    stride: u32,
}

impl View {
    fn place(&self, row: usize, column: usize) -> Place {
        let at = self.first + 8 * row as u32 + self.stride * column as u32;
        Place {
            kind: Kind::Float,
            at,
        }
    }

    /// Row by row.
    fn places(&self) -> impl Iterator<Item = Place> {
        (0..self.rows)
            .flat_map(move |row| (0..self.columns).map(move |column| self.place(row, column)))
    }

    /// The part from an element on.
    fn part_from(mut self, at: u32) -> Result<Self, Error> {
        let offset = at.checked_sub(self.first).ok_or(Error::BAD_INDEX)?;
        let (row, column) = (offset % self.stride / 8, offset / self.stride);
        self.rows = self
            .rows
            .checked_sub(row as usize)
            .ok_or(Error::BAD_INDEX)?;
        (self.columns, self.first) = (self.columns.saturating_sub(column as usize), at);
        Ok(self)
    }
}

impl Rom<'_> {
    /// The array that an argument is, or the part of it from the element that the argument is.
    fn view(&mut self, a: &Arguments, index: usize) -> Result<View, Error> {
        let Place { kind, at } = a.place(index);
        let is_element = matches!(a.shape(index), Shape::Variable(_));
        let array = if is_element {
            self.ram().array_holding(at)?
        } else {
            self.array(a, index)?
        };
        let skipped = u32::from(self.basic.store.base == 0 && !self.basic.matrices_start_at_zero);
        let (rows, columns) = match array.extents[..] {
            [rows @ 1..=u32::MAX] if kind == Kind::Float => (rows, None),
            [rows @ 1..=u32::MAX, columns @ 1..=u32::MAX] if kind == Kind::Float => {
                (rows, Some(columns))
            }
            _ => return Err(Error::NOT_A_MATRIX),
        };
        self.spend_on(array.count.saturating_mul(50));
        let view = View {
            rows: (rows - skipped) as usize,
            columns: columns.map_or(1, |columns| columns - skipped) as usize,
            is_vector: columns.is_none(),
            first: array.start + 8 * skipped * (1 + columns.map_or(0, |_| rows)),
            stride: 8 * rows,
        };
        if is_element {
            view.part_from(at)
        } else {
            Ok(view)
        }
    }

    fn values(&mut self, view: &View) -> Matrix {
        let ram = self.ram();
        Matrix::new(view.rows, view.columns, |row, column| {
            ram.number(view.place(row, column))
        })
    }

    fn matrix(&mut self, a: &Arguments, index: usize) -> Result<Matrix, Error> {
        self.view(a, index).map(|view| self.values(&view))
    }

    /// Assigns to the first argument, which must be of the same size; a vector may be a row.
    fn set_matrix(&mut self, a: &Arguments, matrix: &Matrix, otherwise: Error) -> Outcome {
        let view = self.view(a, 0)?;
        if matrix.size() != (view.rows, view.columns)
            && !(view.is_vector && matrix.size() == (1, view.rows))
        {
            return Err(otherwise.into());
        }
        Ok(view
            .places()
            .zip(matrix.values())
            .try_for_each(|(place, x)| self.ram().set_number(place, x))?)
    }
}

#[rustfmt::skip]
pub(super) fn table() -> Table {
    let (add, subtract) = (Operator::Add, Operator::Subtract);
    vec![
        Keyword::new("MAT BASE lowest", "Has MAT take in row and column 0, or not, which is usual.", |rom, a| {
            rom.basic.matrices_start_at_zero = a.long(0)? == 0;
            Ok(())
        }),
        Keyword::new("MAT CLR a()", "Sets every element to zero.", |rom, a| each(rom, a, |_| Ok(0.0))),
        Keyword::new("MAT SET a()=x", "Sets every element to a value.", |rom, a| each(rom, a, |_| Ok(a.number(1)))),
        Keyword::new("MAT NEG a()", "Negates every element.", |rom, a| each(rom, a, |x| Ok(0.0 - x))),
        Keyword::new("MAT ABS a()", "Drops every element's sign.", |rom, a| each(rom, a, |x| Ok(x.abs()))),
        Keyword::new("MAT ONE a()", "Makes a square matrix the unit one.", |rom, a| {
            let size = rom.view(a, 0)?.rows;
            rom.set_matrix(a, &Matrix::unit(size), Error::NOT_SQUARE)
        }),
        Keyword::new("MAT READ a()", "Reads it from DATA, row by row.", |rom, a| Ok(rom.view(a, 0)?.places().try_for_each(|place| rom.read_data(place))?)),
        Keyword::new("MAT INPUT #channel,a()", "Reads it from a file.", |rom, a| {
            rom.file(a.long(0)?)?.ok_or(Error::BAD_MODE)?;
            rom.view(a, 1)?.places().try_for_each(|place| rom.input_item(a.long(0)?, place))
        }),
        Keyword::new("MAT PRINT [#channel,]a()[,width,decimals]", "Prints its rows, with commas between the elements.", print),
        Keyword::new("MAT CPY a()=b()[,rows,columns]", "Copies as much as fits, or so much.", |rom, a| copy(rom, a, false)),
        Keyword::new("MAT CPY var=b()[,rows,columns]", "The same, to the part from an element on.", |rom, a| copy(rom, a, false)),
        Keyword::new("MAT CPY a()=var[,rows,columns]", "The same, from such a part.", |rom, a| copy(rom, a, false)),
        Keyword::new("MAT CPY var=var[,rows,columns]", "The same, between such parts.", |rom, a| copy(rom, a, false)),
        Keyword::new("MAT XCPY a()=b()[,rows,columns]", "Copies, with rows becoming columns.", |rom, a| copy(rom, a, true)),
        Keyword::new("MAT XCPY var=b()[,rows,columns]", "The same, to a part.", |rom, a| copy(rom, a, true)),
        Keyword::new("MAT XCPY a()=var[,rows,columns]", "The same, from a part.", |rom, a| copy(rom, a, true)),
        Keyword::new("MAT XCPY var=var[,rows,columns]", "The same, between parts.", |rom, a| copy(rom, a, true)),
        Keyword::new("MAT TRANS a()[=b()]", "Transposes.", |rom, a| {
            let transposed = rom.matrix(a, a.has(1).into())?.transposed();
            rom.set_matrix(a, &transposed, Error::CANNOT_TRANSPOSE)
        }),
        Keyword::new("MAT ADD a()=b()+c()", "Adds two matrices.", move |rom, a| combine(rom, a, 1, add)),
        Keyword::new("MAT ADD a(),b()", "Adds a matrix to one.", move |rom, a| combine(rom, a, 0, add)),
        Keyword::new("MAT ADD a(),x", "Adds a number to every element.", move |rom, a| each(rom, a, |x| add.apply(x, a.number(1)))),
        Keyword::new("MAT SUB a()=b()-c()", "Subtracts two matrices.", move |rom, a| combine(rom, a, 1, subtract)),
        Keyword::new("MAT SUB a(),b()", "Subtracts a matrix from one.", move |rom, a| combine(rom, a, 0, subtract)),
        Keyword::new("MAT SUB a(),x", "Subtracts a number from every element.", move |rom, a| each(rom, a, |x| subtract.apply(x, a.number(1)))),
        Keyword::new("MAT MUL a()=b()*c()", "Multiplies matrices and vectors.", product),
        Keyword::new("MAT MUL var=a()*b()[*c()]", "The scalar product of two vectors, perhaps with a matrix between them.", scalar_product),
        Keyword::new("MAT MUL a(),x", "Multiplies every element.", |rom, a| each(rom, a, |x| float::multiply(x, a.number(1)))),
        Keyword::new("MAT NORM a(),way", "Gives each row (0) or column (1) the length 1.", |rom, a| {
            let (view, matrix) = (rom.view(a, 0)?, rom.matrix(a, 0)?);
            let by_rows = a.long(1)? == 0 && !view.is_vector;
            let normal = if by_rows { matrix.with_unit_rows()? } else { matrix.transposed().with_unit_rows()?.transposed() };
            rom.set_matrix(a, &normal, Error::SIZES_DIFFER)
        }),
        Keyword::new("MAT DET var=a()", "The determinant of a square matrix.", |rom, a| measure(rom, a, Matrix::determinant)),
        Keyword::new("MAT DET var=var,size", "The determinant of the part from an element on.", |rom, a| measure(rom, a, Matrix::determinant)),
        Keyword::new("MAT QDET var=a()", "The same as MAT DET.", |rom, a| measure(rom, a, Matrix::determinant)),
        Keyword::new("MAT QDET var=var,size", "The same as MAT DET.", |rom, a| measure(rom, a, Matrix::determinant)),
        Keyword::new("MAT RANG var=a()", "The rank of a square matrix.", |rom, a| measure(rom, a, Matrix::rank)),
        Keyword::new("MAT RANG var=var,size", "The rank of the part from an element on.", |rom, a| measure(rom, a, Matrix::rank)),
        Keyword::new("MAT INV a()=b()", "Inverts a square matrix.", |rom, a| {
            let inverse = rom.matrix(a, 1)?.inverse()?;
            rom.set_matrix(a, &inverse, Error::SIZES_DIFFER)
        }),
    ]
}

fn each(rom: &mut Rom, a: &Arguments, change: impl Fn(f64) -> Number) -> Outcome {
    let (view, mut ram) = (rom.view(a, 0)?, rom.ram());
    Ok(view
        .places()
        .try_for_each(|place| ram.set_number(place, change(ram.number(place))?))?)
}

fn combine(rom: &mut Rom, a: &Arguments, first: usize, operator: Operator) -> Outcome {
    let result = rom
        .matrix(a, first)?
        .zip(&rom.matrix(a, first + 1)?, |x, y| operator.apply(x, y))?;
    rom.set_matrix(a, &result, Error::SIZES_DIFFER)
}

fn print(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (view, matrix) = (rom.view(a, 1)?, rom.matrix(a, 1)?);
    let spell = |x| match a.has(2) {
        true => in_field(rom, x, a.number(2) as usize, a.number(3) as usize),
        false => rom.basic.printing.spell(x).into(),
    };
    let items: Vec<Vec<u8>> = matrix.values().map(spell).collect();
    for row in items.chunks(
        if view.is_vector {
            view.rows
        } else {
            view.columns
        }
        .max(1),
    ) {
        rom.write(
            a.long_or(0, SCREEN)?,
            &[row.join(&b','), b"\r\n".into()].concat(),
        )?;
    }
    Ok(())
}

fn copy(rom: &mut Rom, a: &Arguments, transposes: bool) -> Outcome {
    let (to, mut from) = (rom.view(a, 0)?, rom.view(a, 1)?);
    if a.has(2) {
        (from.rows, from.columns) = (
            from.rows.min(a.number(2) as usize),
            from.columns.min(a.number(3) as usize),
        );
    }
    let matrix = if transposes {
        rom.values(&from).transposed()
    } else {
        rom.values(&from)
    };
    for row in 0..to.rows.min(matrix.size().0) {
        for column in 0..to.columns.min(matrix.size().1) {
            rom.ram()
                .set_number(to.place(row, column), matrix.at(row, column))?;
        }
    }
    Ok(())
}

/// A vector is a column, or a row where only that fits.
fn product(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (left, right) = (rom.matrix(a, 1)?, rom.matrix(a, 2)?);
    let product = match (rom.view(a, 1)?.is_vector, rom.view(a, 2)?.is_vector) {
        (true, true) => left.times(&right.transposed()),
        (true, false) => left.transposed().times(&right),
        _ => left.times(&right),
    };
    rom.set_matrix(a, &product?, Error::NO_PRODUCT)
}

fn scalar_product(rom: &mut Rom, a: &Arguments) -> Outcome {
    let mut product = rom.matrix(a, 1)?.transposed();
    for index in (2..4).filter(|index| a.has(*index)) {
        product = product
            .times(&rom.matrix(a, index)?)
            .map_err(|_| Error::NO_SCALAR_PRODUCT)?;
    }
    let scalar = (product.size() == (1, 1)).then(|| product.at(0, 0));
    Ok(rom
        .ram()
        .set_number(a.place(0), scalar.ok_or(Error::NO_SCALAR_PRODUCT)?)?)
}

fn measure(rom: &mut Rom, a: &Arguments, measure: fn(&Matrix) -> Number) -> Outcome {
    let mut view = rom.view(a, 1)?;
    if a.has(2) {
        let size = Some(a.number(2) as usize).filter(|size| *size <= view.rows.min(view.columns));
        (view.rows, view.columns) = size.map(|size| (size, size)).ok_or(Error::BAD_INDEX)?;
    }
    let result = measure(&rom.values(&view))?;
    Ok(rom.ram().set_number(a.place(0), result)?)
}
