package dense

// packColumns lays B out in panels of depth×tileCols.
func packColumns(packed []float64, b operand, depth, cols int) {
	if b.colStep != 1 {
		for j := 0; j < cols; j += tileCols {
			width := min(tileCols, cols-j)
			panel := Matrix{Rows: depth, Cols: width, Stride: tileCols, Data: packed[j*depth:]}
			transpose(panel, Matrix{Rows: width, Cols: depth, Stride: b.colStep, Data: b.from(0, j).data})
		}
		return
	}
	for k := range depth {
		row := b.from(k, 0).data[:cols]
		for j := 0; j < cols; j += tileCols {
			copy(packed[j*depth+k*tileCols:][:tileCols], row[j:])
		}
	}
}

// packBand brings together the columns of tileRows rows of a transposed matrix.
func packBand(packed []float64, a operand, depth int) operand {
	for k := range depth {
		column := [tileRows]float64(a.data[k*a.colStep:])
		*(*[tileRows]float64)(packed[k*tileRows:]) = column
	}
	return operand{packed, 1, tileRows}
}
