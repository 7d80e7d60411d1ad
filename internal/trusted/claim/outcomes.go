package claim

import (
	"encoding/binary"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Outcomes makes, on demand, a variable "is P" for each position of a game. For
// Grundy values the next variables say "has the value 1", "has the value 2" and so on.
type Outcomes struct {
	planes   int
	excluded []cnf.Lit
	b        *Builder
	game     Game
	chosen   []cnf.Lit // if set, move i is in the game only if chosen[i] holds
	known    map[string]*[run]cnf.Lit
	recent   [32]recent
	key      []byte
	short    int
	stack    []frame
	coords   Vector    // of the positions on the stack, one after another
	options  []cnf.Lit // found so far for them
}

// On many heaps a position on the stack takes far more memory than its variable,
// so the limit on variables bounds the stack's coordinates too.
const coordsPerVar, freeCoords = 32, 1 << 16

// A frame is a position that waits for the variables of its options.
type frame struct{ move, firstOption int }

// NewOutcomes adds nothing to the formula until it is asked.
func NewOutcomes(b *Builder, g Game) *Outcomes {
	return &Outcomes{b: b, game: g, planes: g.planes(), known: map[string]*[run]cnf.Lit{}}
}

// run positions share a map entry, which saves most of the memory. They follow
// each other as a window's do: the last heap loses a match to the one before.
const run = 16

// A recent entry saves asking the map, as one move finds the same for a whole run.
type recent struct {
	name  Vector
	entry *[run]cnf.Lit
}

// variable returns where the variable of p is kept; it is 0 until defined.
// Any slot may be given, and the same one is best for positions near each other.
func (o *Outcomes) variable(p Vector, slot int) *cnf.Lit {
	along := max(len(p)-2, 0)
	r := &o.recent[uint(slot)%uint(len(o.recent))]
	same := r.name != nil
	if !same {
		r.name = make(Vector, len(p))
	}
	for j, n := range p {
		switch j {
		case along:
			n /= run
		case along + 1:
			n += p[along]
		}
		if r.name[j] != n {
			r.name[j], same = n, false
		}
	}
	if !same {
		r.entry = o.entry(r.name)
	}
	return &r.entry[uint(p[along])%run]
}

func (o *Outcomes) entry(name Vector) *[run]cnf.Lit {
	o.key = o.key[:0]
	for _, n := range name {
		o.key = binary.AppendUvarint(o.key, uint64(n))
	}
	entry := o.known[string(o.key)]
	if entry == nil {
		entry = new([run]cnf.Lit)
		o.known[string(o.key)] = entry
	}
	return entry
}

// At returns the variable of p, having defined it as the NOR of its options,
// and those first. It is a depth-first search with a stack of its own.
func (o *Outcomes) At(p Vector) cnf.Lit {
	l := *o.variable(p, 0)
	if l != 0 {
		return l
	}
	d := len(p)
	o.stack = append(o.stack, frame{})
	o.coords = append(o.coords[:0], p...)
	for len(o.stack) > 0 {
		top := &o.stack[len(o.stack)-1]
		o.coords = slices.Grow(o.coords[:len(o.stack)*d], d)
		at := o.coords[len(o.coords)-d:]
		option := o.coords[len(o.coords) : len(o.coords)+d]
		moves := o.game.Moves[0]
		if len(o.game.Moves) > 1 {
			moves = o.game.Moves[at[1]%len(o.game.Moves)]
		}
		if top.move == 0 && o.game.ended(at) {
			top.move = len(moves)
		}
		if top.move == len(moves) {
			l = o.define(o.options[top.firstOption:])
			*o.variable(at, 0) = l
			o.stack = o.stack[:len(o.stack)-1]
			o.options = o.options[:top.firstOption]
			continue
		}
		if o.moveTo(option, at, moves[top.move]) {
			l = *o.variable(option, 1+top.move)
			if l == 0 {
				o.b.reserve(max(len(o.stack)+1, (len(o.coords)-freeCoords)/coordsPerVar))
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

// define makes the variables of a position from those of its options. It has
// the value v if it has no smaller one and no option has v.
func (o *Outcomes) define(options []cnf.Lit) (isP cnf.Lit) {
	if o.game.Misere && len(options) == 0 {
		isP = o.b.Nor(True)
	} else {
		isP = o.b.Nor(options...)
	}
	for v := cnf.Lit(1); int(v) < o.planes; v++ {
		o.excluded = o.excluded[:0]
		for smaller := range v {
			o.excluded = append(o.excluded, isP+smaller)
		}
		for _, option := range options {
			o.excluded = append(o.excluded, option+v)
		}
		o.b.Nor(o.excluded...)
	}
	return isP
}

// has is "the position whose first variable is isP has the value v".
func (o *Outcomes) has(isP cnf.Lit, v int) cnf.Lit {
	switch {
	case v < o.planes:
		return isP + cnf.Lit(v)
	case v == 1:
		return -isP
	}
	return False
}

// expectSame expects p to have the value that q has in the other game.
func (o *Outcomes) expectSame(p Vector, other *Outcomes, q Vector) {
	x := o.At(p)
	y := other.At(q)
	for v := range max(o.planes, other.planes) {
		o.b.Expect(p, o.has(x, v), other.has(y, v))
	}
}

// moveTo looks first at the heap that last ran short, as the next move often fails there too.
func (o *Outcomes) moveTo(option, at, move Vector) (legal bool) {
	if o.game.Sink {
		return sink(option, at, move)
	}
	if at[o.short]+move[o.short] < 0 {
		return false
	}
	for j := range at {
		option[j] = at[j] + move[j]
		if option[j] < 0 {
			o.short = j
			return false
		}
	}
	return true
}
