package graphs

// A subgraph at the end of an edge multiplies links. A file may stand for
// spareLinks, and linksPerByte more for each of its bytes.
const (
	spareLinks   = 1 << 21
	linksPerByte = 4
)

// mostPending links still lie in the nearest cache.
const mostPending = 128

// maxEntityBytes bounds the text that an XML entity stands for.
const maxEntityBytes = 1 << 10

// maxNesting bounds the depth of XML elements, of DOT subgraphs and of lists in GML and JSON.
const maxNesting = 200

// leastToMerge links take too little memory to be worth a look for repeats.
const leastToMerge = 1 << 20

// sampleFactor times √n of n links tell their share of repeats to about a tenth.
const sampleFactor = 12

// linkBytes is for a link in its renumbered copy and, both ways, in the network.
const linkBytes = 16

// mostGMLPreamble pairs, such as Creator and Version, may stand before a GML graph.
const mostGMLPreamble = 100
