// Package board says which positions a game has, where they lead, and how a
// value follows from those of the options.
package board

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
)

// Check returns an error unless p is a position of g.
func Check(g *game.Game, p game.Position) error {
	if len(p) != g.Heaps() {
		return fmt.Errorf("position %v has %d heaps and the game has %d; give a number for each heap", p, len(p), g.Heaps())
	}
	if slices.Min(p) < 0 || slices.Max(p) > game.MaxHeapSize {
		return fmt.Errorf("position %v is off the board; keep each heap from 0 to %d", p, game.MaxHeapSize)
	}
	return nil
}

// Value is the definition of every convention: it gives a position's value from
// those of its options, which it may reorder. That is their mex, the least number
// that none has. The engine's package planes has the rule for 64 positions at once.
func Value(c game.Convention, options []game.Value) game.Value {
	if c.Misere && len(options) == 0 {
		return 1
	}
	if !slices.Contains(options, 0) {
		return 0
	}
	if !c.Grundy {
		return 1
	}
	slices.Sort(options)
	mex := game.Value(0)
	for _, v := range options {
		if v == mex {
			mex++
		}
	}
	return mex
}

// BytesPerOption is the memory of a position in a list that grows.
func BytesPerOption(heaps int) float64 { return float64(4*24 + 8*heaps) }

// Options lists where the legal moves lead from p. A family may give one twice.
func Options(ctx context.Context, g *game.Game, p game.Position, b budget.Budget) (options []game.Position, err error) {
	err = g.EachMove(ctx, p, b.Room(), func(m game.Move) error {
		option, _ := p.After(m)
		options = append(options, option)
		return b.Hold(BytesPerOption(len(p)))
	})
	return options, err
}

// FirstMove returns the first legal move from p whose option is wanted, or nil.
func FirstMove(ctx context.Context, g *game.Game, p game.Position, maxMemory int64, wanted func(game.Position) bool) (game.Move, error) {
	errFound := errors.New("found")
	option := make(game.Position, len(p))
	err := g.EachMove(ctx, p, maxMemory, func(m game.Move) error {
		for j, change := range m {
			option[j] = p[j] + change
		}
		if wanted(option) {
			return errFound
		}
		return nil
	})
	if errors.Is(err, errFound) {
		return Between(p, option), nil
	}
	return nil, err
}

// Between is the move from one position to another.
func Between(from, to game.Position) game.Move {
	m := make(game.Move, len(from))
	for j := range m {
		m[j] = to[j] - from[j]
	}
	return m
}

// BoxTo is the smallest box that holds p.
func BoxTo(p game.Position) game.Window {
	box := game.Box(p...)
	for j := range box.Bounds {
		box.Bounds[j]++
	}
	return box
}

// Unended is g with no ending. Its moves at a corner are those that fit the box below it.
func Unended(g *game.Game) *game.Game {
	plain, _ := g.WithEnding(game.Ending{}) // which never fails
	return plain
}

// Terminal is the value of a position with no move.
func Terminal(c game.Convention) game.Value { return Value(c, nil) }
