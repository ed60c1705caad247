// Package formats reads problems from files and writes results to them.
//
// Tables are CSV as in RFC 4180, with LF or CRLF line ends and a header:
//
//	graph        source,target            a row per link
//	target       node,<anchor>,<anchor>…  a row per sensor
//	weights      source,target,weight     a row per nonzero weight
//	coordinates  node,x,y                 a row per node
//
// [WriteMPS] and [WriteCBF] hand a program to other solvers.
//
// Numbers are written so that they read back bit for bit. A name that a
// spreadsheet would run as a formula is written after an apostrophe, which
// reading removes.
//
// Files are streamed in blocks on all cores. Neither results nor errors depend
// on the number of threads. Every fault in an input is an [*Error].
package formats
