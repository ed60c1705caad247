package descent

import (
	"math"

	"github.com/hdc/hdc/internal/rounds"
)

// logSettled is the logarithm of the factor by which a settled error has shrunk.
var logSettled = math.Log(rounds.Settled)

const (
	// A slope below flatSlope is the rounding error of float32, and draws no full step.
	flatSlope = 1e-9
	// negligibleSlope keeps Adam's averages from decaying into the subnormal numbers.
	negligibleSlope = 1e-100

	// smallestError is the least estimate of the steady-state error: below it the
	// residual is rounding error, and its logarithm would have no bound.
	smallestError = 1e-9
	// smallestWhitening lets an exact start, whose error is nothing, take its first inexact steps.
	smallestWhitening = 1e-6
)
