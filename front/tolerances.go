package front

const (
	// hugeGain is the gain above which a design draws a warning. Its error may take
	// as many rounds to fall by a factor of e.
	hugeGain = 1e5
	// mostBreach is the most by which weights may miss a limit: a little above what mending leaves.
	mostBreach = 1e-11
	// constantTol is the error on a constant input that draws no warning: the
	// default accuracy of a design.
	constantTol = 1e-6
	// constantShare is the relative accuracy of that error in the warning, which gives three digits.
	constantShare = 1e-4
)
