package coordinates_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
)

// describe gives the kind of a table, its first row, and the warnings; or else the error.
func describe(t *testing.T, text string, opts formats.Options) string {
	warnings := ""
	opts.Warn = func(message string) { warnings += " warning: " + message }
	table, err := formats.ReadCoordinatesFrom(t.Context(), strings.NewReader(text), opts)
	if err != nil {
		return "error: " + err.Error()
	}
	kind := map[bool]string{true: "globe", false: "flat"}[table.Geographic]
	name := map[bool]string{true: "#", false: table.Names.At(0)}[table.Nameless]
	return fmt.Sprintf("%s %s %.8g%s", kind, name, table.Values.RawRowView(0), warnings)
}

// check wants the whole description, or its start and, after "…", a later part.
func check(t *testing.T, text string, opts formats.Options, want string) {
	t.Helper()
	got := describe(t, text, opts)
	start, part, isCut := strings.Cut(want, "…")
	if got != want && !(isCut && strings.HasPrefix(got, start) && strings.Contains(got, part)) {
		t.Errorf("%q gives %s, want %s", text, got, want)
	}
}

func TestTheHeaderNamesTheCoordinates(t *testing.T) {
	for _, c := range [][2]string{
		{"Sensor,X (m),Y (m),Temp\nA,1,2,100\n", "flat A [1 2]"},
		{"name,v_nom,x,y\nA,380,1,2\n", "flat A [1 2]"},
		{"id,pos_x,pos_y,pos_z,acc_x,acc_y\n7,1,2,3,4,5\n", "flat 7 [1 2 3]"},
		{"node,x,y,acc_z\na,1,2,3\n", "flat a [1 2]"},
		{"node,x_km,y_km,z_m\na,1,2,500\n", "flat a [1 2 0.5]"},
		{"node,x1,x2,temp\na,1,2,3\n", "flat a [1 2]"},
		{"node,x,y,lat,lon\na,1,2,3,4\n", "flat a [1 2]"},
		{"X,Y,name,lat,lon\n10.123456,60.5,a,60.5,10.123\n", "globe a [10.123 60.5]"},
		{"point,x,y,h\n1.1,1,2,3\n", "flat 1.1 [1 2 3]"},
		{"node,x,y,t,h\na,1,2,3,4\n", "flat a [1 2]"},
		{"node,px,py,z\na,1,2,3\n", "flat a [1 2 3]"},
		{"node,x,temp\na,1,2\n", "flat a [1] warning…only coordinates"},
		{"node,p,q,r\na,1,2,3\n", "flat a [1 2 3] warning…names no axis"},
		{"node,x,y,height,temp\na,1,2,3,4\n", "flat a [1 2] warning…not taken for z"},
		{"node,lat,lon\na,60,10\n", "globe a [10 60]"},
		{"node,lat,lon,temp\na,60,10,21\n", "globe a [10 60]"},
		{"Stations\n\nSite;Latitude (°N);Longitude (°E);Elevation (ft);Temp\na;60,5;10;100;3\n", "globe a [10 60.5 30.48]"},
		{"stop_lat,stop_lon,stop_id\n60,10,7\n61,11,8\n", "globe 7 [10 60]"},
		{"city,station_id,decimalLatitude,decimalLongitude\nOslo,7,60,10\nOslo,8,61,11\n", "globe 7 [10 60]"},
		{"node,easting,northing,LAT,LNG,depth_km\na,1,2,60,10,2\n", "globe a [10 60 -2000]"},
		{"node,lat,lat_err,lon,lon_err\na,60,1,10,2\n", "globe a [10 60]"},
		{"node,lat_rad,lon_rad\na,1,-2\n", "globe a [-114.59156 57.29578]"},
		{"node,lat,lon,alt\na,60,10,5\nb,61,10,\n", "globe a [10 60] warning…has gaps"},
		{"# lat lon\n6.0e+01 1.0e+01\n", "globe # [10 60]"},
		{"# id,lon,lat\n7,10,60\n", "globe 7 [10 60]"},
		{"node,lat,lon\na,100,10\n", `error…column "lat" is 100, but a latitude is within ±90°`},
		{"node,lat,lon\na,,10\n", "error…is empty"},
		{"node,from_lat,from_lon,to_lat,to_lon\na,1,2,3,4\n", "error…2 pairs"},
		{"node,lat_deg,lat_min,lon_deg,lon_min\na,1,2,3,4\n", "error…a part of an angle"},
		{"node,lat,NS,lon,EW\na,1,S,3,W\n", "error…a part of an angle"},
	} {
		check(t, c[0], formats.Options{}, c[1])
	}
}

func TestDegreesMinutesAndSeconds(t *testing.T) {
	for _, cell := range []string{
		`48°30'36"S`, `48°30'36S`, "48° 30′ 36″ S", "48º30’36”s", "48°30'36''S", "S48°30.6'", "S 48 30 36", "48 30 36 S", "48:30:36S",
		"-48:30:36", "−48°30'36", "48d30m36sS", "48d30m36S", "-48d30m36s", "48-30-36.0S", "48.51S", "48,51° S", "-48.51°", `48 deg 30' 36.00" S`,
	} {
		check(t, "id;lat;lon\n7;"+cell+";3°W\n", formats.Options{}, "globe 7 [-3 -48.51]")
	}
	check(t, "id,lat,lon\n7,-0°30',0d30\n", formats.Options{}, "globe 7 [0.5 -0.5]")
	check(t, "7,3°30'W,48°30'N,12\n", formats.Options{}, "globe 7 [-3.5 48.5 12]")
	check(t, "48.5N 3.5W\n48N 3.25W\n47.5N 3.0W\n", formats.Options{}, "globe # [-3.5 48.5]")
	for _, cell := range []string{"48°60'N", "48°30'W", "-48°S", "N48°S", "48.5°30'N", "91°N", "4830.5N", "north"} {
		check(t, "id;lat;lon\n7;"+cell+";3\n", formats.Options{}, `error…in column "lat"`)
	}
}

func TestRowsWithoutNames(t *testing.T) {
	for _, c := range [][2]string{
		{"easting,northing\n0,5\n100,10\n", "flat # [0 5]"},
		{"lat,lon,temp\n60,10,21\n", "globe # [10 60]"},
		{"x,y,room\n1,2,hall\n3,4,hall\n", "flat # [1 2]"},
		{"gateway,1,2\n7,3,4\n", "flat gateway [1 2]"},
		{"1.5 2\n4 5\n", "flat # [1.5 2]"},
		{"0 0\n0 1\n1 0\n", "flat # [0 0]"},
		{"0,1\n0.5,0.25\n", "flat # [0.5 0.25] warning…numbers of the columns"},
		{",0,1\n0,0.5,0.25\n", "flat 0 [0.5 0.25]"},
		{"0,a,1.5,2\n1,b,3,4\n", "flat a [1.5 2]"},
		{"0 5\n100 10\n", "flat 0 [5] warning…taken for names"},
		{"1.0 0.5 2 3\n2.0 0.1 2 3\n3.0 7 2 3\n", "flat 1 [0.5 2 3]"},
		{"1.0 0.5 2\n2.0 0.1 2\n3.0 7 2\n", "error…numbers or values"},
		{"1 0.5 2\n2 0.1 2\n2 7 2\n", "error…listed twice"},
		{"501,37.5,-121.25\n517,37.25,-121.5\n", "flat 501 [37.5 -121.25] warning…look like degrees"},
	} {
		check(t, c[0], formats.Options{}, c[1])
	}
}

func TestOptionsNameTheColumns(t *testing.T) {
	type options = formats.Options
	for _, c := range []struct {
		text string
		opts options
		want string
	}{
		{"7,37.5,-121\n", options{Axes: formats.LatLon}, "globe 7 [-121 37.5]"},
		{"7,37.5,-121\n", options{Axes: formats.LonLat}, "error…a latitude is within"},
		{"60 10\n61 11\n", options{Axes: formats.LatLon}, "globe # [10 60]"},
		{"node,lon,lat\na,10,60\n", options{Axes: formats.LatLon}, "globe a [10 60]"},
		{"node,x,y,lat,lon\na,1,2,3,4\n", options{Axes: formats.LatLon}, "globe a [4 3]"},
		{"name,v_nom,x,y\na,380,10,60\n", options{Axes: formats.LonLat}, "globe a [10 60]"},
		{"name,x,y\na,10,60\n", options{Axes: formats.LatLon}, "error…if the first is the longitude"},
		{"node,lat,lon\na,600,100\n", options{Axes: formats.Flat}, "flat a [100 600]"},
		{"node,x,y,temp\na,1,2,3\n", options{CoordinateColumns: []string{"Temp", "2"}}, "flat a [3 1]"},
		{"node,lat,lon,alt\na,60,10,3\n", options{CoordinateColumns: []string{"lat", "lon"}}, "globe a [10 60]"},
		{"p,q,who\n1,2,7\n", options{CoordinateColumns: []string{"p", "q"}, NodeColumn: "who"}, "flat 7 [1 2]"},
		{"0,a,60,10,9\n", options{CoordinateColumns: []string{"3", "4"}, NodeColumn: "2", Axes: formats.LatLon}, "globe a [10 60]"},
		{"0 5\n100 10\n", options{NodeColumn: formats.NoColumn}, "flat # [0 5]"},
		{"node,x,y\na,1,2\n", options{CoordinateColumns: []string{"x", "w"}}, `error…no column "w"`},
		{"node,x,y\na,1,2\n", options{CoordinateColumns: []string{"x", "2"}}, "error…twice"},
		{"node,x,y\na,1,2\n", options{NodeColumn: "x"}, "error…is a coordinate"},
		{"a,1,2\n", options{Axes: "polar"}, "error…polar"},
	} {
		check(t, c.text, c.opts, c.want)
	}
}

// NumPy's save wrote the file, from [[7, 60.5, 10], [9, 61, 11.25]].
func TestCoordinatesFromNumPy(t *testing.T) {
	array, err := os.ReadFile("testdata/stations.npy")
	formatstest.Must(t, err)
	check(t, string(array), formats.Options{Axes: formats.Flat}, "flat # [7 60.5 10]")
	check(t, string(array), formats.Options{NodeColumn: "1", Axes: formats.LatLon}, "globe 7 [10 60.5]")
	check(t, string(array), formats.Options{CoordinateColumns: []string{"3", "1"}}, "flat # [10 7]")
}

func TestPositionsInGraphFiles(t *testing.T) {
	const zoo = `graph [ node [ id 0 Longitude -74.5 Latitude 40.25 ] node [ id 1 ] edge [ source 0 target 1 ] ]`
	for _, c := range [][2]string{
		{zoo, `globe 0 [-74.5 40.25] warning…1 of 2 nodes, which have no position: "1"`},
		{`graph { a [pos="1,2"]; b [pos="3,4!"]; a -- b }`, "flat a [1 2]"},
		{`{"nodes": [{"id": "a", "pos": [1, 2, 3]}, {"id": "b", "pos": [1, 2, 4]}], "links": []}`, "flat a [1 2 3]"},
		{"*Vertices 2\n1 a 0.5 0.25\n2 b 1 1\n*Edges\n1 2\n", "flat a [0.5 0.25]"},
		{"graph { a -- b }", "error…stores no positions"},
		{`graph [ node [ id 0 Longitude 5 Latitude 140 ] ]`, "error…140"},
	} {
		check(t, c[0], formats.Options{}, c[1])
	}
	check(t, `graph { a [pos="60,10"] }`, formats.Options{Axes: formats.LatLon}, "globe a [10 60]")

	table, err := formats.ReadCoordinatesFrom(t.Context(), strings.NewReader(zoo), formats.Options{})
	formatstest.Must(t, err)
	graph, err := formats.ReadGraphFrom(t.Context(), strings.NewReader(zoo), formats.Options{})
	formatstest.Must(t, err)
	network, err := graph.Network(nil)
	formatstest.Must(t, err)
	if _, err := table.Select(network, 0, 2); !strings.Contains(fmt.Sprint(err), `node "1" has no position`) {
		t.Errorf("got %v", err)
	}
}

func TestTheColumnsUsedAreReported(t *testing.T) {
	var got string
	describe(t, "Temp,Lat,Lon,id\n21.5,60,10,a\n", formats.Options{OnColumns: func(r formats.ColumnReport) { got = fmt.Sprint(r.Used, r.Ignored) }})
	if want := "[{node id 4} {longitude Lon 3} {latitude Lat 2}] [{ Temp 1}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCoordinatesInTheirForms(t *testing.T) {
	for _, text := range []string{
		"7 1.5 2\n3 4 5\n", "node,x,y\n7,1.5,2\n3,4,5\n", "Y;id;X\n2;7;1,5\n5;3;4\n", "mote,east,north\n7,1.5,2\n3,4,5\n",
		"index,sensor_id,latitude,longitude\n0,7,2,1.5\n1,3,5,4\n", "id,x,y,room\n7,1.5,2,hall\n3,4,5,hall\n", ",x,y\n7,1.5,2\n3,4,5\n",
	} {
		got, err := formats.ReadCoordinates(t.Context(), "-", formats.Options{Stdin: strings.NewReader(text)})
		if err != nil || got.Names.At(0) != "7" || !mat.Equal(got.Values, mat.NewDense(2, 2, []float64{1.5, 2, 4, 5})) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"a 1 2 3 4\n", "a 1\na 2\n", "node,x\n"} {
		if _, err := formats.ReadCoordinates(t.Context(), "-", formats.Options{Stdin: strings.NewReader(text)}); err == nil {
			t.Errorf("%q was read", text)
		}
	}
}

func FuzzCoordinatesWithOptions(f *testing.F) {
	f.Add("id,lat,lon,alt\n7,48°30'N,3W,5\n", "id", "lat,3", uint8(0))
	f.Add("# x y\n1.5 2\n3 4\n", "none", "", uint8(1))
	f.Add(",0,1\n0,1.0,2.5\n1,2.0,3\n", "", "2,3", uint8(2))
	f.Add("0,1.5\n1,2.5\n", "1", "", uint8(3))
	f.Fuzz(func(t *testing.T, text, name, columns string, axes uint8) {
		opts := formats.Options{
			NodeColumn: name, CoordinateColumns: strings.FieldsFunc(columns, func(r rune) bool { return r == ',' }),
			Axes: []formats.Axes{"", formats.LatLon, formats.LonLat, formats.Flat}[axes%4], OnColumns: func(formats.ColumnReport) {},
		}
		// These two must only not panic.
		_, _ = formats.ReadStatesFrom(t.Context(), strings.NewReader(text), opts)
		_, _ = formats.ReadRightHandSidesFrom(t.Context(), strings.NewReader(text), opts)
		got, err := formats.ReadCoordinatesFrom(t.Context(), strings.NewReader(text), opts)
		if err != nil {
			return
		}
		rows, width := got.Values.Dims()
		if rows != got.Names.Len() || width != len(got.Columns) || got.Geographic && !(math.Abs(got.Values.At(0, 1)) <= 90) {
			t.Fatalf("malformed: %+v", got)
		}
	})
}

func FuzzCoordinates(f *testing.F) {
	seeds := []string{"node,x,y\na,1,2\n", "\"0\r0,,", "node,\"x\n", "7 1.5 2\n3 4 5\n", "Y;id;X\n2;7;1,5\n", "index,sensor_id,lat,lon,room\n0,7,2,1.5,hall\n",
		"a,48°30'15\"N,3d5m2sW\n", "# lat lon alt\n1.5 2 NA\n", "x1,x2\n0.5,1\n"}
	formatstest.FuzzText(f, seeds, func(t *testing.T, opts formats.Options) (string, error) {
		got, err := formats.ReadCoordinates(t.Context(), "-", opts)
		if err != nil {
			return "", err
		}
		if rows, axes := got.Values.Dims(); rows != got.Names.Len() || axes != len(got.Columns) || axes > 3 {
			t.Fatalf("malformed: %+v", got)
		}
		return fmt.Sprint(got.Columns, got.Values), nil
	})
}

// The inputs are made up, in the manner of the lists that sensor testbeds publish.
func TestCoordinatesOfTestbeds(t *testing.T) {
	for text, want := range map[string]string{
		"mac,x,y,z\n0a-1b,4.25,27,1.5\n0a-2c,1,2,3\n": "0a-1b [x y z] [4.25 27 1.5]",
		"501,37.5,-121.25\n517,37.25,-121.5\n":        "501 [x1 x2] [37.5 -121.25]",
		"1 0.0 1237.0\n2 686.0 1474.0\n":              "1 [x1 x2] [0 1237]",
		"node,height,y,x\na,3,2,1\n":                  "a [x y z] [1 2 3]",
	} {
		table, err := formats.ReadCoordinatesFrom(t.Context(), strings.NewReader(text), formats.Options{})
		formatstest.Must(t, err)
		if got := fmt.Sprint(table.Names.At(0), " ", table.Columns, table.Values.RawRowView(0)); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
