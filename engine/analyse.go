package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/rules"
)

// An Analysis says who wins a position, and how.
type Analysis struct {
	Outcome game.Outcome `json:"outcome"`
	// Winning is the game's first move that leads to a P-position. It is nil
	// for P, and in misère play for a position that is N as it has no move.
	Winning game.Move `json:"winning_move"`
	// Grundy is the position's value, if the game is under Grundy.
	Grundy *game.Value `json:"grundy,omitempty"`
}

// Analyse returns the outcome of g at p, with a winning move if there is one.
func Analyse(ctx context.Context, g *game.Game, p game.Position, o Options) (Analysis, error) {
	if err := board.Check(g, p); err != nil {
		return Analysis{}, err
	}
	analyse := o.analyseByOptions
	// The options of a move that adds lie beyond the table.
	if r := rules.Of(g); r.Has(rules.Family) && !r.Has(rules.Adding) && !g.Ended(p) && !o.prefersList(ctx, g, p) {
		analyse = o.analyseByTable
	}
	v, winning, err := analyse(ctx, g, p)
	if err != nil {
		return Analysis{}, err
	}
	a := Analysis{Outcome: v.Outcome(), Winning: winning}
	if g.Convention().Grundy {
		a.Grundy = &v
	}
	return a, nil
}

func (o Options) analyseByOptions(ctx context.Context, g *game.Game, p game.Position) (game.Value, game.Move, error) {
	options, err := board.Options(ctx, g, p, o.budget())
	if err != nil {
		return 0, nil, err
	}
	values, err := o.holding(board.BytesPerOption(len(p))*float64(len(options))).probe(ctx, g, options)
	if err != nil {
		return 0, nil, err
	}
	var winning game.Move
	if i := slices.Index(values, 0); i >= 0 {
		winning = board.Between(p, options[i])
	}
	return board.Value(g.Convention(), values), winning, nil
}

// prefersList reports whether a list of the options at p is smaller than a table of its box.
func (o Options) prefersList(ctx context.Context, g *game.Game, p game.Position) bool {
	if len(p) == 1 { // the sieve's one row is as large as the table
		return false
	}
	table := tableBytes(board.BoxTo(p), 0)
	room := min(table, float64(o.room())/2)
	if table <= room && wantsFlags(g) && !g.Convention().Grundy { // flags make that table anyway
		return false
	}
	errMany := errors.New("the options are many")
	err := g.EachRun(ctx, p, o.room(), func(r game.Run) error {
		room -= float64(r.Count(p)) * board.BytesPerOption(len(p))
		if room < 0 {
			return errMany
		}
		return nil
	})
	return err == nil
}

func (o Options) analyseByTable(ctx context.Context, g *game.Game, p game.Position) (game.Value, game.Move, error) {
	v, box := game.Value(1), board.BoxTo(p)
	if err := o.fits(tableBytes(box, 0)); err != nil { // before a bound can pass the limit on windows
		return 0, nil, err
	}
	if g.Convention().Grundy {
		values, err := o.probe(ctx, g, []game.Position{p})
		if err != nil {
			return 0, nil, err
		}
		v = values[0]
	}
	table, err := Tabulate(ctx, outcomesOf(g), box, o)
	if err != nil || table.IsP(p) {
		return 0, nil, err
	}
	winning, err := board.FirstMove(ctx, g, p, o.holding(table.bytes()).room(), table.IsP)
	return v, winning, err
}
