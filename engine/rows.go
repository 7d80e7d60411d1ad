package engine

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/sieve"
	"github.com/pequiv/pequiv/internal/arith"
)

// A rowSource yields the rows of a box as the sieve does, and then nil.
type rowSource func(context.Context) (*sieve.Row, error)

// rows serves any game: one that the sieve cannot take is tabulated.
func (o Options) rows(ctx context.Context, g *game.Game, box game.Window) (rowSource, error) {
	if !sieve.Suits(g) || o.method == plainOnly {
		return o.tableRows(ctx, g, box)
	}
	s, err := sieve.New(ctx, sieve.Job{Game: g, Box: box, MaxMemory: o.limit(), Held: o.held, Report: o.Progress})
	if err != nil {
		return nil, err
	}
	return s.Next, nil
}

func (o Options) tableRows(ctx context.Context, g *game.Game, box game.Window) (rowSource, error) {
	width := box.Bounds[0]
	bytes := float64(width) / 4
	if g.Convention().Grundy {
		bytes = 4 * float64(width)
	}
	t, err := Tabulate(ctx, g, box, o.holding(bytes))
	if err != nil {
		return nil, err
	}
	var row sieve.Row
	return func(ctx context.Context) (*sieve.Row, error) {
		if row.At == nil {
			row.At = make(game.Position, box.Heaps)
		} else if !sieve.Advance(row.At, box) {
			return nil, nil
		}
		t.fillRow(&row)
		return &row, ctx.Err()
	}, nil
}

func (t *Table) fillRow(row *sieve.Row) {
	width, start := t.box.Bounds[0], t.strides.Of(row.At)
	row.P, row.Values = row.P[:0], row.Values[:0]
	for i, word := range t.bits[start/64:][:arith.CeilDiv(width, 64)] {
		if word != 0 && t.digits == nil {
			row.P = append(row.P, sieve.Word{Index: i, Bits: word})
		}
	}
	for x := 0; x < width && t.digits != nil; x++ {
		row.Values = append(row.Values, uint32(t.at(start+x)))
	}
}

func (o Options) eachRow(ctx context.Context, g *game.Game, box game.Window, visit func(*sieve.Row) error) error {
	return o.eachPair(ctx, []*game.Game{g}, box, func(a, _ *sieve.Row) error { return visit(a) })
}

// eachPair passes visit the rows of one or two games side by side. With one, b is nil.
func (o Options) eachPair(ctx context.Context, games []*game.Game, box game.Window, visit func(a, b *sieve.Row) error) error {
	if len(games) == 2 {
		o = o.halved()
	}
	var sources []rowSource
	for _, g := range games {
		source, err := o.rows(ctx, g, box)
		if err != nil {
			return err
		}
		sources = append(sources, source)
	}
	var rows [2]*sieve.Row
	for {
		for i, next := range sources {
			var err error
			if rows[i], err = next(ctx); rows[i] == nil || err != nil {
				return err
			}
		}
		if err := visit(rows[0], rows[1]); err != nil {
			return err
		}
	}
}

// valueIn returns the value at a place in a row.
func valueIn(row *sieve.Row, x int) game.Value {
	if len(row.Values) > 0 {
		return game.Value(row.Values[x])
	}
	i, found := slices.BinarySearchFunc(row.P, x/64, func(w sieve.Word, index int) int { return w.Index - index })
	if found && row.P[i].Bits>>(x%64)&1 == 1 {
		return 0
	}
	return 1
}

// eachWord passes visit the words in which either row has a P-position. b may be nil.
func eachWord(a, b *sieve.Row, visit func(first int, inA, inB uint64)) {
	left := [2][]sieve.Word{a.P}
	if b != nil {
		left[1] = b.P
	}
	for len(left[0])+len(left[1]) > 0 {
		index := math.MaxInt
		for _, words := range left {
			if len(words) > 0 {
				index = min(index, words[0].Index)
			}
		}
		var found [2]uint64
		for i, words := range left {
			if len(words) > 0 && words[0].Index == index {
				found[i] = words[0].Bits
				left[i] = words[1:]
			}
		}
		visit(64*index, found[0], found[1])
	}
}
