package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pequiv/pequiv/internal/fault"
)

// targets keeps track of moves written as where they lead, as in (x-2,y+1).
type targets struct {
	heapNames    []string // as the first move has them
	pendingNames []string // of the entries that are in no move yet
}

const targetFix = "write each move as in (x-2,y+1), with the heaps in the same order and a number after each sign"

func (p *parser) atHeapName() bool {
	return p.tok.kind == word && utf8.RuneCountInString(p.tok.text) == 1
}

// target reads a heap's name, such as x, x1 or x_{1}, and what is added to it.
func (p *parser) target() {
	first := p.tok
	name := p.variable().Name
	change := 0
	if p.tok.isSign() && p.peek().kind == number {
		change = p.number()
	}
	if p.tok.kind != ',' && p.tok.kind != ';' && p.tok.kind != arrow && !p.tok.closes() && !p.tok.endsLine() {
		p.check(unplayable{p.faultAt(first.at, targetFix+"; or "+familyFix, "%q is no heap plus or minus a number; families need a condition, and %s",
			p.quote(first.at, p.endOfItem(p.tok)), byPosition)})
	}
	p.pendingNames = append(p.pendingNames, name)
	p.add(change, first.at)
}

// isSource passes the (x,y) → before a list of targets, which only names the heaps.
func (p *parser) isSource(g group) bool {
	if p.tok.kind != arrow {
		return false
	}
	changes := p.entries[g.start:]
	if len(p.pendingNames) == 0 || slices.ContainsFunc(changes, func(n int) bool { return n != 0 }) {
		p.fail(g.at, "write it as in (x,y) -> (x-2,y+1)", "only the names of the heaps may stand before an arrow")
	}
	p.endMove(g.start, g.at)
	p.dropFrom(g.start)
	p.next()
	return true
}

// checkTargets holds the moves from start on to the same names as all others.
func (p *parser) checkTargets(start, at int) {
	names := p.pendingNames
	if len(names) == 0 && p.heapNames == nil {
		return
	}
	if len(names) != len(p.entries)-start || p.heapNames == nil && start > 0 {
		p.fail(at, targetFix+"; or "+familyFix, "some entries name a heap and some do not, and families need a condition")
	}
	if p.heapNames == nil {
		p.nameHeaps(names[:p.Heaps], at)
	}
	for i, name := range names {
		if want := p.heapNames[i%p.Heaps]; name != want {
			p.fail(at, targetFix, "%q stands where %q belongs", name, want)
		}
	}
	p.pendingNames = names[:0]
}

func (p *parser) nameHeaps(names []string, at int) {
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	order, ordered := orderOf(names)
	numbered := slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, "_") })
	swapped := slices.Index(names, "x") > 0 && slices.Index(names, "y") == 0
	if len(distinct) < len(names) || swapped || !slices.IsSorted(order) || numbered && !ordered {
		p.fail(at, targetFix, "the heaps are not each named once, in order")
	}
	p.heapNames = slices.Clone(names)
	p.note(at, "took the moves for targets from (%s)", fault.Excerpt(strings.Join(names, ",")))
}
