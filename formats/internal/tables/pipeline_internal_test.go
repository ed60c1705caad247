package tables

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"testing"
)

func TestPipelineDeliversInOrderUpToTheFirstError(t *testing.T) {
	const blocks, never = 300, -1
	errTake, errDeliver := errors.New("take"), errors.New("deliver")
	for _, c := range []struct {
		takeFails, deliverFails, delivered int
		err                                error
	}{{never, never, blocks, nil}, {100, never, 100, errTake}, {101, 100, 100, errDeliver}, {0, never, 0, errTake}} {
		for _, threads := range []int{1, 2, 7} {
			t.Run(fmt.Sprint(c, threads), func(t *testing.T) {
				taken, delivered := 0, []int{}
				err := pipeline[int]{
					take: func(b *int) error {
						*b, taken = taken, taken+1
						return map[int]error{blocks: io.EOF, c.takeFails: errTake}[*b]
					},
					work: func(b *int) {
						for range *b * 7 % 11 { // so that blocks overtake each other
							runtime.Gosched()
						}
					},
					deliver: func(b *int) error {
						if *b == c.deliverFails {
							return errDeliver
						}
						runtime.Gosched()
						delivered = append(delivered, *b)
						return nil
					},
				}.run(t.Context(), threads)
				if err != c.err || !slices.Equal(delivered, Indexes(c.delivered)) {
					t.Errorf("delivered %v, with the error %v", delivered, err)
				}
			})
		}
	}
}
