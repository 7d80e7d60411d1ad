package notation

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game/internal/fault"
)

var (
	wholeNumber   = regexp.MustCompile(`^([-+]?) *(\d+)(?:\.0{0,2}|\.0{4,})?$`)
	scientific    = regexp.MustCompile(`^([-+]?\d)(?:\.(\d*))?[eE]\+?(\d{1,2})$`)
	withFractions = regexp.MustCompile(`^[-+]? *[\d.,]*\d(?:[eE][-+]?\d+)?$`)
)

// entry reads one entry of a move. It takes 3.0 for 3, as spreadsheets write
// it, but not 3.000 or 000, which may be thousands.
func entry(text string, line int) (int, error) {
	if n, err := strconv.Atoi(text); err == nil && -MaxEntry <= n && n <= MaxEntry && strconv.Itoa(n) == text {
		return n, nil
	}
	found := wholeNumber.FindStringSubmatch(withoutExponent(text))
	switch {
	case found == nil && withFractions.MatchString(text):
		return 0, fault.At(line, "write whole numbers, with no decimals or thousands separators",
			"%q is not plainly a whole number", fault.Excerpt(text))
	case found == nil:
		return 0, fault.At(line, "give only whole numbers, and start a comment with #", "%q is not a number", fault.Excerpt(text))
	case len(found[2]) > 2 && found[2][0] == '0':
		return 0, fault.At(line, "write numbers without thousands separators or leading zeros",
			"%q looks like the end of a longer number", fault.Excerpt(text))
	}
	n, err := strconv.Atoi(found[1] + found[2])
	if err != nil || n < -MaxEntry || n > MaxEntry {
		return 0, fault.At(line, fmt.Sprintf("keep entries within ±%d", MaxEntry),
			"the number %s is too large and would overflow", fault.Excerpt(text))
	}
	return n, nil
}

// withoutExponent spells out 1.20e+02, as NumPy saves it, but not 1.2e+03,
// where digits may have been rounded away.
func withoutExponent(text string) string {
	found := scientific.FindStringSubmatch(text)
	if found == nil {
		return text
	}
	exponent, _ := strconv.Atoi(found[3])
	if fraction := found[2]; exponent <= len(fraction) && strings.Trim(fraction[exponent:], "0") == "" {
		return found[1] + fraction[:exponent]
	}
	return text
}
