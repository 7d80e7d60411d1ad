package bands

// A state of the automaton is the last strip that it has read, perhaps with a
// trail. It starts with the edges of one band, and gains those of the successor of
// every word that it accepts, until there are no more.

import (
	"bytes"
	"errors"
	"hash/maphash"
	"iter"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// errParted means that the games part after an accepted word. That may be no band
// at all, but only made of strips of bands, so wider strips may still do.
var errParted = errors.New("the strips are too narrow to keep the games together")

// An index is a place in one of a closure's lists. They hold no pointers, so
// the garbage collector need not read them.
type index int32

const none index = -1

type state struct {
	trail trail
	phase int32 // the number of columns read, modulo the rule's phases
	// edge and passage are its latest, each of which links to the one before.
	edge, passage index
}

type edge struct {
	letter letter
	// successor is the column that the next band has in its place, or some places before.
	successor   letter
	to, sibling index
}

// Some word leads to a state. Where its successor leads is a passage of that state.
type passage struct{ successor, sibling index }

// A task is to follow one edge from a passage.
type task struct{ edge, successor index }

type closure struct {
	*alphabet
	attempt   *budget.Attempt
	width     int // of a strip
	stretches int // of a trail

	states   []state
	strips   []byte           // of the states, one after another
	byHash   map[uint64]index // a collision only makes a strip a state twice
	seed     maphash.Seed
	edges    []edge
	passages []passage
	passed   map[[2]index]struct{}
	tasks    []task
	scratch  strip
}

// closeBand returns the least closed set of strips that has those of a band.
func closeBand(r *rule, band []claim.Vector, width, stretches int, attempt *budget.Attempt) (*closure, error) {
	c := &closure{alphabet: newAlphabet(r), attempt: attempt, width: width, stretches: stretches,
		byHash: map[uint64]index{}, seed: maphash.MakeSeed(), passed: map[[2]index]struct{}{}}
	var margins strip
	for range width {
		margins = margins.with(margin)
	}
	start := c.stateOf(margins, 0, 0)
	last := start
	for y := 0; y < len(band)+width+r.phases && attempt.Err == nil; y++ {
		l := blank // for ever, so until the automaton is in a loop
		if y < len(band) {
			l = c.letterOf(band[y])
		}
		last = c.read(last, l)
	}
	c.pass(start, start)
	const lettersPerStep = 64
	// Breadth first, since a parting is most often near.
	for ; len(c.tasks) > 0 && attempt.Work(float64(1+width/lettersPerStep)); c.tasks = c.tasks[1:] {
		e, successor := c.edges[c.tasks[0].edge], c.tasks[0].successor
		if e.successor != margin {
			successor = c.read(successor, e.successor)
		}
		c.pass(e.to, successor)
	}
	return c, attempt.Err
}

func (c *closure) strip(s index) strip { return c.strips[2*c.width*int(s):][:2*c.width] }

func (c *closure) edgesOf(s index) iter.Seq2[index, edge] {
	return func(yield func(index, edge) bool) {
		for e := c.states[s].edge; e != none && yield(e, c.edges[e]); {
			e = c.edges[e].sibling
		}
	}
}

func (c *closure) stateOf(s strip, phase int, t trail) index {
	const bytesPerState, bytesPerLetter = 80, 5 // lists grow by copying
	hash := maphash.Bytes(c.seed, s) + uint64(phase) + mix(uint64(t))
	known, found := c.byHash[hash]
	if found && bytes.Equal(c.strip(known), s) {
		return known
	}
	c.attempt.Take(float64(bytesPerState + bytesPerLetter*c.width))
	fresh := index(len(c.states))
	c.states = append(c.states, state{trail: t, phase: int32(phase), edge: none, passage: none})
	c.strips = append(c.strips, s...)
	c.byHash[hash] = fresh
	return fresh
}

// read follows an edge, which it makes if need be.
func (c *closure) read(from index, l letter) index {
	const bytesPerEdge, movesPerStep = 30, 64
	for _, e := range c.edgesOf(from) {
		if e.letter == l {
			return e.to
		}
	}
	phase := int(c.states[from].phase)
	c.scratch = append(c.scratch[:0], c.strip(from)...).with(l)
	successor, shared := c.successor(c.scratch, arith.Mod(phase-c.after, c.phases))
	if c.full() {
		c.attempt.Fail(budget.ErrSpent)
	} else if !shared {
		c.attempt.Fail(errParted)
	}
	c.attempt.Take(bytesPerEdge)
	c.attempt.Work(float64(c.moves / movesPerStep))
	to := c.stateOf(c.scratch.rest(), (phase+1)%c.phases, c.states[from].trail.after(c.scratch, c.stretches))
	fresh := index(len(c.edges))
	c.edges = append(c.edges, edge{letter: l, successor: successor, to: to, sibling: c.states[from].edge})
	c.states[from].edge = fresh
	for p := c.states[from].passage; p != none; p = c.passages[p].sibling {
		c.tasks = append(c.tasks, task{fresh, c.passages[p].successor})
	}
	return to
}

// pass notes a passage, and if it is new, that its edges are to be followed.
func (c *closure) pass(word, successor index) {
	const bytesPerPassage = 70
	if _, known := c.passed[[2]index{word, successor}]; known {
		return
	}
	c.attempt.Take(bytesPerPassage)
	c.passed[[2]index{word, successor}] = struct{}{}
	c.passages = append(c.passages, passage{successor, c.states[word].passage})
	c.states[word].passage = index(len(c.passages) - 1)
	for e := range c.edgesOf(word) {
		c.tasks = append(c.tasks, task{e, successor})
	}
}
