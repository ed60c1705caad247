package formats

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/model"
)

// describe spells a problem out by name, in an order that no file can change.
func describe(p *model.Problem) string {
	var facts []string
	for i := range p.Sensors() {
		for _, node := range p.Hears(i) {
			facts = append(facts, p.Name(int(node))+">"+p.SensorName(i))
		}
		for k, w := range p.TargetRow(i) {
			facts = append(facts, fmt.Sprint(p.SensorName(i), ":", p.Name(k), "=", w))
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// wantAlike reads each pair of a graph and a target, where an empty one stands for
// the clean one, and wants the clean pair's problem.
func wantAlike(t *testing.T, graph, target string, pairs map[string][2]string) {
	t.Helper()
	want, err := save(t, graph, target).read(t.Context())
	must(t, err)
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		pair := pairs[name]
		for i, clean := range []string{graph, target} {
			if pair[i] == "" {
				pair[i] = clean
			}
		}
		if got, err := save(t, pair[0], pair[1]).read(t.Context()); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if describe(got) != describe(want) {
			t.Errorf("%s: got %s\nwant %s", name, describe(got), describe(want))
		}
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func TestSpellingsReadAlike(t *testing.T) {
	const graph, target = "source,target\na,salle é\nsalle é,#t\n#t,b\n007,b\n7,a\n", "node,a,b\n#t,0.45,12\nsalle é,-0.001,4\n007,1,2\n7,1,3\n"
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string { s, _ = e.NewEncoder().String(s); return s }
	}
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	prefix := func(text string) func(string) string { return func(s string) string { return text + s } }
	pairs := map[string][2]string{}
	for name, respell := range map[string]func(string) string{
		"CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"), "CRCRLF": replace("\n", "\r\r\n"),
		"blank rows": replace("\n", "\n\r\n,,\n \n"), "no final newline": strings.TrimSpace,
		"byte-order mark": prefix("\ufeff"), "gzip": gzipped, "Windows-1252": encode(charmap.Windows1252),
		"UTF-16":     encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":   encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"semicolons": replace(",", ";", ".", ","), "tabs": replace(",", "\t"), "bars": replace(",", "|"),
		"tabs and decimal commas": replace(",", "\t", ".", ","), "spaces": replace(",", "  ", "salle é", `"salle é"`),
		"trailing separators": replace("\n", ",,\n"), "padding": replace(",", " ,\t ", "\n", "\u00a0\n "),
		"title": prefix("Site survey, level 2\n\n"), "padded title": prefix("\"My \"\"site\"\"\",,\n,,\n"),
		"comments": replace("\n", "\n# a \"note, with a comma\n%%\n"), "Excel's hint": prefix("sep=,\r\n"),
		"upper case": replace("source,target", "Source,TARGET", "node", "Node"),
		"numbers":    replace("0.45", ".45", "12", "12.", "-0.001", "−1D-3"),
		"quotes": func(s string) string {
			return `"` + replace(",", `", "`, "\n", "\"\r\n\"")(strings.TrimSpace(s)) + `"`
		},
		"pandas' index": func(s string) string { return "," + strings.TrimSuffix(replace("\n", "\n9,")(s), "9,") },
		"R's index": func(s string) string {
			lines := strings.Split(strings.TrimSpace(s), "\n")
			for i := range lines {
				lines[i] = fmt.Sprintf(`"%d",%s`, 2*i, lines[i])
			}
			return `"` + strings.Replace(strings.Join(lines, "\n")[4:], ",", `",`, 1)
		},
	} {
		pairs[name] = [2]string{respell(graph), respell(target)}
	}
	wantAlike(t, graph, target, pairs)
}

func TestLayoutsReadAlike(t *testing.T) {
	wantAlike(t, "source,target\na,s\ns,t\nb,t\nt,u\n", "node,a,b\ns,1,2\nt,3,4\nu,5,6\n", map[string][2]string{
		"no header":       {"a,s\ns,t\nb,t\nt,u\n"},
		"unknown header":  {"Von,Nach\na,s\ns,t\nb,t\nt,u\n"},
		"swapped columns": {"weight,to,from\n1,s,a\n1,t,s\n,t,b\n1,u,t\n"},
		"repeats":         {"a s\ns a\ns s\ns t # note\nb t\nt u\nt u\n"},
		"NetworkX":        {"a s {}\ns t {'weight': 2, 'x': 1}\nb t {}\nt u {}\n"},
		"Gephi":           {"Source,Target,Type,Id,Label,Weight\na,s,Undirected,0,,1\ns,t,Undirected,1,,1\nb,t,Undirected,2,,1\nt,u,Undirected,3,,1\n"},
		"Gephi, mixed":    {"Source,Target,Type\na,s,Directed\ns,t,Undirected\nb,t,Directed\nt,u,Undirected\n"},
		"adjacency":       {",u,t,s,b,a\na,0,0,1,0,0\nb,0,1,0,0,0\ns,0,1,0,0,1\nt,1,0,1,1,0\nu,0,1,0,0,0\n"},
		"R's adjacency":   {"a b s t u\na 0 0 1 0 0\nb 0 0 0 1 0\ns 1 0 0 1 0\nt 0 1 1 0 1\nu 0 0 0 1 0\n"},
		"column names":    {"a,b,s,t,u\n0,0,1,0,0\n0,0,0,1,0\n1,0,0,1,0\n0,1,1,0,1\n0,0,0,1,0\n"},
		"names last":      {"", "b,a,node\n6,5,u\n2,1,s\n4,3,t\n"},
		"empty corner":    {"", ",a,b\ns,1,2\nt,3,4\nu,5,6\n"},
		"no corner":       {"", "a,b\ns,1,2\nt,3,4\nu,5,6\n"},
		"other corner":    {"", "room,a,b\ns,1,2\nt,3,4\nu,5,6\n"},
	})
	wantAlike(t, "source,target\n1,3\n3,4\n2,4\n4,5\n", "node,1,2\n3,1,2\n4,3,4\n5,5,6\n", map[string][2]string{
		"SNAP":           {"# Undirected graph\n# FromNodeId\tToNodeId\n4\t5\n1\t3\n3\t4\n2\t4\n", "1 2\n3 4\n5 6\n"},
		"KONECT":         {"% sym posweighted\n% 4 5 5\n4 5\t1.5\n1 3\t2\n3 4\t7\n2 4\t9\n", "# from savetxt\n   1.0e+00   2.0e+00\n   3.0e+00   4.0e+00\n   5.0e+00   6.0e+00\n"},
		"bare adjacency": {"0 0 1 0 0\n0 0 0 1 0\n1 0 0 1 0\n0 1 1 0 1\n0 0 0 1 0\n"},
		"Matrix Market": {" %MatrixMarket matrix coordinate pattern symmetric\n5 5 4\n3 1\n4 3\n4 2\n5 4\n",
			"%%MatrixMarket matrix array real general\n%\n3 2\n1\n3\n5\n2\n4\n6\n"},
		"skew":         {"%%MatrixMarket matrix coordinate integer skew-symmetric\n5 5 4\n3 1 1\n4 3 2\n4 2 3\n5 4 4\n"},
		"other corner": {"", "mote,2,1\n3,2,1\n4,4,3\n5,6,5\n"},
		"empty corner": {"", ",1,2\n3,1,2\n4,3,4\n5,5,6\n"},
	})
	wantAlike(t, "source,target\n0,10\n10,9\n", "node,0\n9,1\n10,2\n", map[string][2]string{
		"gaps, one anchor": {"10 9\n0 10\n", "1\n2\n"},
	})
	wantAlike(t, "source,target\na,s\ns,t\n", "node,a\ns,1\nt,2\n", map[string][2]string{
		"no headers": {"a s\ns t\n", "s 1\nt 2\n"},
	})
}

func TestCoordinatesInTheirForms(t *testing.T) {
	for _, text := range []string{
		"7 1.5 2\n3 4 5\n", "node,x,y\n7,1.5,2\n3,4,5\n", "Y;id;X\n2;7;1,5\n5;3;4\n", "mote,east,north\n7,1.5,2\n3,4,5\n",
		"index,sensor_id,latitude,longitude\n0,7,2,1.5\n1,3,5,4\n", "id,x,y,room\n7,1.5,2,hall\n3,4,5,hall\n", ",x,y\n7,1.5,2\n3,4,5\n",
	} {
		got, err := ReadCoordinates(t.Context(), "-", Options{Stdin: strings.NewReader(text)})
		if err != nil || got.Names.At(0) != "7" || !mat.Equal(got.Values, mat.NewDense(2, 2, []float64{1.5, 2, 4, 5})) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"1.5 2\n4 5\n", "x,y\n1,2\n3,4\n", "a 1 2 3 4\n", "a 1\na 2\n", "node,x\n"} {
		if _, err := ReadCoordinates(t.Context(), "-", Options{Stdin: strings.NewReader(text)}); err == nil {
			t.Errorf("%q was read", text)
		}
	}
}

func TestMatrixRoundTrip(t *testing.T) {
	for _, want := range []mat.Matrix{mat.NewDense(2, 3, []float64{0, 1e-300, 2, -1.0 / 3, 0, 5}), mat.NewSymBandDense(3, 1, []float64{1, 2, 3, 4, 5, 0})} {
		var text bytes.Buffer
		must(t, WriteMatrix(t.Context(), &text, want))
		got, err := ReadMatrix(t.Context(), "-", Options{Stdin: &text})
		if err != nil || !mat.Equal(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}
