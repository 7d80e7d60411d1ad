package notation

// Dots stand for a finite arithmetic progression, and for nothing else: a
// sequence is never guessed.

import "slices"

// maxFilled bounds the entries that dots may stand for. It is about what the
// largest file could hold written out.
const maxFilled = 10_000_000

const dotsFix = "write out every move, or an arithmetic progression with its end, as in {1,3,…,9} or {1..5}"

// dots reads 1..5, 1:2:9, 1,3,…,9 or (1,1),…,(5,5), from the dots on.
func (p *parser) dots(l *list, before separator) {
	mark := p.tok
	width := 1
	if l.shape == moves {
		width = p.Heaps
	}
	if len(p.entries) == l.run || len(p.pendingNames) > 0 || p.heapNames != nil {
		p.fail(mark.at, dotsFix, "%q has no plain move before it to go on from", mark.text)
	}
	known := len(p.entries)
	p.next()
	p.dotsEnd(l, mark)
	listed := before == byComma || before == bySemicolon || mark.kind == dots && mark.text != ".."
	if p.hasFormulaFrom(l.run) {
		p.openDots(l, mark, width, listed)
	} else {
		p.fillDots(l, mark, known, listed)
	}
	l.run = len(p.entries)
	l.ranged = l.shape != moves
}

// fillDots puts moves in the place of the dots, which follow so many entries.
func (p *parser) fillDots(l *list, mark token, known int, listed bool) {
	width := len(p.entries) - known
	var step []int
	if mark.kind == ':' && width == 1 && p.accept(':') {
		step = []int{p.entries[known]}
		p.dropFrom(known)
		p.dotsEnd(l, mark)
	}
	last := slices.Clone(p.entries[known:])
	p.dropFrom(known)
	if step == nil {
		step = p.stepOf(p.entries[l.run:], last, listed, mark)
	}
	p.fill(step, last, mark.at)
}

// dotsEnd reads the item after the dots.
func (p *parser) dotsEnd(l *list, mark token) {
	p.separator(l)
	if p.atClose(l) || p.tok.kind == dots {
		p.fail(mark.at, "give the last move, or "+familyFix, "the dots have no end, and a sequence is never guessed")
	}
	item := p.term()
	if len(p.pendingNames) > 0 {
		p.fail(item.at, dotsFix, "the dots end in a variable, not a number")
	}
	p.addItem(l, item)
}

// stepOf finds the step from the items before the dots. In a listed
// progression they all keep to it; a range counts in ones from the last.
func (p *parser) stepOf(run, last []int, listed bool, mark token) []int {
	width := len(last)
	from := run[len(run)-width:]
	unit := make([]int, width)
	for j := range unit {
		unit[j] = max(-1, min(1, last[j]-from[j]))
	}
	if len(run) == width {
		return unit
	}
	step := make([]int, width)
	for j := range step {
		step[j] = run[width+j] - run[j]
	}
	even := true
	for i := width; i < len(run); i++ {
		even = even && run[i]-run[i-width] == step[i%width]
	}
	_, reaches := stepsBetween(from, last, step)
	switch {
	case listed && !even:
		p.fail(mark.at, dotsFix, "the moves before the dots are no arithmetic progression, and a sequence is never guessed")
	case listed:
		return step
	case even && reaches && mark.kind == dots && !slices.Equal(step, unit):
		p.fail(mark.at, "write {1,3,…,9} for a progression, or put the range first, as in {3..9,1}",
			"the dots are ambiguous: they may count in ones, or in the steps before them")
	}
	return unit
}

// stepsBetween returns how many steps lead from one move to another, if any do.
func stepsBetween(from, to, step []int) (int, bool) {
	count := 0
	if j := slices.IndexFunc(step, func(n int) bool { return n != 0 }); j >= 0 {
		count = (to[j] - from[j]) / step[j]
	}
	for j := range step {
		if step[j] != 0 && (to[j]-from[j])/step[j] != count || from[j]+count*step[j] != to[j] {
			return 0, false
		}
	}
	return count, count >= 0
}

// fill goes on in steps from the last move that was read, as far as last.
func (p *parser) fill(step, last []int, at int) {
	width := len(step)
	p.needNumbers(len(p.entries) - width)
	count, reaches := stepsBetween(p.entries[len(p.entries)-width:], last, step)
	if !reaches {
		p.fail(at, dotsFix, "equal steps from the moves before the dots do not reach the one after them")
	}
	if count > (maxFilled-p.filled)/width {
		p.fail(at, "use a shorter range: moves larger than the window change nothing in it",
			"the range has %d moves, and ranges may stand for at most %d numbers in all", count+1, maxFilled)
	}
	if p.filled == 0 {
		p.note(at, "took the range for an arithmetic progression")
	}
	p.filled += count * width
	p.reserve(count*width, len(p.entries)/width+count)
	for i := range count * width {
		p.add(p.entries[len(p.entries)-width]+step[i%width], at)
	}
}

// calledRange turns the arguments of range(1,6), Range[5] or seq(1,9,2) into the amounts.
func (p *parser) calledRange(f function, g group) group {
	p.needNumbers(g.start)
	args := slices.Clone(p.entries[g.start:])
	if len(args) == 1 && f == fullRange {
		args = []int{1, args[0]}
	}
	if len(args) == 2 {
		args = append(args, 1)
	}
	if len(args) != 3 || args[2] == 0 || len(p.pendingNames) > 0 {
		p.fail(g.at, "write it as in range(1,6) or {1..5}", "a range needs its start and its end as numbers")
	}
	first, bound, step := args[0], args[1], args[2]
	if f == pythonRange {
		bound -= max(-1, min(1, step))
	}
	if bound != first && bound < first != (step < 0) {
		p.fail(g.at, "write it as in range(1,6) or {1..5}", "the range is empty")
	}
	p.dropFrom(g.start)
	p.add(first, g.at)
	p.fill([]int{step}, []int{bound - (bound-first)%step}, g.at)
	g.ranged = true
	return g
}
