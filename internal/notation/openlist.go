package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/family"
	"github.com/pequiv/pequiv/internal/fault"
)

// An openList is a list of amounts to subtract, of which some have parameters.
type openList struct {
	width        int
	entries      []expr.Term
	progressions []openProgression
}

// An openProgression is a run of a list's entries, with dots before its last move.
type openProgression struct {
	span
	// unit is the step on one heap, where only one amount stands before the dots.
	unit int
}

// openDots keeps dots for later. The move after them has been read.
func (p *parser) openDots(l *list, mark token, width int, listed bool) {
	last := len(p.entries) - width
	run := span{l.run, len(p.entries)}
	if !listed {
		run.from = last - width
	}
	isPower := func(t expr.Term) bool { return t.Op == expr.Power && !t.IsConstant() }
	isExponential := func(t expr.Term) bool { return t.Op == expr.Power && !t.Args[1].IsConstant() }
	switch {
	case mark.kind == ':':
		p.needNumbers(l.run)
	case !listed && width == 1 && last-l.run == 2 && p.formulaAt(l.run).IsConstant() && p.formulaAt(l.run+1).IsConstant() &&
		p.entries[l.run+1]-p.entries[l.run] != 1:
		p.fail(mark.at, "write {1,3,…,n} for a progression, or put the range first, as in {3..n,1}",
			"the dots are ambiguous: they may count in ones, or in the steps before them")
	case last-run.from > width && (p.formulaAt(last-1).Has(isPower) || p.formulaAt(last).Has(isExponential)):
		p.fail(mark.at, "write it as in {2^k : 0<=k<=n}", "the dots stand among powers, and a sequence is never guessed")
	}
	unit := 1
	if p.entries[run.from] < 0 {
		unit = -1
	}
	p.progressions = append(p.progressions, openProgression{run, unit})
}

// takeOpenList takes the entries out of the game. They are amounts, unless they are turned.
func (p *parser) takeOpenList(turned bool) openSet {
	l := openList{width: max(1, p.Heaps), progressions: p.progressions}
	for i := range p.entries {
		t := p.formulaAt(i)
		if turned {
			t = negated(t)
		}
		l.entries = append(l.entries, t)
	}
	for i := 0; turned && i < len(l.progressions); i++ {
		l.progressions[i].unit *= -1
	}
	p.formulas, p.progressions = nil, nil
	p.dropFrom(0)
	return openSet{heaps: l.width, text: l.String(), amounts: l.amounts(), build: l.at}
}

// amounts is nil unless l is on one heap, and as long for all values.
func (l openList) amounts() (list []expr.Term) {
	if l.width > 1 {
		return nil
	}
	done := 0
	for _, run := range l.progressions {
		if run.to-run.from > 2 {
			return nil
		}
		first := l.entries[run.from]
		gap, fixed := expr.Apply(expr.Subtract, l.entries[run.to-1], first).Fixed()
		if !fixed || gap < 0 || gap > maxSymbols || run.unit < 0 {
			return nil
		}
		list = append(list, l.entries[done:run.from]...)
		for k := range gap + 1 {
			list = append(list, expr.Apply(expr.Add, first, expr.Constant(k)))
		}
		done = run.to
	}
	return append(list, l.entries[done:]...)
}

func (l openList) String() string {
	var text strings.Builder
	for i := 0; i < len(l.entries); i += l.width {
		ends := slices.IndexFunc(l.progressions, func(run openProgression) bool { return run.to == i+l.width })
		switch {
		case i == 0:
		case ends < 0:
			text.WriteString(",")
		case l.progressions[ends].from == i-l.width:
			text.WriteString("..")
		default:
			text.WriteString(",...,")
		}
		var move []string
		for _, t := range l.entries[i : i+l.width] {
			move = append(move, t.Terse())
		}
		if l.width == 1 {
			text.WriteString(move[0])
		} else {
			text.WriteString("(" + strings.Join(move, ",") + ")")
		}
	}
	return "{" + text.String() + "}"
}

// at gives the list for the values that p has.
func (l openList) at(p *parser) family.Set {
	values := make([]int, len(l.entries))
	for i, t := range l.entries {
		n, err := t.At(expr.Point{Names: p.declared, Values: p.given})
		switch {
		case err != nil:
			p.noGame("%v", err)
		case n < -MaxEntry || n > MaxEntry:
			p.noGame("%s is %d, and an entry must be within ±%d", t.Terse(), n, MaxEntry)
		case l.width == 1 && n <= 0:
			p.noGame("the amount %s is %d, and must be positive", t.Terse(), n)
		}
		values[i] = n
	}
	set := family.Listed{Width: l.width}
	done := 0
	for _, run := range l.progressions {
		set.Entries = append(set.Entries, values[done:run.from]...)
		set.Entries = run.appendTo(p, set.Entries, values[run.from:run.to], l.width)
		done = run.to
	}
	set.Entries = append(set.Entries, values[done:]...)
	p.hold(set)
	return set
}

// appendTo goes from the first of some moves to the last, which may come early: 1,2,…,n is 1 alone for n = 1.
func (run openProgression) appendTo(p *parser, entries, moves []int, width int) []int {
	first, last := moves[:width], moves[len(moves)-width:]
	step := make([]int, width)
	for j := range step {
		switch {
		case len(moves) > 2*width:
			step[j] = moves[width+j] - first[j]
		case width == 1:
			step[j] = run.unit
		default:
			step[j] = max(-1, min(1, last[j]-first[j]))
		}
	}
	count, reaches := stepsBetween(first, last, step)
	for i := width; i < len(moves)-width; i++ {
		reaches = reaches && moves[i]-moves[i-width] == step[i%width]
	}
	switch {
	case !reaches:
		p.noGame("equal steps from %s do not reach %s", spellMove(first), spellMove(last))
	case count > maxFilled/width:
		p.noGame("a range has %d moves, and may stand for at most %d numbers", count+1, maxFilled)
	}
	total := len(entries) + (count+1)*width
	p.check(p.affords(total, total/width))
	for i := range (count + 1) * width {
		entries = append(entries, first[i%width]+i/width*step[i%width])
	}
	return entries
}

func spellMove(move []int) string {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(move), "[]"), " ", ",")
	if len(move) > 1 {
		return "(" + text + ")"
	}
	return text
}

// noGame refuses the values of the parameters.
func (p *parser) noGame(cause string, args ...any) {
	p.check(fault.At(0, "leave these values out", cause, args...))
}
