package bench

const (
	// agreementFactor is how many tolerances two certified answers may lie apart:
	// each is within one of the optimum.
	agreementFactor = 2
	// backendTolDivisor tightens the backend's tolerance on a whole program, to
	// leave room for what the certificate loses in repairing the weights.
	backendTolDivisor = 10
	// sweepTolerance is the change in a row that a Gauss–Seidel sweep does not pass
	// on. It is far below the noise that is then added to the target.
	sweepTolerance = 1e-10
)
