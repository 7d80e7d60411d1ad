package claim

import (
	"encoding/binary"
	"errors"
	"slices"
)

// A bandReader runs the automaton of a claim.
type bandReader struct {
	*Bands
	letters map[string]int // by column
	// A new entry depends on so many columns before its own, and so many after.
	before, after int
	column        Vector // scratch
}

func newBandReader(c *Bands) *bandReader {
	r := &bandReader{Bands: c, letters: map[string]int{}, before: 1, column: slices.Clone(c.Columns[0])}
	for letter, column := range c.Columns {
		r.letters[column.key()] = letter
	}
	for _, m := range c.moves() {
		r.before = max(r.before, -m[1])
		r.after = max(r.after, m[1])
	}
	return r
}

// read follows the edge of a column, if the state has one.
func (r *bandReader) read(state int, column Vector) (next int, ok bool) {
	letter, known := r.letters[column.key()]
	edges := r.Edges[state]
	i, found := slices.BinarySearchFunc(edges, letter, func(e Vector, letter int) int { return e[0] - letter })
	if !known || !found {
		return 0, false
	}
	return edges[i][1], true
}

// acceptsStart reads the band at the level Start. It ends in blanks for ever, and
// after more of them than there are states, the automaton is in a loop.
func (r *bandReader) acceptsStart(values *table) error {
	weights := r.Games[0].Weights.Point()
	state, ok := 0, true
	for y := 0; ok && y <= r.Start/weights.Y; y++ {
		for i := range r.column {
			r.column[i] = Blank
			if rest := r.Start - i - y*weights.Y; rest >= 0 && rest%weights.X == 0 {
				r.column[i] = values.at(Point{rest / weights.X, y})
			}
		}
		state, ok = r.read(state, r.column)
	}
	for blanks := 0; ok && blanks <= len(r.Edges); blanks++ {
		state, ok = r.read(state, r.Columns[0])
	}
	return require(ok, "the automaton does not accept the band at the start")
}

// A passage is where a run over a word and one over its successor have come to.
// The second lags behind, as it needs the columns after its own.
type passage struct {
	state, successor int
	// phase is the number of columns of the successor so far, modulo both games' moduli.
	phase int
	// recent has the last letters of the word, which the next column of the successor needs.
	recent Vector
}

func (p passage) key() string {
	return append(Vector{p.state, p.successor, p.phase}, p.recent...).key()
}

// closed goes through all passages of the words that the automaton accepts.
func (r *bandReader) closed(b *Budget) error {
	const bytesPerPassage, bytesPerLetter = 160, 12
	start := passage{recent: make(Vector, r.before)} // all is blank before the first column
	seen := map[string]bool{start.key(): true}
	for open := []passage{start}; len(open) > 0; open = open[1:] {
		if err := b.Context.Err(); err != nil {
			return err
		}
		for _, edge := range r.Edges[open[0].state] {
			next, err := r.follow(open[0], edge)
			if err != nil {
				return err
			}
			key := next.key()
			if seen[key] {
				continue
			}
			if err := b.take(float64(bytesPerPassage + bytesPerLetter*len(next.recent))); err != nil {
				return err
			}
			seen[key] = true
			open = append(open, next)
		}
	}
	return nil
}

// follow reads one more letter of the word, and if it can, one of the successor.
func (r *bandReader) follow(p passage, edge Vector) (passage, error) {
	window := append(slices.Clip(p.recent), edge[0])
	if len(window) <= r.before+r.after {
		return passage{state: edge[1], recent: window}, nil
	}
	entry := r.entry(r.Games[0], window, p.phase)
	if entry != r.entry(r.Games[1], window, p.phase) {
		return p, errors.New("the games part after a word that the automaton accepts")
	}
	r.column[0] = entry
	copy(r.column[1:], r.Columns[window[r.before]])
	successor, ok := r.read(p.successor, r.column)
	if !ok {
		return p, errors.New("the automaton accepts a word, and not its successor")
	}
	phases := len(r.Games[0].Moves) * len(r.Games[1].Moves)
	return passage{edge[1], successor, (p.phase + 1) % phases, window[1:]}, nil
}

// entry is what the recursion of g puts on top of a window's own column.
func (r *bandReader) entry(g Game, window Vector, phase int) int {
	option := func(m Vector) int { return r.Columns[window[r.before+m[1]]][-m.dot(g.Weights)-1] }
	// Each position but the origin has one match more than another.
	if option(Vector{-1, 0}) == Blank && option(Vector{0, -1}) == Blank {
		return Blank
	}
	moves := g.Moves[phase%len(g.Moves)]
	if g.Misere && !slices.ContainsFunc(moves, func(m Vector) bool { return option(m) != Blank }) {
		return 1
	}
	value := 0
	for value < g.planes() && slices.ContainsFunc(moves, func(m Vector) bool { return option(m) == value }) {
		value++
	}
	return value
}

// key is the same for equal vectors only.
func (v Vector) key() string {
	packed := make([]byte, 0, 64)
	for _, n := range v {
		packed = binary.AppendVarint(packed, int64(n))
	}
	return string(packed)
}
