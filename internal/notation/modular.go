package notation

const modularFix = "write `mod 2`, then a line for each residue, as in `0: (0,-1) (-1,-2)`"

func (p *parser) atModular() bool {
	if !p.tok.is("mod") {
		return false
	}
	next := p.peek()
	return next.kind == number || next.isSign() && p.after(next).kind == number
}

// atResidue reports whether the label of a move set comes next.
func (p *parser) atResidue() bool {
	t := p.tok
	if t.isSign() {
		t = p.after(t)
	}
	return t.kind == number && p.after(t).kind == ':'
}

func (p *parser) modular() {
	p.Modular = true
	p.Heaps = 2
	top := p.tok.at
	p.use()
	k := p.number()
	if k < 1 {
		p.fail(top, modularFix, "the modulus %d is below 1", k)
	}
	for p.tok.kind == '\n' || p.tok.kind == ',' || p.tok.kind == ';' {
		p.next()
	}
	sets := map[int]span{}
	for p.tok.kind != end {
		at := p.tok.at
		if !p.atResidue() {
			p.fail(at, modularFix, "%q has no residue before it", p.quote(at, len(p.text)))
		}
		residue := p.number()
		if residue < 0 || residue >= k {
			p.fail(at, "number the sets from 0 to one below the modulus", "there is no residue %d mod %d", residue, k)
		}
		if _, twice := sets[residue]; twice {
			p.fail(at, "put its moves on one line", "residue %d is given twice", residue)
		}
		const bytesPerSet = 128 // here and in the game
		p.check(p.Limit.Check(p.Bytes() + bytesPerSet*float64(len(sets))))
		p.next()
		from := len(p.entries)
		p.set()
		sets[residue] = span{from, len(p.entries)}
	}
	for residue := range k {
		set, given := sets[residue]
		if !given {
			p.fail(top, "add its line, with nothing after the colon if it has no moves", "residue %d mod %d is missing", residue, k)
		}
		p.Sets = append(p.Sets, p.entries[set.from:set.to])
	}
}
