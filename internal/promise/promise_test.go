package promise

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// complaints keeps what a check says.
type complaints struct {
	testing.TB
	said string
}

func (c *complaints) Errorf(format string, args ...any) { c.said += fmt.Sprintf(format, args...) }

func (c *complaints) Failed() bool { return c.said != "" }

func TestAListingOnlyGrows(t *testing.T) {
	defer func(was string) { root = was }(root)
	root = t.TempDir()
	path := pathOf("list.txt")
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ mode, today, said, after string }{
		{"", "c a", "", "a c"},
		{"", "a", "breaks a promise", "a c"},
		{"", "a b c", "update the listing", "a c"},
		{"add", "c b a b", "", "a b c"},
		{"add", "a b", "breaks a promise", "a c"},
	} {
		t.Setenv("COOPSEARCH_PROMISE", c.mode)
		writeLines(t, path, []string{"a", "c"})
		heard := &complaints{TB: t}
		Check(heard, "list.txt", strings.Fields(c.today))
		if after := readLines(t, path); heard.Failed() != (c.said != "") || !strings.Contains(heard.said, c.said) || !slices.Equal(after, strings.Fields(c.after)) {
			t.Errorf("%+v: it says %q, and leaves %v", c, heard.said, after)
		}
	}
}
