// Package numeral reads whole numbers, and lists of them, as people type them
// on a command line.
package numeral

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/internal/plaintext"
)

var (
	// Exponents are short, so that no number takes long to work out.
	decimal = regexp.MustCompile(`^\d+(?:_\d+)*$|^\d+(?:\.\d+)?[eE]\+?\d{1,3}$`)
	power   = regexp.MustCompile(`^(?:(\d+)\*)?(\d{1,20})(?:\^|\*\*)(?:(\d{1,3})|\{(\d{1,3})\})([-+]\d+)?$`)
	raised  = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	lowered = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// Natural reads a whole number from 0 up, such as 64, 1_000, 2.5e6, 10^9, 10⁹,
// 3*10^6 or 2^20-1. A leading zero does not make it octal.
func Natural(text string) (int, error) {
	n := value(raised.ReplaceAllStringFunc(text, func(exponent string) string { return "^" + lowered.Replace(exponent) }))
	switch {
	case n == nil || n.Sign() < 0:
		return 0, fmt.Errorf("%q is not a whole number from 0 up", fault.Excerpt(text))
	case !n.IsInt64():
		return 0, fmt.Errorf("%s is too large", fault.Excerpt(text))
	}
	return int(n.Int64()), nil
}

func value(text string) *big.Int {
	if decimal.MatchString(text) {
		n, ok := new(big.Rat).SetString(strings.ReplaceAll(text, "_", ""))
		if !ok || !n.IsInt() {
			return nil
		}
		return n.Num()
	}
	parts := power.FindStringSubmatch(text)
	if parts == nil {
		return nil
	}
	n := new(big.Int).Exp(digits(parts[2], 0), digits(parts[3]+parts[4], 0), nil)
	n.Mul(n, digits(parts[1], 1))
	return n.Add(n, digits(parts[5], 0))
}

func digits(text string, ifMissing int64) *big.Int {
	if n, ok := new(big.Int).SetString(text, 10); ok {
		return n
	}
	return big.NewInt(ifMissing)
}

var (
	separator = regexp.MustCompile(`\s*[,;xX×]\s*|\s+`)
	// No one pads the second number of a pair with zeros, unless the first is padded too.
	thousands  = regexp.MustCompile(`(?:^|\D)[1-9]\d{0,2}[, ]0\d\d(?:\D|$)`)
	scientific = regexp.MustCompile(`^\d\s*[xX×]\s*10(?:\^|\*\*|[⁰¹²³⁴⁵⁶⁷⁸⁹])[^,;]*$`)
	grouped    = regexp.MustCompile(`^[1-9]\d{0,2}(?:,\d{3})+$`)
)

// List reads at least one natural number, as in 7,3 or (7, 3) or 7 3 or 64x32.
// It refuses what is more likely one number, such as 1,024 or 2×10^6.
func List(text string) ([]int, error) {
	text = strings.Trim(plaintext.Normalise(text), "()[] ")
	switch {
	case thousands.MatchString(text):
		return nil, fmt.Errorf("%s may be one number or several, so leave out thousands separators and leading zeros", fault.Excerpt(text))
	case scientific.MatchString(text):
		return nil, fmt.Errorf("%s may be one number or two, so write one as in 2e6, or two with a comma", fault.Excerpt(text))
	}
	var list []int
	for _, part := range separator.Split(text, -1) {
		n, err := Natural(part)
		if err != nil {
			return nil, err
		}
		list = append(list, n)
	}
	return list, nil
}

// Ungrouped returns text without its commas, if they could all be thousands separators.
func Ungrouped(text string) (string, bool) {
	if !grouped.MatchString(text) {
		return text, false
	}
	return strings.ReplaceAll(text, ",", ""), true
}
