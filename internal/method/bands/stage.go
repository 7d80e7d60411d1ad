package bands

import (
	"math"

	"github.com/pequiv/pequiv/internal/memory"
)

// A stage is the search of one effort.
type stage struct {
	// total is that of the table from which the first band is read. A later band
	// never has a larger closure, and leaves out what a game does only at first.
	total int
	// shapes are tried in turn, with widths in longest moves.
	shapes []shape
	// steps are allowed for each shape.
	steps float64
}

// A shape says what a state of the automaton remembers, and which way it reads.
type shape struct {
	width     int  // of its strip
	stretches int  // of its trail
	swapped   bool // it reads from the second axis
}

// covers reports whether a shape remembers all that another does.
func (s shape) covers(other shape) bool {
	return s.swapped == other.swapped && s.width >= other.width && s.stretches >= other.stretches
}

// shapes are in order of what they settle of the pairs that fans leave in the
// large census. None suits all games: narrow strips admit words in which the games
// part, and wide ones are too many.
var shapes = []shape{
	{width: 5}, {width: 2}, {width: 8},
	{width: 2, swapped: true}, {width: 3}, {width: 5, stretches: 3, swapped: true}, {width: 5, stretches: 3}, {width: 13},
	{width: 40},
}

var schedule = []stage{
	{1 << 12, shapes[:3], 1 << 16},
	{1 << 13, shapes[:8], 1 << 17},
	{1 << 14, shapes[:4], 3 << 18},
	{1 << 15, shapes[:8], 1 << 20},
	{1 << 15, shapes[:8], 1 << 21},
	{1 << 16, shapes, 3 << 21},
}

// stageAt returns the stage of an effort from 0 up, with a table that fits the memory.
func (r *rule) stageAt(effort int, limit memory.Limit) stage {
	const (
		mostSteps = 1 << 28 // so that an index never overflows
		// The checker has two tables, of a bit for each position, and needs room beside them.
		positionsPerByte = 2
	)
	last := len(schedule) - 1
	s := schedule[min(effort, last)]
	s.steps = min(math.Ldexp(s.steps, max(effort-last, 0)), mostSteps)
	// Tables are filled by levels, so one that reaches as far on the heavier heap is so much larger.
	stretch := float64(max(r.weights.X, r.weights.Y)) / float64(min(r.weights.X, r.weights.Y))
	s.total = int(float64(s.total) / math.Sqrt(stretch))
	planes := 1
	if r.games[0].Grundy {
		planes += r.moves / 2
	}
	for s.total > 1 && float64(planes)*stretch*float64(s.total)*float64(s.total)/2 > positionsPerByte*limit.Bytes() {
		s.total /= 2
	}
	return s
}
