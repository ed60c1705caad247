package bench

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/hdc/hdc/backends"
	"github.com/hdc/hdc/formats"
	"github.com/hdc/hdc/front"
	"github.com/hdc/hdc/model"
)

// Plan says what [Run] measures: every contender on every problem, in the ∞-norm.
type Plan struct {
	Specs      []Spec  // problems to generate
	Files      []Files // problems to read
	Contenders []Contender
	Baseline   int // the contender that the others are compared with
	Repeats    int // at least 1
	Epsilon    float64
	Residual   model.Residual
	Limits     []model.Limit // on the weights of every problem
	Tol        float64       // as in front.Options
	// Progress, if set, hears how many of a problem's runs are done.
	Progress func(problem string, done, total int)
}

// Files is a problem on disk. It is read anew for every run.
type Files struct {
	Graph, Target string
	Options       formats.Options
}

// Contender is one way to do a job.
type Contender struct {
	Backend backends.Backend
	Job     Job
	Threads int // zero means one per core
}

// Job is the work that is timed. Each gives δ at the plan's ε.
type Job int

// The jobs.
const (
	Solve Job = iota // P1(ε), sensor by sensor
	Front            // the whole exact front
	Whole            // P1(ε) as one program, as a general solver would get it
)

// String gives "solve", "front" or "whole".
func (j Job) String() string {
	if j < Solve || j > Whole {
		return fmt.Sprintf("Job(%d)", int(j))
	}
	return [...]string{"solve", "front", "whole"}[j]
}

// Validate reports a plan that cannot be run, with model.ErrInvalid or
// backends.ErrUnsupported.
func (p Plan) Validate() error {
	switch {
	case len(p.Specs)+len(p.Files) == 0 || len(p.Contenders) == 0:
		return fmt.Errorf("%w: a benchmark needs a problem and a contender", model.ErrInvalid)
	case p.Baseline < 0 || p.Baseline >= len(p.Contenders):
		return fmt.Errorf("%w: the baseline is number %d of %d contenders", model.ErrInvalid, p.Baseline, len(p.Contenders))
	case p.Repeats < 1:
		return fmt.Errorf("%w: the number of repeats is %d, but must be at least 1", model.ErrInvalid, p.Repeats)
	}
	faults := []error{front.Epsilon(p.Epsilon).Validate()}
	for _, spec := range p.Specs {
		faults = append(faults, spec.complete().validate())
	}
	for _, c := range p.Contenders {
		faults = append(faults, p.validateContender(c))
	}
	return cmp.Or(faults...)
}

func (p Plan) validateContender(c Contender) error {
	switch {
	case c.Backend == nil:
		return fmt.Errorf("%w: a contender has no backend", model.ErrInvalid)
	case c.Job == Whole:
		return errors.Join(backends.Require(c.Backend, backends.Programs, "the whole program"), p.options(c).Validate())
	case c.Job != Solve && c.Job != Front:
		return fmt.Errorf("%w: there is no %v", model.ErrInvalid, c.Job)
	}
	return p.options(c).Validate()
}

func (p Plan) options(c Contender) front.Options {
	return front.Options{Norms: model.Norms{Residual: p.Residual}, Backend: c.Backend, Tol: cmp.Or(p.Tol, front.DefaultTol), Threads: c.Threads}
}

// String is the backend's name, followed by the job unless that is Solve.
func (c Contender) String() string {
	if c.Job == Solve {
		return c.Backend.Info().Name
	}
	return c.Backend.Info().Name + ":" + c.Job.String()
}
