package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var synthesis = rules.Support{Name: "synthesis", Features: rules.Lists | rules.Conventions}

// SynthLike looks for a member of a space with the fewest moves that has the
// P-positions of like in w.
//
// For Found, the certificate shows that fewer moves cannot do it; there is
// none for a game of one move, or if the solver writes no proofs. For Unknown, Games may hold a game that fits
// but is not known to be smallest.
func SynthLike(ctx context.Context, space Space, like *game.Game, w game.Window, o Options) (Synthesis, error) {
	if err := errors.Join(w.Check(like.Heaps()), w.Check(space.Heaps), synthesis.Check(rules.Of(like))); err != nil {
		return Synthesis{Conclusion: Conclusion{Verdict: Unknown}}, err
	}
	posed, window := convert.Game(like), convert.Window(w)
	return o.fewestMoves(ctx, space, w.Size(), claim.NoGame{Like: &posed, Window: &window}, func(g *game.Game) (bool, error) {
		first, err := engine.FirstDifference(ctx, like, g, w, o.quiet())
		return first == nil, err
	})
}

// SynthPicture is [SynthLike] for the outcomes in a picture, whose bottom left
// cell is the empty position. For one heap its rows are laid end to end.
func SynthPicture(ctx context.Context, space Space, picture *game.Picture, o Options) (Synthesis, error) {
	if space.Heaps != 1 && space.Heaps != 2 {
		return Synthesis{Conclusion: Conclusion{Verdict: Unknown}}, fmt.Errorf("a picture cannot show %d heaps; ask for 1 or 2", space.Heaps)
	}
	if space.Heaps == 1 {
		picture = picture.Unwrapped()
	}
	const bytesPerCell = 120 // as a position of the claim, which is copied when it is checked
	if err := o.limit().Check(fixedCells(picture) * bytesPerCell); err != nil {
		return Synthesis{Conclusion: Conclusion{Verdict: Unknown}}, err
	}
	var target claim.NoGame
	for p := range game.Box(picture.Width(), picture.Height()).Positions() {
		switch at := (claim.Vector{p[0], p[1]})[:space.Heaps]; picture.At(p[0], p[1]) {
		case game.P:
			target.P = append(target.P, at)
		case game.N:
			target.N = append(target.N, at)
		}
	}
	return o.fewestMoves(ctx, space, float64(len(target.P)+len(target.N)), target, func(g *game.Game) (bool, error) {
		// In a window of the picture's own size it can only occur at the corner.
		corner, err := engine.FindPattern(ctx, g, picture, game.Box([]int{picture.Width(), picture.Height()}[:space.Heaps]...), o.quiet())
		return corner != nil, err
	})
}

func fixedCells(picture *game.Picture) (count float64) {
	for y := range picture.Height() {
		for x := range picture.Width() {
			if picture.At(x, y) != "" {
				count++
			}
		}
	}
	return count
}

func (o Options) fewestMoves(ctx context.Context, space Space, positions float64, target claim.NoGame, fits func(*game.Game) (bool, error)) (Synthesis, error) {
	s := Synthesis{Conclusion: Conclusion{Verdict: Unknown}}
	candidates, err := space.Candidates()
	if err = cmp.Or(err, o.checkUnknowns(positions, candidates)); err != nil {
		return s, err
	}
	// No game of up to tooFew moves fits, and one of enough moves does.
	most := min(space.Moves, len(candidates))
	tooFew, enough := 0, most+1
	for tooFew+1 < enough && err == nil {
		// Few moves are quick to try. After that, see whether any number will do.
		const quick = 2
		moves := tooFew + 1
		if tooFew >= quick && s.Games == nil {
			moves = most
		}
		attempt := target
		attempt.Space = claim.Space{Heaps: space.Heaps, Range: space.Range, Moves: moves}
		var g *game.Game
		var proof *Certificate
		if g, proof, err = o.member(ctx, &attempt, candidates, fits); g != nil {
			s.Games, enough = []*game.Game{g}, len(g.Moves())
		} else {
			s.Certificate, tooFew = proof, moves
		}
	}
	s.Verdict = Found
	if s.Games == nil {
		s.Verdict = None
	}
	err = s.conclude(err)
	return s, err
}

// member returns a game that refutes the claim, or else the claim's certificate.
func (o Options) member(ctx context.Context, c *claim.NoGame, candidates []game.Move, fits func(*game.Game) (bool, error)) (*game.Game, *Certificate, error) {
	model, proof, err := o.decide(ctx, c)
	if model == nil {
		return nil, proof, err
	}
	g, err := chosen(model, candidates, 0)
	if err != nil {
		return nil, nil, err
	}
	ok, err := fits(g)
	if err != nil {
		return nil, nil, err
	}
	if !ok || len(g.Moves()) > c.Space.Moves {
		return nil, nil, rejected(g)
	}
	return g, nil, nil
}
