// Package restart says when an epoch of Halpern's iteration ends.
package restart

// The three criteria of PDLP, with its numbers.
const (
	sufficientDecay = 0.2
	necessaryDecay  = 0.8
	longEpoch       = 0.36
)

// IsDue takes the fixed-point residual at the start of the epoch, at the check before and
// now, and the share of all steps that the epoch has taken.
func IsDue(first, previous, residual, share float64) bool {
	return residual <= sufficientDecay*first || residual <= necessaryDecay*first && residual > previous || share >= longEpoch
}
