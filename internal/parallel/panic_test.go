package parallel_test

import (
	"testing"

	"github.com/hdc/hdc/internal/parallel"
)

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("got %v", cause)
		}
	}()
	started := make(chan bool)
	parallel.For(2, 2, 1, func(worker, _, _ int) {
		if worker == 0 {
			<-started
			return
		}
		close(started)
		panic("bug")
	})
}
