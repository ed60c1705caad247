package graphs

// Positions are the places that a graph's file gives its nodes. They go by name,
// and a node that is not among Names has none.
type Positions struct {
	Names  []string  // in the file's order
	Values []float64 // a row of Dimension finite numbers for each of Names
	// Dimension is 2 or 3.
	Dimension int
	// Geographic means that a row is longitude, latitude (in degrees) and perhaps
	// height (in metres). Otherwise it is x, y and perhaps z.
	Geographic bool
}
