package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// marks is what a sheet says of its cells beside their values. Excelize gives these only one
// cell at a time, from the whole sheet in memory, so they are read from the XML as it streams.
type marks struct {
	errors, dates map[place]bool
	merged        [][2]place // the corners
	// The first cells that hold an error, and a formula with no stored value.
	firstError, unevaluated string
}

// place is a cell's column and row, from 1.
type place struct{ column, row int }

func placeOf(name string) place {
	column, row, _ := excelize.CellNameToCoordinates(name) // −1 for a bad name, which is no cell's
	return place{column, row}
}

func (p place) String() string {
	name, _ := excelize.CoordinatesToCellName(p.column, p.row)
	return name
}

func readMarks(ctx context.Context, packed []byte, book *excelize.File, sheet string) (*marks, error) {
	m := &marks{errors: map[place]bool{}, dates: map[place]bool{}}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, err
	}
	part, err := archive.Open(partOf(archive, sheet))
	if err != nil {
		return m, nil // a package laid out in another way has only its values read
	}
	defer part.Close()
	scan := markScan{marks: m, isDate: dateStyles(book)}
	for decoder := xml.NewDecoder(part); ctx.Err() == nil; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return m, nil
		} else if err != nil {
			return nil, err
		}
		scan.take(token)
	}
	return nil, ctx.Err()
}

// partOf finds the file of a sheet in the package, or gives "".
func partOf(archive *zip.Reader, sheet string) string {
	var book struct {
		Sheets []struct {
			Name     string `xml:"name,attr"`
			Relation string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var relations struct {
		List []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	decodePart(archive, "xl/workbook.xml", &book)
	decodePart(archive, "xl/_rels/workbook.xml.rels", &relations)
	for _, s := range book.Sheets {
		for _, r := range relations.List {
			if s.Name != sheet || s.Relation != r.ID {
				continue
			} else if whole, isAbsolute := strings.CutPrefix(r.Target, "/"); isAbsolute {
				return whole
			}
			return path.Join("xl", r.Target)
		}
	}
	return ""
}

// decodePart leaves to as it is if the part is missing or damaged.
func decodePart[T any](archive *zip.Reader, name string, to *T) {
	if part, err := archive.Open(name); err == nil {
		_ = xml.NewDecoder(part).Decode(to)
		part.Close()
	}
}

// markScan follows a sheet's XML from cell to cell.
type markScan struct {
	*marks
	isDate               func(style string) bool
	at                   place
	isText               bool // a formula's text may well be empty
	hasFormula, hasValue bool
	inValue              bool
}

func (s *markScan) take(token xml.Token) {
	switch t := token.(type) {
	case xml.StartElement:
		s.start(t)
	case xml.CharData:
		s.hasValue = s.hasValue || s.inValue
	case xml.EndElement:
		s.inValue = false
		if t.Name.Local == "c" && s.hasFormula && !s.hasValue && s.unevaluated == "" {
			s.unevaluated = s.at.String()
		}
	}
}

func (s *markScan) start(e xml.StartElement) {
	attribute := func(name string) string {
		for _, a := range e.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch e.Name.Local {
	case "row":
		s.at = place{0, s.at.row + 1}
		if number := attribute("r"); number != "" {
			s.at.row = placeOf("A" + number).row
		}
	case "c":
		s.at.column++
		if name := attribute("r"); name != "" {
			s.at = placeOf(name)
		}
		s.startCell(attribute("t"), attribute("s"))
	case "f":
		s.hasFormula = true
	case "v", "is":
		s.inValue, s.hasValue = true, s.isText || e.Name.Local == "is"
	case "mergeCell":
		if first, last, found := strings.Cut(attribute("ref"), ":"); found {
			s.merged = append(s.merged, [2]place{placeOf(first), placeOf(last)})
		}
	}
}

func (s *markScan) startCell(kind, style string) {
	s.isText, s.hasFormula, s.hasValue = kind == "str", false, false
	switch {
	case kind == "e":
		s.errors[s.at] = true
		if s.firstError == "" {
			s.firstError = s.at.String()
		}
	case (kind == "" || kind == "n") && s.isDate(style):
		s.dates[s.at] = true
	}
}
