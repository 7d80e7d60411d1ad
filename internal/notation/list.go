package notation

import "slices"

// A list is a group that is being read.
type list struct {
	group
	open     kind
	function function
	loose    bool // it is a whole set, with no brackets and any punctuation

	items      int
	run        int       // the first entry since the last dots
	separators separator // those seen between numbers
	rows       bool      // it is a matrix, whose rows end at ; or with the line
	row        int       // the first entry of the row being read

	mayBeSets   bool // of some item that was taken for a move
	worded      bool // an "and" or an "or" has parted its items
	spacedComma bool
	thousandsAt int // where a comma might be one between thousands
}

// items reads up to the closing bracket of l.
func (p *parser) items(l *list) group {
	l.run = l.start
	l.row = l.start
	for {
		before := p.separator(l)
		if p.atClose(l) {
			break
		}
		switch {
		case p.tok.closes():
			p.outOfPlace("check that the brackets match")
		case p.tok.kind == setSign:
			p.misplacedFamily()
		case p.tok.kind == dots || p.tok.kind == ':':
			p.dots(l, before)
			continue
		case l.items > 0 && l.isOfNumbers():
			p.betweenNumbers(l, before)
		}
		item := p.term()
		if p.isSource(item) {
			continue
		}
		if item.shape != scalar && l.items == 0 && p.wraps(l, item) {
			return l.unwrapped(item)
		}
		p.addItem(l, item)
	}
	if l.mayBeSets {
		p.setsOrMoves(l)
	}
	if l.rows {
		p.endRow(l)
		l.shape = moves
	}
	if l.spacedComma && l.thousandsAt > 0 {
		p.note(l.thousandsAt, "took a comma with no space after it to part two numbers, not the thousands of one")
	}
	return l.group
}

func (l *list) isOfNumbers() bool { return l.shape != moves }

func (p *parser) atClose(l *list) bool {
	if p.tok.kind == end && !l.loose {
		p.fail(l.at, "close it with "+string(rune(closer(l.open))), "the bracket %c is never closed", l.open)
	}
	return p.tok.kind == closer(l.open) || l.loose && p.Modular && p.atResidue()
}

// wraps reports whether item is all that l holds, and l adds nothing to it, as
// in set([…]). It then stands at l's closing bracket.
func (p *parser) wraps(l *list, item group) bool {
	transparent := l.loose || l.open == '(' && l.function != bindsRows
	if !transparent && item.shape != moves && !item.ranged {
		return false
	}
	saved := p.tok
	rest := *l
	rest.items = 1
	p.separator(&rest)
	if p.atClose(l) {
		return true
	}
	p.rewind(saved)
	return false
}

func (l *list) unwrapped(item group) group {
	if item.shape == round && l.open == '(' && l.function == 0 && !item.ranged {
		item.shape = vector
	}
	return item
}

func (p *parser) addItem(l *list, item group) {
	l.items++
	switch {
	case p.tok.kind == setSign || p.tok.is("U"):
		p.misplacedFamily()
	case item.shape == scalar && l.isOfNumbers():
	case item.shape == scalar:
		p.fail(item.at, bracketFix, "the number %d stands outside any move", p.entries[item.start])
	case l.isOfNumbers() && l.items > 1 && l.loose:
		p.fail(l.at, bracketFix, "the number %d stands outside any move", p.entries[l.start])
	case item.shape == moves, l.isOfNumbers() && l.items > 1:
		p.fail(item.at, bracketFix, "a move holds a list where a number belongs")
	case item.ranged:
		p.fail(item.at, "write out its entries, or put the dots between whole moves", "a move holds dots or a range")
	default:
		l.mayBeSets = l.mayBeSets || l.mayHoldSet(item)
		l.shape = moves
		p.endMove(item.start, item.at)
	}
}

// mayHoldSet reports whether item has the brackets of a set, which l lacks.
func (l *list) mayHoldSet(item group) bool {
	return item.shape == braced && l.open != '{' && l.open != '[' && l.function == 0 || item.shape == square && l.worded
}

// setsOrMoves decides on {1,2},{4,5}, which are moves in Mathematica, and elsewhere sets.
func (p *parser) setsOrMoves(l *list) {
	if p.Heaps > 1 && slices.Min(p.entries[l.start:]) > 0 {
		p.fail(l.at, "join sets with `union`, or write moves as in {(1,2),(4,5)}", "several lists are ambiguous: each may be a set, or a move")
	}
	p.note(l.at, "took each list for a move")
}
