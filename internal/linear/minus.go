package linear

import (
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
)

// Minus returns the members of some sets that are in none of the barred ones.
func (w *Work) Minus(sets, barred []Set) []Set {
	for _, b := range Each(barred, w.independent) {
		if w.Failed() {
			return nil
		}
		sets = Each(sets, func(s Set) []Set { return w.minus(s, b) })
	}
	return sets
}

// minus needs the steps of b to be independent. Then a member of s has one way at
// most to be in b, and elimination gives it as a linear function.
func (w *Work) minus(s, b Set) []Set {
	if len(s.Steps)+len(b.Steps) == 0 && !slices.Equal(s.First, b.First) {
		w.spent += len(s.First)
		return []Set{s}
	}
	heaps, rank := len(s.First), len(b.Steps)
	rows, _ := w.eliminate(slices.Concat(b.Steps, [][]int{w.combined(1, s.First, -1, b.First)}, s.Steps), rank)
	// Entry heaps+i of a member is the count of b's step i times rows[i][i], or from the rank on must be 0.
	longer := Set{First: slices.Concat(s.First, column(rows, rank))}
	for i, step := range s.Steps {
		longer.Steps = append(longer.Steps, slices.Concat(step, column(rows, rank+1+i)))
	}
	var passes, fails []func(Set) []Set
	for i := heaps - 1; i >= 0; i-- {
		j := heaps + i
		if i >= rank {
			passes = append(passes, func(s Set) []Set { return w.Zero(s, j) })
			fails = append(fails, func(s Set) []Set { return w.NotZero(s, j) })
			continue
		}
		m := max(1, rows[i][i])
		passes = append(passes, func(s Set) []Set { return w.AtLeast(s, j, 0) }, func(s Set) []Set { return w.Multiples(s, j, m, true) })
		fails = append(fails, func(s Set) []Set { return w.AtMost(s, j, -1) }, func(s Set) []Set { return w.Multiples(s, j, m, false) })
	}
	inside := [][]Set{{longer}} // after each test
	for i, test := range passes {
		inside = append(inside, Each(inside[i], test))
	}
	if len(inside[len(passes)]) == 0 {
		return []Set{s}
	}
	var outside []Set
	for i, test := range fails {
		for _, part := range Each(inside[i], test) {
			outside = append(outside, part.Map(func(v []int) []int { return v[:heaps:heaps] }))
		}
	}
	return outside
}

// independent splits s into sets whose steps are linearly independent. Where two
// sums of steps are equal, each member can do with less than the one of them.
func (w *Work) independent(s Set) (parts []Set) {
	if len(s.Steps) < 2 {
		return []Set{s}
	}
	rows, rank := w.eliminate(s.Steps, len(s.Steps))
	if w.Failed() || rank == len(s.Steps) {
		return []Set{s}
	}
	times := 1 // of step number rank, in the relation
	for i := range rank {
		times = w.Times(times/arith.GCD(times, rows[i][i]), rows[i][i])
	}
	for i := range rank + 1 {
		count := times
		if i < rank {
			count = -w.Times(rows[i][rank], times/rows[i][i])
		}
		for k := 0; k < count && w.Spend(s); k++ {
			parts = append(parts, w.independent(w.Moved(s.WithoutStep(i), k, s.Steps[i]))...)
		}
	}
	return parts
}

// eliminate returns the rows of a matrix, combined so that its first columns are a
// positive diagonal. Their number is rank, which is most unless the next depends on them.
func (w *Work) eliminate(columns [][]int, most int) (rows [][]int, rank int) {
	for j := range columns[0] {
		rows = append(rows, column(columns, j))
	}
	for ; rank < most && w.Spend(Set{columns[0], columns}); rank++ {
		i := slices.IndexFunc(rows[rank:], func(row []int) bool { return row[rank] != 0 })
		if i < 0 {
			break
		}
		pivot := rows[rank+i]
		if pivot[rank] < 0 {
			pivot = negated(pivot)
		}
		rows[rank+i] = rows[rank]
		rows[rank] = pivot
		for i, row := range rows {
			if i != rank && row[rank] != 0 {
				rows[i] = w.combined(pivot[rank], row, -row[rank], pivot)
				rows[i] = divided(rows[i], max(1, content(rows[i])))
			}
		}
	}
	return rows, rank
}

func column(rows [][]int, j int) []int {
	entries := make([]int, len(rows))
	for i, row := range rows {
		entries[i] = row[j]
	}
	return entries
}

// content is the greatest common divisor of the entries.
func content(v []int) (divisor int) {
	for _, n := range v {
		divisor = arith.GCD(divisor, max(n, -n))
	}
	return divisor
}

func divided(v []int, divisor int) []int {
	quotient := make([]int, len(v))
	for j, n := range v {
		quotient[j] = n / divisor
	}
	return quotient
}
