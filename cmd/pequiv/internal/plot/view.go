package plot

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/numeral"
)

// A Request is what to draw, in the user's words. Only Window is needed.
type Request struct {
	Window, From, Slice string
	Wrap                int
}

// ViewOf is the plane of a window's first two heaps through a position, or
// through the origin if that is nil.
func ViewOf(w game.Window, through game.Position) engine.View {
	v := engine.View{From: make(game.Position, w.Heaps), Y: 1}
	if w.Heaps == 1 {
		return wrapped(v, w.Bounds[0], 0)
	}
	if through != nil {
		copy(v.From[2:], through[2:])
	}
	v.Width, v.Height = w.Largest(0)+1, w.Largest(1)+1
	return v
}

// ViewAround is a square of positions with one near its middle.
func ViewAround(p game.Position, side int) engine.View {
	v := ViewOf(game.Cube(len(p), side), p)
	for j := range min(len(p), 2) {
		v.From[j] = max(0, p[j]-side/2)
	}
	return v
}

func wrapped(v engine.View, length, width int) engine.View {
	if width <= 0 {
		width = arith.RoundUp(int(math.Ceil(math.Sqrt(float64(length)))), 50)
		if length <= 64 {
			width = length
		}
	}
	v.Length, v.Width = length, min(width, length)
	v.Height = arith.CeilDiv(length, v.Width)
	return v
}

// View works out the rectangle for a game on so many heaps.
func (r Request) View(heaps int) (engine.View, error) {
	v := engine.View{From: make(game.Position, heaps), Y: 1}
	if r.Slice != "" {
		if err := slice(&v, r.Slice); err != nil {
			return v, err
		}
	}
	axes := []int{v.X, v.Y}[:min(heaps, 2)]
	if r.From != "" {
		corner, err := game.ParsePosition(r.From)
		switch {
		case err != nil:
			return v, err
		case len(corner) == len(axes):
			for i, j := range axes {
				v.From[j] = corner[i]
			}
		case len(corner) == heaps && r.Slice == "":
			v.From = corner
		default:
			return v, fmt.Errorf("--from %s has %d numbers; give one for each of the %d axes", r.From, len(corner), len(axes))
		}
	}
	sizes := len(axes)
	if bounds, _ := numeral.List(r.Window); len(bounds) == heaps { // ParseWindow reports any error
		sizes = heaps
	} else {
		axes = []int{0, 1}
	}
	w, err := game.ParseWindow(r.Window, sizes)
	if err != nil {
		return v, err
	}
	if heaps == 1 {
		return wrapped(v, w.Bounds[0], r.Wrap), nil
	}
	v.Width, v.Height = w.Bounds[axes[0]], w.Bounds[axes[1]]
	return v, nil
}

var sliceSeparator = regexp.MustCompile(`\s*,\s*|\s+`)

// slice reads x,y,3 or *,*,3, or just the 3 for the heaps after the first two.
func slice(v *engine.View, text string) error {
	heaps := len(v.From)
	if heaps < 3 {
		return errors.New("--slice is for games on three or more heaps; leave it out")
	}
	entries := sliceSeparator.Split(strings.Trim(text, "()[] "), -1)
	if len(entries) == heaps-2 {
		entries = slices.Insert(entries, 0, "x", "y")
	}
	var axes []int
	for j, entry := range entries {
		if slices.Contains([]string{"x", "*", ":", "_"}, entry) || entry == "y" && len(axes) == 1 {
			axes = append(axes, j)
			entries[j] = "0"
		}
	}
	fixed, err := game.ParsePosition(strings.Join(entries, ","))
	if err != nil && len(axes) == 2 && !slices.Contains(entries, "z") {
		return fmt.Errorf("--slice %s: %w", text, err)
	}
	if len(fixed) != heaps || len(axes) != 2 {
		return fmt.Errorf("--slice %s is no plane of %d heaps; write x and then y for two heaps and a number for each other, as in x,y,1", text, heaps)
	}
	v.From, v.X, v.Y = fixed, axes[0], axes[1]
	return nil
}
