package matrices_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"

	"github.com/hdc/hdc/formats/internal/formatstest"
)

// npy lays a file out as numpy.save does, in version 1 or 2 of the format.
func npy(t testing.TB, version byte, element, fortranOrder, shape string, values any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", element, fortranOrder, shape)
	file := append([]byte("\x93NUMPY"), version, 0, byte(len(header)), 0)
	if version > 1 {
		file = append(file, 0, 0)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if element[0] == '>' {
		order = binary.BigEndian
	}
	file, err := binary.Append(append(file, header...), order, values)
	formatstest.Must(t, err)
	return string(file)
}

func TestNPY(t *testing.T) {
	six := []float64{1, 2, 3, 4, 5, 6}
	wantMatrices(t, [][2]string{
		{npy(t, 1, "<f8", "False", "2, 3", six), "[1 2 3; 4 5 6]"},
		{npy(t, 1, "<f8", "True", "2, 3", six), "[1 3 5; 2 4 6]"},
		{npy(t, 1, "<f8", "True", "2, 2", six[:4]), "[1 3; 2 4]"},
		{npy(t, 2, ">f8", "False", "2,", six[:2]), "[1; 2]"},
		{npy(t, 1, ">f4", "False", "1, 2", []float32{-0.5, 3}), "[-0.5 3]"},
		{npy(t, 1, "<i2", "False", "1L, 2L", []int16{-2, 300}), "[-2 300]"},
		{npy(t, 1, "|u1", "False", "1, 2", []uint8{200, 0}), "[200 0]"},
		{formatstest.Gzipped(npy(t, 1, "|b1", "False", "1, 2", []bool{false, true})), "[0 1]"},
		{npy(t, 1, "<f8", "False", "2, 4", six), "matrix: the .npy file is truncated"},
		{npy(t, 1, "<f8", "False", "2, 2", six), "matrix: the .npy file goes on"},
		{npy(t, 1, "<f8", "False", "1, 2, 3", six), "matrix: the .npy array must have"},
		{npy(t, 1, "<c16", "False", "3,", six), "matrix: the .npy array must have"},
		{npy(t, 1, "<f8", "True", "2, 2", []float64{1, math.NaN(), 3, 4}), "matrix: the value in row 2, column 1 is NaN"},
	})
}
