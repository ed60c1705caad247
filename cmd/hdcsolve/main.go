// Hdcsolve designs the weights of a higher dimensional consensus network: given
// who hears whom and the result wanted at each sensor, it finds certified
// weights, or the whole trade-off between speed and accuracy.
//
// Usage:
//
//	hdcsolve design --graph graph.csv --target target.csv --out weights.csv
//	hdcsolve solve --graph graph.csv --target target.csv --out weights.csv
//	hdcsolve front --graph graph.csv --target target.csv --out front.csv
//
// Run "hdcsolve help" for all commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/commands"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	_ "github.com/hdc/hdc/cmd/hdcsolve/internal/heap" // tunes the heap
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
)

// version replaces the module's version when set by -ldflags "-X main.version=v1.2.3".
var version string

func main() {
	// A closed pipe becomes an error, so that temporary files are still removed.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	program := commands.New(version, os.Stdin, os.Stdout, os.Stderr)
	os.Exit(program.Run(interruptible(), os.Args[1:]))
}

// interruptible returns a context that ends at the first Ctrl-C, SIGTERM or
// SIGHUP, so that the best result can still be written. A Ctrl-C or SIGTERM after
// that exits at once. SIGHUP does not, since a closing terminal may send two.
func interruptible() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	hangUps := make(chan os.Signal, 1)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(hangUps, syscall.SIGHUP)
	}
	go func() {
		select {
		case <-signals:
		case <-hangUps:
		}
		cancel()
		<-signals
		output.DiscardUnfinished()
		os.Exit(exit.Stopped)
	}()
	return ctx
}
