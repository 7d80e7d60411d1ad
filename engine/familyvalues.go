package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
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
	find := o.winByTable
	if o.prefersList(ctx, g, p) {
		find = o.winByList
	}
	var err error
	a.Outcome, a.Winning, err = find(ctx, outcomesOf(g), p)
	if err != nil {
		return Analysis{}, err
	}
	return a, nil
}

func bytesPerOption(heaps int) float64 { return float64(4*24 + 8*heaps) } // in a list that grows

// prefersList reports whether a list of the options at p is smaller than a table of its box.
func (o Options) prefersList(ctx context.Context, g *game.Game, p game.Position) bool {
	if len(p) == 1 { // the sieve's one row is as large as the table
		return false
	}
	room := min(tableBytes(boxTo(p), 0), float64(o.room())/2)
	errMany := errors.New("the options are many")
	err := g.EachRun(ctx, p, o.room(), func(r game.Run) error {
		room -= float64(r.Count(p)) * bytesPerOption(len(p))
		if room < 0 {
			return errMany
		}
		return nil
	})
	return err == nil
}

func (o Options) winByTable(ctx context.Context, g *game.Game, p game.Position) (game.Outcome, game.Move, error) {
	box := boxTo(p)
	if err := o.fits(tableBytes(box, 0)); err != nil { // before a bound can pass the limit on windows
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
	var options []game.Position
	err := g.EachMove(ctx, p, o.room(), func(m game.Move) error {
		option, _ := p.After(m)
		options = append(options, option)
		return nil
	})
	if err != nil {
		return "", nil, err
	}
	values, err := o.holding(bytesPerOption(len(p))*float64(len(options))).probe(ctx, g, options)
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
