package game

// Everything that turns a user's bytes into plain text happens here, once.

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"
)

var versionLine = regexp.MustCompile(`^\s*[#;] pequiv (?:game|picture) format (\d+)`)

// decode returns data as text with \n line ends, ASCII signs and ASCII spaces.
func decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", badInput(0, "check that this is the right file", "the input is over the limit of %d MiB", MaxBytes>>20)
	}
	if from := encodingOf(data); from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", badInput(0, "save it as UTF-8", "the text cannot be decoded (%v)", err)
		}
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.IndexByte(data, 0) >= 0 {
		return "", badInput(0, "save it as plain text, or a spreadsheet as CSV", "this is a binary file")
	}
	text := normalise(strings.TrimSuffix(strings.ReplaceAll(string(data), "\r\n", "\n"), "\x1a"))
	if found := versionLine.FindStringSubmatch(text); found != nil {
		if version, err := strconv.Atoi(found[1]); err != nil || version > formatVersion {
			return "", badInput(1, "upgrade pequiv", "the file has format %s, and this pequiv reads up to %d",
				excerpt(found[1]), formatVersion)
		}
	}
	return text, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return xunicode.UTF16(xunicode.LittleEndian, xunicode.UseBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return xunicode.UTF16(xunicode.BigEndian, xunicode.UseBOM)
	case !utf8.Valid(data):
		// Digits and signs are the same in all legacy code pages; a wrong
		// guess can only garble a title or cause an error.
		return charmap.Windows1252
	}
	return nil
}

func normalise(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r', r == '\u2028', r == '\u2029', r == '\u0085':
			return '\n'
		case r < utf8.RuneSelf:
			return r
		case strings.ContainsRune("−‐‑‒–—﹣", r):
			return '-'
		case strings.ContainsRune("“”„", r):
			return '"'
		case strings.ContainsRune("\ufeff\u200b\u200e\u200f\u2060", r):
			return -1
		case unicode.IsSpace(r):
			return ' '
		}
		return r
	}, width.Fold.String(text))
}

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
		return 0, badInput(line, "write whole numbers, with no decimals or thousands separators",
			"%q is not plainly a whole number", excerpt(text))
	case found == nil:
		return 0, badInput(line, "give only whole numbers, and start a comment with #", "%q is not a number", excerpt(text))
	case len(found[2]) > 2 && found[2][0] == '0':
		return 0, badInput(line, "write numbers without thousands separators or leading zeros",
			"%q looks like the end of a longer number", excerpt(text))
	}
	n, err := strconv.Atoi(found[1] + found[2])
	if err != nil || n < -MaxEntry || n > MaxEntry {
		return 0, badInput(line, fmt.Sprintf("keep entries within ±%d", MaxEntry),
			"the number %s is too large and would overflow", excerpt(text))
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
