package matrices

import (
	"archive/zip"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/memory"
	"github.com/hdc/hdc/model"
)

// npzNames is the array that names the columns. SciPy passes over it.
const npzNames = "nodes"

// npzTargetNames names a target's columns, and then its rows.
const npzTargetNames = "anchors_and_sensors"

// npzMember is an array of an archive, in the making.
type npzMember struct {
	name, descr string
	shape       []int
	body        tables.Section
}

// CheckNPZ refuses names that NumPy's strings would change. These are UTF-32, and
// each is padded with zeros to the length of the longest.
func CheckNPZ(network *model.Network) error {
	nodes := network.Anchors() + network.Sensors()
	for node := range nodes {
		if name := network.Name(node); !utf8.ValidString(name) || strings.HasSuffix(name, "\x00") {
			return fmt.Errorf("%w: NumPy's strings cannot hold the name %.60q; write .csv instead", model.ErrInvalid, name)
		}
	}
	if err := memory.Check("the array of names", runeBytes*float64(longestName(network))*float64(nodes)); err != nil {
		return fmt.Errorf("%w: %w; write .mtx instead", model.ErrInvalid, err)
	}
	return nil
}

// longestName counts runes.
func longestName(network *model.Network) (longest int) {
	for node := range network.Anchors() + network.Sensors() {
		longest = max(longest, utf8.RuneCountInString(network.Name(node)))
	}
	return longest
}

// WriteNPZ writes [B | P] as SciPy's save_npz writes CSR, and the names of its columns.
func WriteNPZ(ctx context.Context, w io.Writer, weights *model.Weights, threads int) error {
	weights, err := InOrder(weights)
	if err != nil {
		return err
	}
	row := func(i int) []entry { return sortedRow(weights, i) }
	members := csrMembers(weights.Network, weights.Anchors()+weights.Sensors(), row)
	return writeArchive(ctx, w, append(members, namesMember(npzNames, weights.Network)), threads)
}

func writeArchive(ctx context.Context, w io.Writer, members []npzMember, threads int) error {
	archive := zip.NewWriter(w)
	for _, member := range members {
		if err := member.write(ctx, archive, threads); err != nil {
			return err
		}
	}
	return archive.Close()
}

func (m npzMember) write(ctx context.Context, archive *zip.Writer, threads int) error {
	zipEpoch := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC) // the same bytes in every run
	w, err := archive.CreateHeader(&zip.FileHeader{Name: m.name + ".npy", Method: zip.Deflate, Modified: zipEpoch})
	if err != nil {
		return err
	}
	if err := writeNPYHeader(w, m.descr, m.shape...); err != nil {
		return err
	}
	return m.body.Write(ctx, w, threads)
}

// csrMembers takes a matrix with a row for each sensor of a network.
func csrMembers(network *model.Network, cols int, row func(i int) []entry) []npzMember {
	starts := make([]int, network.Sensors()+1)
	for i := range network.Sensors() {
		starts[i+1] = starts[i] + len(row(i))
	}
	nonzeros := func(name, descr string, appendOne func([]byte, entry) []byte) npzMember {
		return npzMember{name, descr, starts[network.Sensors():], tables.BySensor(network, func(out []byte, i int) []byte {
			for _, e := range row(i) {
				out = appendOne(out, e)
			}
			return out
		})}
	}
	return []npzMember{
		nonzeros("indices", "<i4", func(out []byte, e entry) []byte { return binary.LittleEndian.AppendUint32(out, uint32(e.Col)) }),
		integersMember("indptr", starts),
		{"format", "|S3", nil, tables.Section{Items: 1, Cells: 1, Format: func(out []byte, _ int) []byte { return append(out, "csr"...) }}},
		integersMember("shape", []int{network.Sensors(), cols}),
		nonzeros("data", "<f8", func(out []byte, e entry) []byte {
			return binary.LittleEndian.AppendUint64(out, math.Float64bits(e.Value))
		}),
	}
}

// sortedRow puts a sensor's own weight among the others, by column.
func sortedRow(weights *model.Weights, i int) []entry {
	row := make([]entry, 0, len(weights.Hears(i))+1)
	for node, weight := range weights.Row(i) {
		row = append(row, entry{int32(i), int32(node), weight})
	}
	slices.SortFunc(row, byPlace)
	return row
}

func integersMember(name string, values []int) npzMember {
	return npzMember{name, "<i8", []int{len(values)}, tables.Section{Items: len(values), Cells: 1, Format: func(out []byte, at int) []byte {
		return binary.LittleEndian.AppendUint64(out, uint64(values[at]))
	}}}
}

func namesMember(name string, network *model.Network) npzMember {
	nodes, width := network.Anchors()+network.Sensors(), max(1, longestName(network))
	return npzMember{name, "<U" + strconv.Itoa(width), []int{nodes}, tables.Section{Items: nodes, Cells: width, Format: func(out []byte, node int) []byte {
		end := len(out) + runeBytes*width
		for _, r := range network.Name(node) {
			out = binary.LittleEndian.AppendUint32(out, uint32(r))
		}
		return append(out, make([]byte, end-len(out))...)
	}}}
}
