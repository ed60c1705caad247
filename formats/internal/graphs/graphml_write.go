package graphs

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hdc/hdc/formats/internal/matrices"
	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/model"
)

const (
	graphMLHead = xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <key id="anchor" for="node" attr.name="anchor" attr.type="boolean"/>
`
	graphMLLagKey = `  <key id="` + lagAttribute + `" for="node" attr.name="` + lagAttribute + `" attr.type="double"/>
`
	graphMLBegin = `  <graph edgedefault="directed">
    <desc>An edge's target multiplies what it hears from the source by the weight.</desc>
`
	graphMLEnd = "  </graph>\n</graphml>\n"
)

// CheckGraphML refuses a name with a character that XML 1.0 lacks, even as a reference.
func CheckGraphML(network *model.Network) error {
	isBarred := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff }
	for node := range network.Anchors() + network.Sensors() {
		if name := network.Name(node); !utf8.ValidString(name) || strings.ContainsFunc(name, isBarred) {
			return fmt.Errorf("%w: XML cannot hold the name %.60q; write .csv instead", model.ErrInvalid, name)
		}
	}
	return nil
}

// WriteGraphML writes weights as a directed graph, whose nodes are in the order of [B | P].
func WriteGraphML(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	weights, err := matrices.InOrder(weights)
	if err != nil {
		return err
	}
	head := graphMLHead
	if weights.HasMemory() {
		head += graphMLLagKey
	}
	if _, err := io.WriteString(w, head+graphMLBegin); err != nil {
		return err
	}
	nodes := tables.Section{Items: weights.Anchors() + weights.Sensors(), Cells: 3, Format: func(out []byte, node int) []byte {
		return appendGraphMLNode(out, weights, node)
	}}
	edges := tables.BySensor(weights.Network, func(out []byte, i int) []byte { return appendGraphMLEdges(out, weights, i) })
	for _, section := range []tables.Section{nodes, edges} {
		if err := section.Write(ctx, w, threads); err != nil {
			return err
		}
	}
	_, err = io.WriteString(w, graphMLEnd)
	return err
}

func appendGraphMLNode(out []byte, weights *model.Weights, node int) []byte {
	sensor := node - weights.Anchors()
	out = appendXMLText(append(out, `    <node id="`...), weights.Name(node))
	out = strconv.AppendBool(append(out, `"><data key="anchor">`...), sensor < 0)
	if sensor >= 0 && weights.HasMemory() {
		out = tables.AppendNumber(append(out, `</data><data key="`+lagAttribute+`">`...), weights.LagWeights()[sensor])
	}
	return append(out, "</data></node>\n"...)
}

// appendGraphMLEdges gives a sensor with no weights a loop of weight 0, as the CSV does.
func appendGraphMLEdges(out []byte, weights *model.Weights, i int) []byte {
	start := len(out)
	appendEdge := func(source string, weight float64) {
		out = appendXMLText(append(out, `    <edge source="`...), source)
		out = appendXMLText(append(out, `" target="`...), weights.SensorName(i))
		out = tables.AppendNumber(append(out, `"><data key="weight">`...), weight)
		out = append(out, "</data></edge>\n"...)
	}
	for node, weight := range weights.Row(i) {
		appendEdge(weights.Name(node), weight)
	}
	if len(out) == start {
		appendEdge(weights.SensorName(i), 0)
	}
	return out
}

func appendXMLText(out []byte, text string) []byte {
	buffer := bytes.NewBuffer(out)
	_ = xml.EscapeText(buffer, []byte(text)) // a buffer takes every write
	return buffer.Bytes()
}
