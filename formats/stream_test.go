package formats_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

// streamReaders call each reader of streams, by the role that r plays. Any other input is sound.
func streamReaders(t *testing.T) map[string][]func(r io.Reader) error {
	ctx, opts, text := t.Context(), formats.Options{}, strings.NewReader
	graph, err := formatstest.GraphFromText(ctx, formatstest.SmallGraph)
	formatstest.Must(t, err)
	design := func(weights, target io.Reader) error {
		_, _, err := formats.ReadDesignFrom(ctx, weights, target, opts)
		return err
	}
	return map[string][]func(io.Reader) error{
		"graph": {
			func(r io.Reader) error { return failure(formats.ReadGraphFrom(ctx, r, opts)) },
			func(r io.Reader) error {
				return failure(formats.ReadProblemFrom(ctx, r, text(formatstest.SmallTarget), opts))
			},
		},
		"target": {
			func(r io.Reader) error { return failure(formats.ReadTargetFrom(ctx, r, graph, opts)) },
			func(r io.Reader) error {
				return failure(formats.ReadProblemFrom(ctx, text(formatstest.SmallGraph), r, opts))
			},
		},
		"weights": {
			func(r io.Reader) error { return design(r, nil) },
			func(r io.Reader) error { return design(r, text(formatstest.SmallTarget)) },
		},
		"matrix":      {func(r io.Reader) error { return failure(formats.ReadMatrixFrom(ctx, r, opts)) }},
		"coordinates": {func(r io.Reader) error { return failure(formats.ReadCoordinatesFrom(ctx, r, opts)) }},
		"states":      {func(r io.Reader) error { return failure(formats.ReadStatesFrom(ctx, r, opts)) }},
		"names":       {func(r io.Reader) error { return failure(formats.ReadNamesFrom(ctx, r, opts)) }},
	}
}

func failure[T any](_ T, err error) error { return err }

func TestFaultsOfStreams(t *testing.T) {
	for role, readers := range streamReaders(t) {
		for _, read := range readers {
			broken := iotest.ErrReader(io.ErrUnexpectedEOF)
			for name, r := range map[string]io.Reader{role: broken, "upload": formats.Named("upload", broken)} {
				err := read(r)
				if fault, ok := errors.AsType[*formats.Error](err); !ok || fault.File != name || fault.Cause != io.ErrUnexpectedEOF {
					t.Errorf("a broken %s called %s gave %v", role, name, err)
				}
			}
			for _, r := range []io.Reader{nil, formats.Named("upload", nil), (*os.File)(nil)} {
				if err := read(r); !errors.Is(err, model.ErrInvalid) {
					t.Errorf("a nil %s gave %v", role, err)
				}
			}
		}
	}
}

func TestStreamsReadAsFilesDo(t *testing.T) {
	ctx, opts, text := t.Context(), formats.Options{}, strings.NewReader
	want, err := formatstest.Save(t, formatstest.SmallGraph, formatstest.SmallTarget).Read(ctx)
	formatstest.Must(t, err)
	same := func(got *model.Problem, err error) {
		t.Helper()
		formatstest.Must(t, err)
		if formatstest.Describe(got) != formatstest.Describe(want) {
			t.Errorf("got %s, want %s", formatstest.Describe(got), formatstest.Describe(want))
		}
	}
	slowly := iotest.OneByteReader(text(formatstest.Gzipped(formatstest.SmallTarget)))
	same(formats.ReadProblemFrom(ctx, iotest.DataErrReader(text(formatstest.SmallGraph)), slowly, opts))

	graph, err := formats.ReadGraphFrom(ctx, text("graph { a -- s -- t -- b }"), opts)
	formatstest.Must(t, err)
	same(formats.ReadTargetFrom(ctx, text(formatstest.SmallTarget), graph, opts))

	weights, problem, err := formats.ReadDesignFrom(ctx, text("a s 1\ns t 2\nt s 3\nb t 4\n"), text(formatstest.SmallTarget), opts)
	same(problem, err)
	if got := weights.Weight("s", "t"); got != 2 {
		t.Errorf("the weight from s to t is %v, want 2", got)
	}

	states, err := formats.ReadStatesFrom(ctx, text("node,x,y,p,q\ns,1,2,3,4\nt,5,6,7,8\n"), opts)
	formatstest.Must(t, err)
	if got, err := states.Select(want.Network, 2, 4); err != nil || !mat.Equal(got, mat.NewDense(2, 4, []float64{5, 6, 7, 8, 1, 2, 3, 4})) {
		t.Errorf("the states are %v, %v", got, err)
	}
}

func TestAFileKeepsItsNameAndStaysOpen(t *testing.T) {
	file, err := os.Open(formatstest.Save(t, "", "").Graph)
	formatstest.Must(t, err)
	_, err = formats.ReadGraphFrom(t.Context(), file, formats.Options{})
	if fault, ok := errors.AsType[*formats.Error](err); !ok || fault.File != file.Name() {
		t.Errorf("an empty file gave %v", err)
	}
	formatstest.Must(t, file.Close())
}

func TestAContextEndsTheWaitForAStream(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, w := io.Pipe()
	defer w.Close()
	go func() {
		fmt.Fprint(w, formatstest.SmallGraph)
		cancel()
	}()
	if _, err := formats.ReadGraphFrom(ctx, r, formats.Options{}); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}
