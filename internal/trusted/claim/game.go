package claim

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A Game has a move set for each residue of its second heap; an invariant game
// has one. Every move lowers the total under Weights, so play ends, and the
// recursion for P-positions has exactly one solution.
type Game struct {
	Weights Vector     `json:"weights"`
	Moves   [][]Vector `json:"moves"`
}

func (g Game) heaps() int { return len(g.Weights) }

func (g Game) check(heaps int) error {
	if heaps < 1 || heaps > maxHeaps || !g.Weights.within(heaps, 1, maxWeight) || len(g.Moves) == 0 || len(g.Moves) > 1 && heaps != 2 {
		return errors.New("a game needs a positive weight for each heap and a move set; only two heaps may have several sets")
	}
	for _, m := range slices.Concat(g.Moves...) {
		if !m.within(heaps, -maxEntry, maxEntry) || m.dot(g.Weights) >= 0 {
			return fmt.Errorf("move %v does not lower the weighted total of %d heaps", m, heaps)
		}
	}
	return nil
}

func (g Game) String() string {
	if len(g.Moves) == 1 {
		return "{" + list(g.Moves[0], ",") + "}"
	}
	text := fmt.Appendf(nil, "mod %d", len(g.Moves))
	for r, set := range g.Moves {
		text = fmt.Appendf(text, "; %d: %s", r, list(set, " "))
	}
	return string(text)
}

// A Pair is the two games of a comparison.
type Pair []Game

func (p Pair) check() error {
	if len(p) != 2 {
		return errors.New("it needs two games")
	}
	return errors.Join(p[0].check(p[0].heaps()), p[1].check(p[0].heaps()))
}

func (p Pair) String() string { return fmt.Sprintf("The games\n  A = %v\n  B = %v\n", p[0], p[1]) }

// Outcomes makes, on demand, a variable "is P" for each position of a game.
type Outcomes struct {
	b       *Builder
	game    Game
	chosen  []cnf.Lit // if set, move i is in the game only if chosen[i] holds
	known   map[string]*[run]cnf.Lit
	key     []byte
	short   int
	stack   []frame
	coords  Vector    // of the positions on the stack, one after another
	options []cnf.Lit // found so far for them
}

// A frame is a position that waits for the variables of its options.
type frame struct{ move, firstOption int }

// NewOutcomes adds nothing to the formula until it is asked.
func NewOutcomes(b *Builder, g Game) *Outcomes {
	return &Outcomes{b: b, game: g, known: map[string]*[run]cnf.Lit{}}
}

// run positions along the first heap share a map entry, which saves most of the memory.
const run = 16

// variable returns where the variable of p is kept; it is 0 until defined.
func (o *Outcomes) variable(p Vector) *cnf.Lit {
	o.key = binary.AppendUvarint(o.key[:0], uint64(p[0]/run))
	for _, n := range p[1:] {
		o.key = binary.AppendUvarint(o.key, uint64(n))
	}
	entry := o.known[string(o.key)]
	if entry == nil {
		entry = new([run]cnf.Lit)
		o.known[string(o.key)] = entry
	}
	return &entry[p[0]%run]
}

// At returns the variable of p, having defined it as the NOR of its options,
// and those first. It is a depth-first search with a stack of its own.
func (o *Outcomes) At(p Vector) cnf.Lit {
	l := *o.variable(p)
	if l != 0 {
		return l
	}
	d := len(p)
	o.stack, o.coords = append(o.stack, frame{}), append(o.coords[:0], p...)
	for len(o.stack) > 0 {
		top := &o.stack[len(o.stack)-1]
		o.coords = slices.Grow(o.coords[:len(o.stack)*d], d)
		at, option := o.coords[len(o.coords)-d:], o.coords[len(o.coords):len(o.coords)+d]
		moves := o.game.Moves[at[min(1, d-1)]%len(o.game.Moves)]
		if top.move == len(moves) {
			l = o.b.Nor(o.options[top.firstOption:]...)
			*o.variable(at) = l
			o.stack, o.options = o.stack[:len(o.stack)-1], o.options[:top.firstOption]
			continue
		}
		if o.moveTo(option, at, moves[top.move]) {
			if l = *o.variable(option); l == 0 {
				o.b.reserve(len(o.stack) + 1)
				o.stack = append(o.stack, frame{firstOption: len(o.options)})
				continue
			}
			if o.chosen != nil {
				l = o.b.Nor(-l, -o.chosen[top.move])
			}
			o.options = append(o.options, l)
		}
		top.move++
	}
	return l
}

// moveTo looks first at the heap that last ran short, as the next move often fails there too.
func (o *Outcomes) moveTo(option, at, move Vector) (legal bool) {
	if at[o.short]+move[o.short] < 0 {
		return false
	}
	for j := range at {
		if option[j] = at[j] + move[j]; option[j] < 0 {
			o.short = j
			return false
		}
	}
	return true
}
