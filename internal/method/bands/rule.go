package bands

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A letter stands for a column of a band.
type letter uint16

const (
	blank letter = iota
	// margin is the blank before the first column. It is a letter of its own, or
	// the start of a word would pass for its end.
	margin
	mostLetters = math.MaxUint16
)

// Beyond these sizes even the shortest strips are too many, or too dear.
const mostDepth, mostReach = 256, 32

// A rule says how one band of two games follows from the last.
type rule struct {
	games   claim.Pair // with the same weights
	swapped bool       // they are the mirror images of those that are asked about
	weights claim.Point
	depth   int // of a column
	// A new entry depends on so many columns before its own, and so many after.
	before, after int
	phases        int // a column's number matters modulo this
	reach         int // the largest entry of a move
	moves         int // of both games at one position, at most
}

func newRule(a, b *game.Game, weights game.Weights) *rule {
	games := convert.Pair(a, b)
	for i := range games {
		games[i].Weights = claim.Vector(weights)
	}
	return ruleOf(games)
}

func ruleOf(games claim.Pair) *rule {
	weights := games[0].Weights
	r := &rule{games: games, weights: weights.Point(), depth: slices.Max(weights),
		before: 1, reach: 1, phases: arith.LCM(len(games[0].Moves), len(games[1].Moves))}
	for _, g := range games {
		r.moves += len(slices.MaxFunc(g.Moves, func(a, b []claim.Vector) int { return len(a) - len(b) }))
		for _, m := range slices.Concat(g.Moves...) {
			r.depth = max(r.depth, -m.Point().Dot(r.weights))
			r.before = max(r.before, -m[1])
			r.after = max(r.after, m[1])
			r.reach = max(r.reach, slices.Max(m), -slices.Min(m))
		}
	}
	return r
}

// mirror is the rule of invariant games with their heaps swapped.
func (r *rule) mirror() *rule {
	mirrored := ruleOf(swap(r.games))
	mirrored.swapped = !r.swapped
	return mirrored
}

func swap(games claim.Pair) claim.Pair { return claim.Pair{games[0].Swapped(), games[1].Swapped()} }

// band returns the columns of the band at a level, up to the last that is not blank.
func (r *rule) band(values *engine.Triangle, level int) []claim.Vector {
	var columns []claim.Vector
	for y := range level/r.weights.Y + 1 {
		column := slices.Repeat(claim.Vector{claim.Blank}, r.depth)
		rest := level - y*r.weights.Y
		for i := rest % r.weights.X; i <= min(rest, r.depth-1); i += r.weights.X {
			if x := (rest - i) / r.weights.X; r.swapped {
				column[i] = int(values.Value(y, x))
			} else {
				column[i] = int(values.Value(x, y))
			}
		}
		columns = append(columns, column)
	}
	return columns
}

// An alphabet numbers the columns that have been met, and applies a rule to them.
type alphabet struct {
	*rule
	columns []claim.Vector
	letters map[string]letter
	// Scratch.
	options []game.Value
	column  claim.Vector
	key     []byte
}

func newAlphabet(r *rule) *alphabet {
	empty := slices.Repeat(claim.Vector{claim.Blank}, r.depth)
	return &alphabet{rule: r, columns: []claim.Vector{blank: empty, margin: empty}, letters: map[string]letter{arith.Key(empty): blank}}
}

// full reports whether letters have run out. Those given since mean nothing.
func (a *alphabet) full() bool { return len(a.columns) > mostLetters }

func (a *alphabet) letterOf(column claim.Vector) letter {
	a.key = arith.AppendKey(a.key[:0], column)
	l, known := a.letters[string(a.key)]
	if !known && !a.full() {
		l = letter(len(a.columns))
		a.letters[string(a.key)] = l
		a.columns = append(a.columns, slices.Clone(column))
	}
	return l
}

// successor returns what a step makes of the column that lies so far before the
// end of a strip as the rule looks ahead, and whether both games make the same of it.
func (a *alphabet) successor(s strip, phase int) (next letter, shared bool) {
	own := s.length() - 1 - a.after
	if s.at(own) == margin {
		return margin, true
	}
	entry := a.entry(a.games[0], s, own, phase)
	a.column = append(append(a.column[:0], entry), a.columns[s.at(own)][:a.depth-1]...)
	return a.letterOf(a.column), entry == a.entry(a.games[1], s, own, phase)
}

// entry is what the recursion of g puts on top of one column of a strip.
func (a *alphabet) entry(g claim.Game, s strip, own, phase int) int {
	option := func(m claim.Point) int { return a.columns[s.at(own+m.Y)][-m.Dot(a.weights)-1] }
	if option(claim.Point{X: -1}) == claim.Blank && option(claim.Point{Y: -1}) == claim.Blank {
		return claim.Blank
	}
	a.options = a.options[:0]
	for _, m := range g.Moves[phase%len(g.Moves)] {
		if v := option(m.Point()); v != claim.Blank {
			a.options = append(a.options, game.Value(v))
		}
	}
	return int(board.Value(game.Convention{Misere: g.Misere, Grundy: g.Grundy}, a.options))
}

// A strip is some neighbouring columns of a band, with two bytes for each letter.
type strip []byte

func (s strip) length() int         { return len(s) / 2 }
func (s strip) at(i int) letter     { return letter(s[2*i]) | letter(s[2*i+1])<<8 }
func (s strip) with(l letter) strip { return append(s, byte(l), byte(l>>8)) }
func (s strip) rest() strip         { return s[2:] }
