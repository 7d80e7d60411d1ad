package search

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/repeating"
)

// In its first pass `moves` looks at tables of up to firstClassTable positions,
// and tests up to firstClassWork pairs of a position and a move, some seconds'
// worth at worst. Each pass multiplies both by classGrowth.
const (
	firstClassTable = 1 << 23
	firstClassWork  = 1 << 31
	classGrowth     = 16
)

// byForm settles every change at once, if the game has a closed form within a pass's budget.
func (c *classifier) byForm(ctx context.Context, pass int) (settled bool, err error) {
	growth := math.Pow(classGrowth, float64(pass))
	if c.form == nil {
		if c.form, err = c.search.UpTo(ctx, firstClassTable*growth); err != nil {
			return false, err
		}
	}
	form, suits := c.form.(*repeating.Form)
	if !suits {
		return c.byComparing(ctx)
	}
	class, proof, err := form.Class(ctx, c.class.Range, c.class.Weights, firstClassWork*growth/float64(len(c.changes)))
	if class == nil {
		return false, err
	}
	members := repeating.NewMembers(class)
	for _, change := range c.changes {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if !change.hopeful() {
			continue
		}
		if !members.Allows(change.move, change.added) {
			change.verdict = Differ
		} else if !change.added || change.apply(c.game) != nil {
			change.verdict = Equivalent
		}
	}
	c.class.Method = Method(proof.Method)
	_, c.class.Certificate = outline(proof)
	c.class.Smallest, c.class.MoreSmallest = members.Smallest(ctx)
	return true, nil
}

// byComparing holds a form against each changed game in turn.
func (c *classifier) byComparing(ctx context.Context) (settled bool, err error) {
	if c.form == nil || c.class.Method != "" {
		return false, nil
	}
	c.class.Method = Method(c.form.Method())
	err = c.eachOpen(ctx, c.game, c.changes, func(ctx context.Context, changed *game.Game, _ Options) (Verdict, error) {
		found, err := c.form.Compare(ctx, changed)
		switch {
		case found.Proof != nil:
			return Equivalent, nil
		case found.Difference != nil:
			return Differ, nil
		}
		return Unknown, memory.Unless(err)
	})
	return !slices.ContainsFunc(c.changes, (*change).hopeful), err
}
