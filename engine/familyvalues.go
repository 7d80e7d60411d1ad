package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
)

func (p *probe) sieve(ctx context.Context, box game.Window) error {
	inRow := map[string][]int{}
	for i, at := range p.targets {
		key := arith.Key(at[1:])
		inRow[key] = append(inRow[key], i)
	}
	var key []byte
	return p.eachRow(ctx, p.game, box, func(row *sieve.Row) error {
		key = arith.AppendKey(key[:0], row.At[1:])
		for _, i := range inRow[string(key)] {
			p.values[i] = valueIn(row, p.targets[i][0])
		}
		return nil
	})
}

func (o Options) analyseFamily(ctx context.Context, g *game.Game, p game.Position) (Analysis, error) {
	var a Analysis
	if g.Convention().Grundy {
		values, err := o.probe(ctx, g, []game.Position{p})
		if err != nil {
			return a, err
		}
		a.Grundy = &values[0]
	}
	// The moves may be as many as the positions, and then a table is smaller than their list.
	const smallTable = 1 << 24
	find := o.winByList
	if len(p) == 1 || tableBytes(boxTo(p), 0) < min(smallTable, float64(o.room())/2) {
		find = o.winByTable
	}
	var err error
	a.Outcome, a.Winning, err = find(ctx, outcomesOf(g), p)
	if err != nil {
		return Analysis{}, err
	}
	return a, nil
}

func (o Options) winByTable(ctx context.Context, g *game.Game, p game.Position) (game.Outcome, game.Move, error) {
	box := boxTo(p)
	if err := o.fits(tableBytes(box, 0)); err != nil {
		return "", nil, err
	}
	table, err := Tabulate(ctx, g, box, o)
	if err != nil || table.IsP(p) {
		return game.P, nil, err
	}
	errFound := errors.New("found")
	var winning game.Move
	option := make(game.Position, len(p))
	err = g.EachMove(ctx, p, o.holding(table.bytes()).room(), func(m game.Move) error {
		for j, change := range m {
			option[j] = p[j] + change
		}
		if !table.IsP(option) {
			return nil
		}
		winning = slices.Clone(m)
		return errFound
	})
	if winning != nil {
		err = nil
	}
	return game.N, winning, err
}

func (o Options) winByList(ctx context.Context, g *game.Game, p game.Position) (game.Outcome, game.Move, error) {
	each := float64(2*24 + 8*len(p))
	var options []game.Position
	err := g.EachMove(ctx, p, o.room(), func(m game.Move) error {
		option, _ := p.After(m)
		options = append(options, option)
		return o.fits(2 * each * float64(len(options)))
	})
	if memory.Exceeded(err) {
		options = nil
		return o.winByTable(ctx, g, p)
	}
	if err != nil {
		return "", nil, err
	}
	values, err := o.holding(each*float64(len(options))).probe(ctx, g, options)
	if err != nil {
		return "", nil, err
	}
	var winning game.Move
	if i := slices.Index(values, 0); i >= 0 {
		for j, n := range options[i] {
			winning = append(winning, n-p[j])
		}
	}
	return valueFrom(g.Convention(), values).Outcome(), winning, nil
}
