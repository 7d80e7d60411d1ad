// Package plaintext turns the bytes of a user's file into text, whatever
// program saved it.
package plaintext

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"
)

// Decode returns data as UTF-8 with no byte-order mark. It copies only to convert.
func Decode(data []byte) ([]byte, error) {
	if from := encodingOf(data); from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is a binary file; save it as plain text, or a spreadsheet as CSV")
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	data = bytes.TrimSuffix(data, []byte("\x1a")) // the end of a file under DOS
	return data, nil
}

// Bytes bounds the memory that data takes on its way through [Decode], a string and [Normalise].
func Bytes(data []byte) float64 {
	size := float64(len(data))
	unusual := 0.0
	for _, c := range data {
		if c >= utf8.RuneSelf || c == '\r' {
			unusual++
		}
	}
	switch {
	case encodingOf(data) != nil: // a byte may become three, in a buffer that doubles
		return size + 5*(size+2*unusual)
	case unusual > 0:
		return 3 * size
	}
	return 2 * size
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

// Normalise puts ASCII in place of typographic signs, quotes, spaces and line ends.
func Normalise(text string) string {
	var plain strings.Builder
	copied := 0
	for i, r := range text {
		if r < utf8.RuneSelf && r != '\r' {
			continue
		}
		replacement := plainRune(r)
		if strings.HasPrefix(text[i:], "\r\n") {
			replacement = dropped
		}
		if replacement == r {
			continue
		}
		if copied == 0 {
			plain.Grow(len(text))
		}
		plain.WriteString(text[copied:i])
		copied = i + utf8.RuneLen(r)
		if replacement != dropped {
			plain.WriteRune(replacement)
		}
	}
	if copied == 0 {
		return text
	}
	plain.WriteString(text[copied:])
	return plain.String()
}

const dropped = -1

func plainRune(r rune) rune {
	switch r {
	case '\r', '\u2028', '\u2029', '\u0085':
		return '\n'
	case '−', '‐', '‑', '‒', '–', '—', '﹣':
		return '-'
	case '“', '”', '„':
		return '"'
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
		return dropped
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	if folded := width.LookupRune(r).Folded(); folded != 0 {
		return folded
	}
	return r
}
