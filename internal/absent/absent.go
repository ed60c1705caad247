// Package absent tells a missing matrix from one that can be used.
package absent

import (
	"reflect"

	"gonum.org/v1/gonum/mat"
)

// Matrix also holds for a nil pointer, such as a *mat.Dense that was never set.
func Matrix(m mat.Matrix) bool {
	value := reflect.ValueOf(m)
	return m == nil || value.Kind() == reflect.Pointer && value.IsNil()
}
