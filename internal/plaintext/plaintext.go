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

// Decode returns data as UTF-8 with \n line ends and no byte-order mark.
func Decode(data []byte) (string, error) {
	if from := encodingOf(data); from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is a binary file; save it as plain text, or a spreadsheet as CSV")
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	data = bytes.TrimSuffix(data, []byte("\x1a")) // the end of a file under DOS
	return strings.ReplaceAll(string(data), "\r\n", "\n"), nil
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
