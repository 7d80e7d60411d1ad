package table

// The periods of a family are often polynomials on residue classes, from some
// value on. A fit is made to the later half of the rows. It is only told once it
// has also foretold rows that it has not seen, and even then it proves nothing.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/arith"
)

const (
	mostDegree  = 3
	mostClasses = 240
	// mostTrials bounds the fits for which further rows are worked out.
	mostTrials = 6
	// leastFurther rows follow the table, besides one in each class that lies twice as far out.
	leastFurther = 12
)

// A Sample is the cycle at one value of the parameter.
type Sample struct {
	N int
	engine.Cycle
}

// A Conjecture gives the preperiod and the period for all values from some on, in some residue classes.
type Conjecture struct {
	Proved    bool   `json:"proved"` // never
	Parameter string `json:"parameter"`
	From      int    `json:"from"`
	Modulus   int    `json:"modulus"`
	Cases     []Case `json:"cases"`
	// Rows of the table agree with it, and so do Further ones, the last of them at Furthest.
	Rows     int `json:"rows_fitted"`
	Further  int `json:"further_rows"`
	Furthest int `json:"furthest"`
	// Degree is the highest among its polynomials.
	Degree int `json:"degree"`
}

// A Case has the formulas that some residues share.
type Case struct {
	Residues  []int  `json:"residues"`
	Preperiod string `json:"preperiod"`
	Period    string `json:"period"`
}

// A law is the polynomials of one residue class.
type law struct{ preperiod, period polynomial }

type fit struct {
	modulus int
	laws    map[int]law // by residue
}

// Conjectured fits samples, which are in rising order, or returns nil. It asks
// further for the samples at some more values, as far as they can be had.
func Conjectured(name string, samples []Sample, further func(values []int) []Sample) *Conjecture {
	step := 0
	for _, s := range samples {
		step = arith.GCD(step, s.N-samples[0].N)
	}
	var beyond []Sample
	for classes, trials := 1, 0; classes <= min(mostClasses, len(samples)/2) && trials < mostTrials; classes++ {
		f, found := fitted(samples, classes*step)
		if !found || slices.ContainsFunc(beyond, f.misses) {
			continue
		}
		trials++
		more := further(f.furtherValues(samples[len(samples)-1].N))
		beyond = append(beyond, more...)
		if !slices.ContainsFunc(more, f.misses) && len(byResidue(more, f.modulus)) == len(f.laws) {
			return f.conjecture(name, samples, more)
		}
	}
	return nil
}

func byResidue(samples []Sample, modulus int) map[int][]Sample {
	classes := map[int][]Sample{}
	for _, s := range samples {
		residue := arith.Mod(s.N, modulus)
		classes[residue] = append(classes[residue], s)
	}
	return classes
}

func fitted(samples []Sample, modulus int) (f fit, found bool) {
	f = fit{modulus, map[int]law{}}
	classes := byResidue(samples, modulus)
	for residue, later := range byResidue(samples[len(samples)/2:], modulus) {
		l := law{
			polynomialOf(classes[residue], len(later), func(s Sample) int { return s.Preperiod }),
			polynomialOf(classes[residue], len(later), func(s Sample) int { return s.Period }),
		}
		if l.preperiod == nil || l.period == nil {
			return f, false
		}
		f.laws[residue] = l
	}
	return f, true
}

// polynomialOf fits at least so many of the last samples, and one more than any polynomial of its degree could.
func polynomialOf(class []Sample, least int, quantity func(Sample) int) polynomial {
	var xs, ys []int
	for terms := 1; terms <= mostDegree+1 && terms < len(class); terms++ {
		s := class[len(class)-terms]
		xs, ys = append(xs, s.N), append(ys, quantity(s))
		p := through(xs, ys)
		if !slices.ContainsFunc(class[len(class)-max(least, terms+1):], func(s Sample) bool { return !p.gives(s.N, quantity(s)) }) {
			return p
		}
	}
	return nil
}

// misses reports whether f says something false of a sample.
func (f fit) misses(s Sample) bool {
	l, speaks := f.laws[arith.Mod(s.N, f.modulus)]
	return speaks && (!l.preperiod.gives(s.N, s.Preperiod) || !l.period.gives(s.N, s.Period))
}

func (f fit) furtherValues(last int) (values []int) {
	each := max(2, arith.CeilDiv(leastFurther, len(f.laws)))
	for residue := range f.laws {
		first := last + 1 + arith.Mod(residue-last-1, f.modulus)
		for k := range each {
			values = append(values, first+k*f.modulus)
		}
		values = append(values, first+max(each, last/f.modulus)*f.modulus)
	}
	slices.Sort(values)
	return values
}

func (f fit) conjecture(name string, samples, further []Sample) *Conjecture {
	c := &Conjecture{Parameter: name, Modulus: f.modulus, Further: len(further), Furthest: further[len(further)-1].N}
	for _, s := range slices.Backward(samples) {
		if _, speaks := f.laws[arith.Mod(s.N, f.modulus)]; !speaks || f.misses(s) {
			break
		}
		c.From = s.N
		c.Rows++
	}
	for _, residue := range slices.Sorted(maps.Keys(f.laws)) {
		l := f.laws[residue]
		c.Degree = max(c.Degree, len(l.preperiod)-1, len(l.period)-1)
		c.add(residue, l.preperiod.spell(name), l.period.spell(name))
	}
	return c
}

func (c *Conjecture) add(residue int, preperiod, period string) {
	for i, old := range c.Cases {
		if old.Preperiod == preperiod && old.Period == period {
			c.Cases[i].Residues = append(c.Cases[i].Residues, residue)
			return
		}
	}
	c.Cases = append(c.Cases, Case{[]int{residue}, preperiod, period})
}

// Lines words the conjecture.
func (c *Conjecture) Lines() []string {
	lines := []string{fmt.Sprintf("Conjecture, not proved: for %s ≥ %d,", c.Parameter, c.From)}
	for _, each := range c.Cases {
		lines = append(lines, fmt.Sprintf("  preperiod %s, period %s%s", each.Preperiod, each.Period, c.condition(each.Residues)))
	}
	return append(lines, fmt.Sprintf("It fits %d rows of the table, and held for %d further values, up to %s = %d.", c.Rows, c.Further, c.Parameter, c.Furthest))
}

func (c *Conjecture) condition(residues []int) string {
	var texts []string
	for _, r := range residues {
		texts = append(texts, strconv.Itoa(r))
	}
	switch len(residues) {
	case c.Modulus:
		return ""
	case 1:
		return fmt.Sprintf(", if %s mod %d = %s", c.Parameter, c.Modulus, texts[0])
	}
	return fmt.Sprintf(", if %s mod %d ∈ {%s}", c.Parameter, c.Modulus, strings.Join(texts, ", "))
}
