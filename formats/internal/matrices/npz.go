package matrices

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/internal/naming"
)

// IsNPZ finds a ZIP archive whose first member is an array.
func IsNPZ(s *input.Source) bool {
	const nameLengthAt, nameAt = 26, 30 // in a local file header
	if !s.StartsWith("PK\x03\x04") || len(s.Pending) < nameAt {
		return false
	}
	end := nameAt + int(binary.LittleEndian.Uint16(s.Pending[nameLengthAt:]))
	return end <= len(s.Pending) && bytes.HasSuffix(s.Pending[:end], []byte(".npy"))
}

// npzArchive has the arrays of an archive by name.
type npzArchive map[string]*zip.File

// ReadNPZ reads a sparse matrix of SciPy's save_npz, or the only array of NumPy's savez.
func ReadNPZ(ctx context.Context, s *input.Source) (*Sparse, error) {
	archive, err := openNPZ(ctx, s.Rest())
	if err != nil {
		return nil, s.ReadError(err)
	}
	read := archive.readSciPy
	if archive["format"] == nil {
		read = archive.readOnlyArray
	}
	m, err := read(ctx)
	if err != nil {
		return nil, s.ReadError(err)
	}
	m.CountsFromZero = true
	return m, nil
}

// openNPZ takes in the whole input, since an archive's directory is at its end.
func openNPZ(ctx context.Context, r io.Reader) (npzArchive, error) {
	var data []byte
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		grown, err := memory.Grow("the archive", data, input.BlockBytes, 0)
		if err != nil {
			return nil, err
		}
		n, err := r.Read(grown[len(grown):cap(grown)])
		data = grown[:len(grown)+n]
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
	}
	directory, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the .npz archive is truncated or damaged: %v", err)
	}
	archive := npzArchive{}
	for _, file := range directory.File {
		name := strings.TrimSuffix(file.Name, ".npy")
		if archive[name] != nil {
			return nil, fmt.Errorf("the .npz archive holds the array %.60q twice", name)
		}
		archive[name] = file
	}
	return archive, nil
}

// use opens an array for a function, and names it in the error.
func (a npzArchive) use(name string, read func(io.Reader) error) error {
	if a[name] == nil {
		return fmt.Errorf("the .npz archive lacks the array %q of a sparse matrix", name)
	}
	r, err := a[name].Open()
	if err == nil {
		defer r.Close()
		err = read(r)
	}
	if err != nil {
		return fmt.Errorf("in the array %.60q: %w", name, err)
	}
	return nil
}

func (a npzArchive) readOnlyArray(ctx context.Context) (m *Sparse, err error) {
	names := slices.Sorted(maps.Keys(a))
	if len(names) != 1 {
		return nil, fmt.Errorf("the .npz archive holds the arrays %s; save the one that is meant with numpy.save, or a sparse matrix with scipy.sparse.save_npz",
			naming.List(len(names), func(i int) string { return names[i] }))
	}
	err = a.use(names[0], func(r io.Reader) error {
		dense, err := readNPYMatrix(ctx, r, 0)
		if err == nil {
			m, err = nonzerosOf(dense)
		}
		return err
	})
	return m, err
}

// numbers reads an array of any shape, in C order.
func (a npzArchive) numbers(ctx context.Context, name string) (values []float64, shape []int, err error) {
	err = a.use(name, func(r io.Reader) error {
		h, err := readNPYHeader(r)
		if err != nil {
			return err
		} else if h.holdsStrings() {
			return errors.New("there are strings in place of numbers")
		}
		shape = h.shape
		values, err = appendElements(ctx, nil, r, h, h.number)
		if err == nil && h.byColumn && len(shape) > 1 {
			values, err = inCOrder(values, shape)
		}
		return err
	})
	return values, shape, err
}

// inCOrder moves values whose first index runs fastest, so that the last does.
func inCOrder(values []float64, shape []int) ([]float64, error) {
	moved, err := memory.Grow("reordering", []float64(nil), len(values), 0)
	if err != nil {
		return nil, err
	}
	moved = moved[:len(values)]
	for at, v := range values {
		to := 0
		for _, size := range shape {
			to, at = to*size+at%size, at/size
		}
		moved[to] = v
	}
	return moved, nil
}

// words reads an array as text. It must have count elements.
func (a npzArchive) words(ctx context.Context, name string, count int) (words []string, err error) {
	err = a.use(name, func(r io.Reader) error {
		h, err := readNPYHeader(r)
		if err != nil {
			return err
		} else if h.count() != count {
			return fmt.Errorf("there are %s elements in place of %d", h.dimensions(), count)
		}
		if err := memory.Check("the text", float64(count)*float64(h.size)); err != nil {
			return err
		}
		words, err = appendElements(ctx, nil, r, h, h.word)
		return err
	})
	return words, err
}
