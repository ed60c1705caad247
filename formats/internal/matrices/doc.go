// Package matrices reads and writes the formats of matrices: Matrix Market,
// NumPy's .npy, SciPy's .npz and tables of numbers. Package catalog lists them.
package matrices
