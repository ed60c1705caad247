package formats_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/formats/internal/formatstest"
	"github.com/hdc/hdc/model"
)

func weightsFromText(t *testing.T, text string) (*model.Weights, error) {
	w, _, err := formats.ReadDesign(t.Context(), "-", "", formatstest.Piped(text))
	return w, err
}

func TestWeightsWithMemoryReadBackBitForBit(t *testing.T) {
	random, names := rand.New(rand.NewPCG(1, 2)), new(model.Names)
	for _, name := range []string{"a", "=b", "#c", "d;e", "lag", " f", `g"`} {
		names.Add(name)
	}
	var links []model.Link
	for node := range int32(30_000) { // several blocks
		names.Add(strconv.Itoa(int(node)))
		links = append(links, model.Link{Source: node, Target: node + 1})
	}
	network, err := model.NewNetwork(names, 1, links, true)
	formatstest.Must(t, err)
	want := model.NewWeights(network)
	want.AddMemory()
	for i := range want.Sensors() {
		for at := range want.LinkWeights(i) {
			want.LinkWeights(i)[at] = random.NormFloat64()
		}
		want.SelfWeights()[i] = float64(i%2) * random.NormFloat64()
		want.LagWeights()[i] = float64(i%3) * math.Exp(50*random.NormFloat64())
	}
	var text, again bytes.Buffer
	formatstest.Must(t, formats.WriteWeights(t.Context(), &text, want, formats.WriteOptions{}))
	got, err := weightsFromText(t, text.String())
	formatstest.Must(t, err)
	formatstest.Must(t, formats.WriteWeights(t.Context(), &again, got, formats.WriteOptions{}))
	if !slices.Equal(got.LagWeights(), want.LagWeights()) || !slices.Equal(got.SelfWeights(), want.SelfWeights()) || text.String() != again.String() {
		t.Error("the weights changed")
	}
	if !strings.HasPrefix(text.String(), "source,target,weight,lag\n") {
		t.Errorf("the file starts with %.40q", text.String())
	}

	var matrix bytes.Buffer
	err = formats.WriteWeightsMatrix(t.Context(), &matrix, want, formats.WriteOptions{})
	if !errors.Is(err, model.ErrInvalid) || matrix.Len() > 0 {
		t.Errorf("Matrix Market wrote %d bytes, with the error %v", matrix.Len(), err)
	}
}

func TestTheLagColumnAsPeopleSaveIt(t *testing.T) {
	for text, want := range map[string][]float64{
		"source,target,weight,lag\na,s,1,0\ns,s,0.5,0\ns,s,-0.25,1\n":         {-0.25},
		"source,target,lag,weight\ns,s,1,-0.25\na,s,0,1\ns,s,0,0.5\n":         {-0.25},
		"Lag;Weight;Target;Source\n0;1;s;a\n0;0,5;s;s\n1;-0,25;s;s\n":         {-0.25},
		",source,target,weight,lag\n0,a,s,1,\n1,s,s,.5,0.0\n2,s,s,-.25,1.0\n": {-0.25},
		"source,target,weight,lag\na,s,1,0\ns,s,0.5,0\nt,t,0.125,1\n":         {0, 0.125},
		"source,target,weight,note\na,s,1,7\ns,s,0.5,1\n":                     nil,
	} {
		w, err := weightsFromText(t, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if !slices.Equal(w.LagWeights(), want) || w.Weight("a", "s") != 1 || w.Weight("s", "s") != 0.5 || w.Anchors() != 1 {
			t.Errorf("%q: the lag weights are %v, and the own ones %v", text, w.LagWeights(), w.SelfWeights())
		}
	}
}

func TestBadLagsAreRefused(t *testing.T) {
	for rows, want := range map[string]string{
		"s,s,0.5,2\n":            `:3: the lag from "s" to "s" is "2", but must be 0, or 1`,
		"s,s,0.5,0.5\n":          "must be 0, or 1",
		"s,s,0.5,old\n":          "must be 0, or 1",
		"a,s,0.5,1\n":            "remembers only its own state",
		"s,s,nan,1\n":            `the weight of "s" with lag 1`,
		"s,s,0.5,1\ns,s,0.6,1\n": `:4: the weight of "s" with lag 1 is listed twice`,
		"s,s,0.5,0\ns,s,0.6,0\n": "listed twice",
	} {
		_, err := weightsFromText(t, "source,target,weight,lag\na,s,1,0\n"+rows)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: the error is %v, want %q", rows, err, want)
		}
	}
	if _, err := formatstest.GraphFromText(t.Context(), "source,target,weight,lag\na,s,1,25\n"); err != nil {
		t.Errorf("a graph may have any column: %v", err)
	}
}
