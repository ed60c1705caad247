package coordinates

import (
	"slices"
	"strings"

	"github.com/hdc/hdc/formats/internal/tables"
	"github.com/hdc/hdc/internal/globe"
)

// A role is what a column holds. It is the word that reports use.
type role string

const (
	xAxis     role = "x"
	yAxis     role = "y"
	zAxis     role = "z"
	longitude role = "longitude"
	latitude  role = "latitude"
	height    role = "height"
	depth     role = "depth"
)

var roleWords = map[role]string{
	xAxis:     "x px east easting eastings xcoord xcoordinate xpos posx coordx rechtswert",
	yAxis:     "y py north northing northings ycoord ycoordinate ypos posy coordy hochwert",
	zAxis:     "z pz zcoord zcoordinate zpos posz coordz",
	longitude: "longitude longitudes lon lons lng long longitud longitudine länge laenge längengrad laengengrad 经度 経度 долгота λ",
	latitude:  "latitude latitudes lat lats latitud latitudine breite breitengrad 纬度 緯度 широта φ",
	height:    "height up alt altitude elev elevation ele hgt altitud höhe hoehe 海拔 標高 высота",
	depth:     "depth",
}

// fillers say no more than that a column holds a position, or how it is written.
var fillers = strings.Fields(`pos position coord coords coordinate coordinates loc location axis point centroid geo gps utm
	wgs wgs84 84 node sensor station site local world map true in deg degree degrees dec decimal dd dms px
	above sea level asl msl amsl masl`)

// units gives lengths in metres and angles in degrees.
var units = map[string]float64{
	"m": 1, "metres": 1, "meters": 1, "km": 1000, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048,
	"rad": 1 / globe.Degree, "radians": 1 / globe.Degree,
}

// A label is a header's cell, taken apart: "start_lat (deg)" is a latitude with the stem "start".
type label struct {
	role role    // empty if the cell names no coordinate
	unit float64 // 0 if it states none
	stem string  // the other words
}

func parseLabel(cell string) label {
	var l label
	words := tables.Words(cell)
	at := slices.IndexFunc(words, func(word string) bool { return roleOf(word) != "" })
	for i, word := range words {
		switch {
		case i == at:
			l.role = roleOf(word)
		case units[word] != 0:
			l.unit = units[word]
		case !slices.Contains(fillers, word) && !isDirection(word):
			l.stem += word
		}
	}
	return l
}

// isDirection knows the last word of "Latitude (°N)", "degrees_east" and "x (east)".
func isDirection(word string) bool {
	return slices.Contains([]string{"n", "s", "e", "w", "north", "south", "east", "west", "up"}, word)
}

var rolesByWord = func() map[string]role {
	roles := map[string]role{}
	for r, words := range roleWords {
		for word := range strings.FieldsSeq(words) {
			roles[word] = r
		}
	}
	return roles
}()

func roleOf(word string) role { return rolesByWord[word] }

// labels are those of a header, by column.
type labels []label

func parseLabels(header []string) labels {
	parsed := make(labels, len(header))
	for at, cell := range header {
		parsed[at] = parseLabel(cell)
	}
	return parsed
}

// find lists the columns that have the stem and one of the roles.
func (ls labels) find(stem string, roles ...role) (columns []int) {
	for _, r := range roles {
		for at, l := range ls {
			if l.role == r && l.stem == stem {
				columns = append(columns, at)
			}
		}
	}
	return columns
}

// globeStems lists the stems that have both a latitude and a longitude. If the empty
// one has, the others do not count.
func (ls labels) globeStems() (stems []string) {
	hasLongitude := map[string]bool{}
	for _, l := range ls {
		if l.role == longitude {
			hasLongitude[l.stem] = true
		}
	}
	for _, l := range ls {
		if l.role == latitude && hasLongitude[l.stem] {
			stems = append(stems, l.stem)
			delete(hasLongitude, l.stem)
		}
	}
	if slices.Contains(stems, "") {
		return []string{""}
	}
	return stems
}

func (ls labels) hasPlane() bool { return ls.find("", xAxis) != nil && ls.find("", yAxis) != nil }
