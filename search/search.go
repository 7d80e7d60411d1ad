// Package search answers the questions that pequiv exists for: where two games
// differ, whether they agree everywhere, what one game's closed form is,
// whether an automaton writes 101, and
// whether a game with given properties exists.
//
// When the context ends or a budget runs out, the verdict is [Unknown] and the
// error is nil. An error means bad input or a failure.
package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search/solver"
)

// A Verdict is an answer in one word.
type Verdict string

// The verdicts.
const (
	Unknown    Verdict = "unknown"
	Differ     Verdict = "differ"
	Agree      Verdict = "agree"      // in a window
	Equivalent Verdict = "equivalent" // everywhere
	Occurs     Verdict = "occurs"
	Absent     Verdict = "absent" // in some rows
	Never      Verdict = "never"
	Solved     Verdict = "solved"
	Found      Verdict = "found"
	None       Verdict = "none"
)

// A Backend is a way to answer a bounded question.
type Backend string

// The back ends. The empty Backend is Auto.
const (
	Auto   Backend = "auto" // both where SAT takes about a second or less, else the engine
	Engine Backend = "engine"
	SAT    Backend = "sat"
	Both   Backend = "both"
)

// Options steer a search. The zero value is ready to use.
type Options struct {
	// Engine bounds memory and threads, for formulas too.
	Engine  engine.Options
	Backend Backend
	// Solver is [solver.Embedded] if nil.
	Solver solver.Solver
	// Effort bounds the rounds of an attempt to prove; 0 means no bound. Each
	// round costs about twice the last. Unlike a time-out, it gives the same
	// verdict on every machine.
	Effort int
	// Numeration, if set, is the only one in which [Solve] and [Prove] look for an automaton: a base such
	// as "3", "fibonacci", "tribonacci", one such as "2-wythoff", or a substitution such as "a->ab,b->a".
	Numeration string
	// ForCoq makes [Solve] and [Prove] prefer a proof that [Certificate.WriteCoq] takes.
	// If they find only another, they return that.
	ForCoq bool
}

func (o Options) limit() memory.Limit { return memory.Limit(o.Engine.MaxMemory) }

// quiet is for engine calls that are only a step of the work.
func (o Options) quiet() engine.Options {
	o.Engine.Progress = nil
	return o.Engine
}

// A Conclusion is what all results have in common.
type Conclusion struct {
	Verdict Verdict `json:"verdict"`
	// Reason says why the verdict is Unknown.
	Reason string `json:"reason,omitempty"`
	// Certificate is nil if there is nothing to certify.
	Certificate *Certificate `json:"-"`

	cause
}

// cause is the error behind the Reason.
type cause = unfinished.Cause

var errEffort = errors.New("the effort allowed was spent")

// EffortSpent reports whether the verdict is unknown only because [Options.Effort] allowed no more.
func (c Conclusion) EffortSpent() bool { return errors.Is(unfinished.CauseOf(c), errEffort) }

// outOfMemory is the reason for Unknown when the next step was refused for its size.
const outOfMemory = "the memory ran out: to go further, "

// stop gives an error as the reason for Unknown, after some words.
func (c *Conclusion) stop(words string, err error) {
	c.Reason, c.cause = words+cmp.Or(unfinished.Reason(err), err.Error()), unfinished.Because(err)
}

// conclude makes Unknown of an error that only means "not now", and returns any other.
func (c *Conclusion) conclude(err error) error {
	switch {
	case err == nil:
		return nil
	case unfinished.Reason(err) != "", errors.Is(err, errEffort):
		c.stop("", err)
	default:
		*c = Conclusion{Verdict: Unknown}
		return err
	}
	c.Verdict, c.Certificate = Unknown, nil
	return nil
}

// A Certificate is the evidence for a verdict, which package verify can check.
type Certificate struct {
	proof   *certify.Proof
	refusal error // known in advance, so that no time goes into finding it out
}

// forced certifies a claim that follows by propagation alone.
func (o Options) forced(c claim.Claim) *Certificate {
	return &Certificate{proof: &certify.Proof{Claim: c, Limit: o.limit()}}
}

// Write stores the certificate as a folder, whole or not at all. It replaces
// an earlier certificate, but no other folder that holds anything.
func (c *Certificate) Write(ctx context.Context, dir string) error {
	if err := c.missing(); err != nil {
		return err
	}
	return c.proof.Write(ctx, dir)
}

// missing says why there is nothing to write, if that is so.
func (c *Certificate) missing() error {
	if c == nil {
		return errors.New("this result has no certificate")
	}
	return c.refusal
}

// disagreement reports that two independent methods gave different answers.
func disagreement(what, reproducer string) error {
	return fmt.Errorf("%s, so there is no verdict; this is a fault in pequiv or in the solver. To reproduce it:\n  pequiv %s", what, reproducer)
}
