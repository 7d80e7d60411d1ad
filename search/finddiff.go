package search

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/smallest"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Difference is a position that is P in one game and N in the other or,
// under Grundy, has two different values.
type Difference struct {
	// Position is nil unless the verdict is Differ.
	Position game.Position    `json:"position"`
	First    *engine.Analysis `json:"first,omitempty"`
	Second   *engine.Analysis `json:"second,omitempty"`
}

// A Comparison is the result of [FindDiff]: Differ, Agree or Unknown.
type Comparison struct {
	Conclusion
	Difference
	Window game.Window `json:"window"`
	// Backends lists those that ran.
	Backends []Backend `json:"backends"`
	// AgreedBelow is set for Unknown: the games agree on the window's
	// positions with fewer matches than this.
	AgreedBelow int `json:"agreed_below,omitempty"`
	// Method is Direct unless closed forms took the place of most of the window.
	Method Method `json:"method"`
	// Proof is set if that showed the games to agree everywhere. The certificate then says so.
	Proof *Proof `json:"proof,omitempty"`
}

// FindDiff looks for the smallest position of w where two games differ.
func FindDiff(ctx context.Context, a, b *game.Game, w game.Window, o Options) (Comparison, error) {
	c := Comparison{Conclusion: Conclusion{Verdict: Unknown}, Window: w, Backends: []Backend{Engine}, Method: Direct}
	if err := game.Comparable(a, b); err != nil {
		return c, err
	}
	if err := w.Check(a.Heaps()); err != nil {
		return c, err
	}
	n, err := o.narrow(ctx, a, b, w)
	c.Method = n.method
	switch {
	case n.proof != nil:
		c.Verdict = Agree
		c.Proof, c.Certificate = outline(n.proof)
	case n.far != nil:
		c.Conclusion, c.Difference, c.Proof = n.far.Conclusion, n.far.Difference, n.far.Proof
		if c.Backends = []Backend{}; c.Verdict == Equivalent {
			c.Verdict = Agree
		}
	case err == nil:
		err = c.compare(ctx, a, b, n.part, o)
	}
	err = c.conclude(err)
	return c, err
}

// compare runs the back ends on w, which has the same answer as the whole window.
func (c *Comparison) compare(ctx context.Context, a, b *game.Game, w game.Window, o Options) error {
	agreed, needed := 0, w
	q := bounded{
		byEngine: func() ([]int, error) {
			first, err := engine.FirstDifference(ctx, a, b, w, o.Engine)
			if interrupted, ok := errors.AsType[*engine.Interrupted](err); ok {
				agreed = interrupted.Agreed
			}
			if first != nil {
				agreed = first.Total()
				needed = w.Within(first.Total())
			} else if err == nil {
				agreed = w.MaxTotal() + 1
			}
			return first, err
		},
		bySAT: func(o Options) ([]int, error) {
			if err := o.limit().Check(needed.Size() * leastClauses * formula.BytesPerClause); err != nil {
				return nil, err
			}
			return smallest.InWindow(w, func(part game.Window, total int) (game.Position, error) {
				agree, err := convert.AgreeAsCut(ctx, a, b, part, o.limit())
				if err != nil {
					return nil, err
				}
				first, err := o.firstFailure(ctx, formula.Of(agree))
				if first == nil && err == nil {
					agreed = max(agreed, total+1)
				}
				return first, err
			})
		},
		clauses:    func(first []int) float64 { return o.windowClauses(ctx, a, b, w, first) },
		reproducer: func() string { return findDiffCommand(a, b, w) + " --backend both" },
	}
	first, ran, err := q.answer(o)
	c.Backends = ran
	if err == nil && first == nil {
		c.Verdict = Agree
		c.Certificate = &Certificate{refusal: formula.CheckWindow(c.Window, o.limit())}
		if c.Certificate.refusal == nil {
			c.Certificate = o.certifyWindow(ctx, a, b, c.Window, func(agree *claim.Agree) claim.Claim { return agree })
		}
	} else if err == nil {
		c.Verdict = Differ
		c.Difference, c.Certificate, err = o.explain(ctx, a, b, c.Window, first)
	}
	if err != nil {
		c.AgreedBelow = agreed
	}
	return err
}

// leastClauses is what each position of a window adds to its formula, moves aside.
const leastClauses = 4

// windowClauses estimates the formula that SAT needs to confirm the engine's answer.
func (o Options) windowClauses(ctx context.Context, a, b *game.Game, w game.Window, first game.Position) float64 {
	if first != nil {
		w = w.Within(2 * first.Total())
	}
	perPosition := o.movesIn(ctx, a, w, autoClauses) + o.movesIn(ctx, b, w, autoClauses) + leastClauses
	if a.Convention().Grundy {
		perPosition *= perPosition / 2 // a variable for each value that there may be
	}
	// Play reaches beyond the window, and more so on more heaps.
	return w.Size() * float64(w.Heaps) * perPosition
}

func findDiffCommand(a, b *game.Game, w game.Window) string {
	command := fmt.Sprintf("find-diff '%v' '%v' --window %s", a, b, strings.Trim(game.Position(w.Bounds).String(), "()"))
	if len(w.Bounds) < w.Heaps {
		command += fmt.Sprint(" --rest ", w.Rest)
	}
	if a.Convention().Grundy {
		command += " --grundy"
	}
	return command
}

// explain analyses the smallest difference in w, which also checks that it is one.
func (o Options) explain(ctx context.Context, a, b *game.Game, w game.Window, at game.Position) (Difference, *Certificate, error) {
	first, err := engine.Analyse(ctx, a, at, o.quiet())
	if err != nil {
		return Difference{}, nil, err
	}
	second, err := engine.Analyse(ctx, b, at, o.quiet())
	if err != nil {
		return Difference{}, nil, err
	}
	differ := &claim.Differ{Position: claim.Vector(at), PInFirst: first.Outcome == game.P}
	confirmed := first.Outcome != second.Outcome
	if first.Grundy != nil {
		differ.Values = claim.Vector{int(*first.Grundy), int(*second.Grundy)}
		confirmed = *first.Grundy != *second.Grundy
	}
	if !confirmed {
		return Difference{}, nil, disagreement(fmt.Sprintf("the difference at %v is not confirmed", at), findDiffCommand(a, b, w))
	}
	if a.Infinite() || b.Infinite() {
		w = w.Within(at.Total()) // which holds all smaller positions, and fewer moves
	}
	certificate := o.certifyWindow(ctx, a, b, w, func(agree *claim.Agree) claim.Claim {
		differ.Agree = *agree
		return differ
	})
	return Difference{at, &first, &second}, certificate, nil
}
