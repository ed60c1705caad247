// Kernelgen writes the vector kernels with avo. "go generate ./..." runs it.
//
// Each kernel is declared, and has a twin in Go, in the package that uses it.
// The twin says what the kernel does, and a test holds the two to the same bits.
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/build"
)

var packages = map[string]func(){
	"backends/simplex":                  tableauKernels,
	"backends/native/internal/densefit": fitsKernels,
	"formats/internal/tables":           textKernels,
	"internal/linalg/fixedpoint":        fixedPointKernels,
	"internal/linalg/vec":               vecKernels,
	"design/internal/unroll":            unrollKernels,
	"internal/rounds/powers":            powersKernels,
	"internal/linalg/dense":             denseKernels,
}

func main() {
	// This module does not hold the package, so the work is done in the package's folder.
	if err := os.Chdir(filepath.Join("..", os.Args[len(os.Args)-1])); err != nil {
		log.Fatal(err)
	}
	flag.Parse()
	kernels, known := packages[flag.Arg(0)]
	if !known {
		log.Fatalf("the package %q has no kernels", flag.Arg(0))
	}
	build.Package("github.com/hdc/hdc/" + flag.Arg(0))
	build.ConstraintExpr("!purego")
	kernels()
	build.Generate()
}
