package scaling

const (
	// negligible entries of a scaled fit are below the rounding error of its largest.
	negligible = 1e-18

	// maxPricePerRow is twice the bound on a scaled entry, so no column lowers the
	// residual as fast as this price times the rows.
	maxPricePerRow = 4
)
