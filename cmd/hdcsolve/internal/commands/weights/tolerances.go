package weights

// jacobiMargin keeps a spectral radius of exactly 1 from passing for
// convergence by rounding error.
const jacobiMargin = 1e-12
