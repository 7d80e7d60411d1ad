package notation

// A shape is what a term has turned out to be.
type shape byte

const (
	scalar shape = iota
	// Lists of numbers, by their brackets. What holds one decides whether it is a move.
	unbracketed
	round
	square
	braced
	vector // a list of numbers that can only be a move
	moves  // a list of moves, each of them ended already
)

// A group is a term that has been read. Its entries are the last of the game's.
type group struct {
	shape  shape
	start  int  // its first entry
	at     int  // its offset in the text
	ranged bool // it holds dots, so it is no move
}

func (p *parser) newGroup(s shape) group {
	return group{shape: s, start: len(p.entries), at: p.tok.at}
}

// A function is a name that some language puts before a bracket.
type function byte

const (
	wrapper     function = iota + 1 // leaves what it holds as it is
	makesVector                     // Sage's vector([…])
	combines                        // R's c(…), which is a flat list
	bindsRows                       // takes each list for a move
	wholeNumber                     // NumPy's int64(…)
	pythonRange
	fullRange // includes its end
)

var functions = byWord(map[function]string{
	wrapper:     "array asarray frozenset set Set list tuple matrix Matrix",
	makesVector: "vector Vector",
	combines:    "c",
	bindsRows:   "rbind List",
	wholeNumber: "int",
	pythonRange: "range arange srange",
	fullRange:   "Range seq",
})

// functionAt returns the function that t names and its opening bracket, or 0.
func (p *parser) functionAt(t token) (function, token) {
	if t.kind != word {
		return 0, t
	}
	if t.text == "np" || t.text == "numpy" {
		if dot := p.after(t); dot.kind == '.' {
			t = p.after(dot)
		}
	}
	f := functions[t.text]
	if f == 0 {
		return 0, t
	}
	open := p.after(t)
	if f == wholeNumber && open.isOneOf("8", "16", "32", "64") {
		open = p.after(open)
	}
	// "Matrix (draft)" is a title.
	if open.kind != '(' && open.kind != '[' || open.gap != tight && (f != wrapper || p.after(open).kind == word) {
		return 0, t
	}
	return f, open
}

func (p *parser) isFunction(t token) bool {
	f, _ := p.functionAt(t)
	return f != 0
}

func (p *parser) term() group {
	switch {
	case p.tok.opens() && !p.atFormulaEntry():
		return p.bracketed(0)
	case p.tok.kind == command && p.tok.isBinomial():
		return p.binomial()
	case p.tok.kind == command && p.tok.isMatrix(`\begin`):
		return p.latexMatrix()
	}
	if f, open := p.functionAt(p.tok); f != 0 {
		return p.called(f, open)
	}
	g := p.newGroup(scalar)
	p.entry()
	return g
}

func (p *parser) called(f function, open token) group {
	name := p.tok
	// In R, list(c(1,2)) holds one move; in Python, list([1,2]) holds two amounts.
	if name.text == "list" && p.after(open).text == "c" {
		f = bindsRows
	}
	p.ledger.enter(span{name.at, open.at}) // with the bits of int64
	p.tok = open
	g := p.bracketed(f)
	switch {
	case f == wrapper || f == bindsRows:
		return g
	case g.shape == moves || g.ranged && f != combines:
		p.fail(name.at, bracketFix, "%s holds a list where a number belongs", name.text)
	}
	switch f {
	case makesVector:
		g.shape = vector
	case combines:
		g.shape = square
	case wholeNumber:
		if len(p.entries) != g.start+1 {
			p.fail(name.at, bracketFix, "a whole number is wanted here")
		}
		g.shape = scalar
	default:
		return p.calledRange(f, g)
	}
	return g
}

// bracketed reads a list with its brackets, as the argument of f or of nothing.
func (p *parser) bracketed(f function) group {
	l := list{group: p.newGroup(round), open: p.tok.kind, function: f}
	switch l.open {
	case '{':
		l.shape = braced
	case '[':
		l.shape = square
	default:
	}
	if l.open != '(' && len(p.entries) == 0 && p.atSetBuilder(p.tok) {
		p.misplacedFamily()
	}
	p.deeper()
	p.next()
	if f != 0 && p.tok.text == "ZZ" { // Sage names the ring first
		p.use()
		p.expect(',', bracketFix)
	}
	g := p.items(&l)
	p.depth--
	p.next()
	if g.shape == round && p.tok.kind == '^' && p.transposeSign() {
		g.shape = vector
	}
	if l.rows && p.tok.kind == '\'' && p.tok.gap == tight {
		p.fail(p.tok.at, "write a move a row", "a transposed matrix is not read")
	}
	return g
}
