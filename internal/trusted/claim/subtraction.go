package claim

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Subtraction game has one heap. A move takes a listed amount, or one of a part.
// Misere, Grundy and the ending are as in a [Game].
type Subtraction struct {
	Listed Vector    `json:"listed,omitempty"`
	Parts  []Amounts `json:"parts,omitempty"`
	Misere bool      `json:"misere,omitempty"`
	Grundy bool      `json:"grundy,omitempty"`
	Ending
}

func (s Subtraction) check() error {
	for _, part := range s.Parts {
		if err := part.Check(); err != nil {
			return err
		}
	}
	if s.Sink && len(s.Parts) > 0 && !s.Endless() {
		return errors.New("a sink game needs a list of amounts, or amounts that are known to have no end")
	}
	return errors.Join(s.Ending.check(1, nil), require(s.Listed.within(len(s.Listed), 1, maxEntry), "a listed amount is out of range"))
}

// Endless reports whether the amounts are sure to have no bound. For primes that is Dirichlet's theorem.
func (s Subtraction) Endless() bool {
	return slices.ContainsFunc(s.Parts, func(a Amounts) bool { return a.Sequence != Primes || gcd(a.Residue, a.Modulus) == 1 })
}

// Below returns the amounts below a bound, in order.
func (s Subtraction) Below(bound int, b Budget) ([]int, error) {
	if err := errors.Join(s.check(), require(bound <= maxSize, "the bound is out of range")); err != nil {
		return nil, err
	}
	amounts, _, err := s.below(bound, &b)
	return amounts, err
}

// below also returns the first term of each part that it has not listed.
func (s Subtraction) below(bound int, b *Budget) (amounts []int, beyond []term, err error) {
	amounts = slices.DeleteFunc(slices.Clone(s.Listed), func(n int) bool { return n >= bound })
	for _, part := range s.Parts {
		own, next, err := part.below(bound, b)
		if err != nil {
			return nil, nil, err
		}
		amounts, beyond = append(amounts, own...), append(beyond, next)
	}
	slices.Sort(amounts)
	return slices.Compact(amounts), beyond, nil
}

// With returns the finite game that takes these amounts, under the conventions of s.
func (s Subtraction) With(amounts []int) Game {
	var moves []Vector
	for _, n := range amounts {
		moves = append(moves, Vector{-n})
	}
	return Game{Weights: Vector{1}, Moves: [][]Vector{moves}, Misere: s.Misere, Grundy: s.Grundy, Ending: s.Ending}
}

func (s Subtraction) String() string {
	var sets []string
	if len(s.Listed) > 0 || len(s.Parts) == 0 {
		sets = append(sets, "{"+list(s.Listed, ",")+"}")
	}
	for _, part := range s.Parts {
		if len(part.Except) > 0 && len(s.Listed)+len(s.Parts) > 1 {
			sets = append(sets, "("+part.String()+")")
		} else {
			sets = append(sets, part.String())
		}
	}
	return s.spell("subtract "+strings.Join(sets, " ∪ "), 1, s.Misere)
}

func (a Amounts) String() string {
	x := map[Sequence]string{Naturals: "k", Primes: "k", PrimePowers: "p^k", Powers: fmt.Sprint(a.Base, "^k"), Fibonacci: "F_k", Factorials: "k!"}[a.Sequence]
	conditions := fmt.Sprint("k>=", a.From)
	switch {
	case a.Sequence == PrimePowers:
		conditions = "p prime, k>=1"
	case a.Sequence == Primes && a.From <= 2:
		conditions = "k prime"
	case a.Sequence == Primes:
		conditions += ", k prime"
	}
	if a.Modulus > 1 {
		conditions += fmt.Sprintf(", k ≡ %d (mod %d)", a.Residue, a.Modulus)
	}
	text := "{" + a.Formula(x, "*", "^%d") + " : " + conditions + "}"
	if text == "{k : k prime}" {
		text = "primes"
	}
	if len(a.Except) > 0 {
		text += " except {" + list(a.Except, ",") + "}"
	}
	return text
}

// Formula spells the polynomial in x over its denominator, with a sign for times and a format for exponents.
func (a Amounts) Formula(x, times, exponent string) string {
	factor := x
	if x == "k" {
		times = ""
	} else {
		factor = "(" + x + ")"
	}
	var text string
	for degree, c := range slices.Backward(a.Polynomial) {
		power := x
		if degree > 1 {
			power = factor + fmt.Sprintf(exponent, degree)
		}
		switch {
		case c == 0:
		case degree == 0:
			text += fmt.Sprintf("%+d", c)
		case c == 1 || c == -1:
			text += fmt.Sprintf("%+d", c)[:1] + power
		default:
			text += fmt.Sprintf("%+d", c) + times + power
		}
	}
	text = strings.TrimPrefix(text, "+")
	if a.Denominator > 1 {
		return fmt.Sprintf("(%s)/%d", text, a.Denominator)
	}
	return text
}
