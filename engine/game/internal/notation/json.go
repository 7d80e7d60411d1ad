package notation

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
	"github.com/pequiv/pequiv/internal/plaintext"
)

var jsonObject = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:`)

// unwrapJSON returns the game text inside an object such as {"moves": [...]}.
func (r *reader) unwrapJSON(text string) (string, error) {
	const fix = `write {"moves": [[-1,-3],[-2,1]]}, or just the list`
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil {
		return "", fault.At(1, fix, "the JSON is broken (%v)", err)
	}
	in := json.NewDecoder(strings.NewReader(text))
	_, _ = in.Token() // the opening brace: the text is known to be a valid object
	var found []string
	for in.More() {
		name, _ := in.Token()
		line := 1 + strings.Count(text[:in.InputOffset()], "\n")
		var value json.RawMessage
		_ = in.Decode(&value)
		inner := string(value)
		_ = json.Unmarshal(value, &inner) // a string holds game text; a list is game text already
		switch key := strings.ToLower(fmt.Sprint(name)); key {
		case "subtract":
			inner = "subtract " + inner
			fallthrough
		case "moves", "game":
			found, r.line = append(found, plaintext.Normalise(inner)), line
		default:
			if strings.ContainsAny(inner, "0123456789") {
				r.notes = append(r.notes, fmt.Sprintf("line %d: passed over the JSON key %q", line, fault.Excerpt(key)))
			}
		}
	}
	if len(found) != 1 {
		return "", fault.At(1, fix, `the JSON object has %d of the keys "moves", "game" and "subtract", and needs one`, len(found))
	}
	return found[0], nil
}
