package sweep

import (
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
)

// endings finds the positions of a piece where each game has ended. Those have no move.
type endings struct {
	scanners [2]*ending.Scanner // nil for a game with no condition
	// alike says that the games end at the same positions, and with the same outcome.
	alike  bool
	origin game.Position
	// slowness is how many times longer a piece takes for them.
	slowness int
}

// newEndings returns nil if no game has a condition.
func (p *Plan) newEndings() *endings {
	a, b := p.Games[0], p.Games[len(p.Games)-1]
	if ending.Of(a) == nil && ending.Of(b) == nil {
		return nil
	}
	e := &endings{
		alike:  ending.Of(a).Equal(ending.Of(b)) && a.Convention() == b.Convention(),
		origin: make(game.Position, p.Window.Heaps), slowness: p.slowness(),
	}
	step := make([]int, p.Window.Heaps)
	step[p.x], step[p.y] = p.stepX, -p.stepY
	for i, g := range p.Games {
		if until := ending.Of(g); until != nil {
			e.scanners[i] = until.Along(step)
		}
	}
	return e
}

// slowness is that of the games' conditions.
func (p *Plan) slowness() int {
	return int(max(ending.Of(p.Games[0]).Slowness(), ending.Of(p.Games[len(p.Games)-1]).Slowness()))
}

// ended returns the bits of a piece where game g has ended, counted from its start. It may be nil.
func (w *worker) ended(g int, c *cell, l *line, at *piece) *ending.Marks {
	e := w.endings
	if e == nil || e.scanners[g] == nil {
		return nil
	}
	if len(e.origin) > 2 {
		copy(e.origin, c.at)
	}
	e.origin[w.x], e.origin[w.y] = l.x0+w.stepX*at.start, l.y0-w.stepY*at.start
	return e.scanners[g].Scan(e.origin, span{Lo: max(l.needed.Lo-at.start, 0), Hi: min(l.needed.Hi-at.start, 64*at.words-1)})
}

// terminal has, in every bit, whether a position with no move is P in game g.
func (p *Plan) terminal(g int) uint64 {
	if p.Games[g].Convention().Misere {
		return 0
	}
	return ^uint64(0)
}

// endBoth applies the endings of two games that share their rows. The second game's
// P-positions are known only by where they differ from the first game's.
func (w *worker) endBoth(c *cell, l *line, at *piece, first, diff []uint64) {
	ended := w.ended(0, c, l, at)
	switch {
	case ended.Empty():
	case w.endings.alike:
		ended.Fill(first, w.terminal(0))
		ended.Clear(diff)
	default:
		for i, mask := range ended.Words() {
			changed := (first[i] ^ w.terminal(0)) & mask
			first[i] ^= changed
			diff[i] ^= changed
		}
	}
	if w.endings.alike {
		return
	}
	if ended = w.ended(1, c, l, at); !ended.Empty() {
		for i, mask := range ended.Words() {
			diff[i] ^= (first[i] ^ diff[i] ^ w.terminal(1)) & mask
		}
	}
}
