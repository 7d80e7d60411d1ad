package sweep

// If c ≥ 0 and no move raises c·x, then play from the window never leaves the
// half-space c·x ≤ (the window's largest c·x). A few such c bound all that the
// window depends on; on two heaps they are the two tightest there are.

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
)

// safeMagnitude leaves room to add a few such numbers without overflow.
const safeMagnitude = 1 << 60

// A face is the half-space normal·x ≤ bound.
type face struct {
	normal game.Weights
	bound  int
}

type cone []face

// newCone returns nil if the window's weighted total is too large to work with.
func newCone(weights game.Weights, moves []game.Move, window game.Window) cone {
	top := faceOf(weights, window)
	if top == nil {
		return nil
	}
	c := cone{*top}
	for j := range weights {
		for _, sign := range []int{1, -1} {
			normal := tilted(weights, moves, j, sign)
			if normal == nil || float64(slices.Max(normal))*float64(top.bound+1)*float64(slices.Max(weights)) > safeMagnitude {
				continue // fewer faces only mean more work
			}
			if !slices.ContainsFunc(c, func(f face) bool { return slices.Equal(f.normal, normal) }) {
				c = append(c, *faceOf(normal, window))
			}
		}
	}
	return c
}

func faceOf(normal game.Weights, window game.Window) *face {
	bound, size := 0, 0.0
	add := func(weight, matches int) {
		bound, size = bound+weight*matches, size+float64(weight)*float64(matches)
	}
	for j, b := range window.Bounds {
		add(normal[j], b-1)
	}
	if others := normal[len(window.Bounds):]; len(others) > 0 {
		add(slices.Max(others), window.Rest)
	}
	if size > safeMagnitude {
		return nil
	}
	return &face{normal, bound}
}

// tilted raises (sign 1) or lowers (sign -1) the weight of heap j as far as
// the moves allow. It returns nil if the numbers get large.
func tilted(weights game.Weights, moves []game.Move, j, sign int) game.Weights {
	const largest = 1 << 24
	change, scale := 1, 0 // the weight changes by change/scale
	if sign < 0 {
		change, scale = weights[j], 1
	}
	for _, m := range moves {
		drop, rise := -weights.Of(m), sign*m[j]
		if rise <= 0 {
			continue
		}
		if drop > largest || rise > largest {
			return nil
		}
		if drop*scale < change*rise {
			change, scale = drop, rise
		}
	}
	normal, common := make(game.Weights, len(weights)), 0
	for i, w := range weights {
		normal[i] = w * scale
	}
	normal[j] += sign * change
	for _, n := range normal {
		common = arith.GCD(common, n)
	}
	for i := range normal {
		normal[i] /= common
	}
	return normal
}

// largest is the most matches that heap j holds inside the cone.
func (c cone) largest(j int) int {
	most := math.MaxInt
	for _, f := range c {
		if f.normal[j] > 0 {
			most = min(most, f.bound/f.normal[j])
		}
	}
	return most
}

// usable returns a test for moves that may be legal somewhere in the cone.
func (c cone) usable() func(game.Move) bool {
	most := make(game.Position, len(c[0].normal))
	for j := range most {
		most[j] = c.largest(j)
	}
	return func(m game.Move) bool {
		_, legal := most.After(m)
		return legal
	}
}
