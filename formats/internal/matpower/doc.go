// Package matpower reads a MATPOWER case as the graph of its branches in service.
//
// A case is a MATLAB function. The reader runs the little of that language which
// published cases use, and refuses code whose effect on the graph it cannot tell.
// The columns are those of MATPOWER's caseformat, versions 1 and 2.
package matpower
