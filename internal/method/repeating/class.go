package repeating

import (
	"context"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Class derives, by the trusted code, which games have this form. Their moves
// are the game's own, and those in a range that lower the weighted total, or any
// heap if weights is nil. It returns nil if the core has more than so many positions.
func (f *Form) Class(ctx context.Context, reach int, weights game.Weights, positions float64) (*claim.Class, *decide.Proof, error) {
	c := &claim.Class{Game: f.posed, Repeats: f.repeats, Range: reach, Weights: claim.Vector(weights)}
	if heaps := float64(f.game.Heaps()); math.Pow(float64(c.Core()), heaps)/heaps > positions {
		return nil, nil, nil
	}
	return f.derive(ctx, c)
}

// ClassAmong is [Form.Class] for the game's own moves and a list of others.
func (f *Form) ClassAmong(ctx context.Context, others []claim.Vector) (*claim.Class, *decide.Proof, error) {
	return f.derive(ctx, &claim.Class{Game: f.posed, Repeats: f.repeats, Others: others})
}

func (f *Form) derive(ctx context.Context, c *claim.Class) (*claim.Class, *decide.Proof, error) {
	limit := f.means.Limit()
	if err := certify.Fault(c.Derive(certify.Budget(ctx, limit)), limit); err != nil {
		return nil, nil, err
	}
	return c, f.outline(certify.Confirmed(c, limit, f.posed), c.Core()), nil
}
