package claim

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

func (f Affine) String() string { return f.In("n") }

// In spells f with a name for the parameter.
func (f Affine) In(name string) string {
	if f.Slope == 0 {
		return strconv.Itoa(f.Offset)
	}
	if f.Slope != 1 {
		name = strconv.Itoa(f.Slope) + name
	}
	if f.Offset == 0 {
		return name
	}
	return fmt.Sprintf("%s%+d", name, f.Offset)
}

// Times spells how often a run repeats its word.
func (r Run) Times(name string) string {
	common := gcd(len(r.Word), gcd(r.Length.Slope, max(r.Length.Offset, -r.Length.Offset)))
	times := Affine{r.Length.Slope / common, r.Length.Offset / common}
	switch divisor := len(r.Word) / common; {
	case divisor == 1:
		return times.In(name)
	case times.Offset == 0:
		return fmt.Sprintf("%s/%d", times.In(name), divisor)
	default:
		return fmt.Sprintf("(%s)/%d", times.In(name), divisor)
	}
}

// Letters spells a word: outcomes as P and N, and Grundy values as digits, or in brackets from 10 on.
func (g ParametricGame) Letters(word Vector) string {
	var text []byte
	for _, v := range word {
		switch {
		case !g.Grundy:
			text = append(text, "PN"[min(max(v, 0), 1)])
		case v < 10:
			text = strconv.AppendInt(text, int64(v), 10)
		default:
			text = fmt.Appendf(text, "[%d]", v)
		}
	}
	return string(text)
}

// Runs spells some runs, with at most so many letters of each word.
func (g ParametricGame) Runs(runs []Run, name string, letters int) string {
	var parts []string
	for _, r := range runs {
		word, times := g.Letters(r.Word[:min(len(r.Word), letters)]), r.Times(name)
		if len(r.Word) > letters {
			word += "…"
		}
		if times != "1" && len(r.Word) > 1 {
			word = "(" + word + ")"
		}
		if times != name && r.Length.Slope > 0 {
			times = "(" + times + ")"
		}
		parts = append(parts, strings.TrimSuffix(word+"^"+times, "^1"))
	}
	return strings.Join(parts, " ")
}

// In spells the game with a name for the parameter.
func (g ParametricGame) In(name string) string {
	var amounts []string
	for _, amount := range g.Amounts {
		amounts = append(amounts, amount.In(name))
	}
	return map[bool]string{true: "misere "}[g.Misere] + "subtract {" + strings.Join(amounts, ",") + "}"
}

// Condition says which n a case covers.
func (c *Case) Condition(name string) string {
	switch c.Modulus {
	case 0:
		return fmt.Sprintf("%s = %d", name, c.First)
	case 1:
		return fmt.Sprintf("%s ≥ %d", name, c.First)
	}
	return fmt.Sprintf("%s ≡ %d (mod %d), %[1]s ≥ %[4]d", name, c.First%c.Modulus, c.Modulus, c.First)
}

func (c *Parametric) String() string { return c.Words("n", math.MaxInt, math.MaxInt) }

// Words states the claim, with at most so many cases, and letters of each word.
func (c *Parametric) Words(name string, cases, letters int) string {
	w := &wording{}
	w.line("In the game %s, for every %s ≥ %d,", c.Game.In(name), name, c.Game.From)
	w.line("the %ss of the heaps 0, 1, 2, … are as follows; a power repeats its word.", Game{Grundy: c.Game.Grundy}.noun())
	w.line("Each preperiod and period is the least.")
	for _, one := range c.Cases[:min(len(c.Cases), cases)] {
		w.line("  %s: preperiod %s, period %s", one.Condition(name), one.Preperiod.In(name), one.Period.In(name))
		if len(one.Prefix) > 0 {
			w.line("    at first %s", c.Game.Runs(one.Prefix, name, letters))
		}
		w.line("    for ever %s", c.Game.Runs(one.Cycle, name, letters))
	}
	if len(c.Cases) > cases {
		w.line("  … (%d cases in all)", len(c.Cases))
	}
	return strings.TrimSpace(w.text.String())
}
