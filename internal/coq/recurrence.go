package coq

import (
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// recurrenceOf returns the factors by which the length of a word's next image follows from those before it,
// oldest first. They come from the characteristic polynomial, by the method of Faddeev and LeVerrier.
// Gauge.v needs that none is negative, and works out the images of as many rounds as there are letters.
func recurrenceOf(s claim.Substitution) (factors claim.Vector, ok bool) {
	const mostLetters, longestImage = 4, 64
	if len(s) > mostLetters || len(s) > 1 && s.Radix() > longestImage {
		return nil, false
	}
	factors, matrix := make(claim.Vector, len(s)), make([]claim.Vector, len(s))
	for letter := range matrix {
		matrix[letter] = make(claim.Vector, len(s))
	}
	for k, factor := 1, -1; k <= len(s); k++ {
		next, trace := make([]claim.Vector, len(s)), 0
		for letter, image := range s {
			next[letter] = make(claim.Vector, len(s))
			for _, part := range image {
				next[letter][part] -= factor
				for j, entry := range matrix[part] {
					next[letter][j] += entry
				}
			}
			trace += next[letter][letter]
		}
		matrix, factor = next, trace/k
		factors[len(s)-k] = factor
	}
	return factors, slices.Min(factors) >= 0
}
