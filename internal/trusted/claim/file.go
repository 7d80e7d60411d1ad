package claim

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Format is the newest version of claim.json. Each format adds to the last, and
// changes nothing in it.
const Format = 3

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

	"closed-form": func() Claim { return new(ClosedForm) },
	"common-fan":  func() Claim { return new(CommonFan) },
	"class":       func() Claim { return new(Class) },
	"automatic":   func() Claim { return new(Automatic) },
	"split":       func() Claim { return new(Split) },

	"automatic-family": func() Claim { return new(AutomaticFamily) },
	"formula":          func() Claim { return new(Formula) },
	"periodic-family":  func() Claim { return new(PeriodicFamily) },
	"bands":            func() Claim { return new(Bands) },
	"parametric":       func() Claim { return new(Parametric) },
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
	// The older formats are closed, but later versions may add kinds to the newest.
	if file.Format > Format || file.Format == Format && Kinds[file.Kind] == nil {
		return "", nil, fmt.Errorf("it has format %d and kind %.40q: %w", file.Format, file.Kind, ErrNewer)
	}
	if file.Format < 1 || Kinds[file.Kind] == nil {
		return "", nil, fmt.Errorf("format %d has no claims of kind %.40q in this version of pequiv", file.Format, file.Kind)
	}
	if err := checkKeys(data); err != nil {
		return "", nil, err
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

// checkKeys refuses a key that is repeated or in another case. Go would let the
// last one win, and a reader might believe the first. The data must be valid
// JSON. Its strings are all plain words, so none hides a quote or a brace.
func checkKeys(data []byte) error {
	var open []map[string]bool // the keys of each object that is not yet closed
	var word string
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '"':
			text, _, _ := bytes.Cut(data[i+1:], []byte(`"`))
			word = string(text)
			if strings.Trim(word, "abcdefghijklmnopqrstuvwxyz_-") != "" {
				return fmt.Errorf("%.40q is not a word in lower case, as all keys are", word)
			}
			i += len(text) + 1
		case '{':
			open = append(open, map[string]bool{})
		case '}':
			open = open[:len(open)-1]
		case ':':
			if open[len(open)-1][word] {
				return fmt.Errorf("the key %q is repeated", word)
			}
			open[len(open)-1][word] = true
		}
	}
	return nil
}
