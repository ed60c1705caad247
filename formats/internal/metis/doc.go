// Package metis reads the graphs of METIS, as section 4.1.1 of its manual defines
// them: a line "n m [fmt [ncon]]", and then a line for each of the nodes 1 to n,
// with its neighbours. Comments begin with %.
package metis
