package numeration

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// The numerations that have names of their own.
var (
	Binary     = Base(2)
	Fibonacci  = Quadratic(1, 1)
	Tribonacci = must(claim.Substitution{{0, 1}, {0, 2}, {0}})
)

// mostDigits keeps an automaton on two heaps within the checker's columns.
const mostDigits = 64

func must(s claim.Substitution) *System {
	n, err := New(s)
	if err != nil {
		panic(err) // the substitutions of this file all grow
	}
	return n
}

// Base is a → aa…a.
func Base(radix int) *System { return must(claim.Substitution{make(claim.Vector, radix)}) }

// Quadratic is a → aᵗb, b → aˢ, whose lengths grow by the root of x² = tx + s.
// With s = 1 it suits Fraenkel's t-Wythoff game.
func Quadratic(t, s int) *System {
	return must(claim.Substitution{append(make(claim.Vector, t), 1), make(claim.Vector, s)})
}

// Name is one that [Parse] reads.
func (n *System) Name() string {
	t := n.Radix() - 1
	switch {
	case n.Uniform():
		return fmt.Sprint("base-", n.Radix())
	case n.Is(Fibonacci):
		return "fibonacci"
	case n.Is(Tribonacci):
		return "tribonacci"
	case n.Is(Quadratic(t, 1)):
		return fmt.Sprint(t, "-wythoff")
	}
	return n.String()
}

var (
	baseName    = regexp.MustCompile(`^(?:base[-_]?|msd_)?(\d{1,2})$`)
	wythoffName = regexp.MustCompile(`^(\d{1,2})-wythoff$`)
	rule        = regexp.MustCompile(`^([a-z])(?:->|→)([a-z]+)$`)
)

// Parse reads a name such as 3, fibonacci or 2-wythoff, or a substitution such as a->ab,b->a.
func Parse(name string) (*System, error) {
	text := strings.ToLower(strings.Join(strings.Fields(name), ""))
	number := func(pattern *regexp.Regexp) (n int) {
		if found := pattern.FindStringSubmatch(text); found != nil {
			n, _ = strconv.Atoi(found[1]) // two digits at most
		}
		return n
	}
	switch radix, t := number(baseName), number(wythoffName); {
	case text == "binary", radix == 2:
		return Binary, nil
	case slices.Contains([]string{"fibonacci", "fib", "msd_fib", "zeckendorf"}, text):
		return Fibonacci, nil
	case slices.Contains([]string{"tribonacci", "trib", "msd_trib"}, text):
		return Tribonacci, nil
	case 2 <= radix && radix <= mostDigits:
		return Base(radix), nil
	case 1 <= t && t < mostDigits:
		return Quadratic(t, 1), nil
	}
	var s claim.Substitution
	for i, written := range strings.Split(text, ",") {
		found := rule.FindStringSubmatch(written)
		if found == nil || int(found[1][0]-'a') != i {
			return nil, fmt.Errorf("there is no numeration %.40q; name a base from 2 to %d, fibonacci, tribonacci, one such as 2-wythoff, "+
				"or a substitution with its letters in order, such as a->ab,b->a", name, mostDigits)
		}
		var image claim.Vector
		for _, letter := range found[2] {
			image = append(image, int(letter-'a'))
		}
		s = append(s, image)
	}
	return New(s)
}

// OfSlope returns the numerations whose lengths grow by nearly some factor, nearest
// first. P-positions that lie along a line of that slope suggest them.
func OfSlope(slope float64) []*System {
	const mostT, tolerance = 16, 0.015
	growth := func(n *System) float64 {
		top := len(n.starts) - 2
		return float64(n.Side(top)) / float64(n.Side(top-1))
	}
	miss := func(n *System) float64 { return math.Abs(growth(n)/slope - 1) }
	candidates := []*System{Tribonacci}
	for t := max(1, int(slope)-1); t <= min(int(slope), mostT); t++ {
		for s := 1; s <= t; s++ {
			candidates = append(candidates, Quadratic(t, s))
		}
	}
	candidates = slices.DeleteFunc(candidates, func(n *System) bool { return miss(n) > tolerance })
	slices.SortFunc(candidates, func(a, b *System) int { return cmp.Compare(miss(a), miss(b)) })
	return candidates
}
