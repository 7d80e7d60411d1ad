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
	known := map[string]bool{arith.Key(weights): true}
	heaviest := float64(slices.Max(weights))
	for _, t := range furthestTilts(weights, moves) {
		normal := t.normal(weights)
		if normal == nil || float64(slices.Max(normal))*float64(top.bound+1)*heaviest > safeMagnitude {
			continue // fewer faces only mean more work
		}
		if key := arith.Key(normal); !known[key] {
			known[key] = true
			c = append(c, *faceOf(normal, window))
		}
	}
	return c
}

// coneBytes bounds the memory of a cone: two faces a heap, and their keys.
func coneBytes(heaps int) float64 { return float64(2*heaps+1) * float64(10*heaps) }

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

// A tilt raises (sign 1) or lowers (sign -1) the weight of one heap by change/scale.
type tilt struct {
	heap, sign    int
	change, scale int
	tooLarge      bool // to work with
}

// furthestTilts returns each heap's two tilts, as far as the moves allow.
func furthestTilts(weights game.Weights, moves []game.Move) []tilt {
	tilts := make([]tilt, 0, 2*len(weights))
	for j, w := range weights {
		tilts = append(tilts, tilt{heap: j, sign: 1, change: 1}, tilt{heap: j, sign: -1, change: w, scale: 1})
	}
	for _, m := range moves {
		drop := -weights.Of(m)
		for j, change := range m {
			if change > 0 {
				tilts[2*j].allow(drop, change)
			} else if change < 0 {
				tilts[2*j+1].allow(drop, -change)
			}
		}
	}
	return tilts
}

// allow eases the tilt until a move no longer raises the tilted total.
func (t *tilt) allow(drop, rise int) {
	const largest = 1 << 24 // so that products with weights stay small
	if drop > largest || rise > largest {
		t.tooLarge = true
	} else if drop*t.scale < t.change*rise {
		t.change, t.scale = drop, rise
	}
}

// normal returns the tilted weights in lowest terms, or nil if they are too large.
func (t tilt) normal(weights game.Weights) game.Weights {
	if t.tooLarge {
		return nil
	}
	normal := make(game.Weights, len(weights))
	for i, w := range weights {
		normal[i] = w * t.scale
	}
	normal[t.heap] += t.sign * t.change
	common := 0
	for i := 0; i < len(normal) && common != 1; i++ {
		common = arith.GCD(common, normal[i])
	}
	if common > 1 {
		for i := range normal {
			normal[i] /= common
		}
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
		for j, change := range m {
			if most[j]+change < 0 {
				return false
			}
		}
		return true
	}
}
