package guess

import (
	"cmp"
	"slices"

	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/expr"
)

const (
	mostRules = 24
	mostAtoms = 6
	beamWidth = 5
	// Residues to this modulus are tried in ranges that start anywhere.
	shortModulus = 24
)

// A cover looks for few rules that hold at all P-positions of a sample, and at no other.
type cover struct {
	*budget.Attempt
	features []*feature
	p, n     []int32 // the rows of each outcome
	rules    []rule
	// condition is the rules as last written.
	condition expr.Condition
	// Sums of the rows in the bins below each, for one feature.
	pBelow, nBelow []int32
}

// A trial is a rule with how many of the P-positions still wanted it has, and how many N-positions.
type trial struct {
	rule
	p, n, cost int
}

// merit favours rules that are nearly right, and of those that are alike the shorter.
func (t trial) merit() float64 {
	const lettersPerHalving = 300
	if t.p == 0 {
		return 0
	}
	purity := float64(t.p) / float64(t.p+t.n)
	return float64(t.p) * purity * purity / float64(lettersPerHalving+t.cost)
}

func (c *cover) learn(s *sample) {
	first := len(c.p) + len(c.n)
	for row, value := range s.values {
		if value == 0 {
			c.p = append(c.p, int32(first+row))
		} else {
			c.n = append(c.n, int32(first+row))
		}
	}
	for _, f := range c.features {
		f.column = append(f.column, f.binsOn(s)...)
	}
	c.Work(float64(4 * len(c.features) * len(s.values)))
}

// complete mends the rules that it has, and adds more until all P-positions are covered. It reports whether they are.
func (c *cover) complete() bool {
	old, wanted := c.rules, c.p
	c.rules = nil
	for len(wanted) > 0 {
		var best trial
		if len(old) > 0 {
			best, old = c.improve(old[0], wanted), old[1:]
		} else if best = c.improve(c.grow(wanted).rule, wanted); best.p == 0 {
			return false
		}
		if best.p > 0 {
			c.rules = append(c.rules, best.rule)
			wanted = slices.DeleteFunc(slices.Clone(wanted), best.holdsAt)
		}
		if len(c.rules) > mostRules || c.Err != nil {
			return false
		}
	}
	return true
}

// grow adds one atom at a time to the few most promising rules, and returns the best that has no N-position.
func (c *cover) grow(wanted []int32) (best trial) {
	if len(c.n) == 0 {
		return trial{p: len(wanted)}
	}
	beam := []trial{{p: len(wanted)}}
	for range mostAtoms {
		var longer []trial
		for _, t := range beam {
			if (trial{p: t.p, cost: t.cost}).merit() <= best.merit() {
				continue
			}
			promising, right := c.extend(t.rule, wanted)
			longer, best = append(longer, promising...), better(best, right)
		}
		slices.SortStableFunc(longer, func(a, b trial) int { return cmp.Compare(b.merit(), a.merit()) })
		beam = nil
		for _, t := range longer {
			if len(beam) < beamWidth && !slices.ContainsFunc(beam, func(old trial) bool { return old.p == t.p && old.n == t.n }) {
				beam = append(beam, t)
			}
		}
	}
	return best
}

func better(a, b trial) trial {
	if b.merit() > a.merit() {
		return b
	}
	return a
}

// improve drops or replaces atoms for as long as that helps. The result has no N-position, or is empty.
func (c *cover) improve(r rule, wanted []int32) trial {
	best := c.ifRight(r, wanted)
	if best.p == 0 {
		_, best = c.extend(r, wanted)
	}
	for {
		before := best.merit()
		for i := range r {
			_, replaced := c.extend(r.without(i), wanted)
			best = better(better(best, c.ifRight(r.without(i), wanted)), replaced)
		}
		if r = best.rule; best.merit() == before {
			return best
		}
	}
}

func (c *cover) ifRight(r rule, wanted []int32) trial {
	if slices.ContainsFunc(c.n, r.holdsAt) {
		return trial{}
	}
	return trial{rule: r, p: len(r.among(wanted)), cost: r.cost()}
}

// extend tries every atom after a rule. It returns the most promising for each feature, and the best that leaves no N-position.
func (c *cover) extend(r rule, wanted []int32) (promising []trial, right trial) {
	p, n, cost := r.among(wanted), r.among(c.n), r.cost()
	if len(p) == 0 || len(n) == 0 {
		return nil, trial{}
	}
	for _, f := range c.features {
		if !c.Work(float64(len(p) + len(n) + 8*f.bins)) {
			return nil, trial{}
		}
		c.pBelow, c.nBelow = tally(c.pBelow, f, p), tally(c.nBelow, f, n)
		var likeliest trial
		var choice atom
		c.eachAtom(f, func(a atom) {
			t := trial{p: a.count(c.pBelow), n: a.count(c.nBelow), cost: cost + a.cost()}
			switch {
			case t.n == 0 && t.merit() > right.merit():
				right, right.rule = t, r.with(c.plainest(a))
			case t.n > 0 && t.n < len(n) && t.merit() > likeliest.merit():
				likeliest, choice = t, a
			}
		})
		if likeliest.p > 0 {
			likeliest.rule = r.with(choice)
			promising = append(promising, likeliest)
		}
	}
	return promising, right
}

func tally(below []int32, f *feature, rows []int32) []int32 {
	below = slices.Grow(below[:0], f.bins+1)[:f.bins+1]
	clear(below)
	counts, column := below[1:], f.column
	for _, row := range rows {
		counts[column[row]]++
	}
	for bin := range f.bins {
		below[bin+1] += below[bin]
	}
	return below
}

func (a atom) count(below []int32) int {
	count := below[a.to+1] - below[a.from]
	if a.from > a.to {
		count += below[a.bins]
	}
	return int(count)
}

// eachAtom goes through those that can be written and may be best, by the tallies of a feature.
func (c *cover) eachAtom(f *feature, try func(atom)) {
	top := f.bins - 1
	hasP := func(bin int) bool { return c.pBelow[bin+1] > c.pBelow[bin] }
	for bin := range f.bins {
		inner := 0 < bin && bin < top
		if !hasP(bin) {
			if inner && c.nBelow[bin+1] > c.nBelow[bin] {
				try(atom{f, bin + 1, bin - 1})
			}
			continue
		}
		try(atom{f, bin, bin})
		if inner {
			try(atom{f, 0, bin})
			try(atom{f, bin, top})
		}
		for to := 0; bin > 0 && f.modulus <= shortModulus && to < f.modulus-1; to++ {
			if hasP(to) && to != bin-1 {
				try(atom{f, bin, to})
			}
		}
	}
}

// plainest moves a bound towards 0, as far as no N-position comes in.
func (c *cover) plainest(a atom) atom {
	for a.modulus == 0 && a.from == 0 && a.to+a.lowest < 0 && c.nBelow[a.to+2] == 0 {
		a.to++
	}
	for a.modulus == 0 && a.to == a.bins-1 && a.from+a.lowest > 0 && c.nBelow[a.from-1] == c.nBelow[a.bins] {
		a.from--
	}
	return a
}

// prune drops the rules that others make needless, and shortens each to what it alone must cover.
func (c *cover) prune() {
	for i := len(c.rules) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(c.rules), i, i+1)
		own := slices.DeleteFunc(c.rules[i].among(c.p), func(row int32) bool {
			return slices.ContainsFunc(others, func(r rule) bool { return r.holdsAt(row) })
		})
		if len(own) == 0 {
			c.rules = others
		} else {
			c.rules[i] = c.shorten(c.rules[i], own)
		}
	}
}

// shorten tries to keep some P-positions with one atom in the place of one or two.
func (c *cover) shorten(r rule, own []int32) rule {
	for j := range r {
		for i := range j + 1 {
			rest := r.without(j)
			if i < j {
				rest = rest.without(i)
			}
			_, replaced := c.extend(rest, own)
			if shorter := better(c.ifRight(rest, own), replaced); shorter.p == len(own) && shorter.cost < r.cost() {
				return c.shorten(shorter.rule, own)
			}
		}
	}
	return r
}

// mistakes returns some positions of a sample at which the rules are wrong.
func (c *cover) mistakes(s *sample) *sample {
	const most = 200
	columns := map[*feature][]uint16{}
	said := make([]bool, len(s.values))
	for _, r := range c.rules {
		holds := slices.Repeat([]bool{true}, len(said))
		for _, a := range r {
			if columns[a.feature] == nil {
				columns[a.feature] = a.binsOn(s)
			}
			for row, bin := range columns[a.feature] {
				holds[row] = holds[row] && a.has(bin)
			}
		}
		for row := range said {
			said[row] = said[row] || holds[row]
		}
	}
	c.Work(float64(8 * len(columns) * len(said)))
	wrong := newSample(s.names)
	for row, value := range s.values {
		if said[row] != (value == 0) {
			wrong.add(s.position(row), value)
		}
	}
	return wrong.some(most)
}
