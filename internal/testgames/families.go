package testgames

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/linear"
)

// Family parses a game that is known to be valid, and may be infinite.
func Family(text string) *game.Game { return must(game.ParseFamily(text)) }

// A formula is an entry of a family's pattern, in words and as a function.
type formula struct {
	text string
	at   func(j, k int) int
}

func (s *Source) formula(withJ bool) formula {
	a, b := s.IntN(4), s.IntN(3)
	if s.IntN(8) == 0 {
		b = s.IntN(140) // beyond a word
	}
	if s.IntN(12) == 0 {
		a = 60 + s.IntN(10)
	}
	switch kind := s.IntN(9); {
	case kind == 0:
		return formula{fmt.Sprintf("k^2+%d", b), func(_, k int) int { return k*k + b }}
	case kind == 1:
		return formula{"k(k+1)/2", func(_, k int) int { return k * (k + 1) / 2 }}
	case kind <= 3:
		return formula{"0", func(_, _ int) int { return 0 }}
	case kind == 4 && withJ:
		return formula{fmt.Sprintf("j+%dk", a), func(j, k int) int { return j + a*k }}
	}
	return formula{fmt.Sprintf("%dk+%d", a, b), func(_, k int) int { return a*k + b }}
}

// Family returns an infinite game, and its moves with no amount above most as a
// finite one. The two are made apart, so that each checks the other.
func (s *Source) Family(heaps, most int) (family, writtenOut *game.Game) {
	for {
		var parts []string
		var moves []game.Move
		for range 1 + s.IntN(3) {
			text, own := s.builder(heaps, most)
			parts = append(parts, text)
			moves = append(moves, own...)
		}
		text := strings.Join(parts, " ∪ ")
		if len(moves) > 0 && s.IntN(4) == 0 {
			barred := moves[s.IntN(min(len(moves), 9))]
			amounts := strings.ReplaceAll(barred.String(), "-", "")
			text = fmt.Sprintf("(%s) ∖ {%s}", text, amounts)
			moves = slices.DeleteFunc(moves, func(m game.Move) bool { return slices.Equal(m, barred) })
		}
		// A pattern that does not grow is refused.
		if g, err := game.ParseFamily("subtract " + text); err == nil && g.Infinite() {
			return g, must(game.New(heaps, moves...))
		}
	}
}

func (s *Source) builder(heaps, most int) (text string, moves []game.Move) {
	first, js := s.IntN(3), 1+2*s.IntN(2)
	var entries []formula
	var texts []string
	for range heaps {
		f := s.formula(js > 1)
		entries = append(entries, f)
		texts = append(texts, f.text)
	}
	for j := range js {
		for k := first; k <= most; k++ {
			var m game.Move
			for _, f := range entries {
				m = append(m, -f.at(j, k))
			}
			if -most <= slices.Min(m) && slices.Min(m) < 0 {
				moves = append(moves, m)
			}
		}
	}
	pattern, bounds := strings.Join(texts, ","), fmt.Sprintf("k>=%d", first)
	if strings.Contains(pattern, "j") { // a variable that no move has is refused
		bounds += fmt.Sprintf(", 0<=j<%d", js)
	}
	return fmt.Sprintf("{(%s) : %s}", pattern, bounds), moves
}

// Linear returns an infinite game that is a union of a few small linear sets. If
// adding, which needs two heaps or more, some of its moves add matches.
func (s *Source) Linear(heaps int, adding bool) *game.Game {
	g, _ := s.LinearWrittenOut(heaps, adding, 0)
	return g
}

// LinearWrittenOut is [Source.Linear], and also returns the moves that take at most
// so much from each heap as a finite game. The two are made apart.
func (s *Source) LinearWrittenOut(heaps int, adding bool, most int) (family, writtenOut *game.Game) {
	for {
		var parts []string
		var moves []game.Move
		adds := false
		for range 1 + s.IntN(3) {
			set := s.linearSet(heaps, adding && heaps > 1)
			adds = adds || set.Adds()
			parts = append(parts, spellLinear(set))
			moves = writeOut(moves, set.First, set.Steps, most)
		}
		// Play may not end, and then the family is refused.
		g, err := game.ParseFamily("subtract " + strings.Join(parts, " ∪ "))
		if err == nil && g.Infinite() && adds == (adding && heaps > 1) && slices.Max(g.Weights()) <= 3 {
			return g, must(game.New(heaps, moves...))
		}
	}
}

func (s *Source) linearSet(heaps int, adding bool) linear.Set {
	gains := -1 // the heap that is added to
	if adding && s.IntN(3) > 0 {
		gains = s.IntN(heaps)
	}
	vector := func(largest int) []int {
		v := make([]int, heaps)
		for slices.Min(v) == 0 {
			for j := range v {
				if v[j] = -s.IntN(largest+1) * min(1, s.IntN(3)); j == gains {
					v[j] = -v[j]
				}
			}
		}
		return v
	}
	set := linear.Set{First: vector(3)}
	for range []int{0, 1, 1, 1, 2, 2, 3}[s.IntN(7)] {
		set.Steps = append(set.Steps, vector(1+s.IntN(2)))
	}
	return set
}

func spellLinear(set linear.Set) string {
	var entries, bounds []string
	for j, n := range set.First {
		entries = append(entries, fmt.Sprint(-n))
		for i, step := range set.Steps {
			if step[j] != 0 {
				entries[j] += fmt.Sprintf("%+d%c", -step[j], 'i'+i)
			}
		}
	}
	for i := range set.Steps {
		bounds = append(bounds, fmt.Sprintf("%c>=0", 'i'+i))
	}
	return strings.Replace(fmt.Sprintf("{(%s) : %s}", strings.Join(entries, ","), strings.Join(bounds, ", ")), " : }", "}", 1)
}

func writeOut(moves []game.Move, m game.Move, steps [][]int, most int) []game.Move {
	if slices.Min(m) < -most {
		return moves
	}
	moves = append(moves, m)
	for i, step := range steps {
		next := slices.Clone(m)
		for j, n := range step {
			next[j] += n
		}
		moves = writeOut(moves, next, steps[i:], most)
	}
	return moves
}
