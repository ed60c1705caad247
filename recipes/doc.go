// Package recipes turns a task into a target, or straight into weights.
//
// [WithinRadius] makes a graph from positions. The targets for leader–follower,
// power flow, localisation and interpolation are problems for package front. The
// closed-form designs for localisation, linear systems and averaging need no
// solver; package consensus analyses and simulates them. [AverageWith] also finds the
// fastest averaging, and [Stress] the best-conditioned stress matrix of a formation,
// each with a proven lower bound. [Invert] runs the paper's
// iteration for the band of a matrix's inverse.
//
// For latitude and longitude there are [WithinRadiusOnGlobe], [IDWOnGlobe] and [Project].
package recipes
