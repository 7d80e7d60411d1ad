package repeating_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
)

// This file reads a statement in words as a person would, and panics at what it does not know.
// It shares nothing with the code that writes them.

func number(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		panic(err)
	}
	return n
}

// match returns the groups of a pattern that fits all of a text, or nil.
func match(pattern, text string) []string {
	if patterns[pattern] == nil {
		patterns[pattern] = regexp.MustCompile("^" + pattern + "$")
	}
	return patterns[pattern].FindStringSubmatch(text)
}

var patterns = map[string]*regexp.Regexp{}

type (
	term      func(x, y int) int
	condition func(x, y int) bool
)

// readTerm reads 4x - y, 3k+1 or (x + y) mod 7. The letters n and k stand for x.
func readTerm(text string) term {
	if m := match(`\(?(.*?)\)? mod (\d+)`, text); m != nil {
		inner, modulus := readTerm(m[1]), number(m[2])
		return func(x, y int) int { return (inner(x, y)%modulus + modulus) % modulus }
	}
	factors := map[string]int{}
	for _, part := range strings.Fields(strings.NewReplacer(" - ", " -", " + ", " ", "+", " ").Replace(text)) {
		m := match(`(-?)(\d*)([xynk]?)`, part)
		if m[2] == "" {
			m[2] = "1"
		}
		factors[m[3]] += number(m[1] + m[2])
	}
	a, b, c := factors["x"]+factors["n"]+factors["k"], factors["y"], factors[""]
	return func(x, y int) int { return a*x + b*y + c }
}

func readNumbers(text string) (all []int) {
	for entry := range strings.SplitSeq(strings.Trim(text, "{}"), ", ") {
		ends := strings.Split(entry, "..")
		for n := number(ends[0]); n <= number(ends[len(ends)-1]); n++ {
			all = append(all, n)
		}
	}
	return all
}

func readPairs(text string) map[[2]int]bool {
	pairs := map[[2]int]bool{}
	if !strings.Contains(text, "×") {
		for entry := range strings.SplitSeq(strings.Trim(text, "{}"), ", ") {
			m := match(`\((\d+),(\d+)\)`, entry)
			pairs[[2]int{number(m[1]), number(m[2])}] = true
		}
		return pairs
	}
	for product := range strings.SplitSeq(text, " ∪ ") {
		first, second, _ := strings.Cut(product, " × ")
		for _, a := range readNumbers(first) {
			for _, b := range readNumbers(second) {
				pairs[[2]int{a, b}] = true
			}
		}
	}
	return pairs
}

func readCondition(text string) condition {
	if m := match(`(.*?), or (.*)`, text); m != nil {
		a, b := readCondition(m[1]), readCondition(m[2])
		return func(x, y int) bool { return a(x, y) || b(x, y) }
	}
	if m := match(`(.*?) and (.*)`, text); m != nil {
		a, b := readCondition(m[1]), readCondition(m[2])
		return func(x, y int) bool { return a(x, y) && b(x, y) }
	}
	if m := match(`(.*) ≡ (\d+) \(mod (\d+)\)`, text); m != nil {
		return readCondition("(" + m[1] + ") mod " + m[3] + " = " + m[2])
	}
	if m := match(`\((.*), (.*)\) ∈ (.*)`, text); m != nil {
		a, b, pairs := readTerm(m[1]), readTerm(m[2]), readPairs(m[3])
		return func(x, y int) bool { return pairs[[2]int{a(x, y), b(x, y)}] }
	}
	if m := match(`(.*) [∈=] (.*)`, text); m != nil {
		a, numbers := readTerm(m[1]), readNumbers(m[2])
		return func(x, y int) bool { return slices.Contains(numbers, a(x, y)) }
	}
	if m := match(`(.*) ≤ (.*) ≤ (.*)`, text); m != nil {
		return readCondition(m[1] + " ≤ " + m[2] + " and " + m[2] + " ≤ " + m[3])
	}
	if m := match(`(.*) ≥ (.*)`, text); m != nil {
		return readCondition(m[2] + " ≤ " + m[1])
	}
	m := match(`(.*) ≤ (.*)`, text)
	a, b := readTerm(m[1]), readTerm(m[2])
	return func(x, y int) bool { return a(x, y) <= b(x, y) }
}

func readValue(text string) int { return number(strings.NewReplacer("P", "0", "N", "1").Replace(text)) }

// readSequence expands 0011 (01)^7 2^9, or with commas 0..12, (3, 10)^4.
func readSequence(text string, commas bool) (values []int) {
	for _, m := range regexp.MustCompile(`\((.*?)\)\^(\d+)|(\w+)\^(\d+)|([\w.]+)`).FindAllStringSubmatch(text, -1) {
		var block []int
		if spelled := m[1] + m[3] + m[5]; commas {
			block = readNumbers(spelled)
		} else {
			for _, letter := range spelled {
				block = append(block, readValue(string(letter)))
			}
		}
		times := 1
		if m[5] == "" {
			times = number(m[2] + m[4])
		}
		values = append(values, slices.Repeat(block, times)...)
	}
	return values
}

// readOneHeap returns each of the ways in which a statement gives the values.
func readOneHeap(text string) (ways []func(n int) int) {
	text = strings.NewReplacer(":\n  ", ":\n", "\n  ", " ").Replace(text)
	for line := range strings.SplitSeq(text, "\n") {
		if m := match(`(.*)\[(.*)\]`, line); m != nil {
			commas := strings.Contains(line, ",") || strings.Contains(line, "..")
			before, period := readSequence(m[1], commas), readSequence(m[2], commas)
			ways = append(ways, func(n int) int {
				if n < len(before) {
					return before[n]
				}
				return period[(n-len(before))%len(period)]
			})
		} else if m := match(`A heap of n is P exactly if (.*)\.`, line); m != nil {
			isP := readCondition(m[1])
			ways = append(ways, func(n int) int { return map[bool]int{false: 1}[isP(n, 0)] })
		} else if m := match(`So G\(n\) = (.*)\.`, line); m != nil {
			formula := readTerm(m[1])
			ways = append(ways, func(n int) int { return formula(n, 0) })
		}
	}
	return ways
}

type rule struct {
	where, when condition
	value       term
}

// A reading is a statement about two heaps.
type reading struct {
	ordered           bool
	rules             []rule // the first that applies holds
	halfLines, single map[[2]int]int
	unlisted          []condition // where exceptions may lie that are not listed
}

func anywhere(int, int) bool { return true }

// readTwoHeaps follows half-lines for so many steps.
func readTwoHeaps(text string, steps int) *reading {
	r := &reading{halfLines: map[[2]int]int{}, single: map[[2]int]int{}}
	where, grundy, single := condition(anywhere), strings.Contains(text, "Grundy"), false
	text = strings.NewReplacer("\n      ", " ").Replace(strings.TrimSpace(text))
	text = strings.ReplaceAll(text, ", apart from the exceptions below", "")
	for _, line := range strings.Split(text, "\n")[1:] {
		line = strings.TrimSpace(line)
		var m []string
		is := func(pattern string) bool { m = match(pattern, line); return m != nil }
		switch {
		case is(`swapping the heaps changes nothing, so let x ≤ y\.`):
			r.ordered = true
		case is(`. position \(x,y\) (is never P\.|is P exactly in these cases:|has this Grundy value:)`), is(`Exceptions on half-lines.*:`):
		case is(`. position \(x,y\) is always P\.`):
			r.rules = append(r.rules, rule{where, anywhere, readTerm("0")})
		case is(`. position \(x,y\) is P exactly if (.*)\.`):
			r.rules = append(r.rules, rule{where, readCondition(m[1]), readTerm("0")})
		case is(`Single exceptions.*:`):
			single = true
		case is(`Single exceptions: \d+, all with (.*)\.`), is(`\d+ in steps of \S+, with (.*)`):
			r.unlisted = append(r.unlisted, readCondition(m[1]))
		case is(`(\w+) at (.*)`) && single:
			for z := range readPairs(m[2]) {
				r.single[z] = readValue(m[1])
			}
		case is(`(\w+) at (.*)`):
			r.addHalfLines(m[2], readValue(m[1]), steps)
		case !grundy:
			r.rules = append(r.rules, rule{where, readCondition(line), readTerm("0")})
		case is(`where (.*):`):
			where = readCondition(m[1])
		case is(`(\d+) if (.*)`):
			r.rules = append(r.rules, rule{where, readCondition(m[2]), readTerm(m[1])})
		default:
			r.rules = append(r.rules, rule{where, anywhere, readTerm(strings.TrimSuffix(line, " otherwise"))})
		}
	}
	if !grundy {
		r.rules = append(r.rules, rule{anywhere, anywhere, readTerm("1")})
	}
	return r
}

func (r *reading) addHalfLines(list string, value, steps int) {
	for entry := range strings.SplitSeq(list, ", ") {
		m := match(`\((.*),(.*)\)`, entry)
		x, y := readTerm(m[1]), readTerm(m[2])
		for k := range steps {
			r.halfLines[[2]int{x(k, 0), y(k, 0)}] = value
		}
	}
}

// at returns the value that is stated, and whether an exception that is not listed may lie there.
func (r *reading) at(x, y int) (value game.Value, doubtful bool) {
	if r.ordered {
		x, y = min(x, y), max(x, y)
	}
	doubtful = slices.ContainsFunc(r.unlisted, func(within condition) bool { return within(x, y) })
	for _, exceptions := range []map[[2]int]int{r.single, r.halfLines} {
		if v, found := exceptions[[2]int{x, y}]; found {
			return game.Value(v), doubtful
		}
	}
	i := slices.IndexFunc(r.rules, func(r rule) bool { return r.where(x, y) && r.when(x, y) })
	return game.Value(r.rules[i].value(x, y)), doubtful
}
