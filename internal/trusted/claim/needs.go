package claim

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"
)

// A need in the making is a string with a letter for each addable move, and one
// more that says whether a game without any of the marked moves meets it.
const (
	other      = '.'
	wanted     = 'w' // in OneOf
	unwanted   = 'u' // in Unless
	always     = 'a'
	notIfStuck = 's'
)

// needsOf lists what the positions of the core need, less what follows from the rest.
func needsOf(t *table, core int, addable []Vector, b *Budget) ([]Need, error) {
	seen := map[string]bool{}
	letters := make([]byte, len(addable)+1)
	options := make([]int, len(addable))
	// note records that a move is needed whose option has a value from lo to hi.
	note := func(lo, hi int, kind byte) error {
		for i, v := range options {
			switch {
			case lo <= v && v <= hi:
				letters[i] = wanted
			case v >= 0 && kind == notIfStuck:
				letters[i] = unwanted
			default:
				letters[i] = other
			}
		}
		letters[len(addable)] = kind
		if seen[string(letters)] {
			return nil
		}
		seen[string(letters)] = true
		const bytesPerEntry = 64
		return b.take(float64(len(letters) + bytesPerEntry))
	}
	err := eachBelow(b.Context, t.game.heaps(), core, func(z Point) error {
		for i, m := range addable {
			options[i] = -1
			if option := z.Plus(1, m.Point()); option.X >= 0 && option.Y >= 0 {
				options[i] = t.at(option)
			}
		}
		own := t.at(z)
		if t.game.Misere && own == 0 {
			return note(0, math.MaxInt, always)
		}
		if t.game.Misere && own == 1 {
			return note(0, 0, notIfStuck)
		}
		for v := range own {
			if err := note(v, v, always); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return strongest(b.Context, slices.Collect(maps.Keys(seen)), addable)
}

// implies reports whether every game that meets need a meets need b.
func implies(a, b string) bool {
	last := len(a) - 1
	if a[last] == notIfStuck && b[last] == always {
		return false
	}
	for i := range last {
		if a[i] == wanted && b[i] != wanted || a[last] == notIfStuck && b[i] == unwanted && a[i] != unwanted {
			return false
		}
	}
	return true
}

func strongest(ctx context.Context, all []string, addable []Vector) ([]Need, error) {
	count := func(letters string, letter rune) int { return strings.Count(letters, string(letter)) }
	// A need comes before those that it implies.
	slices.SortFunc(all, func(a, b string) int {
		return cmp.Or(count(a, notIfStuck)-count(b, notIfStuck), count(a, wanted)-count(b, wanted),
			count(b, unwanted)-count(a, unwanted), strings.Compare(b, a))
	})
	var kept []string
	needs := []Need{}
	for _, letters := range all {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		empty := count(letters, notIfStuck) > 0 && count(letters, unwanted) == 0 // any game meets it
		if empty || slices.ContainsFunc(kept, func(k string) bool { return implies(k, letters) }) {
			continue
		}
		kept = append(kept, letters)
		need := Need{OneOf: []Vector{}}
		for i, m := range addable {
			switch letters[i] {
			case wanted:
				need.OneOf = append(need.OneOf, m)
			case unwanted:
				need.Unless = append(need.Unless, m)
			}
		}
		needs = append(needs, need)
	}
	return needs, nil
}
