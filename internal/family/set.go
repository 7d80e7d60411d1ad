// Package family holds sets of moves that may be infinite, and lists the part
// of one that fits a position. It speaks of amounts: what a move takes away.
//
// A set is made only if its listing can be shown to end. See [NewBuilder].
package family

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
)

// A Set is a set of vectors. Its String is in the notation of games.
type Set interface {
	Heaps() int
	String() string
	listable
}

type listable interface {
	// list passes l runs that hold every member that fits, and only members.
	list(l *lister) error
}

// A Run is the amounts First + k·Step for all k ≥ 0, or just First if Step is nil.
type Run struct{ First, Step []int }

// A lister takes the runs that start within a bound on each heap.
type lister struct {
	ctx   context.Context
	limit memory.Limit
	most  []int
	visit func(Run) error
	steps int
}

// Runs passes visit the members of s with no entry above those of most, as
// runs whose slices it may reuse. Runs may overlap. The zero vector is left out.
func Runs(ctx context.Context, s Set, most []int, limit memory.Limit, visit func(Run) error) error {
	return s.list(&lister{ctx: ctx, limit: limit, most: most, visit: visit})
}

// Each is [Runs], a member at a time.
func Each(ctx context.Context, s listable, most []int, limit memory.Limit, visit func([]int) error) error {
	l := &lister{ctx: ctx, limit: limit, most: most}
	l.visit = func(r Run) error {
		_, err := l.peel(r, most, visit)
		return err
	}
	return s.list(l)
}

// step counts a step of work, and now and then looks whether to stop.
func (l *lister) step() error {
	const stepsPerPoll = 1 << 10
	l.steps++
	if l.steps%stepsPerPoll == 0 {
		return l.ctx.Err()
	}
	return nil
}

// give passes on a run, if it starts within the bounds.
func (l *lister) give(r Run) error {
	if isZero(r.First) {
		r.First = r.Step
	}
	if err := l.step(); err != nil || r.First == nil || !within(r.First, l.most) {
		return err
	}
	return l.visit(r)
}

// peel passes visit the members of a run up to most, and returns the rest of it.
func (l *lister) peel(r Run, most []int, visit func([]int) error) (Run, error) {
	if r.Step == nil && within(r.First, most) {
		return Run{}, visit(r.First)
	}
	r.First = slices.Clone(r.First)
	for within(r.First, most) {
		if err := l.step(); err != nil {
			return r, err
		}
		if err := visit(r.First); err != nil {
			return r, err
		}
		for j, n := range r.Step {
			r.First[j] += n
		}
	}
	return r, nil
}

func isZero(v []int) bool { return !slices.ContainsFunc(v, func(n int) bool { return n != 0 }) }

func within(v, most []int) bool {
	for j, n := range v {
		if n > most[j] {
			return false
		}
	}
	return true
}

// A Listed set is finite.
type Listed struct {
	Width   int
	Entries []int // of one member after another
}

// Heaps is the number of entries that each member has.
func (s Listed) Heaps() int { return s.Width }

func (s Listed) String() string {
	var text strings.Builder
	text.WriteByte('{')
	for member := range slices.Chunk(s.Entries, s.Width) {
		if text.Len() > len("{") {
			text.WriteByte(',')
		}
		text.WriteString(spellVector(member, strconv.Itoa))
	}
	text.WriteByte('}')
	return text.String()
}

func spellVector[T any](v []T, spell func(T) string) string {
	entries := make([]string, len(v))
	for j, entry := range v {
		entries[j] = spell(entry)
	}
	if len(v) == 1 {
		return entries[0]
	}
	return "(" + strings.Join(entries, ",") + ")"
}

func (s Listed) list(l *lister) error {
	for member := range slices.Chunk(s.Entries, s.Width) {
		if err := l.give(Run{First: member}); err != nil {
			return err
		}
	}
	return nil
}

// A Union has the members of any of its sets.
type Union []Set

// Heaps is the number of entries that each member has.
func (u Union) Heaps() int { return u[0].Heaps() }

func (u Union) String() string {
	parts := make([]string, len(u))
	for i, s := range u {
		parts[i] = operand(s)
	}
	return strings.Join(parts, " union ")
}

func operand(s Set) string {
	switch s.(type) {
	case Union, Difference:
		return "(" + s.String() + ")"
	}
	return s.String()
}

func (u Union) list(l *lister) error {
	for _, s := range u {
		if err := s.list(l); err != nil {
			return err
		}
	}
	return nil
}

// A Difference has the members of Of that are not in Without.
type Difference struct{ Of, Without Set }

// Heaps is the number of entries that each member has.
func (d Difference) Heaps() int { return d.Of.Heaps() }

func (d Difference) isComplement() bool {
	_, all := d.Of.(Everything)
	return all
}

func (d Difference) String() string {
	if d.isComplement() {
		return "all but " + operand(d.Without)
	}
	if inner, chained := d.Of.(Difference); chained && !inner.isComplement() {
		return inner.String() + " except " + operand(d.Without)
	}
	return operand(d.Of) + " except " + operand(d.Without)
}

// list takes each run apart as far as the barred members reach, and no further.
func (d Difference) list(l *lister) error {
	const bytesPerKey, bytesPerEntry = 64, 4
	barred := map[string]bool{}
	reach := make([]int, d.Heaps())
	err := Each(l.ctx, d.Without, l.most, l.limit, func(member []int) error {
		barred[arith.Key(member)] = true
		for j, n := range member {
			reach[j] = max(reach[j], n)
		}
		return l.limit.Check(float64(len(barred)) * float64(bytesPerKey+bytesPerEntry*len(member)))
	})
	if err != nil {
		return err
	}
	var key []byte
	unlessBarred := func(member []int) error {
		key = arith.AppendKey(key[:0], member)
		if barred[string(key)] {
			return nil
		}
		return l.give(Run{First: member})
	}
	return Runs(l.ctx, d.Of, l.most, l.limit, func(r Run) error {
		rest, err := l.peel(r, reach, unlessBarred)
		if err != nil || rest.First == nil {
			return err
		}
		return l.give(rest)
	})
}
