package certify

import (
	"bytes"
	"encoding/json"
	"reflect"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// claimFile returns claim.json, in the oldest format that can hold it.
func (p *Proof) claimFile() ([]byte, error) {
	body, err := json.Marshal(p.Claim)
	if err != nil {
		return nil, err
	}
	file := claim.File{Format: formatOf(reflect.ValueOf(p.Claim)), Claim: body}
	for kind, empty := range claim.Kinds {
		if reflect.TypeOf(empty()) == reflect.TypeOf(p.Claim) {
			file.Kind = kind
		}
	}
	if p.RAT {
		file.Format = max(file.Format, ratFormat)
	}
	compact, err := json.Marshal(file)
	if err != nil {
		return nil, err
	}
	return indent(compact), nil
}

// indent lays out compact JSON whose strings are plain words, with each list of
// numbers on one line.
func indent(compact []byte) []byte {
	var out []byte
	depth := 0
	newLine := func() { out = append(append(out, '\n'), bytes.Repeat([]byte("  "), depth)...) }
	for rest := compact; len(rest) > 0; rest = rest[1:] {
		if length := numberList(rest); length > 0 {
			out = append(out, rest[:length]...)
			rest = rest[length-1:]
			continue
		}
		switch c := rest[0]; c {
		case '{', '[':
			out = append(out, c)
			depth++
			newLine()
		case '}', ']':
			depth--
			newLine()
			out = append(out, c)
		case ',':
			out = append(out, c)
			newLine()
		case ':':
			out = append(out, ": "...)
		default:
			out = append(out, c)
		}
	}
	return append(out, '\n')
}

// numberList returns the length of the list of numbers, or of such lists, that
// text starts with, or else 0.
func numberList(text []byte) int {
	depth := 0
	for i, c := range text {
		switch {
		case c == '[':
			depth++
		case depth == 0 || c == '{':
			return 0
		case c == ']':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
