package descent

import (
	"github.com/hdc/hdc/design/internal/unroll"
	"github.com/hdc/hdc/internal/rounds"
)

// A channel's faults are drawn anew after so many steps on it.
const stepsPerDraw = 40

// track is one channel on which the weights are run, with the rounds that they need there.
type track struct {
	channel rounds.Channel
	pattern *unroll.Pattern
	horizon horizon
	steps   int
}

// newTracks gives the plan's channel first, and then its subsets. Faults damp some errors,
// and a descent that met only all of them together would learn to rely on that.
func newTracks(p *Plan) (tracks []*track) {
	for _, channel := range p.Channel.Subsets() {
		tracks = append(tracks, &track{channel: channel, horizon: newHorizon(p)})
	}
	return tracks
}

// chooseTracks gives each block of probes its track for a step. The first always has the
// plan's channel. Under faults a second has the
// perfect one and the other subsets by turns.
func (d *descent) chooseTracks() {
	d.running = append(d.running[:0], d.tracks[0])
	if subsets := d.tracks[1:]; len(subsets) > 0 && d.steps%2 == 0 {
		d.running = append(d.running, subsets[len(subsets)-1])
	} else if len(subsets) > 0 {
		d.running = append(d.running, subsets[d.steps/2%max(1, len(subsets)-1)])
	}
	for _, t := range d.running {
		if t.steps%stepsPerDraw == 0 {
			t.pattern = d.iteration.on(t.channel, d.space.Layout, d.random)
		}
		t.steps++
	}
}
