package census

import (
	"cmp"
	"context"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// solve seeks a closed form for each class of the bucket that has none yet.
func (c *classifier) solve(ctx context.Context, members []member, effort int) error {
	if c.Sought > 0 {
		members = c.Unsolved
	}
	solved := map[member]bool{}
	for _, p := range c.Proofs {
		if p.By == bySectors || p.By == byPeriod {
			solved[c.classes.root(p.A)] = true
		}
	}
	c.Unsolved = nil
	for _, m := range members {
		if c.classes.root(m) != m || solved[m] {
			continue
		}
		certificate, err := c.closedForm(ctx, m, effort)
		if err == nil && certificate != nil {
			err = c.store(ctx, certificate, classFolder(m))
		}
		if err != nil {
			return err
		}
		if certificate == nil {
			c.Unsolved = append(c.Unsolved, m)
		}
	}
	c.Sought = effort
	return nil
}

// closedForm returns nil if the effort is not enough for a game.
func (c *classifier) closedForm(ctx context.Context, m member, effort int) (certificate, error) {
	if c.hasClasses() {
		found, err := c.findClass(ctx, m, nil, max(smallestTable, 2*largestTable(c.Sought)), largestTable(effort))
		if err != nil {
			return nil, err
		}
		if found != nil {
			return found.Proof, nil
		}
	}
	// Solve has other methods too, in smaller tables.
	o := c.options
	o.Effort = effort
	solution, err := search.Solve(ctx, c.game(m), o)
	if solution.Certificate == nil {
		return nil, cmp.Or(ctx.Err(), memory.Unless(err))
	}
	return solution.Certificate, ctx.Err()
}
