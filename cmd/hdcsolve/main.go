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
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/hdc/hdc/cmd/hdcsolve/internal/cli"
	"github.com/hdc/hdc/cmd/hdcsolve/internal/exit"
	_ "github.com/hdc/hdc/cmd/hdcsolve/internal/heap" // tunes the heap
	"github.com/hdc/hdc/cmd/hdcsolve/internal/output"
)

func main() {
	// A closed pipe becomes an error, so that temporary files are still removed.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(run(interruptible(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run carries out a command line and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	program := cli.New(stdin, stdout, stderr)
	program.Add(
		designCommand(),
		solveCommand(),
		frontCommand(),
		analyzeCommand(),
		simulateCommand(),
		targetCommand(),
		weightsCommand(),
		invertCommand(),
		exportCommand(),
		generateCommand(),
		benchCommand(),
		backendsCommand(),
		completionCommand(program),
		versionCommand(),
		helpCommand(program),
	)
	return program.Run(ctx, args)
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
