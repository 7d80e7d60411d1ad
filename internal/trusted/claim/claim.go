// Package claim defines what a certificate can claim, and for each claim the
// formula that is unsatisfiable only if the claim is true.
//
// It is part of what a sceptic must trust, so it uses nothing of the engine.
// It also defines the format: the clauses of a claim, and the order in which its
// variables are made, must never change. See docs/certificates.md.
package claim

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// A Claim is a statement about games or automata.
type Claim interface {
	// String states the claim in words.
	fmt.Stringer
	// check rejects a claim whose formula would not mean what String says.
	check() error
	encode(b *Builder)
}

// These bounds keep all arithmetic within 64 bits.
const (
	maxHeaps  = 1 << 10
	maxWeight = 1 << 20
	maxEntry  = 1 << 31
	maxSize   = 1 << 50
)

// A Vector is a position, a move, an offset or a list of weights.
type Vector []int

// within reports whether v has n entries, all from least to most.
func (v Vector) within(n, least, most int) bool {
	return len(v) == n && !slices.ContainsFunc(v, func(x int) bool { return x < least || x > most })
}

func allWithin(vectors []Vector, n, least, most int) bool {
	return !slices.ContainsFunc(vectors, func(v Vector) bool { return !v.within(n, least, most) })
}

func (v Vector) dot(w Vector) (sum int) {
	for j := range v {
		sum += v[j] * w[j]
	}
	return sum
}

func (v Vector) total() (sum int) {
	for _, n := range v {
		sum += n
	}
	return sum
}

// Plus returns v + w.
func (v Vector) Plus(w Vector) Vector {
	sum := slices.Clone(v)
	for j := range sum {
		sum[j] += w[j]
	}
	return sum
}

func (v Vector) String() string { return "(" + list(v, ",") + ")" }

func list[T int | Vector](items []T, between string) string {
	var text []byte
	for _, item := range items {
		text = fmt.Appendf(text, "%s%v", between, item)
	}
	return string(bytes.TrimPrefix(text, []byte(between)))
}

// floorDiv is a/b rounded down, for b > 0.
func floorDiv(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

func mod(a, b int) int { return a - b*floorDiv(a, b) }

func require(ok bool, complaint string) error {
	if !ok {
		return errors.New(complaint)
	}
	return nil
}
