// Package formats reads problems from files and writes results to them.
//
// It writes CSV as in RFC 4180, with a header:
//
//	graph        source,target            a row per link
//	target       node,<anchor>,<anchor>…  a row per sensor
//	weights      source,target,weight     a row per nonzero weight; with memory, also lag
//	coordinates  node,x,y                 a row per node
//	states       node,<any>,<any>…        a row per node
//
// It reads those as spreadsheets, pandas, R and MATLAB save them, and also
// adjacency tables, Matrix Market, GraphML, GEXF, GML, DOT, Pajek, DIMACS, METIS,
// node-link JSON, NumPy's .npy and SciPy's .npz. The format is
// told by content, gzipped or not. [WriteMPS] and [WriteCBF] hand a program to
// other solvers.
//
// Each reader takes a path, and has a twin such as [ReadProblemFrom] that takes an
// io.Reader and leaves it open. [Named] gives a stream a name for messages. If the
// context ends first, one Read of the stream may still be under way on return.
//
// Numbers are written so that they read back bit for bit. A name that a
// spreadsheet would run as a formula is written after an apostrophe, which
// reading removes.
//
// Files are streamed in blocks on all cores. Neither results nor errors depend
// on the number of threads. Every fault in an input is an [*Error].
package formats
