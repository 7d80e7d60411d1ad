package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/pequiv/pequiv/engine/game"
)

// maxCandidates bounds the vectors of a range that are gone through.
const maxCandidates = 1 << 20

// effortStep is the rounds that each pass over the open changes adds.
const effortStep = 2

// A MoveQuery says which moves to try adding to a game.
type MoveQuery struct {
	// Range bounds the entries.
	Range int
	// AnyWeights takes every move after which play still ends, not only those
	// that lower the game's own weighted total.
	AnyWeights bool
}

// A MoveReport lists the single changes that leave a game's P-positions as they
// are, each by a checked proof. All addable moves can be added together if
// play then still ends, but two removable ones may stand in for each other.
type MoveReport struct {
	Removable []game.Move `json:"removable"`
	Addable   []game.Move `json:"addable"`
	// Undecided holds moves of the game and new ones alike.
	Undecided []game.Move `json:"undecided"`
}

// A change is a move dropped from a game or added to it.
type change struct {
	move    game.Move
	game    *game.Game
	added   bool
	verdict Verdict
}

// Moves finds which moves can be dropped from an invariant game, and which
// added. Bound it as you would [Prove].
func Moves(ctx context.Context, g *game.Game, q MoveQuery, o Options) (MoveReport, error) {
	report := MoveReport{Removable: []game.Move{}, Addable: []game.Move{}, Undecided: []game.Move{}}
	changes, err := q.changes(g)
	if err != nil {
		return report, err
	}
	// The easy cases go first, so that a hard one cannot take all the time.
	for effort := effortStep; ctx.Err() == nil && slices.ContainsFunc(changes, (*change).open); effort += effortStep {
		pass := o
		pass.Effort = effort
		if !o.allows(effort) {
			pass.Effort = o.Effort
		}
		if err := pass.proveOpen(ctx, g, changes); err != nil {
			return report, err
		}
		if pass.Effort == o.Effort {
			break
		}
	}
	for _, c := range changes {
		switch {
		case c.verdict == Unknown:
			report.Undecided = append(report.Undecided, c.move)
		case c.verdict == Equivalent && c.added:
			report.Addable = append(report.Addable, c.move)
		case c.verdict == Equivalent:
			report.Removable = append(report.Removable, c.move)
		}
	}
	return report, nil
}

func (c *change) open() bool { return c.verdict == Unknown }

// proveOpen tries the changes that have no verdict yet, a thread to each.
func (o Options) proveOpen(ctx context.Context, g *game.Game, changes []*change) error {
	var group errgroup.Group
	group.SetLimit(cmp.Or(max(o.Engine.Threads, 0), runtime.GOMAXPROCS(0)))
	o.Engine.Threads = 1
	for _, c := range changes {
		if c.open() {
			group.Go(func() error {
				result, err := Prove(ctx, g, c.game, o)
				c.verdict = result.Verdict
				return err
			})
		}
	}
	return group.Wait()
}

func (q MoveQuery) changes(g *game.Game) ([]*change, error) {
	if g.Modular() {
		return nil, errors.New("the moves of a modular game depend on the row; compare two variants with `prove` instead")
	}
	if err := checkRange(g.Heaps(), q.Range, 0); err != nil {
		return nil, err
	}
	var changes []*change
	for i, m := range g.Moves() {
		without, err := game.New(g.Heaps(), slices.Delete(g.Moves(), i, i+1)...)
		if err != nil {
			return nil, err
		}
		changes = append(changes, &change{m, without, false, Unknown})
	}
	var candidates []game.Move
	for p := range game.Cube(g.Heaps(), 2*q.Range+1).Positions() {
		m := make(game.Move, len(p))
		for j := range p {
			m[j] = p[j] - q.Range
		}
		if (q.AnyWeights || g.Weights().Of(m) < 0) && !slices.ContainsFunc(g.Moves(), func(old game.Move) bool { return slices.Equal(old, m) }) {
			candidates = append(candidates, m)
		}
	}
	slices.SortFunc(candidates, slices.Compare)
	for _, m := range candidates {
		// An error here means that play would not end.
		if with, err := game.New(g.Heaps(), append(g.Moves(), m)...); err == nil {
			changes = append(changes, &change{m, with, true, Unknown})
		}
	}
	return changes, nil
}

func checkRange(heaps, reach, least int) error {
	if heaps < 1 || heaps > game.MaxHeaps {
		return fmt.Errorf("a game cannot have %d heaps; ask for 1 to %d", heaps, game.MaxHeaps)
	}
	if reach < least {
		return fmt.Errorf("the range is %d; ask for %d or more", reach, least)
	}
	if reach > maxCandidates || game.Cube(heaps, 2*reach+1).Size() > maxCandidates {
		return fmt.Errorf("range %d on %d heaps holds more than the limit of %d vectors; ask for a smaller range", reach, heaps, maxCandidates)
	}
	return nil
}
