// Package text turns a file's bytes into lines that readers can parse, and gives them errors that name the line.
package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxBytes is the size limit of a file, after unpacking.
const MaxBytes = 64 << 20

// ErrTooLarge reports a file over MaxBytes.
var ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)

// ReadAll reads r to its end, but no further than the size limit.
func ReadAll(r io.Reader) ([]byte, error) {
	limited := io.LimitReader(r, MaxBytes+1)
	var data []byte
	var err error
	if size := statedSize(r); size > MaxBytes {
		return nil, ErrTooLarge
	} else if size > 0 {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(limited)
		data = buffer.Bytes()
	} else {
		data, err = io.ReadAll(limited)
	}
	if len(data) > MaxBytes {
		return nil, ErrTooLarge
	}
	return data, err
}

// statedSize returns the size of a file, or 0 for any other source.
func statedSize(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

// Decode unpacks gzip, and returns UTF-8 with "\n" line ends from UTF-8, UTF-16 or Windows-1252.
func Decode(data []byte) (string, error) {
	var err error
	if len(data) > MaxBytes {
		return "", ErrTooLarge
	}
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		if data, err = gunzip(data); err != nil {
			return "", err
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		data, err = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case !utf8.Valid(data):
		data, err = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is not a text file")
	}
	content := tidy(data)
	if Head(content) == "" {
		return "", errors.New("the file is empty")
	}
	return content, nil
}

// tidy gives every line the end "\n", and drops byte order marks and the Control-Z that ends files from DOS editors.
func tidy(data []byte) string {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if bytes.Contains(data, []byte("\ufeff")) {
		data = bytes.ReplaceAll(data, []byte("\ufeff"), nil)
	}
	if bytes.IndexByte(data, '\r') < 0 && bytes.IndexByte(data, 0x1a) < 0 {
		return string(data)
	}
	tidied, length, previous := make([]byte, len(data)), 0, byte(0)
	for _, c := range data {
		if tidied[length] = c; c == '\r' {
			tidied[length] = '\n'
		}
		if c != 0x1a && (c != '\n' || previous != '\r') {
			length++
		}
		previous = c
	}
	return string(tidied[:length])
}

func gunzip(data []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = ReadAll(r)
	}
	if err != nil && !errors.Is(err, ErrTooLarge) {
		err = fmt.Errorf("the gzip file is damaged: %w", err)
	}
	return data, err
}

// Line is a line that is not blank, without its outer white space.
type Line struct {
	Number int // from 1
	Text   string
}

// Lines yields the lines of content that are not blank.
func Lines(content string) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for number, rest := 1, content; rest != ""; number++ {
			var raw string
			raw, rest, _ = strings.Cut(rest, "\n")
			if trimmed := strings.TrimSpace(raw); trimmed == "" {
				var blank int
				rest, blank = SkipBlank(rest)
				number += blank
			} else if !yield(Line{number, trimmed}) {
				return
			}
		}
	}
}

// Errorf returns an error that points at the line.
func (l Line) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", l.Number, fmt.Errorf(format, args...))
}

// MaxNumber bounds the numbers of files, settings and edits. It keeps their sums exact enough in a float64.
const MaxNumber = 1e12

// Float parses a field of the line as a finite number; what names the field in the error.
func (l Line) Float(field, what string) (float64, error) {
	v, err := strconv.ParseFloat(field, 64)
	switch {
	case err != nil && strings.Contains(field, ","):
		return 0, l.Errorf("%s is %s: write numbers with a decimal point and no commas", what, Quote(field))
	case err != nil || math.IsNaN(v):
		return 0, l.Errorf("%s is %s, which is not a number", what, Quote(field))
	case math.Abs(v) > MaxNumber:
		return 0, l.Errorf("%s is %s, beyond the limit of %g", what, Quote(field), MaxNumber)
	}
	return v, nil
}

// Amount parses a number that cannot be negative.
func (l Line) Amount(field, what string) (float64, error) {
	v, err := l.Float(field, what)
	if err == nil && v < 0 {
		return 0, l.Errorf("%s is %s, but cannot be negative", what, field)
	}
	return v, err
}

// Count parses a whole number from zero to most.
func (l Line) Count(field, what string, most int) (int, error) {
	v, err := l.Amount(field, what)
	switch {
	case err != nil:
		return 0, err
	case v != math.Trunc(v):
		return 0, l.Errorf("%s is %s, which is not a whole number", what, field)
	case v > float64(most):
		return 0, l.Errorf("%s is %s, beyond the limit of %d", what, field, most)
	}
	return int(v), nil
}

// Quote quotes a piece of a file for a message, cut short if it is long.
func Quote(s string) string {
	const most = 40
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q…", most, s)
	}
	return strconv.Quote(s)
}

// Number formats v for a message: no exponent, and no more than three decimals.
func Number(v float64) string {
	return strconv.FormatFloat(math.Round(v*1000)/1000, 'f', -1, 64)
}

// Plural returns "1 stop" or "2 stops".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Clock formats minutes since midnight, as in "08:30". Hours go on past 24.
func Clock(minutes float64) string {
	whole := int64(math.Round(minutes))
	return fmt.Sprintf("%02d:%02d", whole/60, whole%60)
}
