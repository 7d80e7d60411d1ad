// Package claim defines what a certificate can claim, and for each claim the
// formula that is unsatisfiable only if the claim is true.
//
// It is part of what a sceptic must trust, so it uses nothing of the engine.
// It also defines format 1: the clauses of a claim, and the order in which its
// variables are made, must never change. See docs/certificates.md.
package claim

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// Format is the version of claim.json.
const Format = 1

// A Claim is a statement about games or automata.
type Claim interface {
	// String states the claim in words.
	fmt.Stringer
	// check rejects a claim whose formula would not mean what String says.
	check() error
	encode(b *Builder)
}

// A Kind names a sort of claim in claim.json.
type Kind string

// Kinds makes an empty claim of each kind.
var Kinds = map[Kind]func() Claim{
	"agree":      func() Claim { return new(Agree) },
	"differ":     func() Claim { return new(Differ) },
	"periodic":   func() Claim { return new(Periodic) },
	"equivalent": func() Claim { return new(Equivalent) },
	"absent":     func() Claim { return new(Absent) },
	"occurs":     func() Claim { return new(Occurs) },
	"never":      func() Claim { return new(Never) },
	"no-game":    func() Claim { return new(NoGame) },
	"no-pair":    func() Claim { return new(NoPair) },
	"no-rule":    func() Claim { return new(NoRule) },
}

// A File is claim.json, with the claim still to be decoded by its kind.
type File struct {
	Format int             `json:"format"`
	Kind   Kind            `json:"kind"`
	Claim  json.RawMessage `json:"claim"`
}

// ErrNewer marks a claim that a later version may understand.
var ErrNewer = errors.New("upgrade pequiv to read it")

// Decode reads and checks claim.json.
func Decode(data []byte) (Kind, Claim, error) {
	var file File
	if err := json.Unmarshal(data, &file); err != nil {
		return "", nil, err
	}
	if file.Format > Format {
		return "", nil, fmt.Errorf("it has format %d: %w", file.Format, ErrNewer)
	}
	if file.Format != Format || Kinds[file.Kind] == nil {
		return "", nil, fmt.Errorf("format %d has no claims of kind %.40q in this version of pequiv", file.Format, file.Kind)
	}
	c := Kinds[file.Kind]()
	if err := errors.Join(strictly(data, &file), strictly(file.Claim, &c)); err != nil || c == nil {
		return "", nil, errors.Join(err, errors.New("the claim cannot be read"))
	}
	return file.Kind, c, c.check()
}

// strictly refuses unknown fields, which might seem to be part of the claim.
func strictly[T any](data []byte, into *T) error {
	in := json.NewDecoder(bytes.NewReader(data))
	in.DisallowUnknownFields()
	return in.Decode(into)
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

func require(ok bool, complaint string) error {
	if !ok {
		return errors.New(complaint)
	}
	return nil
}
